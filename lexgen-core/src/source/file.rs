//! Reads a rules file as rustc would, and turns spans in it into lines and columns.

use std::ops::Range;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::find::Finder;
use super::{Configuration, FoundEnum, Place, Report};
use crate::rules::Severity;
use crate::syntax::Finding;

/// syn recurses into brackets, so deeper nesting could overflow the stack.
const MAX_BRACKET_DEPTH: usize = 128;

/// The text of a Rust file, without a byte-order mark, with LF for CRLF, and with a shebang as a comment.
#[derive(Clone, Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: String,
}

impl SourceFile {
    /// Reads the file at `path`, which must be UTF-8.
    pub fn read(path: &Path) -> Result<Self, Report> {
        let bytes = std::fs::read(path)
            .map_err(|cause| Report::error(path, format!("cannot read the file: {cause}")))?;
        Ok(Self::new(path, &decode_utf8(path, bytes)?))
    }

    /// Takes `text` as the contents of a file called `path`.
    pub fn new(path: &Path, text: &str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        // With lines that end in CR alone, the first comment would swallow the rest of the file.
        let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
        let (path, mut text) = (path.to_owned(), text.replace(line_end, "\n"));
        if text
            .strip_prefix("#!")
            .is_some_and(|it| !begins_attribute(it))
        {
            text.insert_str(0, "// ");
        }
        Self { path, text }
    }

    /// The path that the file was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The text that spans and reports refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The enums that derive `Lexer` or `Logos`, in order, however deep in modules and functions.
    pub fn enums(&self, configuration: Configuration) -> Result<Vec<FoundEnum>, Report> {
        let enums = (self.tokens()).and_then(|tokens| Finder::enums(tokens, configuration));
        enums.map_err(|error| self.syntax_error(&error))
    }

    fn tokens(&self) -> syn::Result<TokenStream> {
        let tokens: TokenStream = self.text.parse().map_err(|error: proc_macro2::LexError| {
            let message = "this is not valid Rust: look for an unmatched bracket or quote, \
                an unknown escape in a string (a regex wants `r\"..\"`), or a stray character";
            syn::Error::new(error.span(), message)
        })?;
        let mut open = vec![tokens.clone().into_iter()];
        while let Some(innermost) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) if open.len() > MAX_BRACKET_DEPTH => {
                    let message = format!("brackets are nested over {MAX_BRACKET_DEPTH} deep");
                    return Err(syn::Error::new(group.span_open(), message));
                }
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
        Ok(tokens)
    }

    /// Places an error from parsing this file's tokens.
    pub fn syntax_error(&self, error: &syn::Error) -> Report {
        self.report_at(
            Severity::Error,
            error.to_string(),
            error.span().byte_range(),
        )
    }

    /// Places findings about one of this file's enums, in order of position.
    pub fn reports(&self, findings: &[Finding]) -> Vec<Report> {
        let report = |finding: &Finding| {
            let mut bytes = finding.report.span().byte_range();
            if let (Some(within), Some(literal)) = (&finding.within, self.text.get(bytes.clone())) {
                let offset = |index| bytes.start + offset_in_literal(literal, index);
                bytes = offset(within.start)..offset(within.end);
            }
            self.report_at(finding.severity, finding.report.to_string(), bytes)
        };
        let mut reports: Vec<Report> = findings.iter().map(report).collect();
        reports.sort_by_key(|report| report.place.as_ref().map(|place| place.start));
        reports
    }

    /// A report about some bytes of [`Self::text`].
    pub fn report_at(&self, severity: Severity, message: String, bytes: Range<usize>) -> Report {
        Report {
            severity,
            message,
            path: self.path.clone(),
            place: Place::new(&self.text, bytes),
        }
    }
}

/// Whether the text after a `#!` goes on with `[`, after any comments.
fn begins_attribute(rest: &str) -> bool {
    let first = || rest.parse::<TokenStream>().ok()?.into_iter().next();
    rest.starts_with('[')
        || matches!(first(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Bracket)
}

/// `bytes` as text, or else where the file at `path` stops being UTF-8.
fn decode_utf8(path: &Path, bytes: Vec<u8>) -> Result<String, Report> {
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let byte = bytes[at];
        let message =
            format!("the file is not UTF-8: byte 0x{byte:02X} is invalid; save it as UTF-8");
        Report {
            place: Place::new(&String::from_utf8_lossy(bytes), at..at),
            ..Report::error(path, message)
        }
    })
}

/// Where, in the source text of a string literal, byte `index` of its value is written.
fn offset_in_literal(literal: &str, index: usize) -> usize {
    let (Some(open), Some(close)) = (literal.find('"'), literal.rfind('"')) else {
        return 0;
    };
    let is_raw = literal[..open].contains('r');
    let (mut offset, mut decoded) = (open + 1, 0);
    while offset < close && decoded < index {
        let rest = &literal[offset..];
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'x', ..] if !is_raw => (4, 1),
            [b'\\', b'u', ..] if !is_raw => {
                let end = rest.find('}').unwrap_or(3);
                let code = u32::from_str_radix(&rest[3..end].replace('_', ""), 16).ok();
                (
                    end + 1,
                    code.and_then(char::from_u32).map_or(1, char::len_utf8),
                )
            }
            [b'\\', b'\n', ..] if !is_raw => (rest.len() - rest[1..].trim_ascii_start().len(), 0),
            [b'\\', ..] if !is_raw => (2, 1),
            _ => rest
                .chars()
                .next()
                .map_or((1, 1), |c| (c.len_utf8(), c.len_utf8())),
        };
        offset += written;
        decoded += meant;
    }
    offset
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_place_in_a_value_is_found_in_its_literal() {
        for (literal, index) in [
            (r#""ab(""#, 2),
            (r##"r#"\d"("#"##, 3),
            (r#""\\d\x41(""#, 3),
            (r#""é\u{20ac}(""#, 5),
            ("\"a\\\n   b(\"", 2),
            (r#"b"\xff(""#, 1),
        ] {
            let offset = super::offset_in_literal(literal, index);
            assert_eq!(Some(offset), literal.find('('), "{literal}");
        }
    }
}
