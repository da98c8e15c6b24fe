//! Time and memory, counted from inside.

use std::string::String;

use super::{ChunkLexer, Status};
use crate::Lexer;
use crate::trace::tests::count_steps;

#[derive(Lexer)]
#[lexer(crate = crate, skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[regex(r"\p{L}+", |_| ())]
    Word,
    #[regex(r"@", followed_by = " *!")]
    Marked,
    #[regex("[/*!]")]
    Punct,
}

/// The automaton's steps for each byte, and the most bytes that were buffered.
fn cost(input: &str, chunk_size: usize, set_up: fn(&mut ChunkLexer<Token>)) -> (usize, usize) {
    let (mut lexer, mut chunks) = (ChunkLexer::new(), input.as_bytes().chunks(chunk_size));
    set_up(&mut lexer);
    let mut buffered = 0;
    let steps = count_steps(|| {
        loop {
            match lexer.status().unwrap() {
                Status::Ready => lexer.batch().for_each(drop),
                Status::NeedMore => match chunks.next() {
                    Some(chunk) => lexer.push(chunk),
                    None => lexer.finish(),
                },
                Status::End => break,
            }
            buffered = buffered.max(lexer.input.buffer.text().len());
        }
    });
    (steps.div_ceil(input.len()), buffered)
}

#[test]
fn steps_are_linear_however_the_input_arrives() {
    let long = |text: &str| text.repeat(30_000 / text.len());
    let inputs = [
        long("é"),
        long(" "),
        long("/* "),
        String::from("/*") + &long("x") + "*/",
        String::from("@") + &long(" ") + "!",
        long(&("w".repeat(300) + " ")),
    ];
    for input in inputs {
        for chunk_size in [1, 1100, 9000] {
            let (plain, _) = cost(&input, chunk_size, |_| {});
            let (looking, _) = cost(&input, chunk_size, |lexer| lexer.set_look_ahead(500));
            let steps = plain.max(looking);
            assert!(steps <= 8, "{steps} steps a byte of {:?}", &input[..6]);
        }
    }
}

#[test]
fn the_buffer_holds_twice_the_longest_token_and_a_chunk() {
    let input = ("w".repeat(1000) + " a /* b */ é").repeat(200);
    for chunk_size in [1, 100, 4096] {
        let (_, buffered) = cost(&input, chunk_size, |_| {});
        assert!(buffered <= 2 * 1010 + chunk_size, "{buffered} bytes");
    }
}

#[test]
fn a_long_skip_needs_no_more_than_the_limit() {
    let (steps, buffered) = cost(&" ".repeat(200_000), 100, |lexer| lexer.set_limit(1000));
    assert!(steps <= 3 && buffered <= 2100, "{steps}, {buffered}");
}
