//! Diagnoses in a stream.

use lexgen::stream::ReadLexer;

use super::*;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Tag), skip("[ \n]+", mode(*)), reject(r"'([^'\\\n]|\\.)*'"))]
enum Token {
    #[regex(r"'([^'\\\n]|\\n)*'")]
    String,
    #[regex("[0-9]+")]
    Number(u8),
    #[token("&&")]
    And,
    #[token("<", push = Tag)]
    Open,
}

fn in_chunks(input: &[u8], size: usize) -> Vec<(String, Range<usize>)> {
    let (mut lexer, mut chunks) = (ChunkLexer::<Token>::new(), input.chunks(size));
    let mut messages = Vec::new();
    loop {
        match lexer.status().unwrap() {
            Status::Ready => {
                let mut batch = lexer.batch();
                let errors = Vec::from_iter(batch.by_ref().filter_map(|it| it.0.err()));
                let diagnoses = errors.iter().map(|it| batch.diagnose(it));
                messages.extend(diagnoses.map(|it| (it.to_string(), it.at())));
            }
            Status::NeedMore => match chunks.next() {
                Some(chunk) => lexer.push(chunk),
                None => lexer.finish(),
            },
            Status::End => return messages,
        }
    }
}

#[test]
fn they_are_those_of_the_text_in_memory() {
    let text = "'a\\qb' 300 &é 'c\n“ ".repeat(50) + "< ?";
    let diagnose = |error| {
        let diagnosis = Token::lexer(&text).diagnose(&error);
        (diagnosis.to_string(), diagnosis.at())
    };
    let wanted = Vec::from_iter(Token::lexer(&text).filter_map(Result::err).map(diagnose));
    assert_eq!(wanted.len(), 302);
    for size in [1, 3, 100] {
        assert_eq!(in_chunks(text.as_bytes(), size), wanted, "{size}");
    }
    let (mut reader, mut read) = (ReadLexer::<Token, _>::new(text.as_bytes()), Vec::new());
    while let Some(item) = reader.next() {
        let diagnosis = item.unwrap().0.err().map(|it| reader.diagnose(&it));
        read.extend(diagnosis.map(|it| (it.to_string(), it.at())));
    }
    assert_eq!(read, wanted);
}

#[test]
fn invalid_bytes_are_the_place() {
    let wanted = [3..4, 8..9, 8..9].map(|at| ("invalid UTF-8".to_owned(), at));
    assert_eq!(in_chunks(b"'ab\xE9c' &\xFF", 1), wanted);
}
