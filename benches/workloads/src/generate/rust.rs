//! Token enums for lexgen and logos.

use super::rules::{self, Field, Mode, Pattern, Rule};
use crate::{Engine, Language, Scenario};

/// The lexers that an engine is measured with: each one's language, and the scenarios that share it.
pub fn lexers(engine: Engine) -> Vec<(Language, Vec<Scenario>)> {
    use Language::{C, Json, Numbers, Rust, Sql, Words};
    use Scenario::{
        Bump, Collect, Dispatch, Fields, Files, Lines, List, Lookahead, Modes, Morph, Parse, Peek,
        Peekable, Peeking, Plain, Stream,
    };

    if matches!(engine, Engine::Table | Engine::Match) {
        let languages = Language::ON_EVERY_ENGINE.iter();
        return languages.map(|&language| (language, vec![Plain])).collect();
    }
    let stream: &[Scenario] = if engine.is_lexgen() { &[Stream] } else { &[] };
    let on_plain_rules = |more| {
        [
            &[Plain, Dispatch, Lines, Peek, Peekable, Peeking, List],
            stream,
            more,
        ]
        .concat()
    };
    let mut lexers = vec![
        (C, on_plain_rules(&[Files, Collect])),
        (Rust, on_plain_rules(&[Files, Collect])),
        (Json, on_plain_rules(&[Parse])),
        (Numbers, on_plain_rules(&[])),
        (Words, vec![Files]),
    ];
    // As a state machine, these rules are one function that takes over ten minutes to optimise.
    if engine != Engine::LogosStateMachine {
        lexers.push((Sql, vec![Files]));
    }
    // Not Rust, whose Unicode classes make each logos lexer slow to compile.
    lexers.extend([C, Json, Numbers].map(|language| (language, vec![Fields, Lookahead])));
    lexers.push((C, vec![Bump]));
    for scenario in [Modes, Morph] {
        lexers.extend([C, Json].map(|language| (language, vec![scenario])));
    }
    lexers
}

/// The body of a module with a lexer and its timed loops. Each enum passes through `expand`.
pub fn module(
    language: Language,
    engine: Engine,
    scenarios: &[Scenario],
    expand: impl Fn(String) -> String,
) -> String {
    let rules = rules::load(language, scenarios[0]);
    let morphs =
        scenarios[0] == Scenario::Morph || (scenarios[0] == Scenario::Modes && !engine.is_lexgen());
    let (mut inner, mut outer): (Vec<_>, Vec<_>) = rules
        .into_iter()
        .partition(|rule| morphs && matches!(rule.mode, Mode::InString | Mode::ClosesString));
    if morphs {
        (inner.iter_mut().chain(&mut outer)).for_each(|rule| rule.mode = Mode::Code);
    }

    let mut source = format!(
        "{}#[allow(unused_imports)]\nuse lexgen_bench_workloads::consume;\n",
        import(engine)
    );
    for (name, rules) in [("Token", &outer), ("InString", &inner)] {
        if !rules.is_empty() {
            source += &expand(token_enum(name, rules, engine));
            source += &kind_method(name, rules);
        }
    }
    if scenarios.contains(&Scenario::Parse) && !engine.is_lexgen() {
        source += "use logos::Lexer;\n";
    }
    if scenarios.contains(&Scenario::Dispatch) {
        source += &dispatch_method(&outer);
    }
    for scenario in scenarios {
        let how = match scenario {
            Scenario::Modes | Scenario::Morph if morphs => " by morph",
            Scenario::List if !engine.is_lexgen() => " by collect",
            Scenario::Lookahead | Scenario::Peeking if !engine.is_lexgen() => " by peekable",
            _ => "",
        };
        source += &format!(
            "lexgen_bench_workloads::timed_loop!({}{how});\n",
            scenario.name()
        );
    }
    source
}

/// An enum `Token` with the unchanged rules, as a user would write it.
pub fn plain_enum(language: Language, engine: Engine) -> String {
    let rules = rules::load(language, Scenario::Plain);
    import(engine).to_owned() + &token_enum("Token", &rules, engine)
}

/// An enum `Token` and its method `kind`, for a crate that has no callbacks to call. The tokens that
/// have a field in `scenario` borrow their text.
pub fn borrowing_enum(language: Language, engine: Engine, scenario: Scenario) -> String {
    let mut rules = rules::load(language, scenario);
    for rule in &mut rules {
        rule.callback = None;
        if let Some(token) = &mut rule.token {
            token.field = token.field.map(|_| Field::Text);
        }
    }
    import(engine).to_owned() + &token_enum("Token", &rules, engine) + &kind_method("Token", &rules)
}

fn import(engine: Engine) -> &'static str {
    if engine.is_lexgen() {
        "use lexgen::Lexer;\n"
    } else {
        "use logos::Logos;\n"
    }
}

fn lifetime(rules: &[Rule]) -> &'static str {
    let mut tokens = rules.iter().filter_map(|rule| rule.token.as_ref());
    if tokens.any(|token| token.field == Some(Field::Text)) {
        "<'s>"
    } else {
        ""
    }
}

fn token_enum(name: &str, rules: &[Rule], engine: Engine) -> String {
    let (derive, attribute) = if engine.is_lexgen() {
        ("Lexer", "lexer")
    } else {
        ("Logos", "logos")
    };
    let mut head = format!("#[derive({derive}, Clone, Copy)]\n");
    if matches!(engine, Engine::Table | Engine::Match) {
        head += &format!("#[lexer(backend = {:?})]\n", engine.name());
    }
    if engine.is_lexgen() && rules.iter().any(|rule| rule.mode != Mode::Code) {
        head += "#[lexer(modes(Code, InString))]\n";
    }
    let mut variants = String::new();
    for rule in rules {
        let (form, arguments) = attribute_parts(rule, engine);
        let Some(token) = &rule.token else {
            head += &format!("#[{attribute}(skip({arguments}))]\n");
            continue;
        };
        let field = match token.field {
            None => "",
            Some(Field::Text) => "(&'s str)",
            Some(Field::Value) => "(u32)",
        };
        variants += &format!("    #[{form}({arguments})]\n    {}{field},\n", token.name);
    }
    format!("{head}enum {name}{} {{\n{variants}}}\n", lifetime(rules))
}

/// A rule's attribute name and arguments.
fn attribute_parts(rule: &Rule, engine: Engine) -> (&'static str, String) {
    let (form, pattern) = match &rule.pattern {
        Pattern::Literal(text) | Pattern::Caseless(text) => ("token", text),
        Pattern::Regex(text) => ("regex", text),
    };
    let mut arguments = format!("{pattern:?}");
    if let Some(callback) = &rule.callback {
        arguments += &format!(", {callback}");
    }
    if let Pattern::Caseless(_) = rule.pattern {
        arguments += ", ignore(case)";
    }
    if engine.is_lexgen() {
        arguments += match rule.mode {
            Mode::Code => "",
            Mode::OpensString => ", push = InString",
            Mode::InString => ", mode = InString",
            Mode::ClosesString => ", mode = InString, pop",
        };
    } else if pattern.contains(r"[^\n]*") {
        arguments += ", allow_greedy = true";
    }
    (form, arguments)
}

/// A method that gives the token's kind, with its field folded in so that the field is computed.
fn kind_method(name: &str, rules: &[Rule]) -> String {
    let mut arms = String::new();
    for token in rules.iter().filter_map(|rule| rule.token.as_ref()) {
        let (binding, extra) = match token.field {
            None => ("", ""),
            Some(Field::Text) => ("(text)", " + ((text.len() as u64) << 16)"),
            Some(Field::Value) => ("(value)", " + (u64::from(value) << 16)"),
        };
        arms += &format!("Self::{}{binding} => {}{extra},\n", token.name, token.kind);
    }
    let lifetime = lifetime(rules);
    format!(
        "impl{lifetime} {name}{lifetime} {{\n#[inline(always)]\n#[allow(clippy::identity_op)]\n\
         fn kind(self) -> u64 {{ match self {{\n{arms}}} }} }}\n"
    )
}

fn dispatch_method(rules: &[Rule]) -> String {
    let mut arms = String::new();
    for token in rules.iter().filter_map(|rule| rule.token.as_ref()) {
        arms += &format!("Self::{} => parser.{}(span),\n", token.name, token.role());
    }
    format!(
        "impl Token {{\n#[inline(always)]\n\
         fn dispatch(self, parser: &mut consume::Parser, span: std::ops::Range<usize>) {{\n\
         match self {{\n{arms}}} }} }}\n"
    )
}
