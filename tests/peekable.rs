//! Without debug assertions, `Peekable` reads items by a path of its own. CI runs this both ways.

use lexgen::{Error, ErrorKind, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(";", |lex| lex.queue(Token::Word))]
    Semicolon,
}

#[test]
fn each_item_is_peeked_and_then_given() {
    let mut items = Token::lexer("one ? two;").spanned().peekable();
    for expected in [
        (Ok(Token::Word), 0..3),
        (Err(Error::new(ErrorKind::NoMatch, 4..5)), 4..5),
        (Ok(Token::Word), 6..9),
        (Ok(Token::Semicolon), 9..10),
        (Ok(Token::Word), 10..10),
    ] {
        assert_eq!(items.peek(), Some(&expected));
        assert_eq!(items.next(), Some(expected));
    }
    assert_eq!(items.next(), None);
}
