//! A rule with its arguments.

use std::path::PathBuf;

use crate::edit::{Edit, Origin, Target};
use crate::fragment::{self, Fragment, Pattern};

/// One `#[token]`, `#[regex]`, `skip` or `reject`, for [`Builder::rule`](crate::Builder::rule).
///
/// Each method adds the attribute argument of the same name. Code is given as source text.
///
/// ```
/// use lexgen_build::{Builder, Rule};
///
/// let number = Rule::regex("Number", "[0-9]+")
///     .field("u64")
///     .callback("|lex| lex.slice().parse().ok()")
///     .not_followed_by("[a-z]");
/// let output = Builder::new("Token").rule(number).generate()?;
/// assert!(output.code().contains("Number(u64)"));
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a rule does nothing until it is given to `Builder::rule`"]
pub struct Rule {
    /// The attribute's name, or that of the enum's argument.
    key: &'static str,
    /// `None` for a skip or a `reject`.
    variant: Option<String>,
    field: Option<String>,
    arguments: Vec<Fragment>,
    origin: Origin,
}

impl Rule {
    /// Makes `variant` from exactly `text`.
    #[track_caller]
    pub fn token(variant: impl Into<String>, text: impl Into<Pattern>) -> Self {
        Self::new("token", Some(variant.into()), text.into())
    }

    /// Makes `variant` from what `regex` matches.
    #[track_caller]
    pub fn regex(variant: impl Into<String>, regex: impl Into<Pattern>) -> Self {
        Self::new("regex", Some(variant.into()), regex.into())
    }

    /// Drops what `regex` matches.
    #[track_caller]
    pub fn skip(regex: impl Into<Pattern>) -> Self {
        Self::new("skip", None, regex.into())
    }

    /// Makes what `regex` matches one error, unless a true rule matches as much.
    #[track_caller]
    pub fn reject(regex: impl Into<Pattern>) -> Self {
        Self::new("reject", None, regex.into())
    }

    /// The same, with the `message` that its diagnosis gives.
    #[track_caller]
    pub fn reject_with(regex: impl Into<Pattern>, message: &str) -> Self {
        let mut rule = Self::reject(regex);
        rule.arguments.push(Ok(Pattern::from(message).literal));
        rule
    }

    #[track_caller]
    fn new(key: &'static str, variant: Option<String>, pattern: Pattern) -> Self {
        Self {
            key,
            variant,
            field: None,
            arguments: vec![Ok(pattern.literal)],
            origin: Origin::caller(),
        }
    }

    /// Gives the variant a field of type `ty`. With no callback it gets the match: `&'s str`.
    pub fn field(mut self, ty: impl Into<String>) -> Self {
        self.field = Some(ty.into());
        self
    }

    /// The path of a function, or a closure, to call on each match.
    pub fn callback(self, code: impl AsRef<str>) -> Self {
        let code = fragment::code::<syn::Expr>("a function or a closure", code.as_ref());
        self.assign("callback", code)
    }

    /// Decides between rules whose matches are equally long: the higher wins.
    pub fn priority(self, priority: usize) -> Self {
        self.assign("priority", Ok(priority.to_string()))
    }

    /// `ignore(case)`.
    pub fn ignore_case(self) -> Self {
        self.argument("ignore(case)")
    }

    /// `ignore(ascii_case)`.
    pub fn ignore_ascii_case(self) -> Self {
        self.argument("ignore(ascii_case)")
    }

    /// A mode in which the rule applies. Call it once for each.
    pub fn mode(self, mode: impl AsRef<str>) -> Self {
        self.assign("mode", fragment::identifier("mode", mode.as_ref()))
    }

    /// Enters `mode` after a match, and remembers the present one.
    pub fn push(self, mode: impl AsRef<str>) -> Self {
        self.assign("push", fragment::identifier("mode", mode.as_ref()))
    }

    /// Returns to the mode last remembered, after a match.
    pub fn pop(self) -> Self {
        self.argument("pop")
    }

    /// `pop(optional)`.
    pub fn pop_optional(self) -> Self {
        self.argument("pop(optional)")
    }

    /// `mode(*)`.
    pub fn every_mode(self) -> Self {
        self.argument("mode(*)")
    }

    /// `capture = "name"`.
    pub fn capture(self, name: &str) -> Self {
        self.assign("capture", Ok(Pattern::from(name).literal))
    }

    /// `name = "text"`, for a skip or a `reject`: what a diagnosis calls it.
    pub fn name(self, text: &str) -> Self {
        self.assign("name", Ok(Pattern::from(text).literal))
    }

    /// `until = "regex"`.
    pub fn until(self, regex: impl Into<Pattern>) -> Self {
        self.assign("until", Ok(regex.into().literal))
    }

    /// `nested = ("opener", "closer")`.
    pub fn nested(self, opener: impl Into<Pattern>, closer: impl Into<Pattern>) -> Self {
        let [opener, closer] = [opener.into().literal, closer.into().literal];
        self.assign("nested", Ok(format!("({opener}, {closer})")))
    }

    /// Replaces the present mode with `mode` after a match.
    pub fn switch(self, mode: impl AsRef<str>) -> Self {
        self.assign("switch", fragment::identifier("mode", mode.as_ref()))
    }

    /// A regex that must match right after the token.
    pub fn followed_by(self, regex: impl Into<Pattern>) -> Self {
        self.assign("followed_by", Ok(regex.into().literal))
    }

    /// A regex that must not match right after the token.
    pub fn not_followed_by(self, regex: impl Into<Pattern>) -> Self {
        self.assign("not_followed_by", Ok(regex.into().literal))
    }

    /// A regex that the whole token must also match.
    pub fn and(self, regex: impl Into<Pattern>) -> Self {
        self.assign("and", Ok(regex.into().literal))
    }

    /// A regex that the whole token must not match.
    pub fn except(self, regex: impl Into<Pattern>) -> Self {
        self.assign("except", Ok(regex.into().literal))
    }

    /// `allow(shadowed)`: no warning if the rule can never win, and a longer match may beat its opener.
    pub fn allow_shadowed(self) -> Self {
        self.argument("allow(shadowed)")
    }

    /// Any argument, as it would be written in the attribute.
    pub fn argument(mut self, text: impl AsRef<str>) -> Self {
        self.arguments.push(fragment::arguments(text.as_ref()));
        self
    }

    /// Says that the rule came from `line` (counted from 1) of a data file. Errors and warnings
    /// then point there and not at the build script, and a change to the file reruns the script.
    pub fn declared_at(mut self, file: impl Into<PathBuf>, line: usize) -> Self {
        self.origin = Origin::Line(file.into(), line);
        self
    }

    fn assign(mut self, key: &str, value: Fragment) -> Self {
        self.arguments.push(value.map(|it| format!("{key} = {it}")));
        self
    }

    pub(crate) fn into_edit(self) -> Edit {
        let arguments = fragment::list(self.arguments);
        let key = self.key;
        let (target, text) = match (self.variant, self.field) {
            (Some(name), field) => (
                Target::Variant {
                    name,
                    field,
                    named_fields: Vec::new(),
                },
                arguments.map(|it| format!("#[{key}({it})]")),
            ),
            (None, None) => (
                Target::Attributes,
                arguments.map(|it| format!("#[lexer({key}({it}))]")),
            ),
            (None, Some(_)) => (
                Target::Attributes,
                Err(format!(
                    "a {key} makes no variant, so it cannot have a field"
                )),
            ),
        };
        Edit {
            target,
            text,
            origin: self.origin,
        }
    }
}
