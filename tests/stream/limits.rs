//! The limit on a token's length, and offsets past 4 GiB.

use std::io::{Read, repeat};

use lexgen::stream::{ChunkLexer, ReadLexer, StreamError};
use lexgen::{ErrorKind, Lexer};

use crate::{drive, however_cut, in_memory};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[\s\x00]+", skip "//[^\n]*", skip r"/\*(?s:.*?)\*/", modes(Code))]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("///[^\n]*", priority = 9)]
    Doc,
    #[regex(" +!")]
    Shout,
    #[token("@", |lex| lex.span().start)]
    At(usize),
    #[token("(", push = Code)]
    Open,
}

/// Where the stream stops under `limit`.
#[track_caller]
fn too_long(input: &str, limit: usize) -> Option<u64> {
    let (items, error) = however_cut::<Token>(input, |lexer| lexer.set_limit(limit));
    let expected = in_memory(Token::lexer(input));
    let Some(error) = error else {
        assert_eq!(items, expected);
        return None;
    };
    let StreamError::TooLong { offset, .. } = error else {
        panic!("{error}")
    };
    assert!(expected.iter().filter(|it| it.1.end <= offset).eq(&items));
    Some(offset)
}

#[test]
fn the_limit_is_the_same_however_the_input_is_cut() {
    for letter in ["a", "é"] {
        let word = letter.repeat(100);
        for after in ["", " b"] {
            let input = format!("{}{word}{after}", "a ".repeat(1500));
            assert_eq!(too_long(&input, word.len()), None);
            assert_eq!(too_long(&input, word.len() - 1), Some(3000));
        }
    }
    assert_eq!(too_long("@@a", 0), Some(2));
}

#[test]
fn a_skip_counts_only_while_it_may_become_something_else() {
    let long = "é".repeat(2000);
    let lines = "\n".repeat(3000);
    assert_eq!(
        too_long(&format!("a{lines}b //{long}\nc//{long}"), 50),
        None
    );
    assert_eq!(too_long(&format!("a///{long}"), 50), Some(1));
    assert_eq!(too_long(&format!("a/*{long}*/"), 50), Some(1));
    assert_eq!(too_long(&format!("a{}b", " ".repeat(60)), 50), Some(1));
}

#[test]
fn raising_the_limit_loses_nothing() {
    let input = format!("a {} b", "c".repeat(500));
    let (mut lexer, mut chunks) = (ChunkLexer::<Token>::new(), input.as_bytes().chunks(9));
    lexer.set_limit(100);
    let (mut items, error) = drive(&mut lexer, &mut chunks, usize::MAX);
    assert_eq!(
        error.unwrap().to_string(),
        "the token at byte 2 runs past the stream's limit of 100 bytes"
    );
    lexer.set_limit(500);
    items.extend(drive(&mut lexer, chunks, usize::MAX).0);
    assert_eq!(items, in_memory(Token::lexer(&input)));
}

#[cfg(target_pointer_width = "64")]
mod past_4_gib {
    use super::*;

    const FAR: usize = (1 << 32) + 5;

    /// Checks the items of `FAR` zeros, many words, and `@(`.
    fn check(mut items: Vec<(Result<Token, lexgen::Error>, std::ops::Range<u64>)>) {
        let (at, unclosed) = (FAR + 3 * 5000, items.pop().unwrap().0.unwrap_err());
        assert_eq!(unclosed.kind(), ErrorKind::UnclosedMode);
        assert_eq!(unclosed.span(), at + 1..at + 2);
        assert_eq!(items[5000], (Ok(Token::At(at)), at as u64..at as u64 + 1));
        for (item, start) in items[..5000].iter().zip((FAR as u64..).step_by(3)) {
            assert_eq!(*item, (Ok(Token::Word), start..start + 2));
        }
    }

    fn tail() -> String {
        "ab\n".repeat(5000) + "@("
    }

    #[test]
    #[ignore = "reads 4 GiB; run it with --release"]
    fn in_a_stream() {
        let tail = tail();
        let reader = repeat(0).take(FAR as u64).chain(tail.as_bytes());
        check(ReadLexer::new(reader).map(Result::unwrap).collect());
    }

    #[test]
    #[ignore = "reads 4 GiB; run it with --release"]
    fn in_memory() {
        let mut input = vec![0; FAR + tail().len()];
        input[FAR..].copy_from_slice(tail().as_bytes());
        let items = Token::lexer(str::from_utf8(&input).unwrap()).spanned();
        let items = items.map(|(item, span)| (item, span.start as u64..span.end as u64));
        check(items.collect());
    }

    #[test]
    #[ignore = "reads 4 GiB; run it with --release"]
    fn in_a_list() {
        let mut input = vec![0; FAR + tail().len()];
        input[FAR..].copy_from_slice(tail().as_bytes());
        let list = lexgen::TokenList::<Token>::new(str::from_utf8(&input).unwrap());
        let items = list.iter();
        let items = items.map(|(item, span)| (item, span.start as u64..span.end as u64));
        check(items.collect());
    }
}
