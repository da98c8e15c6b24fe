//! `until` and `nested`.

case! { a_closer_repeats_a_group_of_its_opener:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")] Long,
        #[regex(r##"r(?<hashes>#*)""##, until = r#""\k<hashes>"#)] Raw,
        #[regex(r"\$(?<tag>\w*)\$", until = r"\$\k<tag>\$")] Dollar,
        #[regex("(?<fence>``+)", until = r"\k<fence>")] Code,
    }
    r###"[=[]]]==]]=] [[]] r##"a"#"## $é$ $$ $éé$ $é$ ```a``b```"###
        => [Long 0..12, Long 13..17, Raw 18..28, Dollar 29..48, Code 49..59]
}

case! { anchors_in_a_closer_see_the_text_around_it:
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex(r"<<(?<tag>[A-Z]+)\n", until = r"(?m)^\k<tag>$")] Heredoc,
        #[token("#", until = "(?m:$)")] Comment,
    }
    "<<A\nA\n<<A\n A\nAB\nA\n#\n# end" => [Heredoc 0..5, Heredoc 6..17, Comment 18..19, Comment 20..25]
}

case! { a_closer_ends_where_a_search_by_regex_would:
    enum Token {
        #[token("%%%", until = "%{3,5}")] Greedy,
        #[token("<", until = "a|ab")] First,
        #[token("b")] B,
    }
    "%%%x%%%%<.ab" => [Greedy 0..8, First 8..11, B 11..12]
}

case! { nested_openers_each_need_a_closer:
    #[lexer(skip " +", skip(r"\(\*", nested = "*)"))]
    enum Token {
        #[token("/**", nested = ("/*", "*/"))] Doc,
        #[token("<", nested = "</")] Longer,
        #[token("x")] X,
    }
    "(*(*)*) *) x /** /*/ */*/ <<</</" => [X 11..12, Doc 13..25, Longer 26..32]
}

case! { case_is_ignored_in_a_closer_and_its_echo:
    enum Token {
        #[regex("<(?<tag>[a-z]+)>", until = r"</\k<tag>end", ignore(case))] Element,
        #[regex("@(?<tag>[a-zé]+)@", until = r"@\k<tag>", ignore(ascii_case))] Ascii,
    }
    "<A></bEND</aEnD@é@@É@é@ab@@aB" => [Element 0..15, Ascii 15..25, Ascii 25..32]
}

case! { comments_with_the_advised_except_leave_their_openers:
    #[lexer(modes(Code, Note), skip r"\s+")]
    #[lexer(skip("--.*", except = r"--\[\[(?s:.*)"), skip(r"--\[\[", until = r"\]\]"))]
    #[lexer(skip("#.*", except = r"(?i:#cs)(\W(?s:.*))?"), skip("#cs", ignore(case), until = "#ce"))]
    enum Token {
        #[regex("[a-z]")] Word,
        #[regex(";.*", except = r";=+(?s:.*)")] Line,
        #[regex(";=+", |lex| lex.bump_with(|rest| Some(rest.find("=;")? + 2)))] Block,
        #[regex("%.*", except = r"%\{(?s:.*)")] Percent,
        #[token("%{", switch = Note)] Open,
        #[regex("[^}]*}", mode = Note, switch = Code)] Close,
    }
    "a --[[ b ]] c --[ d\n#CS e #CE f #css g\n;== h =; i ; j\n%{ k } l % m"
        => [Word 0..1, Word 12..13, Word 30..31, Block 39..47, Word 48..49, Line 50..53,
            Open 54..56, Close 56..60, Word 61..62, Percent 63..66]
}

mod unclosed {
    on_each_backend! {
        #[lexer(modes(Code, Inside), skip(r"/\*", nested = "*/"), extras = usize)]
        enum Token {
            #[token("{", |lex| lex.extras = lex.slice().len(), until = ":", push = Inside)]
            Open,
            #[token("}", mode = Inside, pop)]
            Close,
        }

        #[test]
        fn the_mode_and_the_callback_come_after_the_closer() {
            let mut lexer = Token::lexer("{}}:}");
            assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Open)), 4));
            assert_eq!(crate::listing(lexer), "Close 4..5");
        }

        #[test]
        fn one_error_covers_the_rest_and_has_no_other_effect() {
            for (text, start) in [("/**//* /* */ {", 4), ("{ /* {", 0)] {
                let mut lexer = Token::lexer(text);
                let error = lexer.next().unwrap().unwrap_err();
                assert_eq!(error.kind(), lexgen::ErrorKind::UnclosedDelimiter);
                assert_eq!([error.span(), lexer.span()], [start..text.len(), start..text.len()]);
                assert_eq!((lexer.next(), lexer.extras, lexer.mode_depth()), (None, 0, 0));
            }
        }

        #[test]
        fn a_partial_lexer_stops_before_the_opener() {
            let mut lexer = lexgen::Lexer::<Token>::new_partial("/**/{ a");
            assert_eq!((lexer.next(), lexer.next(), lexer.remainder()), (None, None, "{ a"));
        }
    }
}
