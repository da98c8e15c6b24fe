//! The user's text, made safe to show, and other small pieces of wording.

use std::fmt::{self, Write};

use lexgen_core::__private::is_invisible;
pub use lexgen_core::__private::{escaped, printable};

/// Displays in double quotes, escaped as in a Rust literal. Accents stay on their letters.
pub struct Quoted<'t>(pub &'t [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        if let Ok(mut rest) = str::from_utf8(self.0)
            && rest.bytes().all(|byte| matches!(byte, b' '..=b'~'))
        {
            while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\')) {
                f.write_str(&rest[..at])?;
                f.write_str(if rest.as_bytes()[at] == b'"' {
                    "\\\""
                } else {
                    "\\\\"
                })?;
                rest = &rest[at + 1..];
            }
            f.write_str(rest)?;
            return f.write_char('"');
        }
        for chunk in self.0.utf8_chunks() {
            for (index, piece) in chunk.valid().split('\'').enumerate() {
                f.write_str(if index == 0 { "" } else { "'" })?;
                // `escape_debug` leaves those that are letters or accents, such as a variation selector.
                f.write_str(&printable(&piece.escape_debug().to_string()))?;
            }
            let mut invalid = chunk.invalid().iter();
            invalid.try_for_each(|byte| write!(f, "\\x{byte:02X}"))?;
        }
        f.write_char('"')
    }
}

/// Displays as a JSON string.
pub struct Json<'t>(pub &'t str);

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut rest = self.0;
        let needs_escape = |&(_, c): &(usize, char)| matches!(c, '"' | '\\') || is_invisible(c);
        while let Some((at, c)) = rest.char_indices().find(needs_escape) {
            f.write_str(&rest[..at])?;
            match c {
                '"' | '\\' | '\n' | '\r' | '\t' => c.escape_default().fmt(f)?,
                _ => {
                    for unit in c.encode_utf16(&mut [0; 2]) {
                        write!(f, "\\u{unit:04x}")?;
                    }
                }
            }
            rest = &rest[at + c.len_utf8()..];
        }
        f.write_str(rest)?;
        f.write_char('"')
    }
}

/// `text`, cut to `most` characters with "..." at the end if it has more.
pub fn shortened(text: String, most: usize) -> String {
    if text.chars().count() <= most {
        return text;
    }
    text.chars().take(most - 3).chain("...".chars()).collect()
}

/// "1 rule", "2 rules".
pub fn counted(count: impl fmt::Display, noun: &str) -> String {
    match count.to_string().as_str() {
        "1" => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// The first few distinct `names` in back quotes, and how many more there are.
pub fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const SHOWN: usize = 12;
    let mut seen = std::collections::HashSet::new();
    let names = names.into_iter().map(|name| format!("`{}`", name.as_ref()));
    let mut names: Vec<String> = names.filter(|name| seen.insert(name.clone())).collect();
    if names.len() > SHOWN + 1 {
        let more = names.drain(SHOWN..).count();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// A number of bytes, in a unit that suits it.
pub fn size(bytes: u64) -> String {
    let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    match units.iter().find(|(scale, _)| bytes as f64 >= *scale) {
        Some((scale, unit)) => format!("{:.1} {unit}", bytes as f64 / scale),
        None => counted(bytes, "byte"),
    }
}
