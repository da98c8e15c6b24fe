//! Scanners for re2c and flex, in the form that suits them best.
//!
//! They work on bytes, take the input to be valid UTF-8, and stop at a NUL with no bounds checks.
//! Each action consumes its token and scans on. Returning it would cost a call for each token, as
//! gcc cannot inline a function that has computed gotos. Both tools break ties by order, and the
//! rule sets list keywords before identifiers.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::rules::{self, Pattern};
use crate::checksum::ERROR;
use crate::{Language, Scenario};

/// The C twin of `Checksum`.
const PRELUDE: &str = "\
#include <stddef.h>
#include <stdint.h>
static inline uint64_t fold(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 5 | sum >> 59) + (kind + (start << 8) + (end << 32));
}
";

/// re2c source for `uint64_t function(char *text, size_t length)`.
pub fn re2c(language: Language, function: &str) -> String {
    let rules = rule_lines(language, "continue;");
    format!(
        r#"{PRELUDE}
#define TOKEN(kind) sum = fold(sum, kind, start - base, YYCURSOR - base); continue
uint64_t {function}(char *text, size_t length) {{
    const unsigned char *base = (const unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    uint64_t sum = 0;
    (void)length;
    for (;;) {{
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
{rules}[\x00] {{ return sum; }}
* {{ TOKEN({ERROR}); }}
*/
    }}
}}
"#
    )
}

/// flex source for the same function as [`re2c`]'s.
pub fn flex(language: Language, function: &str) -> String {
    let rules = rule_lines(language, "");
    format!(
        r#"%option 8bit noyywrap nounput noinput never-interactive prefix="{function}_"
%{{
{PRELUDE}#define YY_DECL static uint64_t scan(const char *text, uint64_t sum)
#define TOKEN(kind) sum = fold(sum, kind, yytext - text, yytext - text + yyleng)
%}}
%%
{rules}.|\n {{ TOKEN({ERROR}); }}
<<EOF>> {{ return sum; }}
%%
uint64_t {function}(char *text, size_t length) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = scan(text, 0);
    yy_delete_buffer(buffer);
    return sum;
}}
"#
    )
}

fn rule_lines(language: Language, skip: &str) -> String {
    let mut lines = String::new();
    for rule in rules::load(language, Scenario::Plain) {
        let hir = match rule.pattern {
            Pattern::Literal(text) => Hir::literal(text.into_bytes()),
            Pattern::Caseless(word) => panic!("no re2c and flex spelling for caseless {word:?}"),
            Pattern::Regex(regex) => regex_syntax::parse(&regex).expect("the rule is a regex"),
        };
        let action = rule
            .token
            .map_or(skip.to_owned(), |token| format!("TOKEN({});", token.kind));
        lines += &format!("{} {{ {action} }}\n", pattern(&hir, false));
    }
    lines
}

/// Spells a pattern in the syntax that both tools share.
fn pattern(hir: &Hir, in_loop: bool) -> String {
    let each = |parts: &[Hir]| {
        parts
            .iter()
            .map(|part| pattern(part, in_loop))
            .collect::<Vec<_>>()
    };
    match hir.kind() {
        HirKind::Literal(literal) => literal
            .0
            .iter()
            .map(|&byte| format!("[{}]", range(byte, byte)))
            .collect(),
        HirKind::Class(Class::Unicode(class)) => character(class, in_loop),
        HirKind::Capture(group) => pattern(&group.sub, in_loop),
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts).join("|")),
        HirKind::Repetition(repeat) => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!(
                "({}){count}",
                pattern(&repeat.sub, in_loop || repeat.max.is_none())
            )
        }
        other => panic!("no re2c and flex spelling for {other:?}"),
    }
}

fn range(first: u8, last: u8) -> String {
    format!(r"\x{first:02x}-\x{last:02x}")
}

/// One character of a class, less the NUL.
fn character(class: &ClassUnicode, in_loop: bool) -> String {
    // A C programmer writes `[^"]*` over bytes, and does not decode what the loop passes over.
    let takes_all_non_ascii = class
        .iter()
        .any(|part| part.start() <= '\u{80}' && part.end() == char::MAX);
    let last = if takes_all_non_ascii {
        '\x7f'
    } else {
        char::MAX
    };
    let mut sequences: Vec<Vec<Utf8Range>> = class
        .iter()
        .flat_map(|part| Utf8Sequences::new(part.start().max('\x01'), part.end().min(last)))
        .map(|sequence| sequence.as_slice().to_vec())
        .collect();
    if takes_all_non_ascii && in_loop {
        sequences.push(vec![Utf8Range {
            start: 0x80,
            end: 0xff,
        }]);
    } else if takes_all_non_ascii {
        let others = Utf8Sequences::new('\u{80}', char::MAX);
        sequences.extend(others.map(|sequence| sequence.as_slice().to_vec()));
    }
    trie(&sequences.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

/// Alternatives with their common prefixes shared, which keeps Unicode classes within flex's limits.
fn trie(sequences: &[&[Utf8Range]]) -> String {
    let mut last_bytes = String::new();
    let mut alternatives = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let first = range(group[0][0].start, group[0][0].end);
        if group[0].len() == 1 {
            last_bytes += &first;
        } else {
            let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            alternatives.push(format!("[{first}]{}", trie(&rests)));
        }
    }
    if !last_bytes.is_empty() {
        alternatives.push(format!("[{last_bytes}]"));
    }
    format!("({})", alternatives.join("|"))
}
