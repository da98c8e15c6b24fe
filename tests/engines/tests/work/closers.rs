//! The search for a token's end is linear: on long openers and near misses, and however the text arrives.

use lexgen::Lexer;
#[cfg(feature = "alloc")]
use lexgen::stream::{ChunkLexer, Status};

use crate::count_steps;

/// A search that started again at each near miss, or with each chunk, would take thousands.
const MAX_STEPS_PER_BYTE: usize = 8;
const LONG: usize = 4000;

#[derive(Lexer)]
#[lexer(skip " ", skip(r"/\*", nested = "*/"))]
enum Token {
    #[regex(r#"r(?<hashes>#*)""#, until = r#""\k<hashes>"#)]
    Raw,
    #[regex("%(?<run>=+)%", until = r"\k<run>;")]
    Run,
    #[regex(r"<<-?(?<tag>[A-Z]+)\n", until = r"(?m)^ *\k<tag> *$")]
    Heredoc,
    #[regex(r"\$(?<tag>[a-z]*)\$", until = r"\$\k<tag>\$")]
    Dollar,
    #[regex("@(?<tag>[ab]{1,4}):", until = r"\k<tag>")]
    Bounded,
    #[token("begin", until = r"end( {0,4};)?")]
    Block,
    #[token("{", until = r" +\}")]
    Spaced,
    #[regex("!(?<digits>[0-9]*)(?<last>[0-9]{2,}?)0*;", |lex| lex.capture("last").is_some())]
    Grouped,
    #[regex(r"\^(?<tag>\w+)>", until = r"</\s*\k<tag>\s*>")]
    Markup,
}

/// An opener, text that keeps nearly closing it, and the closer.
fn hostile_tokens() -> [[String; 3]; 12] {
    let long = |text: &str| text.repeat(LONG);
    let near = |text: String| text.repeat(5);
    [
        [
            format!("r{}\"", long("#")),
            long("\"#") + &near(format!("\"{}", &long("#")[1..])),
            format!("\"{}", long("#")),
        ],
        [format!("%{}%", long("=")), near(long("=")), ";".into()],
        [
            format!("%{}%", long("=")),
            near(format!("{};", &long("=")[1..])),
            long("=") + ";",
        ],
        [
            format!("<<{}\n", long("A")),
            near(long("A")) + &long("\nA"),
            format!("\n{}", long("A")),
        ],
        [
            "<<-A\n".into(),
            near(format!("{}A{}x\n", long(" "), long(" "))),
            "A".into(),
        ],
        [
            format!("${}$", long("ab")),
            long("$a") + &near(format!("${}a", long("ab"))),
            format!("${}$", long("ab")),
        ],
        ["@aaab:".into(), near(long("a")), "b".into()],
        ["begin".into(), long("en e"), "end   ;".into()],
        ["{".into(), near(long(" ") + "x"), " }".into()],
        [long("/*"), long("/ * ") + &long("*/")[2..], "*/".into()],
        [
            format!("^{}>", long("ℤ")),
            near(format!("</{0}{1}{0}", long("\u{2003}"), long("ℤ"))),
            ">".into(),
        ],
        ["!".into(), near(long("10")), ";".into()],
    ]
}

/// Checks that `lex` reads all of each text, in bounded steps. It says of each item whether it is a token.
fn assert_linear(lex: impl Fn(&str) -> Vec<bool>) {
    for (index, [opener, body, closer]) in hostile_tokens().into_iter().enumerate() {
        let is_skip = opener.starts_with('/');
        for (closer, expected) in [(&closer[..], (!is_skip).then_some(true)), ("", Some(false))] {
            let text = format!("{opener}{body}{closer}");
            let steps = count_steps(|| assert_eq!(lex(&text), expected.as_slice(), "text {index}"));
            assert!(
                (body.len()..MAX_STEPS_PER_BYTE * text.len()).contains(&steps),
                "{steps} steps for the {} bytes of text {index}",
                text.len()
            );
        }
    }
}

#[test]
fn near_misses_are_not_read_again() {
    assert_linear(|text| Token::lexer(text).map(|item| item.is_ok()).collect());
}

#[test]
fn a_search_reads_no_further_than_it_must() {
    let unit = "r#\"\"# %=%=; <<A\nA\n$a$$a$ @a:a beginend { } /**/ ";
    let text = unit.repeat(500);
    let steps = count_steps(|| {
        assert_eq!(Token::lexer(&text).flatten().count(), 7 * 500);
    });
    // The lanes read ahead after each closer, and that is dropped.
    assert!((text.len()..40 * text.len()).contains(&steps), "{steps}");
}

/// Gives a stream its text one byte at a time, and says of each item whether it is a token.
#[cfg(feature = "alloc")]
macro_rules! by_bytes {
    ($lexer:expr, $text:expr) => {{
        let (mut bytes, mut items) = ($text.as_bytes().chunks(1), Vec::new());
        loop {
            match $lexer.status().unwrap() {
                Status::Ready => items.extend($lexer.batch().map(|(item, _)| item.is_ok())),
                Status::NeedMore => match bytes.next() {
                    Some(byte) => $lexer.push(byte),
                    None => $lexer.finish(),
                },
                Status::End => break items,
            }
        }
    }};
}

#[cfg(feature = "alloc")]
#[test]
fn a_stream_goes_on_where_its_search_stopped() {
    assert_linear(|text| {
        let mut lexer = ChunkLexer::<Token>::new();
        by_bytes!(lexer, text)
    });
}
