//! The flags of regex syntax, such as `(?i)`.

use regex_syntax::ast::{self, Flag};

/// The flags in force at some place in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub unicode: bool,
    pub ignore_case: bool,
    /// `ignore(ascii_case)`, which no pattern can change. Only classes heed it, so as to fold before they
    /// are negated; the NFA folds all else.
    pub ignore_ascii_case: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
}

impl Flags {
    pub(super) fn apply(&mut self, changes: &ast::Flags) {
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::IgnoreWhitespace, &mut self.ignore_whitespace),
        ] {
            *value = changes.flag_state(flag).unwrap_or(*value);
        }
    }
}
