//! Turns the strings given to the builder into pieces of Rust.
//!
//! Each string is parsed alone as the one thing that it should be, or is quoted. So whatever it
//! holds, it cannot run on into the code around it.

use proc_macro2::{Literal, TokenStream};
use syn::parse::{Parse, Parser};

/// Rust source text, or why a string could not be made into it.
pub(crate) type Fragment = Result<String, String>;

/// The text of a token or a regex. A string is read like a string literal in an attribute, and
/// bytes like a byte-string literal.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(crate) literal: String,
}

impl From<&str> for Pattern {
    fn from(text: &str) -> Self {
        let literal = quoted(text);
        Self { literal }
    }
}

impl From<&String> for Pattern {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<String> for Pattern {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&[u8]> for Pattern {
    fn from(bytes: &[u8]) -> Self {
        let literal = Literal::byte_string(bytes).to_string();
        Self { literal }
    }
}

impl<const N: usize> From<&[u8; N]> for Pattern {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl From<Vec<u8>> for Pattern {
    fn from(bytes: Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

pub(crate) fn quoted(text: &str) -> String {
    Literal::string(text).to_string()
}

/// `name`, if it is an identifier. `what` is the kind of thing that it names.
pub(crate) fn identifier(what: &str, name: &str) -> Fragment {
    let is_identifier = |name: &str| syn::parse_str::<syn::Ident>(name).is_ok_and(|it| it == name);
    // syn takes `gen`, which the 2024 edition reserves.
    if is_identifier(name) && name != "gen" {
        return Ok(name.to_owned());
    }
    let why = if is_identifier(&format!("r#{name}")) {
        format!("it is a keyword of Rust; write `r#{name}`, or choose another")
    } else if ["self", "Self", "super", "crate", "_"].contains(&name) {
        "it is a keyword of Rust; choose another".to_owned()
    } else {
        "a name is a letter or `_`, then letters, digits and `_`".to_owned()
    };
    Err(format!("{name:?} is not a valid {what} name: {why}"))
}

/// `text`, if all of it is a `T`. `what` is a `T` in words.
pub(crate) fn code<T: Parse>(what: &str, text: &str) -> Fragment {
    parse_with(what, text, T::parse)
}

/// `text`, if its brackets and quotes are closed.
pub(crate) fn arguments(text: &str) -> Fragment {
    code::<TokenStream>("an attribute argument", text)
}

/// `text`, if it is one or more attributes.
pub(crate) fn attributes(text: &str) -> Fragment {
    let what = "an attribute such as `#[non_exhaustive]`";
    parse_with(what, text, syn::Attribute::parse_outer)
}

/// A doc comment that says `text`.
pub(crate) fn doc(text: &str) -> String {
    // A doc comment cannot hold a lone CR.
    let lines = text.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| format!("/// {line}\n")).collect()
}

fn parse_with(what: &str, text: &str, parser: impl Parser) -> Fragment {
    match parser.parse_str(text) {
        // A comment on the last line must not take in the code after it.
        Ok(_) if text.contains("//") => Ok(format!("{text}\n")),
        Ok(_) => Ok(text.to_owned()),
        Err(error) => Err(format!("{text:?} is not {what}: {error}")),
    }
}

/// `parts` with commas between them.
pub(crate) fn list(parts: impl IntoIterator<Item = Fragment>) -> Fragment {
    let parts: Result<Vec<String>, String> = parts.into_iter().collect();
    Ok(parts?.join(", "))
}
