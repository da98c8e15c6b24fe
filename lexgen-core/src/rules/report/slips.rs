//! The wording of warnings about rules that are sound, but likely not meant.

use super::Report;
use crate::rules::describe::{name, quoted, short_name};
use crate::rules::diagnostic::{Part, Site};
use crate::rules::model::{ModeId, RuleId};

impl Report<'_> {
    pub fn token_looks_like_regex(&mut self, id: RuleId) {
        let regex = if self.for_builder {
            "`regex`"
        } else {
            "`#[regex]`"
        };
        let message = format!(
            "{} looks like a regex, but a token matches exactly its text\n\
             help: use {regex}; if that very text is meant, put `\\` before its special characters there",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, Part::Pattern), message);
    }

    /// `input` should give the `token`, and does not.
    pub fn skip_takes_token(&mut self, [skip, token]: [RuleId; 2], mode: ModeId, input: &str) {
        let mode = self.set.modes.get(mode.0 as usize);
        let mode = mode.map_or(String::new(), |name| format!(" in mode `{name}`"));
        let message = format!(
            "{} takes a line end that follows white space{mode}, so {} has no {}\n\
             help: keep line ends out of the skip, as with `[ \\t]+` or `[^\\S\\n]+`",
            name(self.set, skip),
            quoted(input.as_bytes()),
            short_name(self.set, token)
        );
        self.never_wins(token, message);
    }

    /// `anchors` says whether `^` is at fault, and whether `$` is.
    pub fn anchor_ignores_lines(&mut self, id: RuleId, part: Part, anchors: [bool; 2]) {
        let (written, place, explicit) = match anchors {
            [true, true] => (
                "`^` and `$` hold",
                "the start and the end",
                r"`\A` and `\z`",
            ),
            [true, false] => ("`^` holds", "the start", r"`\A`"),
            _ => ("`$` holds", "the end", r"`\z`"),
        };
        // `(?m)$` does not hold before the `\r` of a CRLF.
        let flags = if anchors[1] {
            "`(?mR)`, which is `(?m)` for any line end"
        } else {
            "`(?m)`"
        };
        // A rule's flags do not reach its context.
        let regex = match part {
            Part::FollowedBy => "its `followed_by`",
            _ => "the regex",
        };
        let message = format!(
            "in {}, {written} only at {place} of the whole input\n\
             help: for {place} of a line, begin {regex} with {flags}; for that of the input, write {explicit}",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, part), message);
    }

    pub fn line_end_ignores_return(&mut self, id: RuleId, part: Part) {
        let message = format!(
            "{} takes `\\r`, but this `(?m)$` does not hold before `\\r\\n`, so it never matches in a CRLF file\n\
             help: write `(?mR)` in place of `(?m)`, or `(?mR:` in place of `(?m:`",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, part), message);
    }

    pub fn escape_is_a_boundary(&mut self, id: RuleId, sign: char) {
        let edge = if sign == '<' { "start" } else { "end" };
        let message = format!(
            "in {}, `\\{sign}` is the {edge} of a word, and matches no character\n\
             help: for the character, write `{sign}`; for the boundary, `\\b{{{edge}}}`",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, Part::Pattern), message);
    }
}
