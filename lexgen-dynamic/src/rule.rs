//! A rule with its arguments.

use lexgen::__private::ModeChange;
use lexgen_core::__private::{self as generator, Closer, RuleKind};

/// The text of a token or a regex. A string is Unicode-aware. Bytes match single bytes, as a
/// byte-string literal does in an attribute.
#[derive(Clone, Debug)]
pub struct Pattern(pub(crate) generator::Pattern);

macro_rules! patterns {
    ($($variant:ident: $($source:ty $(where const $len:ident)?),*;)*) => {$($(
        impl$(<const $len: usize>)? From<$source> for Pattern {
            fn from(source: $source) -> Self {
                Self(generator::Pattern::$variant(source.into()))
            }
        }
    )*)*};
}

patterns! {
    Text: String, &String, &str;
    Bytes: Vec<u8>, &[u8], &[u8; N] where const N;
}

/// A rule with arguments, for [`Builder::rule`](crate::Builder::rule).
///
/// Each method does what the attribute argument of the same name does. `mode`, `and` and `except`
/// add up; any other replaces an earlier call, and a rule has one of `push`, `pop` and `switch`,
/// and one of `until` and `nested`.
///
/// ```
/// use lexgen_dynamic::{Builder, Rule};
///
/// let name = Rule::regex("name", "[a-z]+").ignore_case().except("nil");
/// let lexer = Builder::new().rule(name).build()?;
/// assert_eq!(lexer.tokens("Nile").next(), Some((Ok(&"name"), 0..4)));
/// # Ok::<(), lexgen_dynamic::BuildError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a rule does nothing until it is given to `Builder::rule`"]
pub struct Rule<K> {
    /// `None` for a skip or a `reject`.
    pub(crate) kind: Option<K>,
    /// Still without its name and modes.
    pub(crate) matching: generator::Rule,
    pub(crate) modes: Vec<String>,
    pub(crate) is_in_every_mode: bool,
    pub(crate) mode_change: Option<ModeChange<String>>,
}

impl<K> Rule<K> {
    /// Gives `kind` for exactly `text`.
    pub fn token(kind: K, text: impl Into<Pattern>) -> Self {
        Self::new(Some(kind), RuleKind::Token, text.into())
    }

    /// Gives `kind` for what `regex` matches.
    pub fn regex(kind: K, regex: impl Into<Pattern>) -> Self {
        Self::new(Some(kind), RuleKind::Regex, regex.into())
    }

    /// Drops what `regex` matches.
    pub fn skip(regex: impl Into<Pattern>) -> Self {
        Self::new(None, RuleKind::Regex, regex.into())
    }

    /// Makes what `regex` matches one error, unless a true rule matches as much.
    pub fn reject(regex: impl Into<Pattern>) -> Self {
        Self::skip(regex).rejecting(String::new())
    }

    /// The same, with the `message` that its diagnosis gives.
    pub fn reject_with(regex: impl Into<Pattern>, message: impl Into<String>) -> Self {
        Self::skip(regex).rejecting(message.into())
    }

    fn rejecting(mut self, message: String) -> Self {
        self.matching.rejects = Some(message);
        self
    }

    /// What a diagnosis calls its matches. By default that is made from the kind, as a variant's name is.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.matching.label = Some(name.into());
        self
    }

    fn new(kind: Option<K>, read_as: RuleKind, pattern: Pattern) -> Self {
        Self {
            kind,
            matching: generator::Rule::new(None, read_as, pattern.0),
            modes: Vec::new(),
            is_in_every_mode: false,
            mode_change: None,
        }
    }

    /// Replaces the default score. Of equally long matches, the higher priority wins.
    pub fn priority(mut self, priority: usize) -> Self {
        self.matching.priority = Some(priority);
        self
    }

    /// Ignores case, by Unicode's simple folding.
    pub fn ignore_case(mut self) -> Self {
        self.matching.ignore_case = true;
        self
    }

    /// Ignores the case of ASCII letters alone.
    pub fn ignore_ascii_case(mut self) -> Self {
        self.matching.ignore_ascii_case = true;
        self
    }

    /// Matches only text that `regex` matches as a whole too.
    pub fn and(mut self, regex: impl Into<Pattern>) -> Self {
        self.matching.and.push(regex.into().0);
        self
    }

    /// Does not match text that `regex` matches as a whole.
    pub fn except(mut self, regex: impl Into<Pattern>) -> Self {
        self.matching.except.push(regex.into().0);
        self
    }

    /// Matches only where `regex` matches next. That text is not consumed.
    pub fn followed_by(mut self, regex: impl Into<Pattern>) -> Self {
        self.matching.followed_by = Some(regex.into().0);
        self
    }

    /// Matches only where `regex` does not match next.
    pub fn not_followed_by(mut self, regex: impl Into<Pattern>) -> Self {
        self.matching.not_followed_by = Some(regex.into().0);
        self
    }

    /// Extends the token through the first match of `regex`, in which `\k<name>` is the text of a group.
    pub fn until(mut self, regex: impl Into<Pattern>) -> Self {
        self.matching.closer = Some(Closer::Until(regex.into().0));
        self
    }

    /// Extends the token through the exact text `closer`, once each `opener` within it has had one.
    pub fn nested(mut self, opener: impl Into<Pattern>, closer: impl Into<Pattern>) -> Self {
        let (opener, closer) = (Some(opener.into().0), closer.into().0);
        self.matching.closer = Some(Closer::Nested { opener, closer });
        self
    }

    /// Applies in every mode.
    pub fn every_mode(mut self) -> Self {
        self.is_in_every_mode = true;
        self
    }

    /// Applies in `mode`. A rule that names none applies in the start mode.
    pub fn mode(mut self, mode: impl Into<String>) -> Self {
        self.modes.push(mode.into());
        self
    }

    /// After a match, remembers the present mode and enters `mode`.
    pub fn push(mut self, mode: impl Into<String>) -> Self {
        self.mode_change = Some(ModeChange::Push(mode.into()));
        self
    }

    /// After a match, returns to the mode last remembered.
    pub fn pop(mut self) -> Self {
        self.mode_change = Some(ModeChange::Pop);
        self
    }

    /// [`pop`](Self::pop), or stays in the present mode if none is remembered.
    pub fn pop_optional(mut self) -> Self {
        self.mode_change = Some(ModeChange::OptionalPop);
        self
    }

    /// After a match, replaces the present mode with `mode`.
    pub fn switch(mut self, mode: impl Into<String>) -> Self {
        self.mode_change = Some(ModeChange::Switch(mode.into()));
        self
    }

    /// Silences the warning that the rule can never win, and lets a longer match beat its opener.
    pub fn allow_shadowed(mut self) -> Self {
        self.matching.allow_shadowed = true;
        self
    }
}
