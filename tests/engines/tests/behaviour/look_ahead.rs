//! Looking several items ahead, going back, and callbacks that peek.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Call<'s> {
    #[regex("(?<first>[a-z])[a-z]*", name)]
    Name((bool, &'s str)),
    #[regex("[0-9]", |lex| lex.peek().is_some())]
    #[regex("[A-Z]", |lex| lex.peek().is_some())]
    Chained,
    #[token("(", |_| ())]
    Open,
}

/// Whether a call follows, and the group, which must outlast the peek.
fn name<'s>(lex: &mut Lexer<'s, Call<'s>>) -> Option<(bool, &'s str)> {
    let is_called = lex.peek() == Some(&Ok(Call::Open));
    Some((is_called, lex.capture("first")?))
}

#[test]
fn a_callback_that_peeks_sees_another_rule_at_any_depth() {
    for count in (1..70).chain([30_000]) {
        let text = "ab ".repeat(count - 1) + "cd(";
        let mut expected = Vec::from_iter((1..count).map(|_| Ok(Call::Name((false, "a")))));
        expected.extend([Ok(Call::Name((true, "c"))), Ok(Call::Open)]);
        assert!(Call::lexer(&text).eq(expected), "{count}");
    }
}

/// Without a heap few records are kept, so the chains start elsewhere.
#[cfg(feature = "alloc")]
#[test]
fn the_innermost_callback_sees_nothing_whether_or_not_the_parser_peeks() {
    for (pair, chain) in [("11", 16), ("1A", 32)] {
        for peeks in [false, true] {
            let text = pair.repeat(32 * 500);
            let (mut lexer, mut index) = (Call::lexer(&text), 0);
            while (!peeks || lexer.peek().is_some())
                && let Some(item) = lexer.next()
            {
                index += 1;
                assert_eq!(item.is_err(), index % chain == 0, "{index}");
            }
            assert_eq!(index, text.len());
        }
    }
}

#[cfg(feature = "alloc")]
mod indentation {
    use lexgen::Lexer;

    /// It is not `Clone`, and nor are its extras.
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'e mut Vec<usize>, skip " +")]
    #[lexer(modes(Operand, Operator: Operand), allow(unreachable_modes))]
    enum Token<'e> {
        #[regex("[a-z]+")]
        Word,
        #[regex("\n *", line_break)]
        Newline,
        #[token("!", |lex| lex.queue(Token::Field(core::marker::PhantomData)))]
        #[token("?", |lex| lex.queue(Token::Unique(Unique)))]
        Indent,
        Dedent,
        Field(core::marker::PhantomData<&'e ()>),
        Unique(Unique),
    }
    #[derive(Debug, PartialEq)]
    struct Unique;
    use Token::{Dedent, Indent, Newline, Word};

    fn line_break<'e>(lex: &mut Lexer<'_, Token<'e>>) {
        let column = lex.slice().len() - 1;
        if column > lex.extras.last().copied().unwrap_or(0) {
            lex.extras.push(column);
            lex.queue(Indent);
        }
        while lex.extras.pop_if(|open| column < *open).is_some() {
            lex.queue(Dedent);
        }
    }

    const TEXT: &str = "a\n b\n  c\nd";
    const TOKENS: [Token; 11] = [
        Word, Newline, Indent, Word, Newline, Indent, Word, Newline, Dedent, Dedent, Word,
    ];

    #[test]
    fn what_was_queued_outlasts_a_peek_and_a_change_of_mode() {
        for distance in 0..12 {
            let mut open = Vec::new();
            let mut lexer = Token::lexer_with_extras(TEXT, &mut open);
            for (index, expected) in TOKENS.into_iter().enumerate() {
                let ahead = lexer.peek_nth(distance).map(|it| it.as_ref().unwrap());
                assert_eq!(ahead, TOKENS.get(index + distance));
                lexer.switch_mode([TokenMode::Operator, TokenMode::Operand][index % 2]);
                assert_eq!(lexer.next(), Some(Ok(expected)));
            }
        }
    }

    #[test]
    fn a_checkpoint_has_what_was_queued_and_peeked() {
        for taken in 0..TOKENS.len() {
            let mut open = Vec::new();
            let mut lexer = Token::lexer_with_extras(TEXT, &mut open);
            lexer.by_ref().take(taken).for_each(drop);
            lexer.peek_nth(1);
            let (mark, span, extras) = (lexer.checkpoint(), lexer.span(), lexer.extras.clone());
            for _ in 0..2 {
                assert!(lexer.by_ref().flatten().eq(TOKENS.into_iter().skip(taken)));
                lexer.rewind(&mark);
                lexer.extras.clone_from(&extras);
                assert_eq!(lexer.span(), span);
            }
        }
    }

    #[test]
    fn a_queued_token_is_copied_by_its_fields() {
        let mut open = Vec::new();
        let mut lexer = Token::lexer_with_extras("!", &mut open);
        lexer.next();
        let mark = lexer.checkpoint();
        for _ in 0..2 {
            assert!(
                lexer
                    .by_ref()
                    .eq([Ok(Token::Field(core::marker::PhantomData))])
            );
            lexer.rewind(&mark);
        }
    }

    #[test]
    #[should_panic = "whose field is not `Clone`"]
    fn a_queued_token_that_cannot_be_copied_is_not_lost_in_silence() {
        let mut open = Vec::new();
        let mut lexer = Token::lexer_with_extras("?", &mut open);
        lexer.next();
        let mark = lexer.checkpoint();
        lexer.rewind(&mark);
    }

    #[test]
    fn starting_anew_drops_what_was_queued() {
        let mut open = Vec::new();
        let mut lexer = Token::lexer_with_extras("a\n b", &mut open);
        assert_eq!(lexer.nth(1), Some(Ok(Newline)));
        assert_eq!(lexer.starting_at(0).next(), Some(Ok(Word)));
    }

    /// If a peek went through the items before its own, this would take five billion steps.
    #[test]
    fn a_parser_may_peek_further_and_further() {
        let (text, mut open) = ("a ".repeat(100_000), Vec::new());
        let mut lexer = Token::lexer_with_extras(&text, &mut open);
        assert_eq!(
            (0..).find(|&count| lexer.peek_nth(count).is_none()),
            Some(100_000)
        );
        assert_eq!(lexer.count(), 100_000);
    }
}

#[test]
#[should_panic = "in other input"]
fn a_checkpoint_is_for_its_own_input() {
    Call::lexer("ab").rewind(&Call::lexer("abc").checkpoint());
}

/// Not `Clone`, so a checkpoint cannot copy a number.
#[cfg(feature = "alloc")]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Counted {
    #[regex("[0-9]")]
    Number(u8),
    #[token(";", |lex| { lex.extras += 1; lex.queue(Counted::Extra) })]
    Semicolon,
    #[token("n", |lex| lex.queue(Counted::Number(9)))]
    Nine,
    Extra,
    #[token("?", |lex| { lex.peek(); })]
    Look,
    #[token("@", |lex| { lex.next(); })]
    Eat,
    #[lexer(end)]
    End,
}

#[cfg(feature = "alloc")]
#[test]
fn a_peeked_token_that_cannot_be_copied_leaves_the_others_standing() {
    for text in ["1;2;", ";1;", ";n;", "n;n;"] {
        let mut lexer = Counted::lexer(text);
        lexer.peek_nth(20);
        let mark = lexer.checkpoint();
        for _ in 0..2 {
            lexer.rewind(&mark);
            assert!(lexer.by_ref().eq(Counted::lexer(text)), "{text}");
            assert_eq!(lexer.extras, 2, "{text}");
        }
    }
}

#[cfg(feature = "alloc")]
#[test]
fn an_end_token_that_a_peeked_callback_took_is_not_given_again() {
    let mut lexer = Counted::lexer("?@");
    lexer.peek_nth(2);
    assert!(lexer.eq([Ok(Counted::Look), Ok(Counted::Eat)]));
}

mod reading_callback {
    on_each_backend! {
        #[lexer(extras = u32, modes(Outer, Other: Outer, Inner: Outer), allow(unreachable_modes), skip " ")]
        enum Token {
            #[token("@", |lex| { lex.extras += 1; lex.next(); })]
            #[token("#", |lex| { lex.extras += 1; lex.peek(); lex.next(); })]
            Reader,
            #[token("(", push = Inner)]
            Open,
            #[token(")", mode = Inner, pop)]
            Close,
        }

        #[test]
        fn a_change_of_mode_that_its_own_next_made_is_played_back() {
            for text in ["@( )", "#( )"] {
                let mut lexer = Token::lexer(text);
                assert_eq!(lexer.peek(), Some(&Ok(Token::Reader)));
                lexer.switch_mode(TokenMode::Other);
                assert_eq!(lexer.next(), Some(Ok(Token::Reader)));
                assert_eq!((lexer.extras, lexer.mode()), (1, TokenMode::Inner), "{text}");
                assert_eq!(lexer.next(), Some(Ok(Token::Close)));
                assert_eq!((lexer.mode(), lexer.next()), (TokenMode::Other, None));
            }
        }
    }
}

/// If each checkpoint copied what is peeked, this would take five billion steps.
#[cfg(feature = "alloc")]
#[test]
fn a_checkpoint_need_not_copy_what_no_callback_made() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]")]
        Letter(&'s str),
    }
    let text = "ab".repeat(50_000);
    let mut lexer = Token::lexer(&text);
    assert_eq!(lexer.peek_nth(100_000), None);
    let marks = Vec::from_iter(core::iter::from_fn(|| {
        lexer.next().map(|_| lexer.checkpoint())
    }));
    lexer.rewind(&marks[99_997]);
    assert!(lexer.eq(["a", "b"].map(|it| Ok(Token::Letter(it)))));
}

mod chained_callbacks {
    on_each_backend! {
        #[lexer(extras = u32, modes(A, B: A), allow(unreachable_modes), skip("\n", |lex| lex.extras += 1))]
        enum Token {
            #[token("@", |lex| { lex.peek(); })]
            Peeks,
            #[token("!", |lex| { lex.next(); })]
            Takes,
            #[token("(", |lex| lex.next().transpose().map(drop))]
            Nests,
            #[token(":")]
            Colon,
        }

        #[test]
        fn a_peeked_skip_runs_once_though_the_next_callback_reads_on() {
            let mut lexer = Token::lexer("\n\n\n!:");
            lexer.peek();
            lexer.switch_mode(TokenMode::B);
            assert_eq!((lexer.by_ref().count(), lexer.extras), (1, 3));
            let mut lexer = Token::lexer("@@\n!:");
            assert_eq!((lexer.by_ref().count(), lexer.extras), (3, 1));
        }

        #[test]
        fn calls_of_next_nest_only_so_deep() {
            let first = |depth| Token::lexer(&"(".repeat(depth)).next().unwrap().map_err(|it| (it.kind(), it.span()));
            assert_eq!(first(400), Ok(Token::Nests));
            assert_eq!(first(100_000), Err((lexgen::ErrorKind::TooDeep, 400..401)));
        }

        #[cfg(feature = "alloc")]
        #[test]
        fn records_of_skips_and_of_tokens_are_all_played_back() {
            let text = "@:\n".repeat(500);
            let mut lexer = Token::lexer(&text);
            lexer.peek_nth(1000);
            for mode in [TokenMode::B, TokenMode::A].into_iter().cycle().take(1000) {
                lexer.peek_nth(2);
                lexer.switch_mode(mode);
                assert!(matches!(lexer.next(), Some(Ok(_))));
            }
            assert_eq!((lexer.next(), lexer.extras), (None, 500));
        }
    }
}

#[test]
fn an_error_callback_that_reads_on_cannot_overflow_the_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(usize, |lex| 1 + lex.next().and_then(Result::err).unwrap_or(0)))]
    enum Token {
        #[token("a")]
        A,
    }
    let text = "?".repeat(100_000);
    let counts = Token::lexer(&text).map(Result::unwrap_err);
    assert_eq!(counts.sum::<usize>(), text.len());
}

#[cfg(feature = "alloc")]
#[test]
fn a_peeked_error_counts_though_it_equals_the_last() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        #[lexer(error)]
        Bad,
    }
    let mut lexer = Token::lexer("?a!");
    assert_eq!(lexer.by_ref().count(), 3);
    let mut lexer = lexer.starting_at(0);
    for count in 0..3 {
        lexer.peek_nth(count);
    }
    for span in [0..1, 0..1, 2..3] {
        lexer.next();
        assert_eq!(lexer.last_error().map(lexgen::Error::span), Some(span));
    }
}
