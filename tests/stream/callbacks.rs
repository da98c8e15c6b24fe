//! A callback sees what it would in memory, or the stream stops.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::stream::{ChunkLexer, ReadLexer, StreamError};
use lexgen::{Filter, Lexer};

use crate::{drive, however_cut, in_memory};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", extras = usize)]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
    Counted(usize),
    #[regex("[0-9]+:", payload)]
    Payload(&'s str),
    #[token("#", rest_of_line)]
    Comment,
    #[token("?", |lex| lex.remainder().len())]
    Remaining(usize),
    #[token("(", inner_words)]
    Group(usize),
    #[token("&", |lex| lex.peek() == Some(&Ok(Token::Comma)))]
    BeforeComma,
    #[token(",")]
    Comma,
    #[token("^", |lex| { *lex = lex.clone().starting_at(lex.span().end + 2); })]
    Jump,
    #[token("!", |lex| { *lex = Token::lexer("other input").starting_at(9); })]
    Replace,
    #[token("$", |lex| lex.source().len())]
    Length(usize),
    #[token("+", |lex| lex.queue(Token::Payload(lex.slice())))]
    Echo,
    #[token("%", |_| -> bool { panic!("in a callback") })]
    Panic,
}

#[derive(Lexer, Clone)]
#[lexer(skip " ", extras = usize)]
enum Inner {
    #[regex("[a-z]+")]
    Word,
    #[token(")")]
    Close,
}

fn payload<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    lex.bump(lex.slice().strip_suffix(':')?.parse().ok()?);
    Some(lex.slice())
}

fn rest_of_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<()> {
    let rest = lex.remainder();
    lex.bump(rest.find('\n').map_or(rest.len(), |at| at + 1));
    Filter::Skip
}

fn inner_words<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
    let mut inner = lex.clone().morph::<Inner>();
    let words = inner
        .by_ref()
        .take_while(|it| matches!(it, Ok(Inner::Word)));
    let count = words.count();
    *lex = inner.morph();
    count
}

/// Where the stream stops for want of look-ahead, and how many items come before.
#[track_caller]
fn stop(input: &str, look_ahead: Option<usize>) -> Option<(usize, u64)> {
    let set_up = |lexer: &mut ChunkLexer<Token>| {
        if let Some(bytes) = look_ahead {
            lexer.set_look_ahead(bytes);
        }
    };
    let ((items, error), expected) = (however_cut(input, set_up), in_memory(Token::lexer(input)));
    match error {
        None => {
            assert_eq!(items, expected);
            None
        }
        Some(StreamError::LookAhead { offset, .. }) => {
            assert_eq!(items, expected[..items.len()]);
            Some((items.len(), offset))
        }
        Some(other) => panic!("{other}"),
    }
}

#[test]
fn without_look_ahead_any_look_past_the_match_stops_the_stream() {
    for input in ["a 1:x b", "a #\n b", "a ?", "a (b) c", "a &, b", "a ^xx b"] {
        assert_eq!(stop(input, None), Some((1, 2)), "{input}");
    }
    assert_eq!(stop("a 0: b", None), None);
}

#[test]
fn with_enough_look_ahead_each_callback_runs_once_and_as_in_memory() {
    let input = "one 3:é, #note\n(a b c)&,&,two ^?? ".repeat(300) + "# no newline";
    for bytes in [12, 100, 3000, usize::MAX] {
        assert_eq!(stop(&input, Some(bytes)), None);
    }
}

#[test]
fn look_ahead_has_the_same_edge_however_the_input_is_cut() {
    let tail = " z".repeat(1000);
    for (start, needed) in [
        ("4:xxxx", 4),
        ("#abc\n", 4),
        ("(a bc)", 4),
        ("^xx", 2),
        ("&   ,", 3),
    ] {
        let input = format!("a {start}{tail}");
        assert_eq!(stop(&input, Some(needed)), None, "{start}");
        assert_eq!(stop(&input, Some(needed - 1)), Some((1, 2)), "{start}");
    }
}

#[test]
fn the_remainder_is_the_look_ahead_and_a_character() {
    let (items, _) = however_cut::<Token>("?,,🦀,?,", |lexer| lexer.set_look_ahead(2));
    assert_eq!(items[0].0, "Ok(Remaining(6))");
    assert_eq!(items[5].0, "Ok(Remaining(1))");
}

#[test]
fn an_error_callback_has_the_same_look_ahead() {
    #[derive(Lexer, Debug)]
    #[lexer(error(usize, |lex| {
        lex.bump(lex.remainder().find(';').unwrap_or(0));
        lex.span().end
    }))]
    enum Recovering {
        #[token(";")]
        Semicolon,
    }
    let input = ";bad;worse;".repeat(50);
    let found = however_cut::<Recovering>(&input, |lexer| lexer.set_look_ahead(5));
    assert_eq!(found, (in_memory(Recovering::lexer(&input)), None));
    let (_, error) = however_cut::<Recovering>(&input, |_| {});
    assert!(matches!(
        error,
        Some(StreamError::LookAhead { offset: 1, .. })
    ));
}

#[test]
fn the_look_ahead_error_advises_rules_and_bump_with_first() {
    #[derive(Lexer, Debug)]
    enum Peeking {
        #[token("a", |lex| lex.remainder().is_empty())]
        Last,
    }
    let message = however_cut::<Peeking>("aa", |_| {}).1.unwrap().to_string();
    let advice = [
        "`until`",
        "`nested`",
        "`followed_by`",
        "`bump_with`",
        "`set_look_ahead`",
    ];
    let places = advice.map(|it| message.find(it).expect(it));
    assert!(places.is_sorted(), "{message}");
}

#[test]
fn a_callback_that_takes_invalid_bytes_makes_one_error() {
    let (items, error) = however_cut::<Token>(b"#ab\xFFc\n&\xFF,", |lexer| lexer.set_look_ahead(8));
    let spans: Vec<_> = items.iter().map(|(_, span)| span.clone()).collect();
    assert_eq!((spans, error), (vec![0..6, 6..7, 7..8, 8..9], None));
}

#[test]
fn a_lexer_for_other_input_stops_the_stream() {
    let (items, error) = however_cut::<Token>("a!b", |_| {});
    assert_eq!(items.len(), 1);
    assert!(matches!(
        error,
        Some(StreamError::LexerReplaced { offset: 1, .. })
    ));
}

#[test]
#[should_panic = "a stream has no `source`"]
fn the_source_is_refused() {
    drive(&mut ChunkLexer::<Token>::new(), ["$"], 1);
}

#[test]
fn a_queued_token_that_borrows_is_given_or_reported() {
    let whole = drive(&mut ChunkLexer::<Token>::new(), ["+", "+"], usize::MAX);
    assert_eq!(whole, (in_memory(Token::lexer("++")), None));
    let (items, error) = drive(&mut ChunkLexer::<Token>::new(), ["++"], 1);
    assert_eq!(items.len(), 1);
    assert!(matches!(
        error,
        Some(StreamError::TokenDropped { offset: 1, .. })
    ));
}

#[test]
fn nothing_that_was_read_ahead_is_given_after_an_error() {
    let commas = ",".repeat(3000);
    for (stopper, items_given) in [("+", 3001), ("?", 3000), ("!", 3000)] {
        let mut lexer = ChunkLexer::<Token>::new();
        lexer.push(format!("{commas}{stopper}{commas}"));
        assert_eq!(lexer.batch().take(3001).count(), items_given);
        assert!(lexer.status().is_err());
        assert_eq!(lexer.batch().next(), None);
    }
}

#[test]
fn a_clone_cannot_see_what_was_read_ahead_of_its_look_ahead() {
    let commas = ",".repeat(3000);
    for start in ["(", "&"] {
        let input = format!("{commas}{start}    ,{commas}");
        assert_eq!(stop(&input, Some(2)), Some((3000, 3000)));
    }
}

#[test]
fn lexing_goes_on_after_a_callback_panics() {
    let mut lexer = ChunkLexer::<Token>::new();
    lexer.set_look_ahead(1);
    lexer.push("a % b");
    lexer.finish();
    assert!(catch_unwind(AssertUnwindSafe(|| lexer.batch().count())).is_err());
    assert!(lexer.batch().eq([(Ok(Token::Counted(2)), 4..5)]));
    assert_eq!(*lexer.extras(), 2);
}

#[test]
fn the_iterator_keeps_queued_and_peeked_items() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Owned {
        #[regex("[0-9]", |lex| {
            let count: u8 = lex.slice().parse().unwrap();
            (0..count).for_each(|index| lex.queue(Owned::Queued(index)));
        })]
        Count,
        #[token("&", |lex| lex.peek().is_some())]
        Peek,
        Queued(u8),
    }
    let input = "3&2&?0".repeat(2000) + "&";
    let mut lexer = ReadLexer::<Owned, _>::new(input.as_bytes());
    lexer.set_look_ahead(2);
    let items = lexer.map(Result::unwrap);
    let items = items.map(|(item, span)| (format!("{item:?}"), span));
    assert!(items.eq(in_memory(Owned::lexer(&input))));
}

#[test]
fn more_look_ahead_lets_a_stopped_stream_go_on() {
    let input = "a 3:xyz b 9:123456789 #note\nc";
    let mut lexer = ReadLexer::<Token, _>::new(input.as_bytes());
    let (mut items, mut look_ahead, mut stops) = (Vec::new(), 0, 0);
    loop {
        match lexer.next_batch().map(|it| {
            it.map(|batch| {
                batch
                    .map(|(item, span)| (format!("{item:?}"), span))
                    .collect::<Vec<_>>()
            })
        }) {
            Ok(Some(batch)) => items.extend(batch),
            Ok(None) => break,
            Err(_) => {
                (look_ahead, stops) = (look_ahead + 2, stops + 1);
                lexer.set_look_ahead(look_ahead);
            }
        }
    }
    assert_eq!((items, stops), (in_memory(Token::lexer(input)), 5));
}

#[test]
fn a_callback_that_runs_again_finds_the_modes_as_they_were() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner))]
    enum Nested {
        #[token("(", |lex| { lex.bump(1); lex.mode_depth() }, mode(Outer, Inner), push = Inner)]
        #[token(")", |lex| { lex.bump(2); lex.mode_depth() }, mode = Inner, pop)]
        Depth(usize),
    }
    let mut lexer = ReadLexer::<Nested, _>::new(&b"(.(.(.)..)..).."[..]);
    let (mut depths, mut look_ahead) = (Vec::new(), 0);
    while let Some(item) = lexer.next() {
        match item {
            Ok((token, _)) => depths.push(token.unwrap()),
            Err(_) => {
                look_ahead += 1;
                lexer.set_look_ahead(look_ahead);
            }
        }
    }
    assert_eq!(
        (depths, look_ahead),
        ([1, 2, 3, 2, 1, 0].map(Nested::Depth).into(), 2)
    );
}

#[test]
fn a_callback_waits_for_the_look_ahead_and_one_character() {
    let mut lexer = ChunkLexer::<Token>::new();
    lexer.set_look_ahead(2);
    lexer.push("?,,");
    assert_eq!(lexer.batch().next(), None);
    lexer.push(",");
    assert_eq!(lexer.batch().next(), Some((Ok(Token::Remaining(3)), 0..1)));
}

#[test]
fn a_nested_callback_cannot_take_the_edge_of_the_look_ahead_for_the_end() {
    let input = "a &   #b\n, c";
    for bytes in 0..5 {
        assert_eq!(stop(input, Some(bytes)), Some((1, 2)), "{bytes}");
    }
    assert_eq!(stop(input, Some(20)), None);

    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Last {
        #[token("&", |lex| matches!(lex.peek(), Some(Ok(Last::Dot(true)))))]
        #[token(".", |lex| lex.remainder().is_empty())]
        Dot(bool),
    }
    let (items, error) = however_cut::<Last>("& ..", |lexer| lexer.set_look_ahead(1));
    assert!(items.is_empty() && matches!(error, Some(StreamError::LookAhead { .. })));
}

#[test]
fn a_peeked_callback_runs_once_though_its_token_borrows() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = u32, skip " +")]
    enum Token<'s> {
        #[regex("[a-z]+", |lex| { lex.extras += 1; lex.peek(); lex.slice() })]
        #[allow(dead_code, reason = "it is shown")]
        Name(&'s str),
        #[token(";")]
        End,
    }
    let text = "a b c d;".repeat(100);
    for size in [1, 7, 64] {
        let mut lexer = ChunkLexer::<Token>::new();
        lexer.set_look_ahead(16);
        let outcome = drive(&mut lexer, text.as_bytes().chunks(size), usize::MAX);
        assert_eq!(outcome, (in_memory(Token::lexer(&text)), None));
        assert_eq!(*lexer.extras(), 400, "in chunks of {size}");
    }
}
