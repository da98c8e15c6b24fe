//! Fields and callbacks that take named groups.

use lexgen::Lexer;

use crate::listing;

mod fields {
    use crate::listing;

    on_each_backend! {
        #[lexer(skip " +", subpattern number = "(?<sign>-)?(?<digits>[0-9]+)")]
        enum Token<'s> {
            #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)(?<unit>ms|s)?")]
            #[regex("(?<value>[0-9]+)->(?<key>[a-z]+)")]
            Setting { key: &'s str, value: u8, unit: Option<&'s str> },
            #[regex("@(?<name>é*)", capture = "name")]
            Directive(&'s str),
            #[regex("#(?&number)?", capture = "digits")]
            Number(Option<u16>),
            #[regex("<(?<type>.)(?<last>[a-c]|[d-f])*>")]
            Repeated { r#type: char, last: Option<char> },
            #[regex(r"[0-9]+\.[0-9]+")]
            Float(f64),
            #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]", capture = "level")]
            Long(&'s str),
        }

        #[test]
        fn a_struct_variant_takes_the_groups_of_each_of_its_rules() {
            let expected = r#"Setting { key: "wait", value: 20, unit: Some("ms") } 0..9, Setting { key: "n", value: 7, unit: None } 10..14"#;
            assert_eq!(listing(Token::lexer("wait=20ms 7->n")), expected);
        }

        #[test]
        fn a_tuple_variant_takes_one_group_or_the_whole_match() {
            let expected = r#"Directive("éé") 0..5, Directive("") 6..7, Number(Some(12)) 8..12, Number(None) 13..14, Float(1.5) 15..18"#;
            assert_eq!(listing(Token::lexer("@éé @ #-12 # 1.5")), expected);
        }

        #[test]
        fn a_repeated_group_has_its_last_text() {
            let expected = "Repeated { type: 'é', last: Some('d') } 0..7, Repeated { type: 'x', last: None } 7..10";
            assert_eq!(listing(Token::lexer("<éabd><x>")), expected);
        }

        #[test]
        fn a_field_that_does_not_parse_is_an_error_over_the_token() {
            let mut lexer = Token::lexer(" n=256 #65536 #1");
            let error = lexer.next().unwrap().unwrap_err();
            assert_eq!((error.kind(), error.span()), (lexgen::ErrorKind::Rejected, 1..6));
            assert_eq!(listing(lexer), "error 7..13, Number(Some(1)) 14..16");
        }

        #[test]
        fn the_groups_of_a_rule_with_a_closer_are_its_openers() {
            assert_eq!(listing(Token::lexer("[==[ a ]==]")), r#"Long("==") 0..11"#);
        }
    }
}

mod callbacks {
    use crate::listing;

    on_each_backend! {
        #[lexer(skip " +", skip("#(?<line>[0-9]+)", note_line), extras = usize)]
        enum Token<'s> {
            #[regex("(?<a>x+)(?<b>y+)?", both)]
            #[regex("z(?<b>y*)", both)]
            #[token("w", both)]
            Pair((Option<&'s str>, Option<&'s str>)),
            #[regex("!(?<a>x+)", |lex| { lex.bump(1); lex.capture_span("a") })]
            Place(lexgen::Span),
            #[token("?", misspelt)]
            Slip,
        }

        fn both<'s>(lex: &Lexer<'s, Token<'s>>) -> (Option<&'s str>, Option<&'s str>) {
            (lex.capture("a"), lex.capture("b"))
        }

        fn note_line<'s>(lex: &mut Lexer<'s, Token<'s>>) {
            lex.extras = lex.capture("line").unwrap().parse().unwrap();
        }

        fn misspelt<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
            lex.capture("lien").is_some()
        }

        use lexgen::Lexer;

        #[test]
        fn rules_share_a_callback_and_each_has_its_own_groups() {
            let expected = r#"Pair((Some("xx"), Some("y"))) 0..3, Pair((None, None)) 3..4, Pair((None, Some(""))) 4..5, Pair((Some("x"), None)) 5..6"#;
            assert_eq!(listing(Token::lexer("xxywzx")), expected);
        }

        #[test]
        fn groups_outlast_a_bump_and_not_the_callback() {
            let mut lexer = Token::lexer("#12 !xx.");
            assert_eq!(lexer.next(), Some(Ok(Token::Place(5..7))));
            assert_eq!((lexer.extras, lexer.capture("a")), (12, None));
        }

        #[test]
        #[should_panic = r#"no rule with a callback has a group `lien`; theirs are ["a", "b", "line"]"#]
        fn a_name_that_no_rule_has_is_a_panic() {
            Token::lexer("?").next();
        }
    }
}

#[test]
fn a_parse_error_reaches_an_error_type_that_can_hold_it() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Other,
        Integer(core::num::IntErrorKind),
    }

    impl From<core::num::ParseIntError> for Fault {
        fn from(error: core::num::ParseIntError) -> Self {
            Self::Integer(*error.kind())
        }
    }

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, utf8 = false)]
    #[allow(deprecated, reason = "a field is meant not to parse")]
    enum Token<'s> {
        #[regex(br"(?<name>[a-z\xFF]+)=(?<value>[0-9\xFF]+);")]
        Integer { name: &'s [u8], value: u8 },
        #[regex("true|maybe")]
        Truth(bool),
    }
    let expected = [
        Ok(Token::Integer {
            name: b"\xFF",
            value: 1,
        }),
        Err(Fault::Integer(core::num::IntErrorKind::PosOverflow)),
        Err(Fault::Other),
        Err(Fault::Other),
        Ok(Token::Truth(true)),
    ];
    assert!(Token::lexer(b"\xFF=1;a=256;a=\xFF;maybetrue").eq(expected));
}

#[test]
fn a_generic_field_is_parsed_by_its_bound_or_by_its_fixed_type() {
    trait Numbers {
        type Int;
    }
    #[derive(Debug, PartialEq)]
    struct Small;
    impl Numbers for Small {
        type Int = u8;
    }

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(type P = Small)]
    enum Token<N: core::str::FromStr, P: Numbers> {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("x(?<low>[0-9])(?<high>[0-9])?")]
        Pair { low: P::Int, high: Option<P::Int> },
    }
    let expected = [
        Token::Number(7.0),
        Token::Pair {
            low: 1,
            high: Some(2),
        },
    ];
    assert!(Token::<f32, Small>::lexer("7x12").eq(expected.map(Ok)));
}

#[test]
fn a_callback_may_give_another_variant_than_its_own() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_or(Self::Float(f64::INFINITY), Self::Int))]
        Int(u8),
        Float(f64),
        #[regex("(?<from>.)-(?<to>.)", |lex| Some(Self::Range { len: lex.capture("to")?.len() }))]
        Range {
            len: usize,
        },
    }
    assert_eq!(
        listing(Token::lexer("255 256 a-é")),
        "Int(255) 0..3, Float(inf) 4..7, Range { len: 2 } 8..12"
    );
}

#[cfg(feature = "alloc")]
#[test]
fn a_field_may_own_its_text() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<a>.)(?<b>.)(?<c>.)")]
        Three {
            a: String,
            b: Option<Box<str>>,
            c: std::borrow::Cow<'s, str>,
        },
    }
    let (a, b, c) = ("x".into(), Some("y".into()), "z".into());
    assert!(Token::lexer("xyz").eq([Ok(Token::Three { a, b, c })]));
}

#[test]
fn functions_with_the_names_of_the_newer_arguments_are_still_callbacks() {
    fn nested(len: usize) -> impl Fn(&mut lexgen::Lexer<Token>) {
        move |lex| lex.bump(len)
    }
    fn until(lex: &mut lexgen::Lexer<Token>) {
        lex.bump(1);
    }
    #[derive(lexgen::Lexer, Debug)]
    enum Token {
        #[token("a", nested(2))]
        #[token("b", until)]
        Long,
    }
    assert_eq!(listing(Token::lexer("a..b.")), "Long 0..3, Long 3..5");
}

mod floats {
    on_each_backend! {
        #[lexer(skip " ")]
        enum Token<N: core::str::FromStr> {
            #[regex("[-+0-9.eE]+|inf")]
            Number(N),
        }

        fn accepted<N: core::str::FromStr>(text: &str) -> Vec<bool> {
            Token::<N>::lexer(text).map(|it| it.is_ok()).collect()
        }

        #[test]
        fn a_float_that_overflows_is_an_error() {
            let digits = "9".repeat(39);
            let text = format!(
                "3.4e38 3.5e38 -1E+39 {digits} {}e9 1e-99 inf 1e309",
                &digits[9..]
            );
            let [yes, no] = [true, false];
            assert_eq!(accepted::<f32>(&text), [yes, no, no, no, no, yes, yes, no]);
            assert_eq!(
                accepted::<f64>(&text),
                [yes, yes, yes, yes, yes, yes, yes, no]
            );
        }
    }
}

mod float_errors {
    on_each_backend! {
        #[lexer(error = Fault)]
        #[allow(deprecated, reason = "a field is meant not to parse")]
        enum Token {
            #[regex("(?<size>[0-9e]+)?px")]
            Length { size: Option<f64> },
        }

        #[derive(Clone, Debug, Default, PartialEq)]
        struct Fault(Option<core::num::ParseFloatError>);

        impl From<core::num::ParseFloatError> for Fault {
            fn from(error: core::num::ParseFloatError) -> Self {
                Self(Some(error))
            }
        }

        #[test]
        fn a_float_that_overflows_is_an_error_of_a_type_that_takes_parse_errors() {
            assert_eq!(Token::lexer("1e999px").next(), Some(Err(Fault(None))));
        }
    }
}

mod large_groups {
    use super::*;

    on_each_backend! {
        enum Token<'s> {
            #[regex(r#"(?<ip>.+) - (?<user>.+) \[(?<time>.+)\] "(?<verb>.+) (?<path>.+) (?<version>.+)" (?<status>[0-9]+) (?<size>[0-9]+) "(?<from>.*)" "(?<agent>.*)"\n"#, parts)]
            Line([Option<&'s str>; 10]),
        }

        fn parts<'s>(lex: &mut Lexer<'s, Token<'s>>) -> [Option<&'s str>; 10] {
            [
                "ip", "user", "time", "verb", "path", "version", "status", "size", "from", "agent",
            ]
            .map(|it| lex.capture(it))
        }

        #[test]
        fn groups_with_too_large_an_automaton_are_still_found() {
            let line = "::1 - é - bob [1/Oct 13:55] \"GET /a b HTTP/1.0\" 200 26 \"\" \"x \"y\"\"\n";
            let expected = [
                "::1 - é",
                "bob",
                "1/Oct 13:55",
                "GET /a",
                "b",
                "HTTP/1.0",
                "200",
                "26",
                "",
                "x \"y\"",
            ];
            let text = line.repeat(2);
            assert!(Token::lexer(&text).eq([(); 2].map(|()| Ok(Token::Line(expected.map(Some))))));
        }
    }
}

#[test]
fn many_ambiguous_groups_fit_a_small_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(backend = "table")]
    enum Token<'s> {
        #[regex(r"(?<g0>.+) (?<g1>.+) (?<g2>.+) (?<g3>.+) (?<g4>.+) (?<g5>.+) (?<g6>.+) (?<g7>.+) (?<g8>.+) (?<g9>.+) (?<g10>.+) (?<g11>.+) (?<g12>.+) (?<g13>.+) (?<g14>.+) (?<g15>.+) (?<g16>.+) (?<g17>.+) (?<g18>.+) (?<g19>.+) (?<g20>.+) (?<g21>.+) (?<g22>.+) (?<g23>.+) (?<g24>.+) (?<g25>.+) (?<g26>.+) (?<g27>.+) (?<g28>.+) (?<g29>.+) (?<g30>.+) (?<g31>.+) (?<g32>.+) (?<g33>.+) (?<g34>.+) (?<g35>.+) (?<g36>.+) (?<g37>.+) (?<g38>.+) (?<g39>.+)", |lex| ["g0", "g20", "g39"].map(|it| lex.capture(it)))]
        Line([Option<&'s str>; 3]),
    }
    let text = Vec::from_iter((0..=40).map(|it| it.to_string())).join(" ");
    let check = move || {
        let expected = Token::Line(["0 1", "21", "40"].map(Some));
        assert_eq!(Token::lexer(&text).next(), Some(Ok(expected)));
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    thread.spawn(check).unwrap().join().unwrap();
}
