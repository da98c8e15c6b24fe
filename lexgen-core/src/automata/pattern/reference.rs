//! `(?&name)`, and the `\k<name>` of a closer, which regex-syntax does not know.
//!
//! The parser is shown `\p{name}` in place of either. That is as long, so every offset stays true, and it
//! can stand wherever a reference can: as an atom, or as a member of a bracketed class.

use std::ops::Range;

use regex_syntax::hir::Hir;

use super::flags::Flags;

pub(super) const OPENING: &str = "(?&";
const ECHO: &str = r"\k<";

/// One `(?&name)` or `\k<name>` in a pattern.
pub(crate) struct Reference<'p> {
    pub name: &'p str,
    /// Its bytes in the pattern.
    pub span: Range<usize>,
    /// The flags in force where it stands.
    pub flags: Flags,
    pub in_class: bool,
    /// Whether it is the second.
    pub is_echo: bool,
}

/// Gives the tree for a reference. For one in a class, that must be a class: of characters if the
/// flag `unicode` is set, and otherwise of bytes.
pub(super) type Resolve<'a> = &'a mut dyn FnMut(Reference) -> Hir;

impl<'p> Reference<'p> {
    /// The reference that was masked as the `\p{..}` at `span`, unless the pattern itself has that.
    pub(super) fn at(
        pattern: &'p str,
        span: Range<usize>,
        flags: Flags,
        in_class: bool,
    ) -> Option<Self> {
        let text = &pattern[span.clone()];
        let inside = text.strip_prefix(OPENING).or(text.strip_prefix(ECHO))?;
        Some(Self {
            name: inside.split([')', '>']).next()?,
            span,
            flags,
            in_class,
            is_echo: text.starts_with(ECHO),
        })
    }
}

/// `pattern` with each reference written as a Unicode property, and each echo if it `may_echo`.
pub(super) fn mask(pattern: &str, may_echo: bool) -> String {
    let mut masked = pattern.to_owned();
    let echoes = pattern.match_indices(ECHO).filter(|_| may_echo);
    for (start, opening) in pattern.match_indices(OPENING).chain(echoes) {
        let closing = if opening == ECHO { '>' } else { ')' };
        let backslashes = start - pattern[..start].trim_end_matches('\\').len();
        let rest = &pattern[start + OPENING.len()..];
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &rest[..rest.len() - after_name.len()];
        if backslashes.is_multiple_of(2) && !name.is_empty() && after_name.starts_with(closing) {
            let property = format!(r"\p{{{name}}}");
            masked.replace_range(start..start + property.len(), &property);
        }
    }
    masked
}
