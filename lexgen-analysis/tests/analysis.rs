//! The library by itself, from source text to data. The command's tests cover the wording.

use std::collections::BTreeMap;

use lexgen_analysis::check::{Extent, summarize};
use lexgen_analysis::explain::{Decider, Obstacle, explain};
use lexgen_analysis::graph::{Stage, draw_lexer};
use lexgen_analysis::items::{Kind, Skips};
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::rules::{Built, Enums, SourceFile};
use lexgen_analysis::tokens::tokens;
use lexgen_core::__private::{Machine, RuleId, Side};

fn build(variants: &str) -> Built {
    let text = format!("#[derive(Lexer)] enum T {{\n{variants}\n}}");
    let file = SourceFile::new("rules.rs".as_ref(), &text);
    Built::new(&file, &Enums::find(&file, Vec::new()).unwrap().all[0])
}

#[test]
fn an_error_has_its_place() {
    let built = build(r#"#[regex("a(b")] Open"#);
    let start = built.reports[0].place.as_ref().unwrap().start;
    assert_eq!((start.line, start.column), (2, 11));
    assert!(built.lexer.is_none());
}

#[test]
fn tokens_reasons_and_drawings() {
    let built = build(r#"#[token("if")] If, #[regex("[a-z]+", except = "do")] Name"#);
    let lexer = &built.lexer.unwrap();
    let all = tokens(lexer, b"if\ndo", Skips::Dropped, None).unwrap();
    let all = all
        .iter()
        .map(|it| (it.kind.name(lexer), it.span.clone(), it.position.line));
    let expected = [
        ("If", 0..2, 1),
        ("error", 2..3, 1),
        ("Name", 3..4, 2),
        ("Name", 4..5, 2),
    ];
    assert_eq!(Vec::from_iter(all), expected);

    let why = explain(lexer, b"if\ndo", None).unwrap();
    assert_eq!(
        why[0].decider(&why[0].candidates[1]),
        Some(Decider::Priority)
    );
    let ruled_out = why[2].winner().unwrap().attempt.ruled_out;
    assert_eq!(ruled_out, Some((2, Obstacle::Except(0))));

    // The start, and the states after `i`, `if`, `d`, `do` and any other name.
    assert_eq!(
        draw_lexer(lexer, Stage::Minimal, None)
            .unwrap()
            .state_count(),
        6
    );
}

/// How many whole characters of `text` a scan reads before it is stuck.
fn characters_read(machine: &Machine, text: &str) -> usize {
    let mut state = machine.starts[0][Side::Nothing as usize];
    let is_read = |c: &char| {
        for byte in c.to_string().bytes() {
            let class = usize::from(machine.classes[usize::from(byte)]);
            state = state.and_then(|it| machine.moves[it.0 as usize * machine.class_count + class]);
        }
        state.is_some()
    };
    text.chars().take_while(is_read).count()
}

/// The rule and the text of the first token by the run time, and how many characters it gave back.
fn first_token<'t>(lexer: &Lexer, text: &'t str) -> Option<(RuleId, &'t str, usize)> {
    let all = tokens(lexer, text.as_bytes(), Skips::Reported, None).unwrap();
    let Kind::Match(rule) = all[0].kind else {
        return None;
    };
    let token = &text[all[0].span.clone()];
    Some((
        rule,
        token,
        characters_read(&lexer.machine, text) - token.chars().count(),
    ))
}

fn random_rules(random: &mut fastrand::Rng) -> String {
    let pieces = ["a", "b", "é", "[ab]", "[aé]+", "b+", "(ab)+", "a{1,2}"];
    let contexts = ["a", "é", "ab", "[ab]", "[^a]", "b{2}é", "é*b", "$"];
    let rule = |index| {
        let pattern =
            String::from_iter((0..random.usize(1..4)).filter_map(|_| random.choice(pieces)));
        let context = match random
            .choice(["followed_by", "not_followed_by", ""])
            .unwrap()
        {
            "" => String::new(),
            name => format!("{name} = {:?}", random.choice(contexts).unwrap()),
        };
        format!("#[regex({pattern:?}, priority = {index}, {context})] R{index},")
    };
    (0..3).map(rule).collect()
}

#[test]
fn every_backup_is_real_and_none_is_missed() {
    let mut texts = vec![String::new()];
    for index in 0..121 {
        let longer = ['a', 'b', 'é'].map(|c| format!("{}{c}", texts[index]));
        texts.extend(longer);
    }
    let random = &mut fastrand::Rng::with_seed(1);
    let (mut unbounded, mut with_text_ahead) = (0, 0);
    for _ in 0..60 {
        let rules = random_rules(random);
        let Some(lexer) = &build(&rules).lexer else {
            continue;
        };
        let mut bounds = BTreeMap::new();
        let backups = summarize(lexer, usize::MAX).modes.remove(0).backups;
        for backup in backups.unwrap().worst {
            let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
            let (token, overrun) = (text(&backup.token), text(&backup.overrun));
            let input = format!("{token}{overrun}{}", text(&backup.ahead));
            let length = overrun.chars().count();
            let expected = Some((backup.rule, token.as_str(), length));
            assert_eq!(first_token(lexer, &input), expected, "{rules}");
            let bound = match backup.extent {
                Extent::UpTo(bound) => bound,
                Extent::Unbounded(_) => usize::MAX,
            };
            assert!(
                bound == length || bound == usize::MAX && length >= 4,
                "{rules}"
            );
            bounds.extend(
                backup
                    .alike
                    .iter()
                    .chain([&backup.rule])
                    .map(|&it| (it, bound)),
            );
            unbounded += usize::from(bound == usize::MAX);
            with_text_ahead += usize::from(!backup.ahead.is_empty());
        }
        for text in &texts[1..] {
            if let Some((rule, _, overrun)) = first_token(lexer, text) {
                assert!(
                    overrun <= *bounds.get(&rule).unwrap_or(&0),
                    "{text} by {rules}"
                );
            }
        }
    }
    assert!(
        unbounded > 5 && with_text_ahead > 5,
        "{unbounded}, {with_text_ahead}"
    );
}
