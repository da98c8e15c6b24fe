//! Chooses the states that become direct code. A move to any other state goes on by the table,
//! which keeps Unicode classes and huge automata quick to compile.

use super::keywords::{self, Case};
use super::layout::MAX_JOINS;
use super::perfect_hash::PerfectHash;
use crate::automata::bytewise::{Cell, Flat, FlatRow};
use crate::collect::{Collect, PushAll};
use crate::plan::Plan;
use crate::plan::rows::{DEAD, Row, Rows};
use crate::sort::sort_unique;
use lexgen_abi::{MAX_CODED_NON_ASCII, code};

/// More states than this take too long to compile.
const MAX_NODES: usize = 1200;
/// How deep one state's code may nest within another's. Compilers recurse on nesting.
const MAX_NESTING: usize = 12;

/// An index into [`Graph::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(pub usize);

/// Inclusive ranges, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct ByteSet(pub Vec<[u8; 2]>);

impl ByteSet {
    /// `byte` must be above every member.
    fn push(&mut self, byte: u8) {
        match self.0.last_mut() {
            Some([_, high]) if *high + 1 == byte => *high = byte,
            _ => self.0.push([byte, byte]),
        }
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|&[low, high]| low..=high)
    }

    /// The set of `bytes`, which may come in any order.
    pub fn of(mut bytes: Vec<u8>) -> Self {
        sort_unique(&mut bytes);
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.push(byte));
        set
    }

    pub fn count_ascii(&self) -> usize {
        self.bytes().take_while(u8::is_ascii).count()
    }

    /// Whether it has only white space, or other control characters.
    pub fn is_blank(&self) -> bool {
        self.0.last().is_some_and(|&[_, high]| high <= b' ')
    }

    /// Whether it has only UTF-8's continuation bytes, as the loop after a lead byte has.
    pub fn only_continues_characters(&self) -> bool {
        self.0 == [[0x80, 0xBF]]
    }

    pub fn complement(&self) -> Self {
        let mut complement = Self::default();
        let outside = |byte: &u8| {
            !self
                .0
                .iter()
                .any(|[low, high]| (low..=high).contains(&byte))
        };
        (0..=255)
            .filter(outside)
            .for_each(|byte| complement.push(byte));
        complement
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Node(NodeId),
    /// A state with no moves, which accepts this code.
    Leaf(u32),
    /// A state with no code.
    Cold,
    /// In a tagged automaton: the action that is due before the byte, and the node, unless nothing is left to find.
    Tagged(u32, Option<NodeId>),
}

pub(super) type Move = (ByteSet, Target);

/// What a node gives when it has no move.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    Code(u32),
    /// The verdict of the look-ahead automaton that has this number at run time.
    Lookahead(u32),
    /// In a tagged automaton: the number of the state.
    State(u32),
    /// A look-up in the graph's `keywords` at this index.
    Keyword(usize),
    /// In a start state: an error, of one character if the input is `text`, and else of one byte.
    Stray {
        text: bool,
    },
}

/// The keywords that are looked up where one node stops.
pub(super) struct KeywordSet {
    pub hash: PerfectHash,
    pub slots: Vec<u8>,
    pub filter: Option<Box<[[u16; 2]; 64]>>,
    pub case: Case,
    /// The code of a word that is none of them.
    pub otherwise: u32,
}

pub(super) struct Node {
    /// The bytes that lead back here.
    pub run: ByteSet,
    pub moves: Vec<Move>,
    pub stop: Stop,
    /// Whether the code stands alone. Any other node is written inside its one source.
    pub is_join: bool,
}

/// Skipped text that is passed on the way to a token.
pub(super) enum Gap {
    /// A skip that is just a run, as white space is.
    Run(NodeId),
    /// ASCII bytes that are each a whole skip.
    Singles(ByteSet),
}

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    /// By mode, then by what precedes the token.
    pub starts: Vec<[Option<NodeId>; 5]>,
    /// By mode.
    pub gaps: Vec<Option<Gap>>,
    pub keywords: Vec<KeywordSet>,
}

impl Graph {
    pub fn new(plan: &Plan) -> Self {
        let rows = &plan.rows;
        let folded = keywords::fold(rows);
        let (mut states, ascii) = rows.breadth_first(rows.starts.as_flattened());
        if states.len() - ascii > MAX_CODED_NON_ASCII || folded.case == Case::Ignored {
            states.truncate(ascii);
        }
        states.retain(|&state| {
            folded.stand_in[state as usize] == state && leaf_code(rows, state).is_none()
        });
        states.truncate(MAX_NODES);
        loop {
            let graph = Self::of_states(plan, &folded, &states);
            let reachable = graph.reachable();
            if reachable.contains(&false) {
                // Only states that have no code of their own lead to these.
                let mut reachable = reachable.into_iter();
                states.retain(|_| reachable.next() == Some(true));
            } else if graph.nodes.iter().filter(|node| node.is_join).count() > MAX_JOINS {
                states.truncate(states.len() * 2 / 3);
            } else {
                return graph;
            }
        }
    }

    /// That of a tagged automaton, unless it has nothing to read from some start.
    pub fn of_tagger(tagger: &Flat) -> Option<Self> {
        // The first row is that of `STOP`.
        let node_of = |state: u32| Some(NodeId(state.checked_sub(1)? as usize));
        let node = |(row, state): (&FlatRow, u32)| {
            let (mut run, mut moves) = (ByteSet::default(), Vec::<Move>::new());
            for (byte, &cell) in (0..=255).zip(&row.moves) {
                let target = Target::Tagged(cell.action, node_of(cell.target));
                match moves.iter_mut().find(|it| it.1 == target) {
                    _ if cell == Cell::STOP => {}
                    _ if cell == Cell::to(state) => run.push(byte),
                    Some((bytes, _)) => bytes.push(byte),
                    None => moves.push((ByteSet(vec![[byte; 2]]), target)),
                }
            }
            let (stop, is_join) = (Stop::State(state), false);
            Node {
                run,
                moves,
                stop,
                is_join,
            }
        };
        let mut graph = Self {
            nodes: tagger.rows.iter().zip(0..).skip(1).map(node).collect_vec(),
            starts: vec![tagger.starts.map(node_of)],
            gaps: vec![None],
            keywords: Vec::new(),
        };
        graph.mark_joins();
        (!graph.starts[0].contains(&None) && !graph.reachable().contains(&false)).then_some(graph)
    }

    /// By node: whether the function can get there.
    fn reachable(&self) -> Vec<bool> {
        let mut reachable = vec![false; self.nodes.len()];
        let mut pending: Vec<NodeId> = self.entries().collect_vec();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reachable[node.0], true) {
                pending.push_all(self.targets(node));
            }
        }
        reachable
    }

    /// `states` is in breadth-first order.
    fn of_states(plan: &Plan, folded: &keywords::Folded, states: &[Row]) -> Self {
        let (rows, text) = (&plan.rows, plan.text);
        let mut node_of = vec![None; rows.len()];
        for (index, &state) in states.iter().enumerate() {
            node_of[state as usize] = Some(NodeId(index));
        }
        let mut keywords = Vec::new();
        let node = |&state: &Row| {
            let mut by_row: Vec<(Row, ByteSet)> = Vec::new();
            let mut cold = Vec::new();
            for byte in 0..=255 {
                let class = rows.classes[valid_neighbour(byte, text) as usize] as usize;
                let target = folded.stand_in[rows.moves(state)[class] as usize];
                if !byte.is_ascii() && folded.doubts.contains(&(state, class)) {
                    cold.push(byte);
                } else if target != DEAD {
                    let known = by_row.iter().position(|(row, _)| *row == target);
                    let index = known.unwrap_or(by_row.len());
                    by_row.push_all(known.is_none().then(|| (target, ByteSet::default())));
                    by_row[index].1.push(byte);
                }
            }
            let mut node = Node {
                run: ByteSet::default(),
                moves: Vec::new(),
                stop: stop(plan, folded, state, &mut keywords),
                is_join: false,
            };
            for (row, bytes) in by_row {
                match (node_of[row as usize], leaf_code(rows, row)) {
                    _ if row == state => node.run = bytes,
                    (Some(target), _) => node.moves.push((bytes, Target::Node(target))),
                    (None, Some(code)) => node.moves.push((bytes, Target::Leaf(code))),
                    (None, None) => cold.push_all(bytes.bytes()),
                }
            }
            if !cold.is_empty() {
                node.moves.push((ByteSet::of(cold), Target::Cold));
            }
            node
        };
        let nodes = states.iter().map(node).collect_vec();
        let starts = rows
            .starts
            .iter()
            .map(|starts| starts.map(|row| node_of[row as usize]))
            .collect_vec();
        let mut graph = Self {
            nodes,
            starts,
            gaps: Vec::new(),
            keywords,
        };
        graph.gaps = graph
            .starts
            .iter()
            .map(|starts| graph.gap(starts, text))
            .collect_vec();
        graph.mark_joins();
        graph.add_errors(text);
        graph
    }

    /// A character with which no token starts is an error by itself. Some lexers use that as
    /// their "anything else". Those of ASCII get a move, and the others cost no code.
    fn add_errors(&mut self, text: bool) {
        let mut is_entered_again = vec![false; self.nodes.len()];
        for index in 0..self.nodes.len() {
            is_entered_again[index] |= !self.nodes[index].run.0.is_empty();
            self.targets(NodeId(index))
                .for_each(|it| is_entered_again[it.0] = true);
        }
        let starts = self.starts.as_flattened().iter().flatten();
        for start in starts.filter(|start| !is_entered_again[start.0]) {
            let Node { moves, stop, .. } = &mut self.nodes[start.0];
            if let Stop::Code(code::UNSURE) = stop {
                *stop = Stop::Stray { text };
            }
            let (mut is_known, mut errors) = ([false; 256], ByteSet::default());
            let known = moves.iter().flat_map(|(bytes, _)| bytes.bytes());
            known.for_each(|byte| is_known[usize::from(byte)] = true);
            let unknown = (0..0x80).filter(|&byte| !is_known[usize::from(byte)]);
            unknown.for_each(|byte| errors.push(byte));
            if !errors.0.is_empty() {
                moves.push((errors, Target::Leaf(code::ERROR)));
            }
        }
    }

    fn gap(&self, starts: &[Option<NodeId>; 5], text: bool) -> Option<Gap> {
        let start = starts[0].filter(|_| starts.iter().all(|start| *start == starts[0]))?;
        let mut is_single = [false; 0x80];
        for (bytes, target) in &self.nodes[start.0].moves {
            let ends_skip = match *target {
                Target::Node(gap) if matches!(self.nodes[gap.0].stop, Stop::Code(code::SKIP)) => {
                    let node = &self.nodes[gap.0];
                    if node.run == *bytes {
                        return Some(Gap::Run(gap));
                    }
                    // In text, no continuation byte follows ASCII.
                    text && node.moves.is_empty() && node.run.only_continues_characters()
                }
                other => other == Target::Leaf(code::SKIP),
            };
            for byte in bytes.bytes().take_while(u8::is_ascii) {
                is_single[usize::from(byte)] = ends_skip;
            }
        }
        let mut singles = ByteSet::default();
        let bytes = (0..0x80).filter(|&byte| is_single[usize::from(byte)]);
        bytes.for_each(|byte| singles.push(byte));
        (!singles.0.is_empty()).then_some(Gap::Singles(singles))
    }

    /// The nodes that the function may begin with.
    pub fn entries(&self) -> impl Iterator<Item = NodeId> {
        let runs = self.gaps.iter().filter_map(|gap| match gap {
            Some(Gap::Run(node)) => Some(*node),
            _ => None,
        });
        let starts = self.starts.as_flattened().iter().flatten();
        starts.copied().chain(runs)
    }

    fn mark_joins(&mut self) {
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for index in 0..self.nodes.len() {
            for target in self.targets(NodeId(index)) {
                sources[target.0].push(index);
            }
        }
        let entries: Vec<NodeId> = self.entries().collect_vec();
        let mut nesting = vec![0; self.nodes.len()];
        for (index, node) in self.nodes.iter_mut().enumerate() {
            let is_start = entries.contains(&NodeId(index));
            match sources[index][..] {
                [source] if !is_start && source < index && nesting[source] < MAX_NESTING => {
                    nesting[index] = nesting[source] + 1
                }
                _ => node.is_join = true,
            }
        }
    }

    /// The other nodes that `node` moves to.
    pub fn targets(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.nodes[node.0]
            .moves
            .iter()
            .filter_map(|(_, target)| match target {
                Target::Node(target) => Some(*target),
                Target::Tagged(_, target) => *target,
                _ => None,
            })
    }
}

/// Text never holds C0, C1 or F5 to FF. Treating them as their neighbours makes for fewer ranges.
fn valid_neighbour(byte: u8, text: bool) -> u8 {
    match byte {
        0xC0 | 0xC1 if text => 0xC2,
        0xF5.. if text => 0xF4,
        _ => byte,
    }
}

/// The code of a state that ends a token at once.
fn leaf_code(rows: &Rows, row: Row) -> Option<u32> {
    let code = rows.info[row as usize].code;
    (code != code::NONE && rows.moves(row).iter().all(|&target| target == DEAD)).then_some(code)
}

fn stop(plan: &Plan, folded: &keywords::Folded, state: Row, sets: &mut Vec<KeywordSet>) -> Stop {
    let info = plan.rows.info[state as usize];
    match folded.keywords.get(&state) {
        Some(words) => keywords::table(words).map_or(Stop::Code(code::UNSURE), |(hash, slots)| {
            sets.push(KeywordSet {
                hash,
                slots,
                filter: keywords::filter(words, folded.case),
                case: folded.case,
                otherwise: info.code,
            });
            Stop::Keyword(sets.len() - 1)
        }),
        None if info.lookahead != DEAD => Stop::Lookahead(plan.packing.number(info.lookahead)),
        None if info.code == code::NONE => Stop::Code(code::UNSURE),
        None => Stop::Code(info.code),
    }
}
