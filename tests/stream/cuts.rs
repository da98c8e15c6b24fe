//! No cut changes an item.

use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, Status};

use crate::{drive, every_cut, however_cut, in_memory};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum Token<'s> {
    #[regex(r"\A#!")]
    Shebang,
    #[regex(r"(?m)^#", priority = 9)]
    Directive,
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float,
    #[regex("[0-9]+", |lex| (lex.span().start, lex.span().end))]
    Int((usize, usize)),
    #[regex(r"[#/*.]|\.\.\.")]
    Punct,
    #[regex(r";\z", priority = 9)]
    LastSemicolon,
    #[token("'", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Open,
    #[token("'", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex("[^'{]+", mode = Text)]
    Text(&'s str),
    #[token("<", |lex| (0..2).for_each(|_| lex.queue(Token::Close)))]
    Dedents,
    #[lexer(end)]
    End,
}

const SAMPLES: [&str; 9] = [
    "",
    "\u{FEFF}#!é#\n#",
    "1..2.🦀;;",
    "/*a*/ /* b",
    "'é{a}'} '{",
    "<a<",
    "#!#! ..",
    "\u{FEFF}\u{FEFF}a",
    "?1.",
];

#[test]
fn every_cut_of_short_input_gives_the_items_of_the_whole() {
    for input in SAMPLES {
        let expected = (in_memory(Token::lexer(input)), None);
        for chunks in every_cut(input.as_bytes()) {
            let found = drive(&mut ChunkLexer::<Token>::new(), &chunks, usize::MAX);
            assert_eq!(found, expected, "{chunks:?}");
        }
    }
}

#[test]
fn spans_anchors_and_open_modes_outlast_the_text_that_is_dropped() {
    let body = "#!word 12 1..2. /* c */ ?\n# 'é{ü<}' ;".repeat(500);
    let input = format!("\u{FEFF}{body}'{{{body}");
    let expected = in_memory(Token::lexer(&input));
    assert!(expected[expected.len() - 2].0.contains("UnclosedMode"));
    assert_eq!(however_cut::<Token>(&input, |_| {}), (expected, None));
}

#[test]
fn a_token_is_given_as_soon_as_it_is_certain() {
    let mut lexer = ChunkLexer::<Token>::new();
    assert_eq!(lexer.status(), Ok(Status::NeedMore));
    lexer.push("ab");
    assert_eq!(lexer.batch().next(), None);
    assert_eq!(lexer.status(), Ok(Status::NeedMore));
    lexer.push("c*");
    let mut batch = lexer.batch();
    assert_eq!(batch.next(), Some((Ok(Token::Word("abc")), 0..3)));
    assert_eq!(batch.next(), Some((Ok(Token::Punct), 3..4)));
    assert_eq!(batch.slice(), "*");
    assert_eq!(batch.next(), None);
    drop(batch);
    lexer.finish();
    assert!(lexer.batch().eq([(Ok(Token::End), 4..4)]));
    assert_eq!(lexer.status(), Ok(Status::End));
    assert_eq!(lexer.batch().next(), None);
}

#[test]
fn chunks_may_be_pushed_before_the_last_batch_is_used_up() {
    let input = "word 'text{1}' <".repeat(400);
    let (mut lexer, mut items) = (ChunkLexer::<Token>::new(), Vec::new());
    for chunk in input.as_bytes().chunks(5) {
        lexer.push(chunk);
        let batch = lexer.batch().take(3);
        items.extend(batch.map(|(item, span)| (format!("{item:?}"), span)));
    }
    items.extend(drive(&mut lexer, [""], usize::MAX).0);
    assert_eq!(items, in_memory(Token::lexer(&input)));
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut lexer = ChunkLexer::<Token>::new();
    lexer.push("a b c'd");
    let mut batch = lexer.batch();
    assert_eq!(batch.next(), Some((Ok(Token::Word("a")), 0..1)));
    batch.push_mode(TokenMode::Text).unwrap();
    drop(batch);
    let mut batch = lexer.batch();
    assert_eq!(batch.next(), Some((Ok(Token::Text(" b c")), 1..5)));
    batch.pop_mode().unwrap();
    assert_eq!(batch.mode(), TokenMode::Code);
    batch.switch_mode(TokenMode::Text);
    let (item, _) = batch.next().unwrap();
    assert_eq!(item.err().as_ref(), batch.last_error());
    assert!(batch.last_error().is_some());
}

#[test]
#[should_panic = "after `finish`"]
fn nothing_can_be_pushed_after_the_end() {
    let mut lexer = ChunkLexer::<Token>::new();
    lexer.finish();
    lexer.push("a");
}
