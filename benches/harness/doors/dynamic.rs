//! The door of lexgen-dynamic.

use lexgen_bench_workloads::checksum::{Checksum, ERROR};
use lexgen_bench_workloads::generate::rules::{self, Pattern};
use lexgen_bench_workloads::inputs::Input;
use lexgen_bench_workloads::{Language, Scenario};
use lexgen_dynamic::{Builder, Lexer, Rule};

/// A language's rules, each with its number in checksums for a kind.
pub fn builder(language: Language) -> Builder<u64> {
    let rule = |rule: rules::Rule| match (rule.token.map(|token| token.kind), rule.pattern) {
        (Some(kind), Pattern::Literal(text)) => Rule::token(kind, text),
        (Some(kind), Pattern::Caseless(text)) => Rule::token(kind, text).ignore_case(),
        (Some(kind), Pattern::Regex(regex)) => Rule::regex(kind, regex),
        (None, Pattern::Regex(regex)) => Rule::skip(regex),
        (None, _) => unreachable!("a skip is a regex"),
    };
    (rules::load(language, Scenario::Plain).into_iter().map(rule)).collect()
}

#[inline(never)]
pub fn files(lexer: &Lexer<u64>, input: &Input) -> u64 {
    let mut sum = Checksum::default();
    for &file in &input.files {
        for (item, span) in lexer.tokens(file) {
            sum.token(item.map_or(ERROR, |&kind| kind), span);
        }
    }
    sum.0
}
