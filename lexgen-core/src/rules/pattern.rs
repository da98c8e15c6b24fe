//! One pattern as a tree, with what can be told from the tree alone.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use regex_syntax::hir::{
    Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Literal, Repetition,
};

use super::model::Pattern;
use crate::automata::Error;
use crate::automata::bytewise::{Budget, included};
use crate::automata::pattern::BYTE_COST;
use crate::collect::{Collect, PushAll};

#[derive(Clone)]
pub(super) struct Tree {
    pub hir: Hir,
    pub summary: Summary,
}

impl Tree {
    /// The tree of the empty string.
    pub fn empty() -> Self {
        let (hir, summary) = (Hir::empty(), Summary::EMPTY);
        Self { hir, summary }
    }

    /// One that is only to be made an automaton, as if it had no lazy repeat.
    pub fn of_generator(hir: Hir) -> Self {
        Self {
            hir,
            ..Self::empty()
        }
    }
}

/// What can be told of a pattern without an automaton, subpatterns included.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// The default priority.
    pub score: usize,
    /// The default priority in logos 0.13, where a class counted 1.
    pub old_score: usize,
    pub lazy: LazyRepeats,
    /// Whether it matches the empty string with no anchor to ask.
    always_matches_empty: bool,
    /// This and the next can be true of a pattern that an anchor keeps from being so.
    /// The rule's automaton then decides.
    pub may_be_empty: bool,
    pub may_be_invalid_utf8: bool,
    /// Whether a match can start with a byte-order mark that the pattern spells out.
    pub names_mark: bool,
}

/// The kinds of lazy repeat that a pattern holds, by what follows each within the pattern.
#[derive(Clone, Copy)]
pub(super) struct LazyRepeats {
    /// Some text has to follow, as in `<.*?>`.
    pub inner: bool,
    /// The rest can be empty, as in `#.*?` and `#.*?$`.
    pub tail: bool,
    /// A tail at which the match can always end, so that it never repeats: `#.*?`, but not `#.*?$`.
    pub idle: bool,
}

impl LazyRepeats {
    const NONE: Self = Self {
        inner: false,
        tail: false,
        idle: false,
    };

    pub fn any(self) -> bool {
        self.inner || self.tail
    }

    fn union(self, other: Self) -> Self {
        Self {
            inner: self.inner || other.inner,
            tail: self.tail || other.tail,
            idle: self.idle || other.idle,
        }
    }

    fn before(self, next: &Summary) -> Self {
        Self {
            inner: self.inner || self.tail && !next.may_be_empty,
            tail: self.tail && next.may_be_empty,
            idle: self.idle && next.always_matches_empty,
        }
    }
}

impl Summary {
    const EMPTY: Self = Self {
        score: 0,
        old_score: 0,
        lazy: LazyRepeats::NONE,
        always_matches_empty: true,
        may_be_empty: true,
        may_be_invalid_utf8: false,
        names_mark: false,
    };

    fn atom(length: usize, valid_utf8: bool) -> Self {
        Self {
            score: 2 * length,
            old_score: 2 * length,
            lazy: LazyRepeats::NONE,
            always_matches_empty: length == 0,
            may_be_empty: length == 0,
            may_be_invalid_utf8: !valid_utf8,
            names_mark: false,
        }
    }

    /// Of exact text, which counts as `length` for the default priority.
    fn literal(bytes: &[u8], length: usize) -> Self {
        Self {
            names_mark: bytes.starts_with("\u{FEFF}".as_bytes()),
            ..Self::atom(length, str::from_utf8(bytes).is_ok())
        }
    }

    fn then(self, next: Self) -> Self {
        Self {
            score: self.score.saturating_add(next.score),
            old_score: self.old_score.saturating_add(next.old_score),
            lazy: self.lazy.before(&next).union(next.lazy),
            always_matches_empty: self.always_matches_empty && next.always_matches_empty,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            may_be_invalid_utf8: self.may_be_invalid_utf8 || next.may_be_invalid_utf8,
            names_mark: self.names_mark || self.may_be_empty && next.names_mark,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            score: self.score.min(other.score),
            old_score: self.old_score.min(other.old_score),
            lazy: self.lazy.union(other.lazy),
            always_matches_empty: self.always_matches_empty || other.always_matches_empty,
            may_be_empty: self.may_be_empty || other.may_be_empty,
            may_be_invalid_utf8: self.may_be_invalid_utf8 || other.may_be_invalid_utf8,
            names_mark: self.names_mark || other.names_mark,
        }
    }

    fn repeated(mut self, repeat: &Repetition) -> Self {
        self.score = self.score.saturating_mul(repeat.min as usize);
        self.old_score = self.old_score.saturating_mul(repeat.min as usize);
        // In `(a+?b?){2}`, the lazy repeat reads on for the sake of the second round.
        self.lazy.idle &= repeat.min < 2 || self.always_matches_empty;
        if !repeat.greedy && repeat.max != Some(repeat.min) {
            (self.lazy.tail, self.lazy.idle) = (true, true);
        }
        self.always_matches_empty |= repeat.min == 0;
        self.may_be_empty |= repeat.min == 0;
        self
    }

    /// `None` if `include` gives that for one of the includes in `hir`, which is the tree of `pattern`.
    pub fn of(
        hir: &Hir,
        pattern: &Pattern,
        include: &dyn Fn(usize) -> Option<Self>,
    ) -> Option<Self> {
        // Read backwards, this has each node after its children.
        let mut nodes = Vec::new();
        let mut pending = vec![hir];
        while let Some(node) = pending.pop() {
            nodes.push(node);
            if !matches!(node.kind(), HirKind::Capture(capture) if included(capture).is_some()) {
                pending.push_all(node.kind().subs());
            }
        }
        let mut done: Vec<Self> = Vec::new();
        for node in nodes.into_iter().rev() {
            let summary = match node.kind() {
                HirKind::Empty => Self::EMPTY,
                HirKind::Look(_) => Self {
                    always_matches_empty: false,
                    ..Self::EMPTY
                },
                HirKind::Literal(Literal(bytes)) => match str::from_utf8(bytes) {
                    Ok(text) => Self::literal(bytes, text.chars().count()),
                    Err(_) => Self::literal(bytes, bytes.len()),
                },
                HirKind::Class(class) => Self {
                    old_score: 1,
                    names_mark: lists_mark(class, pattern),
                    ..Self::atom(1, class.is_utf8())
                },
                HirKind::Capture(capture) => match included(capture) {
                    Some(index) => include(index)?,
                    None => continue,
                },
                HirKind::Repetition(repeat) => done.pop()?.repeated(repeat),
                HirKind::Concat(subs) => {
                    done.drain(done.len() - subs.len()..).reduce(Self::then)?
                }
                HirKind::Alternation(subs) => {
                    done.drain(done.len() - subs.len()..).reduce(Self::or)?
                }
            };
            done.push(summary);
        }
        done.pop()
    }
}

/// The nodes of `hir`, and once each those of the `includes` that it has.
pub(super) fn nodes<'h>(hir: &'h Hir, includes: &'h [Hir]) -> Vec<&'h Hir> {
    let (mut nodes, mut done, mut seen) = (vec![hir], 0, HashSet::new());
    while let Some(kind) = nodes.get(done).map(|it| it.kind()) {
        match kind {
            HirKind::Capture(it) if included(it).is_some() => {
                nodes.push_all(
                    included(it)
                        .filter(|&it| seen.insert(it))
                        .map(|it| &includes[it]),
                );
            }
            _ => nodes.push_all(kind.subs()),
        }
        done += 1;
    }
    nodes
}

/// Whether `class` has `byte`, which is ASCII.
pub(super) fn class_has(class: &Class, byte: u8) -> bool {
    match class {
        Class::Unicode(class) => {
            let (ranges, member) = (class.ranges(), char::from(byte));
            let index = ranges.partition_point(|it| it.end() < member);
            ranges.get(index).is_some_and(|it| it.start() <= member)
        }
        Class::Bytes(class) => class
            .iter()
            .any(|it| (it.start()..=it.end()).contains(&byte)),
    }
}

/// Whether `class` has U+FEFF because `pattern` lists it, as `[ \u{FEFF}]` does and `\p{Cf}` does not.
fn lists_mark(class: &Class, pattern: &Pattern) -> bool {
    const MARK: char = '\u{FEFF}';
    let (Class::Unicode(class), Pattern::Text(text)) = (class, pattern) else {
        return false;
    };
    let alone = ClassUnicodeRange::new(MARK, MARK);
    class.ranges().binary_search(&alone).is_ok()
        && (text.contains(MARK) || text.to_ascii_uppercase().contains("FEFF"))
}

/// The tree of a `#[token]`. The case of a byte string is left for the NFA to fold.
pub(super) fn exact(
    pattern: &Pattern,
    ignore_case: bool,
    budget: &mut Budget,
) -> Result<Tree, Error> {
    let bytes = pattern.as_bytes();
    budget.spend(bytes.len())?;
    let hir = match pattern {
        Pattern::Text(text) if ignore_case => {
            budget.spend(text.len().saturating_mul(BYTE_COST))?;
            let any_case = |c| Hir::class(Class::Unicode(cases_of(c)));
            Hir::concat(text.chars().map(any_case).collect_vec())
        }
        _ => Hir::literal(bytes),
    };
    let summary = Summary::literal(bytes, bytes.len());
    Ok(Tree { hir, summary })
}

/// `c` in each of its cases.
pub(super) fn cases_of(c: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    class
}

/// A pattern as the regex parser reads it: a byte string's bytes above 127 become escapes.
pub(super) struct RegexText<'p> {
    pub text: Cow<'p, str>,
    /// For a byte string: where each of its bytes starts in `text`.
    offsets: Option<Vec<usize>>,
}

impl<'p> RegexText<'p> {
    pub fn new(pattern: &'p Pattern) -> Self {
        let bytes = match pattern {
            Pattern::Text(text) => {
                let (text, offsets) = (text.into(), None);
                return Self { text, offsets };
            }
            Pattern::Bytes(bytes) => bytes,
        };
        let (mut text, mut offsets) = (String::new(), Vec::new());
        let mut after_backslash = false;
        for &byte in bytes {
            offsets.push(text.len());
            match byte {
                0..=127 => text.push(char::from(byte)),
                _ if after_backslash => text += &format!("x{byte:02X}"),
                _ => text += &format!("\\x{byte:02X}"),
            }
            after_backslash = byte == b'\\' && !after_backslash;
        }
        let (text, offsets) = (text.into(), Some(offsets));
        Self { text, offsets }
    }

    /// The bytes of the pattern that became `span` of the text.
    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        let Some(offsets) = &self.offsets else {
            return span;
        };
        let index = |offset| offsets.partition_point(|&start| start < offset);
        index(span.start)..index(span.end)
    }
}
