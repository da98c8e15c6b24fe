//! Random closers against the oracle, in memory and in streams that are cut anywhere.

use lexgen_dynamic::Lexer;
use lexgen_oracle::{Closer, Fault, Item, Oracle, Rng, Rule, RuleSet, Sampler, random};

use crate::random::{builder, check_input, item_of, setting};
use crate::text_of;

/// Parts of the errors for closers that cannot work, or not in linear time.
const REFUSALS: [&str; 4] = [
    "quadratic time",
    "not clear where",
    "found at once",
    "can never match",
];

/// Checks the items and the group, and that the stream waits only for text that can matter.
fn check_stream(lexer: &Lexer<usize>, oracle: &Oracle, text: &str, largest: usize, rng: &mut Rng) {
    let (input, mut stream) = (text.as_bytes(), lexer.chunk_tokens());
    let story = format!("{text:?} with {:?}", oracle.set().rules[0]);
    let (mut found, mut cut) = (Vec::new(), 0);
    loop {
        while let Some((item, span)) = stream.next() {
            let span = span.start as usize..span.end as usize;
            if item == Ok(&0) {
                let behind = span.start.checked_sub(1).map(|at| input[at]);
                let opener = span.start..oracle.scan(input, span.start, behind, 0).opener_end;
                let group = oracle.groups(0).find(input, opener, behind, "a");
                let offset = |at| (span.start + at) as u64;
                let group = group.map(|it| offset(it.start)..offset(it.end));
                assert_eq!(stream.capture_span("a"), group, "at {span:?} of {story}");
            }
            found.push((item_of(item), span));
        }
        if cut > input.len() {
            return assert_eq!(found, oracle.lex(input), "{story}");
        }
        let start = stream.span().end as usize;
        if start == cut {
            assert!(!stream.is_inside_token(), "at {cut} of {story}");
        } else if text.is_char_boundary(cut) && cut >= "\u{FEFF}".len() {
            let scan = oracle.scan(
                &input[..cut],
                start,
                start.checked_sub(1).map(|at| input[at]),
                0,
            );
            assert!(scan.horizon + 1 >= cut, "it waits at {cut} of {story}");
            let is_inside = scan.is_unclosed && scan.opener_end < cut;
            assert!(
                stream.is_inside_token() || !is_inside,
                "at {cut} of {story}"
            );
            let is_whole = (Item::Token(0), start..cut);
            if oracle.lex(&input[..cut]).last() == Some(&is_whole) {
                assert!(!stream.is_inside_token(), "at {cut} of {story}");
            }
        }
        if cut == input.len() {
            stream.finish();
            cut += 1;
        } else {
            let from = cut;
            cut = input.len().min(cut + rng.usize(1..=largest));
            stream.push(&input[from..cut]);
        }
    }
}

#[test]
fn a_closer_is_refused_or_ends_where_the_regex_engine_says() {
    let rng = &mut Rng::with_seed(setting("LEXGEN_SEED"));
    let count = 700 * setting("LEXGEN_ROUNDS") as usize;
    // By kind of closer: how many were drawn and accepted, and how many tokens were closed and left open.
    let mut tallies = [[0; 4]; 3];
    for _ in 0..count {
        let rule = random::with_closer(rng);
        let [drawn, accepted, closed, unclosed] = &mut tallies[match &rule.closer {
            Some(Closer::Until(regex)) => usize::from(regex.contains(r"\k")),
            _ => 2,
        }];
        *drawn += 1;
        let set = RuleSet {
            rules: vec![rule, Rule::regex("[ab;é>]"), Rule::skip(" ")],
            ..RuleSet::default()
        };
        let lexer = match builder(&set).build() {
            Ok(lexer) => lexer,
            Err(error) => {
                let is_fair = REFUSALS.iter().any(|it| error.to_string().contains(it));
                assert!(is_fair, "{error} for {:?}", set.rules[0]);
                continue;
            }
        };
        *accepted += 1;
        let oracle = &Oracle::new(set).unwrap();
        let sampler = Sampler::new(oracle);
        let pieces = [
            "a", "a", "b", "ab", "A", "B", "é", "É", "è", ";", ">", "<", "<a", "\n", "\r", " ",
        ];
        for round in 0..12 {
            let mut text = text_of(&pieces, round % 3, rng);
            let token = String::from_utf8(sampler.match_of(rng, 0, 1 + round / 10)).unwrap();
            let kept = if round % 2 == 0 { token.len() } else { 4 };
            text.extend(token.chars().take(kept));
            text += &text_of(&pieces, rng.usize(..20), rng);
            check_input(&lexer, oracle, &text, rng);
            check_stream(&lexer, oracle, &text, [1, 1, 9][round % 3], rng);
            for (item, _) in oracle.lex(text.as_bytes()) {
                *closed += usize::from(item == Item::Token(0));
                *unclosed += usize::from(matches!(item, Item::Error(Fault::UnclosedDelimiter, _)));
            }
        }
    }
    for [drawn, accepted, closed, unclosed] in tallies {
        assert!(
            accepted > drawn / 3 && closed.min(unclosed) > accepted,
            "{tallies:?}"
        );
    }
}

/// `token` is one whole token of the rule whose opener has the group `tag`.
fn check_echo(tag: &str, until: &str, token: &str) {
    let rng = &mut Rng::with_seed(1);
    let rule = Rule {
        closer: Some(Closer::Until(until.to_owned())),
        ..Rule::regex(format!("<(?<a>{tag})>"))
    };
    let set = RuleSet {
        rules: vec![rule, Rule::skip(r"\n")],
        ..RuleSet::default()
    };
    let (lexer, oracle) = (builder(&set).build().unwrap(), &Oracle::new(set).unwrap());
    let text = format!("{token}\n{token}");
    assert_eq!(
        oracle.lex(text.as_bytes())[0],
        (Item::Token(0), 0..token.len())
    );
    check_input(&lexer, oracle, &text, rng);
    check_stream(&lexer, oracle, &text, 1, rng);
}

#[test]
fn classes_that_share_bytes_but_no_characters_are_told_apart() {
    for (tag, until, token) in [
        (r"\w+", r"(?m)^\s*\k<a>$", "<aé>\n\u{2003}aéb\n\u{2003} aé"),
        (r"\S+", r"(?m)^\s*\k<a>$", "<‐>\n\u{2003}‐"),
        (r"\w+", r"</\s*\k<a>\s*>", "<ℤ> </ ℤ </\u{2003}ℤ\u{2003}>"),
        (r"\w+", r"%\s*end\s+\k<a>\s*%", "<end> % end % end end %"),
        ("['\"]", r"[^\\]\k<a>", "<'>\\' é'"),
        (r"\w+", r"»\k<a>»", "<ª>»ªª»ª»"),
    ] {
        check_echo(tag, until, token);
    }
}

#[test]
fn an_echo_ignores_case_where_its_flags_say_so() {
    // `ſ` and the Kelvin sign are longer than the ASCII letters that they fold to.
    for (tag, until, token) in [
        ("[a-z]+", r"</(?i:\k<a>)>", "<task></tasks></TAſ\u{212A}>"),
        ("[a-z]+", r"</(?i-u:\k<a>)>", "<task></taſk></TASK>"),
        ("[a-z]+", r"(?i)x(?-i)/\k<a>>", "<b>X/B>X/b>"),
        ("[ſ\u{212A}]+", r"(?i)\n\k<a>", "<ſ\u{212A}>\ns\nSk"),
        (r"\w+", r"(?im)^\k<a>$", "<Σίσυφος>\nΣΙΣΥΦΟΣ\nσΊςΥΦΟΣ"),
        (r"\p{Lu}{1,3}", r"(?i)\k<a>", "<ǄẞÉ>ǅsséǆßé"),
    ] {
        check_echo(tag, until, token);
    }
}
