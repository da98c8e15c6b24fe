//! A parser that goes back keeps what failed scans have shown.

use lexgen::Lexer;

use crate::count_steps;

#[derive(Lexer)]
#[lexer(skip r" +|/\*(?s:.*?)\*/")]
enum Token {
    #[regex("[/*]")]
    Operator,
}

#[test]
fn reading_each_token_twice_takes_linear_time() {
    let text = "/* ".repeat(10_000);
    for by_checkpoint in [false, true] {
        let steps = count_steps(|| {
            let mut lexer = Token::lexer(&text);
            loop {
                let (mark, offset) = (lexer.checkpoint(), lexer.span().end);
                lexer.nth(1);
                match by_checkpoint {
                    true => lexer.rewind(&mark),
                    false => lexer = lexer.starting_at(offset),
                }
                if lexer.next().is_none() {
                    break;
                }
            }
        });
        assert!(steps < 20 * text.len(), "{steps}");
    }
}
