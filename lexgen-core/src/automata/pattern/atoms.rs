//! What regex-syntax knows of single atoms: characters, dots, anchors, named classes and case.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex_syntax::ast::{AssertionKind, Ast, ClassBracketed, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};
use regex_syntax::hir::{Hir, HirKind};

use super::flags::Flags;
use super::parse::bytes_of;
use crate::automata::Error;
use crate::automata::limits::Budget;

/// The steps that it costs to look up one range of a named class, or to fold one character.
const LOOKUP_COST: usize = 32;

/// A set of characters. Where the flag `unicode` is off, the character `n` stands for the byte `n`.
pub(super) type Members = ClassUnicode;

/// The named classes met so far, by their text and by the flags for Unicode and case.
#[derive(Default)]
pub(super) struct Atoms(HashMap<(String, [bool; 3]), Members>);

impl Atoms {
    /// The members of `item`, which is a class such as `\w`, `\P{Greek}` or `[:alpha:]`.
    pub fn named_class(
        &mut self,
        item: &ClassSetItem,
        pattern: &str,
        flags: Flags,
        budget: &mut Budget,
    ) -> Result<&Members, Error> {
        let text = pattern[bytes_of(item.span())].to_owned();
        let key = (
            text,
            [flags.unicode, flags.ignore_case, flags.ignore_ascii_case],
        );
        if !self.0.contains_key(&key) {
            let members = look_up(item.clone(), pattern, flags, budget)?;
            self.0.insert(key.clone(), members);
        }
        Ok(&self.0[&key])
    }
}

fn look_up(
    mut item: ClassSetItem,
    pattern: &str,
    flags: Flags,
    budget: &mut Budget,
) -> Result<Members, Error> {
    // Case is folded before negation, so the positive class is looked up.
    let (negated, needs_folding) = match &mut item {
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            (negated, true)
        }
        ClassSetItem::Ascii(class) => (std::mem::take(&mut class.negated), true),
        // `\d`, `\s` and `\w` have every case of their members.
        _ => (false, false),
    };
    let mut members = exact_members(item, pattern, flags)?;
    budget.spend(LOOKUP_COST * members.ranges().len())?;
    if needs_folding {
        fold_case(&mut members, flags, budget)?;
    }
    if negated {
        negate(&mut members, flags);
    }
    Ok(members)
}

/// The members of one item of a class, with no case folding.
pub(super) fn exact_members(
    item: ClassSetItem,
    pattern: &str,
    mut flags: Flags,
) -> Result<Members, Error> {
    flags.ignore_case = false;
    let class = Ast::class_bracketed(ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item),
    });
    Ok(members_of(&translate(&class, pattern, flags)?, flags))
}

/// regex-syntax's own translation of a node with no children.
pub(super) fn translate(atom: &Ast, pattern: &str, flags: Flags) -> Result<Hir, Error> {
    use AssertionKind::{EndLine, EndText, StartLine, StartText};
    if let Ast::Assertion(assertion) = atom
        && flags.unicode
        && !matches!(assertion.kind, StartLine | EndLine | StartText | EndText)
    {
        let span = bytes_of(&assertion.span);
        if let Some(sign @ ("<" | ">")) = pattern[span.clone()].strip_prefix('\\') {
            let problem = format!("`\\{sign}` is an edge of a word, and not a character");
            let edge = if sign == "<" { "start" } else { "end" };
            let help = format!(
                "write `{sign}`, with no `\\`; the {edge} of an ASCII word is `(?-u:\\b{{{edge}}})`"
            );
            return Err(Error::syntax(problem, pattern, span, Some(help)));
        }
        let help = format!(
            "write `(?-u:{})` for a boundary of ASCII words; to end a rule's own pattern where a Unicode \
             word ends, give the rule `not_followed_by = r\"\\w\"`",
            &pattern[span.clone()]
        );
        let problem = "Unicode word boundaries are not supported".to_owned();
        return Err(Error::syntax(problem, pattern, span, Some(help)));
    }
    let mut translator = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.ignore_case)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .build();
    translator.translate(pattern, atom).map_err(|error| {
        let problem = error.kind().to_string();
        Error::syntax(problem, pattern, bytes_of(error.span()), None)
    })
}

/// The members of the tree of a class, which is a literal if it has just one.
pub(super) fn members_of(class: &Hir, flags: Flags) -> Members {
    let bytes = |first: u8, last: u8| ClassUnicodeRange::new(first.into(), last.into());
    match class.kind() {
        HirKind::Class(Class::Unicode(class)) => class.clone(),
        HirKind::Class(Class::Bytes(class)) => {
            Members::new(class.iter().map(|range| bytes(range.start(), range.end())))
        }
        HirKind::Literal(literal) if flags.unicode => {
            let text = String::from_utf8_lossy(&literal.0);
            Members::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        HirKind::Literal(literal) => Members::new(literal.0.iter().map(|&byte| bytes(byte, byte))),
        _ => Members::empty(),
    }
}

/// The inverse of [`members_of`].
pub(super) fn tree_of(members: Members, flags: Flags) -> Hir {
    Hir::class(match flags.unicode {
        true => Class::Unicode(members),
        false => Class::Bytes(as_bytes(&members)),
    })
}

fn as_bytes(members: &Members) -> ClassBytes {
    let ranges = members.iter();
    ClassBytes::new(ranges.map(|it| ClassBytesRange::new(it.start() as u8, it.end() as u8)))
}

/// This subtracts, because regex-syntax's `negate` sees a gap between a range that ends at U+D7FF and
/// one that starts at U+E000, and fills it with those two members.
pub(super) fn negate(members: &mut Members, flags: Flags) {
    let last = if flags.unicode { char::MAX } else { '\u{FF}' };
    let mut others = Members::new([ClassUnicodeRange::new('\0', last)]);
    others.difference(members);
    *members = others;
}

/// Adds the other cases of each member, if the flags ask for that.
pub(super) fn fold_case(
    members: &mut Members,
    flags: Flags,
    budget: &mut Budget,
) -> Result<(), Error> {
    if !flags.ignore_case && !flags.ignore_ascii_case {
        return Ok(());
    }
    if !flags.unicode || !flags.ignore_case {
        let mut letters = Members::new([ClassUnicodeRange::new('A', 'z')]);
        letters.intersect(members);
        let mut bytes = as_bytes(&letters);
        bytes.case_fold_simple();
        members.union(&members_of(&Hir::class(Class::Bytes(bytes)), flags));
        return Ok(());
    }
    // Folding visits every member, so it is given only those that can have another case.
    let mut cased = members.clone();
    if !cased.is_ascii() {
        budget.spend(2 * CASED.ranges().len())?;
        cased.intersect(&CASED);
    }
    budget.spend(LOOKUP_COST * cased.iter().map(ClassUnicodeRange::len).sum::<usize>())?;
    cased.case_fold_simple();
    members.union(&cased);
    Ok(())
}

/// Holds each of the 3,000 or so characters that have another case.
pub(crate) static CASED: LazyLock<Members> = LazyLock::new(|| {
    let class = regex_syntax::parse(r"\p{Changes_When_Casemapped}");
    let class = class.expect("regex-syntax is built with its Unicode tables");
    members_of(&class, Flags::default())
});
