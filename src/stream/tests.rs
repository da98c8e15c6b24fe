//! Memory, counted from inside.

use super::{ChunkLexer, Status};
use crate::Lexer;

#[derive(Lexer)]
#[lexer(crate = crate, skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[regex(r"\p{L}+", |_| ())]
    Word,
}

/// The most bytes that `lexer` buffers.
fn most_buffered(mut lexer: ChunkLexer<Token>, input: &str, chunk_size: usize) -> usize {
    let (mut chunks, mut buffered) = (input.as_bytes().chunks(chunk_size), 0);
    loop {
        match lexer.status().unwrap() {
            Status::Ready => lexer.batch().for_each(drop),
            Status::NeedMore => match chunks.next() {
                Some(chunk) => lexer.push(chunk),
                None => lexer.finish(),
            },
            Status::End => return buffered,
        }
        buffered = buffered.max(lexer.input.buffer.text().len());
    }
}

#[test]
fn the_buffer_holds_twice_the_longest_token_and_a_chunk() {
    let input = ("w".repeat(1000) + " a /* b */ é").repeat(200);
    for chunk_size in [1, 100, 4096] {
        let buffered = most_buffered(ChunkLexer::new(), &input, chunk_size);
        assert!(buffered <= 2 * 1010 + chunk_size, "{buffered} bytes");
    }
}

#[test]
fn a_long_skip_needs_no_more_than_the_limit() {
    let mut lexer = ChunkLexer::new();
    lexer.set_limit(1000);
    let buffered = most_buffered(lexer, &" ".repeat(200_000), 100);
    assert!(buffered <= 2100, "{buffered} bytes");
}
