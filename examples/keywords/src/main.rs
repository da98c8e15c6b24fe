//! Prints the tokens of a query: `cargo run -p keywords-example -- "select 1"`.

use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

const SAMPLE: &str = "SELECT name FROM orders WHERE total >= 100 AND note <> 'it''s late'";

fn main() -> ExitCode {
    let query = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    let mut status = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(&query).spanned() {
        match token {
            Ok(token) => println!("{span:?}\t{token:?}"),
            Err(error) => {
                eprintln!("error: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn keywords_are_caseless_and_whole_words() {
    use Token::{Name, Or, Order, Select, Text};
    let tokens: Result<Vec<_>, _> = Token::lexer("SeLeCt or order orders 'it''s'").collect();
    let expected = vec![Select, Or, Order, Name("orders"), Text("it's".to_owned())];
    assert_eq!(tokens, Ok(expected));
}

#[test]
fn a_comment_ends_at_any_line_end() {
    let tokens: Result<Vec<_>, _> =
        Token::lexer("\u{FEFF}-- a\r1 -- b\r\n2 -- c\n3 -- d").collect();
    assert_eq!(tokens, Ok([1, 2, 3].map(Token::Number).into()));
}
