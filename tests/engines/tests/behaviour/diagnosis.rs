//! `Lexer::diagnose`, and `reject`.

use lexgen::{Error, ErrorKind, Expected, Found, Lexable, Lexer, Span};

/// The message and the place of each error of `text`, from a lexer that has read nothing.
fn messages<'s, T>(text: &'s T::Source) -> Vec<(String, Span)>
where
    T: Lexable<'s, Error = Error, Extras: Default> + Clone,
{
    let show = |error: Error| {
        let diagnosis = Lexer::<T>::new(text).diagnose(&error);
        (diagnosis.to_string(), diagnosis.at())
    };
    let errors = Lexer::<T>::new(text).filter_map(Result::err);
    let messages = Vec::from_iter(errors.map(show));
    #[cfg(feature = "alloc")]
    {
        let list = lexgen::TokenList::<T, _>::new(text);
        let errors = list.iter().filter_map(|it| it.0.err());
        assert_eq!(Vec::from_iter(errors.map(show)), messages);
    }
    messages
}

#[track_caller]
fn assert_first<'s, T>(cases: &[(&'s str, &str, Span)])
where
    T: Lexable<'s, Source = str, Error = Error, Extras: Default> + Clone,
{
    let first = |it: &(&'s str, _, _)| messages::<T>(it.0).into_iter().next();
    let wanted = |it: &(_, &str, Span)| Some((it.1.to_owned(), it.2.clone()));
    let wrong = cases.iter().filter(|it| first(it) != wanted(it));
    assert_eq!(Vec::from_iter(wrong.map(|it| (it.0, first(it)))), []);
}

mod from_the_rules_alone {
    use super::*;

    on_each_backend! {
        #[lexer(skip "[ \r\n]+", skip(r"\(\*", nested = "*)", name = "comment"))]
        #[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/", skip "//.*")]
        enum Token {
            #[regex(r#""([^"\\\r\n]|\\[n"\\]|\\x[0-9a-fA-F]{2})*""#)]
            #[lexer(name = "string")]
            Str,
            #[regex("'[^']'")]
            Character,
            #[regex("[a-z]+")]
            Name,
            #[regex("-?[0-9]+")]
            Number(i8),
            #[regex(r"[0-9]+\.[0-9]+(e[0-9]+)?")]
            Float(f32),
            #[regex(r"\$(?<row>[0-9]+):(?<column>[0-9]+)")]
            Cell { row: u16, column: u8 },
            #[regex(r"@[0-9.]+")]
            #[regex(r"(?<address>[0-9]+\.[0-9]+\.[0-9.]+)", capture = "address")]
            Address(core::net::Ipv4Addr),
            #[regex("<<(?<tag>[A-Z]+)\r?\n", until = r"(?mR)^\k<tag>$")]
            Heredoc,
            #[regex("R(?<hashes>#*)\"", until = r#""\k<hashes>"#)]
            RawString,
            #[regex("#[a-z]+", followed_by = r"\(")]
            Macro,
            #[regex("%[a-z]+", |lex| lex.slice().len() < 4)]
            Register,
            #[token("&&")]
            And,
            #[token("..=")]
            #[token("...")]
            Range,
        }

        #[test]
        fn a_token_that_goes_wrong_is_named() {
            assert_first::<Token>(&[
                ("a \"bc", "unterminated string: expected `\"`", 5..5),
                ("\"bc\nd", "unterminated string: expected `\"`", 3..4),
                ("\"bc\r\nd", "unterminated string: expected `\"`", 3..4),
                ("\u{FEFF}\"é\\", "unterminated string: expected `\"`", 7..7),
                (r#""a\qb""#, r#"unexpected `q` in string: expected `"`, `\`, `n` or `x`"#, 3..4),
                (r#""\xé""#, "unexpected `é` (U+00E9) in string: expected a hexadecimal digit", 3..5),
                ("'ab'", "unexpected `b` in character: expected `'`", 2..3),
                ("'", "unterminated character: expected `'`", 1..1),
                ("-", "unexpected end of input in number: expected a digit", 1..1),
                ("#if x", "unexpected space after macro: expected `(`", 3..4),
                ("/+", "unexpected `+` after `/`: expected `*` or `/`", 1..2),
                ("a & b", "expected `&&`", 3..4),
                ("..", "expected `...` or `..=`", 2..2),
            ]);
        }

        #[test]
        fn an_unclosed_token_gives_its_closer() {
            assert_first::<Token>(&[
                ("(* (* *)", "unterminated comment: expected `*)`", 8..8),
                ("/* a *", "unterminated `/*`: expected `*/`", 6..6),
                ("<<END\r\nEN", "unterminated heredoc: expected `END`", 9..9),
                ("R##\"a\"#", "unterminated raw string: expected `\"##`", 7..7),
            ]);
        }

        #[test]
        fn a_stray_character_is_shown_safely() {
            assert_first::<Token>(&[
                ("?", "unexpected `?`", 0..1),
                ("“a”", "unexpected `“` (U+201C), which looks like `\"`", 0..3),
                ("（", "unexpected `（` (U+FF08), which looks like `(`", 0..3),
                ("а", "unexpected `а` (U+0430), which looks like `a`", 0..2),
                ("a\u{A0}", "unexpected U+00A0, which looks like a space", 1..3),
                ("a\u{200B}", "unexpected U+200B", 1..4),
                ("\u{202E}", "unexpected U+202E", 0..3),
                ("e\u{301}", "unexpected U+0301", 1..3),
                ("\x1B", "unexpected U+001B", 0..1),
            ]);
        }

        #[test]
        fn a_field_gives_the_reason_of_its_type() {
            assert_first::<Token>(&[
                ("700", "number is too large to fit in target type", 0..3),
                ("-700", "number is too small to fit in target type", 0..4),
                ("1.0e99", "float is too large to fit in target type", 0..6),
                ("$300:300", "number in cell is too large to fit in target type", 5..8),
                ("1.2.3", "invalid address: invalid IPv4 address syntax", 0..5),
                ("%long", "invalid register", 0..5),
            ]);
        }

        #[test]
        fn the_parts_are_data() {
            let diagnose = |text| {
                let mut lexer = Token::lexer(text);
                let error = lexer.next().unwrap().unwrap_err();
                lexer.diagnose(&error)
            };
            let number = diagnose("-x");
            assert_eq!((number.kind(), number.span()), (ErrorKind::NoMatch, 0..1));
            assert_eq!((number.token(), number.found()), (Some("number"), Some(Found::Char('x'))));
            assert!(number.expected().eq([Expected::Range('0'..='9')]) && number.reason().is_none());
            let (before, tag, after) = ("\"", &b"#"[..], "");
            assert!(diagnose("R#\"").expected().eq([Expected::Tagged { before, tag, after }]));
            let reason = diagnose("700").reason().map(|it| it.to_string());
            assert_eq!(reason, "700".parse::<i8>().err().map(|it| it.to_string()));
        }

        #[test]
        fn no_made_up_error_panics() {
            use ErrorKind::*;
            let text = "é\"a\\q <<A\nR#\"$1:700";
            for kind in [NoMatch, Rejected, UnbalancedPop, TooDeep, UnclosedMode, InvalidUtf8, UnclosedDelimiter] {
                for (start, end) in (0..30).flat_map(|start| (0..30).map(move |end| (start, end))) {
                    let diagnosis = Token::lexer(text).diagnose(&Error::new(kind, start..end));
                    assert!(!diagnosis.to_string().is_empty());
                }
            }
        }
    }
}

mod in_modes {
    use super::*;

    on_each_backend! {
        #[lexer(modes(Code, Str(name = "string"), InnerCode(may_end): Code), limits(mode_depth = 4))]
        enum Token {
            #[token("\"", push = Str)]
            #[token("\"", mode = Str, pop)]
            Quote,
            #[token("{", mode = Str, push = InnerCode)]
            Open,
            #[token("}", pop)]
            Close,
            #[regex("[a-z]+", mode = Str)]
            Text,
            #[regex(r"\\[nt]", mode = Str)]
            Escape,
            #[regex("[0-9]+", mode = Str, switch = Code)]
            Number(u8),
        }

        #[test]
        fn an_error_keeps_its_mode() {
            assert_first::<Token>(&[
                ("\\q", "unexpected `\\`", 0..1),
                ("\"\\q", "unexpected `q` in escape: expected `n` or `t`", 2..3),
                ("\"?", "unexpected `?` in string", 1..2),
                ("\"{?", "unexpected `?`", 2..3),
                ("\"300", "number is too large to fit in target type", 1..4),
                ("\"a", "unterminated string: expected `\"`", 2..2),
                ("\"a{", "unterminated string: expected `\"`", 3..3),
                ("\"“", "unexpected `“` (U+201C), which looks like `\"`, in string", 1..4),
                ("}", "unmatched `}`", 0..1),
                ("\"{\"{\"", "nesting is too deep", 4..5),
            ]);
        }
    }
}

mod rejects {
    use super::*;

    on_each_backend! {
        #[lexer(extras = u32, skip " +", reject("0x", "no digits after `0x`"), reject r#""([^"\\]|\\.)*""#)]
        #[lexer(reject("[1-9][0-9]*[a-z]+", priority = 99), reject(r"'[^'\n]*"))]
        #[lexer(reject("<!--", "not a comment here", |lex| lex.extras += 1, until = "-->", name = "comment"))]
        enum Token {
            #[regex(r#""([^"\\]|\\[n"\\])*""#)]
            #[regex(r"'[^'\n]*'")]
            #[lexer(name = "string")]
            Str,
            #[regex("[0-9]+u?|0x[0-9a-f]+")]
            Number,
            #[regex("[a-z]+")]
            Name,
        }

        #[test]
        fn each_mistake_is_one_error() {
            let text = "\"a\\qb\" is \"c\" 0x1 12u 12ux <!-- a --> b";
            let mut lexer = Token::lexer(text);
            let kinds = Vec::from_iter(lexer.by_ref().map(|it| it.map_err(|it| (it.kind(), it.span()))));
            let rejected = |span| Err((ErrorKind::Rejected, span));
            let [name, string, number] = [Token::Name, Token::Str, Token::Number].map(Ok);
            let wanted = [rejected(0..6), name.clone(), string, number.clone(), number, rejected(22..26), rejected(27..37), name];
            assert_eq!((&kinds[..], lexer.extras), (&wanted[..], 1));
        }

        #[test]
        fn without_a_message_a_true_rule_explains() {
            assert_first::<Token>(&[
                ("0x", "no digits after `0x`", 0..2),
                ("<!-- a -->", "not a comment here", 0..10),
                ("<!-- a", "unterminated comment: expected `-->`", 6..6),
                (r#"a "b\qc""#, r#"unexpected `q` in string: expected `"`, `\` or `n`"#, 5..6),
                (r#""b\qc"#, r#"unexpected `q` in string: expected `"`, `\` or `n`"#, 3..4),
                ("'ab\n", "unterminated string: expected `'`", 3..4),
                ("12ab", "unexpected `a` in number", 2..3),
                ("12ux", "unexpected `x` after number", 3..4),
            ]);
        }
    }
}

#[test]
fn a_mode_has_the_name_and_the_one_closer_of_its_parent() {
    #[derive(Lexer, Clone)]
    #[lexer(modes(Top, Group(name = "group"), Round: Group, InList: Top))]
    enum Token {
        #[token("(", push = Round)]
        #[token("[", push = InList)]
        Open,
        #[token(")", mode(Group, InList), pop)]
        #[token("]", mode = InList, pop)]
        Close,
    }
    assert_first::<Token>(&[
        ("(", "unterminated group: expected `)`", 1..1),
        ("[", "unterminated in list", 1..1),
    ]);
}

#[test]
fn a_carriage_return_is_named_where_only_a_line_feed_would_do() {
    #[derive(Lexer, Clone)]
    #[lexer(skip r"\\\n")]
    enum Token {
        #[regex("<<A\n", until = "[;,]")]
        Block,
    }
    assert_first::<Token>(&[
        (
            "<<A\r\n",
            "unexpected carriage return (U+000D) in block: expected a line end",
            3..4,
        ),
        (
            "\\\r\n",
            "unexpected carriage return (U+000D) after `\\`: expected a line end",
            1..2,
        ),
        ("<<A\n", "unterminated block", 4..4),
    ]);
}

#[test]
fn bytes_are_shown_by_number() {
    #[derive(Lexer, Clone)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(b"<[a-z]*>")]
        Tag,
    }
    let [inside, stray] = <[_; 2]>::try_from(messages::<Token>(b"<a\xFF")).unwrap();
    assert_eq!(
        inside.0,
        "unexpected byte 0xFF in tag: expected a lower-case letter or `>`"
    );
    assert_eq!(stray, ("unexpected byte 0xFF".to_owned(), 2..3));
}

#[test]
fn the_error_callback_can_diagnose_and_sees_an_unclosed_mode() {
    fn fault(lexer: &mut Lexer<Token>) -> String {
        let diagnosis = lexer.diagnose(lexer.last_error().unwrap());
        format!("{diagnosis} {:?} {}", lexer.mode(), lexer.mode_depth())
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Tag, Rest(may_end)), error(String, fault))]
    enum Token {
        #[token("<", push = Tag)]
        #[token("#", mode = Tag, push = Rest)]
        Open,
        #[regex("[0-9]+", mode(*))]
        Number(u8),
    }
    let mut lexer = Token::lexer("?<#300");
    let errors = Vec::from_iter(lexer.by_ref().filter_map(Result::err));
    let too_large = "number is too large to fit in target type Rest 2";
    assert_eq!(
        errors,
        ["unexpected `?` Code 0", too_large, "unterminated tag Tag 1"]
    );
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Code, 0));
}

#[test]
fn an_error_is_three_words_and_its_origin_takes_no_part_in_comparisons() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject "b")]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(
        size_of::<Option<Result<Token, Error>>>(),
        size_of::<[usize; 3]>()
    );
    let (made, own) = (
        Token::lexer("b").next(),
        Error::new(ErrorKind::Rejected, 0..1),
    );
    assert_eq!(format!("{made:?}"), format!("Some(Err({own:?}))"));
    assert_eq!(made, Some(Err(own)));
}
