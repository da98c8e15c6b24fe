//! Under the derive of lexgen-logos too, a macro's expression keeps its grouping.

use logos::Logos;

macro_rules! scaled {
    ($base:expr) => {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(error(i32, |_| 100 - $base))]
        enum Token {
            #[token("k", |_| $base * 10)]
            Kilo(u32),
        }
    };
}

scaled!(1 + 2);

#[test]
fn callbacks_keep_the_grouping() {
    assert!(Token::lexer("k?").eq([Ok(Token::Kilo(30)), Err(97)]));
}
