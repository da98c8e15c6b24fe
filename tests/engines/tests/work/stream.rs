//! Time is linear in a stream too.

use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, Status};

use crate::count_steps;

#[derive(Lexer)]
#[lexer(skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[regex(r"\p{L}+", |_| ())]
    Word,
    #[regex(r"@", followed_by = " *!")]
    Marked,
    #[regex("[/*!]")]
    Punct,
    #[regex("<(?<fence>=*)<", until = r">\k<fence>>")]
    Raw,
    #[regex("#(?<a>a*)b*:", |lex| lex.bump_with(|rest| rest.ends_with(';').then_some(rest.len())), until = "!")]
    Waiting,
}

/// The automaton's steps for each byte.
fn cost(input: impl AsRef<[u8]>, chunk_size: usize, set_up: fn(&mut ChunkLexer<Token>)) -> usize {
    let input = input.as_ref();
    let (mut lexer, mut chunks) = (ChunkLexer::new(), input.chunks(chunk_size));
    set_up(&mut lexer);
    let steps = count_steps(|| {
        loop {
            match lexer.status().unwrap() {
                Status::Ready => lexer.batch().for_each(drop),
                Status::NeedMore => match chunks.next() {
                    Some(chunk) => {
                        std::hint::black_box(lexer.is_inside_token());
                        lexer.push(chunk);
                    }
                    None => lexer.finish(),
                },
                Status::End => break,
            }
        }
    });
    steps.div_ceil(input.len())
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
        format!("<{0}<>{0}>", long("=")),
        format!("#{}{}:{}!{};", long("a"), long("b"), long("c"), long("d")),
    ];
    for input in inputs {
        for chunk_size in [1, 1100, 9000] {
            let plain = cost(&input, chunk_size, |_| {});
            let looking = cost(&input, chunk_size, |lexer| lexer.set_look_ahead(500));
            let steps = plain.max(looking);
            assert!(steps <= 8, "{steps} steps a byte of {:?}", &input[..6]);
        }
    }
}

#[test]
fn a_long_skip_is_not_read_again_at_the_limit() {
    let steps = cost(" ".repeat(200_000), 100, |lexer| lexer.set_limit(1000));
    assert!((1..=3).contains(&steps), "{steps}");
}

#[test]
fn steps_are_linear_among_bytes_that_are_not_utf8() {
    for piece in [&b"/* \xE9"[..], b"\xE9", b"a /*\xE9*/"] {
        for chunk_size in [1, 1100, usize::MAX] {
            let steps = cost(piece.repeat(10_000), chunk_size, |_| {});
            assert!(steps <= 8, "{steps} steps a byte of {piece:?}");
        }
    }
}
