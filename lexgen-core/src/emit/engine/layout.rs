//! Arranges states so that each move is a `break` or a `continue`.
//!
//! Rust has no `goto`, and a `loop` over a state variable leaves the compiler a dispatch on most
//! moves. So the join nodes are sorted so that moves go forward, each at the end of a labelled
//! block that holds all before it. A cycle becomes a loop, laid out in the same way once the moves
//! back to its entries are set aside. Only a cycle with several entries needs a variable.

use super::graph::{Graph, NodeId};
use crate::collect::{Collect, PushAll};
use crate::sort::sort_by_key;

/// Sets of joins are bits of a `u128`, and their blocks nest this deep.
pub(super) const MAX_JOINS: usize = 120;

pub(super) enum Part {
    Node(NodeId),
    Loop {
        entries: Vec<NodeId>,
        body: Vec<Part>,
    },
}

impl Part {
    /// The nodes that moves from outside lead to.
    pub fn entries(&self) -> &[NodeId] {
        match self {
            Self::Node(node) => std::slice::from_ref(node),
            Self::Loop { entries, .. } => entries,
        }
    }
}

/// The join nodes, in an order in which every move out of a part goes to a later part.
pub(super) fn arrange(graph: &Graph) -> Vec<Part> {
    let nodes: Vec<NodeId> = (0..graph.nodes.len())
        .map(NodeId)
        .filter(|node| graph.nodes[node.0].is_join)
        .collect_vec();
    let bit = |node: NodeId| {
        nodes
            .iter()
            .position(|&join| join == node)
            .map_or(0, |index| 1 << index)
    };
    let targets_of = |&join: &NodeId| {
        let (mut targets, mut inside) = (0, vec![join]);
        while let Some(node) = inside.pop() {
            for target in graph.targets(node) {
                targets |= bit(target);
                inside.push_all(Some(target).filter(|target| !graph.nodes[target.0].is_join));
            }
        }
        targets
    };
    let targets = nodes.iter().map(targets_of).collect_vec();
    let starts = graph.entries().fold(0, |set, start| set | bit(start));
    let all = (1 << nodes.len()) - 1;
    Joins {
        nodes,
        targets,
        starts,
    }
    .arrange(all, 0)
}

struct Joins {
    nodes: Vec<NodeId>,
    targets: Vec<u128>,
    starts: u128,
}

impl Joins {
    /// Lays out `region`, without the moves to `headers`, the entries of the loop around it.
    fn arrange(&self, region: u128, headers: u128) -> Vec<Part> {
        let mut reach: Vec<u128> = self
            .targets
            .iter()
            .map(|targets| targets & region & !headers)
            .collect_vec();
        for via in members(region) {
            for from in members(region) {
                if reach[from] >> via & 1 == 1 {
                    reach[from] |= reach[via];
                }
            }
        }
        // A node reaches more than any node that it leads to and cannot return from.
        let mut order: Vec<usize> = members(region).collect_vec();
        sort_by_key(&mut order, |&join| {
            std::cmp::Reverse((reach[join] | 1 << join).count_ones())
        });

        let (mut parts, mut placed) = (Vec::new(), 0_u128);
        for join in order {
            let cycle = members(reach[join])
                .filter(|&other| reach[other] >> join & 1 == 1)
                .fold(0, |set, other| set | 1 << other);
            if cycle == 0 {
                parts.push(Part::Node(self.nodes[join]));
            } else if cycle & placed == 0 {
                placed |= cycle;
                let outside = (0..self.nodes.len()).filter(|&other| cycle >> other & 1 == 0);
                let entered =
                    cycle & outside.fold(self.starts, |set, other| set | self.targets[other]);
                let entries = members(entered)
                    .map(|entry| self.nodes[entry])
                    .collect_vec();
                parts.push(Part::Loop {
                    entries,
                    body: self.arrange(cycle, entered),
                });
            }
        }
        parts
    }
}

fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}
