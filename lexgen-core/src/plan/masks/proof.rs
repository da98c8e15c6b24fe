//! Gives each piece the code that the automaton would, or else makes it hard.
//!
//! The ways in which the run time cuts pieces are a small automaton too, that of [`Shape`]. This walks the
//! product of the two. A piece has a *verdict* if the mode's automaton accepts after it, and would die on
//! every byte that can follow it with no trouble. Most pieces with one first byte share their verdict, and
//! the others become keys. Where those are too many, the first byte is hard, and a few short pieces are keys.

use std::collections::{HashMap, VecDeque};

use lexgen_abi::code;
use lexgen_abi::piece::{
    self, DIGIT, ENDS_PAIR, KEY_LEN, OPENS_PAIR, POINT, SPACE, TROUBLE, TROUBLE_IN_QUOTES, WORD,
};

use super::classes::Classes;
use super::{HARD, Masks};
use crate::collect::Collect;
use crate::plan::rows::{DEAD, Row, Rows};

/// How many beginnings of pieces are tried for each first byte, which bounds its keys.
const MOST_PREFIXES: usize = 1024;
/// The same, where the first byte is hard.
const FEW_PREFIXES: usize = 32;
/// How many states of the product there may be. Pieces that lead past them are hard.
const MOST_NODES: usize = 20_000;

/// What the bytes of a piece so far make it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Shape {
    /// Bytes of this class: `WORD`, `DIGIT` or `SPACE`.
    Run(u8),
    Quoted,
    /// A byte of these classes, after any others that make pairs. A closing quote has none.
    Single(u8),
}

/// What the next byte does to a piece.
enum Next {
    Joins(Shape),
    /// The piece ends before it, and has no trouble from it.
    Cuts,
    Trouble,
}

impl Classes {
    /// That of a piece that is just `byte`, unless that is trouble or is skipped.
    fn shape_of(&self, byte: u8) -> Option<Shape> {
        let run = [DIGIT, WORD, SPACE]
            .into_iter()
            .find(|&it| self.has(byte, it));
        match run {
            _ if self.has(byte, TROUBLE) => None,
            Some(SPACE) if !self.keeps_space => None,
            Some(class) => Some(Shape::Run(class)),
            None if self.quote == Some(byte) => Some(Shape::Quoted),
            None => Some(Shape::Single(
                self.table[usize::from(byte)] & (OPENS_PAIR | POINT),
            )),
        }
    }

    /// This must agree with the run time's `Window`, though that may see more trouble.
    fn next(&self, shape: Shape, byte: u8) -> Next {
        let classes = self.table[byte as usize];
        match shape {
            Shape::Quoted if self.quote == Some(byte) => Next::Joins(Shape::Single(0)),
            Shape::Quoted if classes & TROUBLE_IN_QUOTES != 0 => Next::Trouble,
            Shape::Quoted => Next::Joins(shape),
            _ if classes & TROUBLE != 0 => Next::Trouble,
            Shape::Run(class) if classes & class != 0 => Next::Joins(shape),
            Shape::Run(DIGIT) if classes & (WORD | POINT) != 0 => Next::Trouble,
            Shape::Single(last) if last & POINT != 0 && classes & DIGIT != 0 => Next::Trouble,
            Shape::Single(last) if last & OPENS_PAIR != 0 && classes & ENDS_PAIR != 0 => {
                Next::Joins(Shape::Single(classes & (OPENS_PAIR | POINT)))
            }
            _ => Next::Cuts,
        }
    }
}

/// The verdicts of some pieces.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdicts {
    None,
    All(u32),
    Mixed,
}

impl Verdicts {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, both) | (both, Self::None) => both,
            _ if self == other => self,
            _ => Self::Mixed,
        }
    }

    fn are(self, code: u32) -> bool {
        self == Self::None || self == Self::All(code)
    }
}

/// A state of the product.
struct Node {
    row: Row,
    shape: Shape,
    /// The bytes that join the piece, and the nodes that they lead to.
    moves: Vec<(u8, usize)>,
    /// That of the piece that ends here, if one can.
    own: Verdicts,
    /// Those of all pieces that come through here.
    onward: Verdicts,
}

struct Product<'p> {
    rows: &'p Rows,
    classes: &'p Classes,
    nodes: Vec<Node>,
    numbers: HashMap<(Row, Shape), usize>,
}

pub(super) fn prove(rows: &Rows, starts: &[Row; 5], classes: Classes) -> Masks {
    let mut product = Product {
        rows,
        classes: &classes,
        nodes: Vec::new(),
        numbers: HashMap::new(),
    };
    let roots = (0..0x80)
        .map(|byte| product.root(starts, byte))
        .collect_vec();
    product.explore();
    let (mut by_first_byte, mut keys) = ([HARD; 128], Vec::new());
    for (byte, root) in (0..0x80).zip(roots) {
        let Some(root) = root else { continue };
        let usual = product.usual_verdict(root);
        let known = keys.len();
        if usual != HARD && product.add_keys(byte, root, usual, MOST_PREFIXES, &mut keys) {
            by_first_byte[usize::from(byte)] = usual;
        } else {
            keys.truncate(known);
            product.add_keys(byte, root, HARD, FEW_PREFIXES, &mut keys);
        }
    }
    Masks {
        classes,
        by_first_byte,
        keys,
    }
}

impl Product<'_> {
    /// The node after the first byte of a piece, unless all such pieces are hard.
    fn root(&mut self, starts: &[Row; 5], byte: u8) -> Option<usize> {
        let row = self.step(starts[0], byte)?;
        // A piece may come after anything.
        let is_sure = starts
            .iter()
            .all(|&start| self.step(start, byte) == Some(row));
        let shape = self
            .classes
            .shape_of(byte)
            .filter(|_| is_sure && row != DEAD)?;
        Some(self.node(row, shape))
    }

    /// The move on `byte`, unless keys have another byte in its place. It is to `DEAD`, which makes
    /// pieces hard, if the bytes that it stands for disagree.
    fn step(&self, row: Row, byte: u8) -> Option<Row> {
        let target = self.rows.step(row, byte);
        match byte {
            b'A'..=b'Z' if self.classes.caseless => None,
            b'a'..=b'z' if self.classes.caseless && self.rows.step(row, byte ^ 0x20) != target => {
                Some(DEAD)
            }
            _ => Some(target),
        }
    }

    fn node(&mut self, mut row: Row, shape: Shape) -> usize {
        if self.nodes.len() >= MOST_NODES {
            row = DEAD;
        }
        *self.numbers.entry((row, shape)).or_insert_with(|| {
            self.nodes.push(Node {
                row,
                shape,
                moves: Vec::new(),
                own: Verdicts::None,
                onward: Verdicts::None,
            });
            self.nodes.len() - 1
        })
    }

    /// Makes all nodes that the roots lead to, with their verdicts.
    fn explore(&mut self) {
        let mut sources = Vec::new();
        let mut index = 0;
        while let Some(&Node { row, shape, .. }) = self.nodes.get(index) {
            let (mut moves, mut own, mut last) = (Vec::new(), Verdicts::None, None);
            for byte in 0..0x80 {
                match self.classes.next(shape, byte) {
                    Next::Trouble => {}
                    Next::Cuts => own = own.and(Verdicts::All(self.verdict(row, byte))),
                    Next::Joins(shape) => {
                        let Some(row) = self.step(row, byte) else {
                            continue;
                        };
                        let target = match last {
                            Some((known, target)) if known == (row, shape) => target,
                            _ => {
                                let target = self.node(row, shape);
                                sources.resize(self.nodes.len(), Vec::new());
                                sources[target].push(index);
                                target
                            }
                        };
                        last = Some(((row, shape), target));
                        moves.push((byte, target));
                    }
                }
            }
            let node = &mut self.nodes[index];
            node.own = if own == Verdicts::Mixed {
                Verdicts::All(HARD)
            } else {
                own
            };
            (node.moves, node.onward, index) = (moves, node.own, index + 1);
        }
        sources.resize(self.nodes.len(), Vec::new());
        // Each node's verdicts change at most twice.
        let mut changed = (0..self.nodes.len()).collect_vec();
        while let Some(target) = changed.pop() {
            for &source in &sources[target] {
                let both = self.nodes[source].onward.and(self.nodes[target].onward);
                if std::mem::replace(&mut self.nodes[source].onward, both) != both {
                    changed.push(source);
                }
            }
        }
    }

    /// The code of a match that ends in `row`, if `next` is the byte after it and decides that.
    fn verdict(&self, row: Row, next: u8) -> u32 {
        let (rows, mut judge) = (self.rows, row);
        let lookahead = rows.info[row as usize].lookahead;
        if lookahead != DEAD {
            judge = rows.step(lookahead, next);
        }
        let code = rows.info[judge as usize].code;
        let is_decided =
            rows.step(row, next) == DEAD && !rows.lookaheads.contains(&(judge as usize));
        match is_decided && code != code::NONE && u16::try_from(code).is_ok() {
            true => code,
            false => HARD,
        }
    }

    /// The verdict that all but a few of the pieces from `root` may share: that of a loop.
    fn usual_verdict(&self, root: usize) -> u32 {
        let mut pending = VecDeque::from([root]);
        for _ in 0..MOST_PREFIXES {
            let Some(index) = pending.pop_front() else {
                break;
            };
            let node = &self.nodes[index];
            let loops = node.moves.iter().any(|&(_, target)| target == index);
            match node.onward {
                Verdicts::All(HARD) | Verdicts::None => {}
                Verdicts::All(code) if loops || index == root => return code,
                _ => pending.extend(node.moves.iter().map(|&(_, target)| target)),
            }
        }
        HARD
    }

    /// Adds the pieces that begin with `first` and lack the `usual` verdict, the shortest first. Says
    /// whether that was all of them, within the `most` prefixes.
    fn add_keys(
        &self,
        first: u8,
        root: usize,
        usual: u32,
        most: usize,
        keys: &mut Vec<(u64, u32)>,
    ) -> bool {
        let mut pending = VecDeque::from([(u64::from(first), 1, root)]);
        for _ in 0..most {
            let Some((text, len, index)) = pending.pop_front() else {
                break;
            };
            let node = &self.nodes[index];
            if let Verdicts::All(code) = node.own
                && code != usual
            {
                keys.push((text | piece::padding(len), code));
            }
            let mut longer = Verdicts::None;
            for &(byte, target) in &node.moves {
                let onward = self.nodes[target].onward;
                longer = longer.and(onward);
                if len < KEY_LEN && !onward.are(usual) {
                    pending.push_back((text | u64::from(byte) << (8 * len), len + 1, target));
                }
            }
            if len == KEY_LEN && !longer.are(usual) && usual != HARD {
                keys.push((text | piece::padding(len + 1), HARD));
            }
        }
        pending.is_empty()
    }
}
