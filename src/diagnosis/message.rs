//! The words of a diagnosis.

use core::fmt::{self, Display, Formatter};

use super::reparse::Flaw;
use super::symbols::{Excerpt, Wanted, range};
use super::{Cause, Diagnosis};
use crate::error::ErrorKind;

/// A longer list of what was expected would not help.
const MOST_LISTED: usize = 16;

const DIGITS: u128 = range(b'0', b'9');
/// Classes that have a name. A character counts for the first that is wanted whole.
const CLASSES: [(u128, &str); 7] = [
    (range(b'a', b'z') | range(b'A', b'Z'), "a letter"),
    (range(b'a', b'z'), "a lower-case letter"),
    (range(b'A', b'Z'), "an upper-case letter"),
    (
        DIGITS | range(b'a', b'f') | range(b'A', b'F'),
        "a hexadecimal digit",
    ),
    (DIGITS, "a digit"),
    (range(b'\t', b'\r') | range(b' ', b' '), "white space"),
    (range(b'\n', b'\n') | range(b'\r', b'\r'), "a line end"),
];

impl Display for Diagnosis<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let subject = Subject(self);
        match (&self.cause, self.found) {
            (Cause::Kind(ErrorKind::UnclosedMode), _) => f.write_str("the input ends too soon")?,
            (Cause::Kind(kind), _) => kind.fmt(f)?,
            (Cause::Message(message), _) => f.write_str(message)?,
            (Cause::Unterminated, _) => write!(f, "unterminated {subject}")?,
            (Cause::Unmatched, _) => write!(f, "unmatched {subject}")?,
            (Cause::Invalid, _) => write!(f, "invalid {subject}")?,
            (Cause::Unparsed(unparsed), _) => {
                let part = if self.at == self.span {
                    ""
                } else {
                    "number in "
                };
                let written = unparsed.flaw(|flaw| match flaw {
                    Flaw::Range(size) => {
                        write!(f, "{part}{subject} is too {size} to fit in target type")
                    }
                    Flaw::Reason(reason) => write!(f, "invalid {subject}: {reason}"),
                    Flaw::Unknown => write!(f, "invalid {subject}"),
                });
                written.unwrap_or_else(|| write!(f, "invalid {subject}"))?;
            }
            (Cause::Misspelt, _) => return write_expected(f, "", self.wanted),
            (_, None) => write!(f, "{subject} cannot stand before what follows it")?,
            (cause, Some(found)) => {
                write!(f, "unexpected {found}")?;
                let look_alike = found.look_alike();
                if let Some(ascii) = &look_alike {
                    write!(f, ", which looks like {ascii}")?;
                }
                let comma = if look_alike.is_some() { "," } else { "" };
                match (cause, self.name) {
                    (Cause::Stray, None) => {}
                    (Cause::Stray | Cause::Inside, Some(name)) => write!(f, "{comma} in {name}")?,
                    _ => write!(f, "{comma} after {subject}")?,
                }
            }
        }
        write_expected(f, ": ", self.wanted)
    }
}

/// What a message calls the token.
struct Subject<'d>(&'d Diagnosis<'d>);

impl Display for Subject<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.0.name, self.0.opening) {
            (Some(name), _) => f.write_str(name),
            (None, []) => f.write_str("token"),
            (None, opening) => write!(f, "`{}`", Excerpt(opening)),
        }
    }
}

/// Writes "expected a, b or c" after `lead`, if the list is short.
fn write_expected(f: &mut Formatter<'_>, lead: &str, mut wanted: Wanted<'_>) -> fmt::Result {
    let classes = CLASSES.map(|(class, name)| match &mut wanted {
        Wanted::Ascii(bits) if *bits & class == class => {
            *bits &= !class;
            Some(name)
        }
        _ => None,
    });
    let count = classes.iter().flatten().count() + wanted.iter().count();
    if count > MOST_LISTED {
        return Ok(());
    }
    let mut written = 0;
    let mut write = |item: &dyn Display| {
        written += 1;
        match written {
            1 => write!(f, "{lead}expected {item}"),
            _ if written == count => write!(f, " or {item}"),
            _ => write!(f, ", {item}"),
        }
    };
    classes.iter().flatten().try_for_each(|it| write(it))?;
    wanted.iter().try_for_each(|it| write(&it))
}
