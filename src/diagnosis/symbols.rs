//! What was found and what was expected, and how each is shown.

use core::fmt::{self, Display, Write};
use core::ops::RangeInclusive;

/// What stands at the offending place of a [`Diagnosis`](super::Diagnosis).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found {
    /// A character; or in byte input, a byte of ASCII.
    Char(char),
    /// Any other byte.
    Byte(u8),
    /// The end of the input.
    End,
}

/// One thing that a [`Diagnosis`](super::Diagnosis) says could have stood at its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected<'a> {
    /// This character.
    Char(char),
    /// Any of at least four characters in a row.
    Range(RangeInclusive<char>),
    /// A closer, or a whole token that the text begins like. Invisible characters in it are escaped.
    Text(&'a str),
    /// A closer that repeats the opener's `tag`, as a heredoc's does.
    Tagged {
        /// What the closer has before the tag.
        before: &'a str,
        /// The text of the opener's group.
        tag: &'a [u8],
        /// What it has after the tag.
        after: &'a str,
    },
}

impl Found {
    /// What `bytes` start with, and its own bytes. They are UTF-8 if they are `text`.
    pub(super) fn at_start(bytes: &[u8], text: bool) -> (Self, &[u8]) {
        let Some(&first) = bytes.first() else {
            return (Self::End, bytes);
        };
        let len = if text { first.leading_ones().max(1) } else { 1 };
        let own = &bytes[..bytes.len().min(len as usize)];
        let character = str::from_utf8(own).ok().and_then(|it| it.chars().next());
        (character.map_or(Self::Byte(first), Self::Char), own)
    }

    pub(super) fn is_line_end(self) -> bool {
        matches!(self, Self::Char('\n' | '\r'))
    }

    /// The ASCII that this is easily taken for.
    pub(super) fn look_alike(self) -> Option<Expected<'static>> {
        const LETTERS: [&str; 2] = [
            "АВЕКМНОРСТХаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο",
            "ABEKMHOPCTXaeopcyxijsABEZHIKMNOPTYXo",
        ];
        let Self::Char(found) = self else { return None };
        Some(Expected::Char(match found {
            '“' | '”' | '„' | '‟' | '″' | '〝' | '〞' => '"',
            '‘' | '’' | '‚' | '‛' | '′' | '´' | 'ʼ' => '\'',
            '‐'..='―' | '−' | '﹣' => '-',
            '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => ' ',
            '\u{37E}' => ';',
            '∶' | '꞉' => ':',
            '、' => ',',
            '。' | '․' => '.',
            '×' | '∗' | '⁎' => '*',
            '⁄' | '∕' | '÷' => '/',
            '∖' => '\\',
            '∣' | '│' | '¦' => '|',
            '‹' | '〈' | '⟨' => '<',
            '›' | '〉' | '⟩' => '>',
            '˜' | '∼' => '~',
            'ˆ' => '^',
            // The full-width forms.
            '！'..='～' => char::from((found as u32 - 0xFEE0) as u8),
            '…' => return Some(Expected::Text("...")),
            '≤' => return Some(Expected::Text("<=")),
            '≥' => return Some(Expected::Text(">=")),
            '≠' => return Some(Expected::Text("!=")),
            '→' => return Some(Expected::Text("->")),
            '⇒' => return Some(Expected::Text("=>")),
            _ => {
                (LETTERS[0].chars().zip(LETTERS[1].chars()))
                    .find(|it| it.0 == found)?
                    .1
            }
        }))
    }
}

/// Whether `character` shows as itself, with nothing before it.
fn is_visible(character: char) -> bool {
    // These count as letters or symbols, and are blank.
    const FILLERS: [char; 5] = ['\u{115F}', '\u{1160}', '\u{2800}', '\u{3164}', '\u{FFA0}'];
    matches!(character, ' '..='~')
        || character.escape_debug().len() == 1 && !FILLERS.contains(&character)
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::End => f.write_str("end of input"),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
            Self::Char(' ') => f.write_str("space"),
            Self::Char('\n') => f.write_str("line end (U+000A)"),
            Self::Char('\r') => f.write_str("carriage return (U+000D)"),
            Self::Char('`') => f.write_str("backtick"),
            Self::Char(it) if it.is_ascii_graphic() => write!(f, "`{it}`"),
            Self::Char(it) if is_visible(it) => write!(f, "`{it}` (U+{:04X})", it as u32),
            Self::Char(it) => write!(f, "U+{:04X}", it as u32),
        }
    }
}

impl Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(' ') => f.write_str("a space"),
            Self::Char('\t') => f.write_str("a tab"),
            Self::Char('\n') | Self::Text("\\n") => f.write_str("a line end"),
            Self::Char('\r') => f.write_str("a carriage return"),
            Self::Char('`') | Self::Text("`") => f.write_str("a backtick"),
            Self::Char(it) => Found::Char(it).fmt(f),
            Self::Range(ref it) => write!(
                f,
                "{} to {}",
                Self::Char(*it.start()),
                Self::Char(*it.end())
            ),
            Self::Text(text) if text.contains('`') => write!(f, "\"{text}\""),
            Self::Text(text) => write!(f, "`{text}`"),
            Self::Tagged { before, tag, after } => write!(f, "`{before}{}{after}`", Excerpt(tag)),
        }
    }
}

/// Some of the input, on one line, and cut short if it is long.
pub(super) struct Excerpt<'a>(pub(super) &'a [u8]);

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SYMBOLS: usize = 40;
        let mut rest = self.0;
        for _ in 0..MOST_SYMBOLS {
            let len = match Found::at_start(rest, true) {
                (Found::End, _) => return Ok(()),
                (Found::Byte(byte), _) => write!(f, "\\x{byte:02X}").map(|()| 1),
                (Found::Char(it), own) if is_visible(it) => f.write_char(it).map(|()| own.len()),
                (Found::Char(it), own) => it.escape_default().fmt(f).map(|()| own.len()),
            };
            rest = &rest[len?..];
        }
        f.write_str(if rest.is_empty() { "" } else { "..." })
    }
}

/// All that was expected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted<'a> {
    Nothing,
    /// One on each line.
    Texts(&'a str),
    /// A bit for each character.
    Ascii(u128),
    Tagged(&'a str, &'a [u8], &'a str),
}

impl<'a> Wanted<'a> {
    /// The characters that are `allowed`, unless most are.
    pub(super) fn ascii(allowed: impl Fn(u8) -> bool) -> Self {
        const MOST: u32 = 80;
        let bits: u128 = (0..128).filter(|&it| allowed(it)).map(|it| 1 << it).sum();
        match bits.count_ones() {
            ..=MOST => Self::Ascii(bits),
            _ => Self::Nothing,
        }
    }

    /// A `closer` from the notes, with the `tag` in its place.
    pub(super) fn echo(closer: Option<&'a str>, tag: Option<&'a [u8]>) -> Self {
        match (closer.and_then(|it| it.split_once('\n')), tag) {
            (Some(("", "")), Some([])) => Self::Nothing,
            (Some((before, after)), Some(tag)) => Self::Tagged(before, tag, after),
            _ => Self::Nothing,
        }
    }

    pub(super) fn iter(mut self) -> impl Iterator<Item = Expected<'a>> + Clone {
        core::iter::from_fn(move || {
            let first;
            (first, self) = match self {
                Self::Nothing | Self::Ascii(0) | Self::Texts("") => return None,
                Self::Texts(texts) => {
                    let (text, rest) = texts.split_once('\n').unwrap_or((texts, ""));
                    (Expected::Text(text), Self::Texts(rest))
                }
                Self::Tagged(before, tag, after) => {
                    (Expected::Tagged { before, tag, after }, Self::Nothing)
                }
                Self::Ascii(bits) => {
                    let low = bits.trailing_zeros() as u8;
                    let (first, high) = match (bits >> low).trailing_ones() as u8 {
                        ..4 => (Expected::Char(low.into()), low),
                        len => (
                            Expected::Range(low.into()..=(low + (len - 1)).into()),
                            low + (len - 1),
                        ),
                    };
                    (first, Self::Ascii(bits & !range(low, high)))
                }
            };
            Some(first)
        })
    }
}

/// The bits of the characters from `low` to `high`.
pub(super) const fn range(low: u8, high: u8) -> u128 {
    u128::MAX >> (127 - high) & u128::MAX << low
}
