//! Writes the token enums that are random, or too long to write out.

use std::{env, fs, path::Path};

use lexgen_bench_workloads::generate::rust::plain_enum;
use lexgen_bench_workloads::{Engine, Language};
use lexgen_oracle::random::{harsh_rule_sets, rule_sets, sequel_rule_sets, with_groups};
use lexgen_oracle::{Callback, Rng, RuleSet};

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    let seed = env::var("LEXGEN_SEED").map_or(1, |it| it.parse().expect("LEXGEN_SEED is a number"));
    let out = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let include = format!(
        "#[macro_export] macro_rules! include_enums {{
            ($file:literal) => {{ include!(concat!({out:?}, \"/\", $file)); }};
        }}"
    );
    for (file, source) in [
        ("macro.rs", include),
        (
            "random.rs",
            format!("const SEED: u64 = {seed};\n{}", pairs(rule_sets(seed))),
        ),
        ("harsh.rs", pairs(harsh_rule_sets(seed))),
        ("sequels.rs", pairs(sequel_rule_sets(seed))),
        ("fields.rs", fields(seed)),
        ("keywords.rs", keywords()),
        ("languages.rs", languages()),
    ] {
        fs::write(Path::new(&out).join(file), source).expect("OUT_DIR is writable");
    }
}

fn pairs(pairs: Vec<(String, [RuleSet; 2])>) -> String {
    let mut source = String::new();
    for (name, [first, second]) in pairs {
        if first.calls_any(Callback::QUEUEING) {
            source += "#[cfg(feature = \"alloc\")]\n";
        }
        source += &format!("mod {name} {{\nuse super::*;\n");
        for (index, backend) in BACKENDS.iter().enumerate() {
            source += &first.to_listed_enum(&format!("First{index}"), backend);
            source += &second.to_listed_enum(&format!("Second{index}"), backend);
        }
        source += &format!("test_pair!({name});\n}}\n");
    }
    source
}

/// One enum whose rules fill a struct variant, and one whose rules fill a tuple variant, from the groups
/// of the same random patterns. Each pattern starts with a character of its own.
fn fields(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let patterns = ('A'..='Z').map(|first| {
        loop {
            let body = with_groups(&["a", "b", "[ab]", "é", "[b-d]"], 3, rng);
            if body.contains("<c>") && body.len() < 100 {
                break format!("{first}{body};");
            }
        }
    });
    let patterns: Vec<_> = patterns.collect();
    let rules = |more: &str| -> String {
        let rule = |pattern| format!("#[regex({pattern:?}{more})]\n");
        patterns.iter().map(rule).collect()
    };
    format!(
        "const PATTERNS: &[&str] = &{patterns:?};
        #[derive(Lexer)] enum Named<'s> {{ {} All {{ c: Option<&'s str>, a: Option<&'s str>, b: Option<&'s str> }} }}
        #[derive(Lexer)] enum Single<'s> {{ {} B(Option<&'s str>) }}\n",
        rules(""),
        rules(", capture = \"b\""),
    )
}

/// Three keywords are the fewest that are hashed, and 300 need codes wider than a byte.
fn keywords() -> String {
    let module = |count: usize| {
        let keywords = (0..count).map(|number| format!("#[token(\"k{number}\")] K{number},\n"));
        let keywords: String = keywords.collect();
        format!(
            "mod with_{count}_keywords {{ use super::*; on_each_backend! {{
                #[lexer(skip \" \")] enum Token {{ #[regex(\"[a-z0-9]+\")] Word, {keywords} }}
                #[test] fn each_is_found() {{ check_keywords::<Token>({count}); }}
            }} }}\n"
        )
    };
    [0, 1, 2, 3, 17, 300].map(module).concat()
}

fn languages() -> String {
    let mut source = String::new();
    for language in [Language::C, Language::Rust] {
        for engine in [Engine::Auto, Engine::Table, Engine::Match] {
            source += &format!(
                "mod {}_{} {{ {} #[test] fn heap_use_is_bounded() {{ super::check_heap::<Token>(); }} }}\n",
                language.name(),
                engine.name(),
                plain_enum(language, engine),
            );
        }
    }
    source
}
