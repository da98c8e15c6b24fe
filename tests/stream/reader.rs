//! Readers that stall and fail.

use std::io::{self, ErrorKind, Read};

use lexgen::Lexer;
use lexgen::stream::{ReadLexer, StreamError};

use crate::in_memory;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip("\n", |lex| lex.extras += 1), extras = usize)]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
}

/// Fails in each way in turn, between reads of `size` bytes.
struct Flaky<'a> {
    rest: &'a [u8],
    size: usize,
    calls: usize,
}

impl Read for Flaky<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.calls += 1;
        match self.calls % 5 {
            1 => Err(ErrorKind::Interrupted.into()),
            2 => Err(ErrorKind::WouldBlock.into()),
            4 => Err(ErrorKind::TimedOut.into()),
            _ => (&mut self.rest).take(self.size as u64).read(buffer),
        }
    }
}

fn flaky(input: &str, size: usize) -> ReadLexer<Token, Flaky<'_>> {
    let (rest, calls) = (input.as_bytes(), 0);
    ReadLexer::new(Flaky { rest, size, calls })
}

fn assert_passed_on(error: &io::Error) {
    let kind = error.kind();
    assert!(matches!(kind, ErrorKind::WouldBlock | ErrorKind::TimedOut));
}

#[test]
fn batches_go_on_after_any_error_with_nothing_lost_or_repeated() {
    let input = "héllo 12 ? 999\n".repeat(700);
    for size in [1, 5, 4000] {
        let (mut lexer, mut items, mut errors) = (flaky(&input, size), Vec::new(), 0);
        while let Some(batch) = lexer.next_batch().transpose() {
            match batch {
                Ok(batch) => items.extend(batch.map(|(item, span)| (format!("{item:?}"), span))),
                Err(error) => {
                    assert_passed_on(&error);
                    errors += 1;
                }
            }
        }
        assert_eq!(items, in_memory(Token::lexer(&input)));
        assert!(errors >= input.len() / size);
        assert_eq!(*lexer.extras(), 700);
    }
}

#[test]
fn so_does_the_iterator() {
    let input = "héllo 12 ? 999\n".repeat(700);
    for size in [1, 5, 4000] {
        let (mut lexer, mut expected) = (flaky(&input, size), Token::lexer(&input));
        while let Some(item) = lexer.next() {
            let Ok((item, span)) = item.inspect_err(assert_passed_on) else {
                continue;
            };
            assert_eq!(Some(item), expected.next());
            assert_eq!(span.start as usize..span.end as usize, expected.span());
            // No callback has run ahead of its time.
            assert_eq!(
                (lexer.slice(), *lexer.extras()),
                (expected.slice(), expected.extras)
            );
        }
        assert_eq!(expected.next(), None);
        let calls = lexer.get_mut().calls;
        assert!(lexer.next().is_none());
        assert_eq!(lexer.get_mut().calls, calls, "it read past the end");
    }
}

#[test]
fn the_iterator_gives_a_stream_error_once() {
    let mut lexer = ReadLexer::<Token, _>::new(b"1 ".chain(io::repeat(b'a')));
    lexer.set_limit(10_000);
    assert_eq!(lexer.next().unwrap().unwrap(), (Ok(Token::Byte(1)), 0..1));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert!(matches!(
        error.downcast(),
        Ok(StreamError::TooLong {
            offset: 2,
            limit: 10_000,
            ..
        })
    ));
    assert!(lexer.next().is_none());
    assert!(lexer.next_batch().is_err());
}
