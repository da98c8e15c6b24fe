//! Chooses the *head* of a graph that is too large to inline: the few states in which most tokens end.
//!
//! The head goes into each caller of `next`, which spares those tokens a call that costs as much as
//! their scan. Any other token is *deferred*: the code for the whole graph reads it from its start.

use super::graph::{ByteSet, Gap, Graph, Node, NodeId, Stop, Target};
use crate::collect::{Collect, PushAll};
use lexgen_abi::code;

/// Code for this many states is up to about 3 kB, as is that of the largest graph that is inlined whole.
const MAX_NODES: usize = 24;
/// The start states of many modes would leave no room for their tokens.
const MAX_ENTRIES: usize = 8;
/// A state with more ways on than this, such as a number's, would too often be read in vain.
const MAX_MOVES: usize = 3;

/// The start states, and the simple states that a token's first byte leads to.
pub(super) fn of(graph: &Graph) -> Option<Graph> {
    let mut kept = Vec::new();
    graph.entries().for_each(|entry| add(&mut kept, entry));
    let entries = kept.len();
    if entries > MAX_ENTRIES {
        return None;
    }
    // Words, strings and white space come before operators.
    for with_run in [true, false] {
        for index in 0..entries {
            for target in graph.targets(kept[index]) {
                let node = &graph.nodes[target.0];
                if node.run.0.is_empty() != with_run && is_simple(node) {
                    add(&mut kept, target);
                }
            }
        }
    }
    kept.truncate(MAX_NODES);
    Some(restrict(graph, &kept))
}

fn add(kept: &mut Vec<NodeId>, node: NodeId) {
    if !kept.contains(&node) {
        kept.push(node);
    }
}

/// Whether a token is likely to end in `node`, or on the byte after its run.
fn is_simple(node: &Node) -> bool {
    let moves = node
        .moves
        .iter()
        .filter(|(bytes, _)| bytes.count_ascii() > 0);
    let accepts = !matches!(node.stop, Stop::Code(code::UNSURE));
    (accepts || !node.run.0.is_empty()) && moves.count() <= MAX_MOVES
}

/// `graph` with only the nodes `kept`, among which are its entries.
fn restrict(graph: &Graph, kept: &[NodeId]) -> Graph {
    let renumber = |old: NodeId| kept.iter().position(|&it| it == old).map(NodeId);
    let node = |id: &NodeId| {
        let whole = &graph.nodes[id.0];
        let (mut moves, mut deferred) = (Vec::new(), Vec::new());
        for (bytes, target) in &whole.moves {
            let target = match *target {
                Target::Node(node) => renumber(node).map(Target::Node),
                other => Some(other),
            };
            match target {
                Some(target) => moves.push((bytes.clone(), target)),
                None => deferred.push_all(bytes.bytes()),
            }
        }
        if !deferred.is_empty() {
            moves.push((ByteSet::of(deferred), Target::Deferred));
        }
        Node {
            run: whole.run.clone(),
            moves,
            stop: whole.stop,
            is_join: false,
        }
    };
    let gap = |gap: &Option<Gap>| match gap.as_ref()? {
        Gap::Run(node) => renumber(*node).map(Gap::Run),
        Gap::Singles(bytes) => Some(Gap::Singles(bytes.clone())),
    };
    let starts = |starts: &[Option<NodeId>; 5]| starts.map(|start| renumber(start?));
    let mut head = Graph {
        nodes: kept.iter().map(node).collect_vec(),
        starts: graph.starts.iter().map(starts).collect_vec(),
        gaps: graph.gaps.iter().map(gap).collect_vec(),
        keywords: Vec::new(),
    };
    head.mark_joins();
    head
}
