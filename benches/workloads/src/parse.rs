//! The timed loop of the `parse` scenario: a recursive-descent JSON parser.

/// Defines `parse`, for the JSON `Token` and the `Lexer` in scope. The parser checks the grammar and
/// folds each value into a number, since allocating a tree would hide the lexer's cost.
#[macro_export]
macro_rules! parse_loop {
    () => {
        $crate::timed_loop!(@define parse(input, sum) {
            for &file in &input.files {
                sum.add(json::document(file).expect("the input is JSON"));
            }
        });

        mod json {
            use $crate::checksum::Checksum;

            use super::*;

            type Lexer<'s> = super::Lexer<'s, Token>;

            pub fn document(text: &str) -> Option<u64> {
                let mut lexer = Token::lexer(text);
                let sum = value(next(&mut lexer)?, &mut lexer)?;
                lexer.next().is_none().then_some(sum)
            }

            #[inline(always)]
            fn next(lexer: &mut Lexer<'_>) -> Option<Token> {
                lexer.next()?.ok()
            }

            fn value(first: Token, lexer: &mut Lexer<'_>) -> Option<u64> {
                match first {
                    Token::LBrace => object(lexer),
                    Token::LBracket => array(lexer),
                    Token::Str | Token::Number => Some(first.kind() + text(lexer)),
                    Token::KwTrue | Token::KwFalse | Token::KwNull => Some(first.kind()),
                    _ => None,
                }
            }

            /// The length and the last byte of the token's text.
            fn text(lexer: &Lexer<'_>) -> u64 {
                let text = lexer.slice().as_bytes();
                ((text.len() as u64) << 16) + (u64::from(text[text.len() - 1]) << 8)
            }

            fn array(lexer: &mut Lexer<'_>) -> Option<u64> {
                let mut sum = Checksum(Token::LBracket.kind());
                let mut token = next(lexer)?;
                if let Token::RBracket = token {
                    return Some(sum.0);
                }
                loop {
                    sum.add(value(token, lexer)?);
                    match next(lexer)? {
                        Token::Comma => token = next(lexer)?,
                        Token::RBracket => return Some(sum.0),
                        _ => return None,
                    }
                }
            }

            fn object(lexer: &mut Lexer<'_>) -> Option<u64> {
                let mut sum = Checksum(Token::LBrace.kind());
                let mut token = next(lexer)?;
                if let Token::RBrace = token {
                    return Some(sum.0);
                }
                loop {
                    let Token::Str = token else { return None };
                    sum.add(text(lexer));
                    let Token::Colon = next(lexer)? else { return None };
                    sum.add(value(next(lexer)?, lexer)?);
                    match next(lexer)? {
                        Token::Comma => token = next(lexer)?,
                        Token::RBrace => return Some(sum.0),
                        _ => return None,
                    }
                }
            }
        }
    };
}
