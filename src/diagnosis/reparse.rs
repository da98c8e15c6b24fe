//! Parses a field again, to say why it failed. Lexing keeps no parse error.
//!
//! Method resolution chooses what can be said of a type: it tries each tier of [`Reparse`] in turn.

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::num::{IntErrorKind, ParseIntError};
use core::ops::Deref;
use core::str::FromStr;

use lexgen_scan::{Groups, Match, Tables};

use crate::Span;
use crate::field::{Field, overflows};

/// Why a text is no value of some type.
pub enum Flaw<'e> {
    /// It is a number that the type cannot hold: too "large" or too "small".
    Range(&'static str),
    Reason(&'e dyn Display),
    Unknown,
}

/// Tells its second argument of any flaw in a text.
pub type Parser = fn(&str, &mut dyn FnMut(Flaw<'_>));

/// A text that has a flaw. It displays as the reason.
#[derive(Clone, Copy)]
pub(super) struct Unparsed<'a>(&'a str, Parser);

impl<'a> Unparsed<'a> {
    /// `None` if `text` has no flaw.
    pub(super) fn of(text: &'a str, parser: Parser) -> Option<Self> {
        Self(text, parser).flaw(|_| Self(text, parser))
    }

    /// What `read` makes of the flaw, if there is one.
    pub(super) fn flaw<R>(self, mut read: impl FnMut(Flaw<'_>) -> R) -> Option<R> {
        let mut result = None;
        (self.1)(self.0, &mut |flaw| result = Some(read(flaw)));
        result
    }

    pub(super) fn has_reason(self) -> bool {
        self.flaw(|flaw| !matches!(flaw, Flaw::Unknown)) == Some(true)
    }
}

impl Display for Unparsed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = self.flaw(|flaw| match flaw {
            Flaw::Range(size) => write!(f, "number too {size} to fit in target type"),
            Flaw::Reason(reason) => reason.fmt(f),
            Flaw::Unknown => Ok(()),
        });
        written.unwrap_or(Ok(()))
    }
}

impl PartialEq for Unparsed<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Unparsed<'_> {}

/// Seeks the first field of a match that does not parse.
pub struct FieldCheck<'a, 'l> {
    tables: &'l Tables<'l>,
    text: &'a [u8],
    /// What the rule's pattern matched.
    opener: Match<'a>,
    /// The same, through any closer.
    whole: Span,
    pub(super) failure: Option<(Span, Unparsed<'a>)>,
}

impl<'a, 'l> FieldCheck<'a, 'l> {
    pub(super) fn new(tables: &'l Tables, text: &'a [u8], opener: Match<'a>, whole: Span) -> Self {
        Self {
            tables,
            text,
            opener,
            whole,
            failure: None,
        }
    }

    /// Checks a field that is made from the whole token.
    pub fn whole(&mut self, parser: Parser) {
        self.check(self.whole.clone(), parser);
    }

    /// Checks one that is made from the group at `index` of `groups`.
    pub fn group(&mut self, groups: Groups<'_>, index: usize, parser: Parser) {
        let (bounds, mut found) = (&groups.bounds[index..], [None]);
        Groups { bounds, ..groups }.find(self.tables, self.opener.clone(), &mut found);
        if let [Some([start, end])] = found {
            self.check(start..end, parser);
        }
    }

    fn check(&mut self, span: Span, parser: Parser) {
        if self.failure.is_none()
            && let Ok(text) = str::from_utf8(&self.text[span.clone()])
            && let Some(unparsed) = Unparsed::of(text, parser)
        {
            self.failure = Some((span, unparsed));
        }
    }
}

/// Gives the [`Parser`] for a `T`.
pub struct Reparse<T, const TIER: u8>(PhantomData<fn() -> T>);

impl<T> Reparse<T, 0> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);

    /// For the type that `Field` makes.
    #[must_use]
    pub fn of<S, E>(_: &Field<T, S, E>) -> Self {
        Self::NEW
    }
}

impl<T: FromStr<Err = ParseIntError>> Reparse<T, 0> {
    /// The parser.
    #[must_use]
    pub fn __lexgen_parser(&self) -> Parser {
        |text, tell| {
            if let Err(error) = text.parse::<T>() {
                tell(match error.kind() {
                    IntErrorKind::PosOverflow => Flaw::Range("large"),
                    IntErrorKind::NegOverflow => Flaw::Range("small"),
                    _ => Flaw::Reason(&error),
                });
            }
        }
    }
}

impl<T: FromStr<Err: Display>> Reparse<T, 1> {
    /// The parser.
    #[must_use]
    pub fn __lexgen_parser(&self) -> Parser {
        |text, tell| match text.parse::<T>() {
            Err(error) => tell(Flaw::Reason(&error)),
            Ok(_) if overflows::<T>(text) => tell(Flaw::Range("large")),
            Ok(_) => {}
        }
    }
}

impl<T: FromStr> Reparse<T, 2> {
    /// The parser.
    #[must_use]
    pub fn __lexgen_parser(&self) -> Parser {
        |text, tell| match text.parse::<T>() {
            Ok(_) if overflows::<T>(text) => tell(Flaw::Range("large")),
            Ok(_) => {}
            Err(_) => tell(Flaw::Unknown),
        }
    }
}

/// A type that is not parsed.
impl<T> Reparse<T, 3> {
    /// The parser.
    #[must_use]
    pub fn __lexgen_parser(&self) -> Parser {
        |_, _| {}
    }
}

macro_rules! tiers {
    ($($tier:literal)*) => {$(
        impl<T> Deref for Reparse<T, $tier> {
            type Target = Reparse<T, { $tier + 1 }>;

            fn deref(&self) -> &Self::Target {
                &Reparse(PhantomData)
            }
        }
    )*};
}

tiers!(0 1 2);
