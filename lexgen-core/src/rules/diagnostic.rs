//! Findings about rules. They point at parts of a rule set, which a front end turns into spans.

use std::ops::Range;

use super::model::{ModeId, RuleId};

/// Whether a finding stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No lexer is made.
    Error,
    /// The lexer is made, but is probably not what was meant.
    Warning,
}

/// One of a rule's patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The rule's own.
    Pattern,
    /// The `and` with this index.
    And(usize),
    /// The `except` with this index.
    Except(usize),
    /// `followed_by`.
    FollowedBy,
    /// `not_followed_by`.
    NotFollowedBy,
    /// `until`, or the closer of `nested`.
    Closer,
    /// The opener of `nested`.
    NestedOpener,
    /// The use of a group, by its index in [`Rule::groups`](super::Rule::groups).
    Group(usize),
}

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// A pattern of a rule.
    Rule(RuleId, Part),
    /// The subpattern with this index.
    Subpattern(usize),
    /// The declaration of a mode.
    Mode(ModeId),
    /// The rule set as a whole.
    Lexer,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// Where it is reported.
    pub site: Site,
    /// The bytes of the site's pattern that are at fault, where that is known.
    pub within: Option<Range<usize>>,
    /// Complete in itself: stable Rust cannot point inside a literal, so this shows the place.
    pub message: String,
}
