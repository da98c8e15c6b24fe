//! Regular expressions as numbered terms, for derivatives and state elimination.
//!
//! Equal terms have one number, and a term names its parts by number. So comparing, cloning and
//! dropping never descend, however deep a term is.

mod derivatives;
mod eliminate;
mod print;
mod simplify;

use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use hashbrown::HashTable;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

pub(super) use derivatives::{antimirov, brzozowski, derivative};
pub(super) use eliminate::eliminate;

use super::Alphabet;
use super::alphabet::{Unit, members};
use super::set::{Set, Symbol};
use crate::automata::Error;
use crate::automata::bytewise::Budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    /// The empty language.
    pub const NOTHING: Self = Self(0);
    /// The empty word.
    const EMPTY: Self = Self(1);
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// No set is empty.
    Symbols(Set),
    /// With no parts, the empty word. Otherwise there are at least two.
    Sequence(Rc<[Term]>),
    /// With no parts, the empty language. Otherwise there are at least two, in ascending order.
    Choice(Rc<[Term]>),
    Repeat(Term, Count),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Count {
    min: u32,
    max: Option<u32>,
}

impl Count {
    const ONCE: Self = Self::new(1, Some(1));
    const OPTIONAL: Self = Self::new(0, Some(1));
    const STAR: Self = Self::new(0, None);

    const fn new(min: u32, max: Option<u32>) -> Self {
        Self { min, max }
    }
}

struct Entry {
    node: Node,
    /// Whether it matches the empty word.
    nullable: bool,
    /// About how long it is in print.
    size: usize,
    /// The least symbol of its leftmost parts, by which alternatives are printed.
    first: Option<Symbol>,
}

pub(super) struct Terms<'b> {
    entries: Vec<Entry>,
    /// Finds a term by the hash of its node.
    by_node: HashTable<Term>,
    hasher: RandomState,
    budget: &'b mut Budget,
}

impl<'b> Terms<'b> {
    pub fn new(budget: &'b mut Budget) -> Self {
        let mut terms = Self {
            entries: Vec::new(),
            by_node: HashTable::new(),
            hasher: RandomState::new(),
            budget,
        };
        terms.insert(Node::Choice([].into()));
        terms.insert(Node::Sequence([].into()));
        terms
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    fn node(&self, term: Term) -> Node {
        self.entry(term).node.clone()
    }

    fn nullable(&self, term: Term) -> bool {
        self.entry(term).nullable
    }

    fn size(&self, term: Term) -> usize {
        self.entry(term).size
    }

    fn intern(&mut self, node: Node) -> Result<Term, Error> {
        self.budget.spend(match &node {
            Node::Symbols(set) => 16 + set.cost(),
            Node::Sequence(parts) | Node::Choice(parts) => 24 + 2 * parts.len(),
            Node::Repeat(..) => 24,
        })?;
        let hash = self.hasher.hash_one(&node);
        Ok(
            match self
                .by_node
                .find(hash, |&term| self.entry(term).node == node)
            {
                Some(&term) => term,
                None => self.insert(node),
            },
        )
    }

    fn insert(&mut self, node: Node) -> Term {
        let total = |parts: &[Term], own| {
            (parts.iter().map(|&part| self.size(part))).fold(own, usize::saturating_add)
        };
        let first_of = |part: &Term| self.entry(*part).first;
        let (nullable, size, first) = match &node {
            Node::Symbols(set) => (false, if set.only().is_some() { 1 } else { 4 }, set.first()),
            Node::Sequence(parts) => (
                parts.iter().all(|&part| self.nullable(part)),
                total(parts, 0),
                parts.first().and_then(first_of),
            ),
            Node::Choice(parts) => (
                parts.iter().any(|&part| self.nullable(part)),
                total(parts, parts.len()),
                parts.iter().filter_map(first_of).min(),
            ),
            Node::Repeat(body, count) => (count.min == 0, total(&[*body], 1), first_of(body)),
        };
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry {
            node,
            nullable,
            size,
            first,
        });
        let hash = |term: &Term| self.hasher.hash_one(&self.entries[term.0 as usize].node);
        self.by_node.insert_unique(hash(&term), term, hash);
        term
    }

    fn symbols(&mut self, set: Set) -> Result<Term, Error> {
        match set.is_empty() {
            true => Ok(Term::NOTHING),
            false => self.intern(Node::Symbols(set)),
        }
    }

    /// Sequences among `parts` stay whole, so that a long tail is shared and not copied.
    fn sequence(&mut self, parts: &[Term]) -> Result<Term, Error> {
        let parts: Vec<_> = (parts.iter().copied().filter(|&p| p != Term::EMPTY)).collect();
        match parts[..] {
            _ if parts.contains(&Term::NOTHING) => Ok(Term::NOTHING),
            [only] => Ok(only),
            _ => self.intern(Node::Sequence(parts.into())),
        }
    }

    /// Order, grouping and repeats make no difference, which keeps the derivatives finite in number.
    fn choice(&mut self, options: &[Term]) -> Result<Term, Error> {
        let mut parts = Vec::new();
        for &option in options {
            let before = parts.len();
            match &self.entry(option).node {
                Node::Choice(inner) => parts.extend_from_slice(inner),
                _ => parts.push(option),
            }
            self.budget.spend(4 * (parts.len() - before))?;
        }
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            [only] => Ok(only),
            _ => self.intern(Node::Choice(parts.into())),
        }
    }

    fn repeat(&mut self, body: Term, mut count: Count) -> Result<Term, Error> {
        if self.nullable(body) {
            count.min = 0;
        }
        match body {
            Term::NOTHING if count.min > 0 => Ok(Term::NOTHING),
            Term::NOTHING | Term::EMPTY => Ok(Term::EMPTY),
            _ if count.max == Some(0) => Ok(Term::EMPTY),
            _ if count.max == Some(1) && (count.min == 1 || self.nullable(body)) => Ok(body),
            _ => self.intern(Node::Repeat(body, count)),
        }
    }

    /// `parts` in pairs that nest to the right, so that every tail is a term.
    fn chain(&mut self, parts: &[Term]) -> Result<Term, Error> {
        (parts.iter()).try_rfold(Term::EMPTY, |tail, &head| self.sequence(&[head, tail]))
    }

    /// The term for `hir`, which must have no anchors.
    pub fn read(&mut self, hir: &Hir, alphabet: &Alphabet) -> Result<Term, Error> {
        let (mut nodes, mut pending) = (Vec::new(), vec![hir]);
        while let Some(node) = pending.pop() {
            nodes.push(node);
            pending.extend(node.kind().subs());
        }
        // Backwards, each node comes right after its children.
        let mut done = Vec::new();
        for node in nodes.into_iter().rev() {
            let parts = done.split_off(done.len() - node.kind().subs().len());
            done.push(match node.kind() {
                HirKind::Empty | HirKind::Look(_) => Term::EMPTY,
                HirKind::Literal(literal) => {
                    let symbols = alphabet.unit.symbols(&literal.0).unwrap_or_default();
                    self.word(symbols.into_iter().map(Set::single), alphabet)?
                }
                HirKind::Class(Class::Unicode(class)) if alphabet.unit == Unit::Byte => {
                    self.encodings(class, alphabet)?
                }
                HirKind::Class(class) => self.word([members(class)], alphabet)?,
                HirKind::Capture(_) | HirKind::Concat(_) => self.chain(&parts)?,
                HirKind::Alternation(_) => self.choice(&parts)?,
                HirKind::Repetition(r) => self.repeat(parts[0], Count::new(r.min, r.max))?,
            });
        }
        Ok(done[0])
    }

    /// A symbol from each of `sets` in turn.
    fn word(
        &mut self,
        sets: impl IntoIterator<Item = Set>,
        alphabet: &Alphabet,
    ) -> Result<Term, Error> {
        let within = |set: Set| self.symbols(set.intersection(&alphabet.symbols));
        let parts: Vec<_> = sets.into_iter().map(within).collect::<Result<_, _>>()?;
        self.chain(&parts)
    }

    /// The UTF-8 of each character in `class`.
    fn encodings(&mut self, class: &ClassUnicode, alphabet: &Alphabet) -> Result<Term, Error> {
        let bytes = |range: &Utf8Range| Set::range(range.start.into(), range.end.into());
        let mut options = Vec::new();
        for sequence in class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
        {
            options.push(self.word(sequence.as_slice().iter().map(bytes), alphabet)?);
        }
        self.choice(&options)
    }
}
