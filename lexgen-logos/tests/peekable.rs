//! Without debug assertions, `Peekable` reads items by a path of its own. CI runs this both ways.

use lexgen_logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(crate = lexgen_logos, skip " +")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
}

#[test]
fn each_item_is_peeked_and_then_given() {
    let mut items = Token::lexer("1 ? 256 2").spanned().peekable();
    for expected in [
        (Ok(Token::Byte(1)), 0..1),
        (Err(()), 2..3),
        (Err(()), 4..7),
        (Ok(Token::Byte(2)), 8..9),
    ] {
        assert_eq!(items.peek(), Some(&expected));
        assert_eq!(items.next(), Some(expected));
    }
    assert_eq!(items.next(), None);
}
