//! Calls that panic or replace the lexer, with lexing going on afterwards.

use lexgen::Lexer;

use crate::fence::{Fence, Side};
use crate::{assert_sound, attempt};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[token("!", |lex| { *lex = Token::lexer("é").starting_at(0); })]
    Replace,
    #[token("^", |lex| { lex.bump(usize::MAX); })]
    Overflow,
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut fence = Fence::new(1);
    let text = fence.place("a é", Side::End);
    let mut lexer = Token::lexer(text);
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Word("é"))));
    for bytes in [
        2,
        4,
        usize::MAX - 1,
        usize::MAX,
        isize::MAX.cast_unsigned() + 1,
    ] {
        assert_eq!(attempt(|| lexer.bump(bytes)), None, "{bytes}");
        assert_eq!((lexer.slice(), lexer.remainder()), ("a", " é"));
    }
    for offset in [3, 5, usize::MAX] {
        assert!(attempt(|| lexer.clone().starting_at(offset)).is_none());
    }
    assert_eq!(lexer.next(), Some(Ok(Token::Word("é"))));
}

#[test]
fn lexing_goes_on_after_a_caught_panic_in_a_callback() {
    let whole = "é ^ ab ".repeat(1000);
    let mut fence = Fence::new(whole.len());
    let text = fence.place(&whole, Side::End);
    let (mut lexer, mut words, mut panics) = (Token::lexer(text), 0, 0);
    loop {
        match attempt(|| lexer.next()) {
            Some(None) => break,
            Some(Some(item)) => words += usize::from(item.is_ok()),
            None => panics += 1,
        }
        assert_sound(lexer.slice(), text);
    }
    assert_eq!((words, panics), (2000, 1000));
}

#[test]
fn what_was_read_ahead_does_not_outlive_a_replaced_lexer() {
    let half = "ab é ".repeat(1000);
    let text = format!("{half}!{half}");
    for peeks in [false, true] {
        let mut lexer = Token::lexer(&text);
        assert_eq!(lexer.by_ref().take(2000).count(), 2000);
        if peeks {
            assert_eq!(lexer.peek(), Some(&Ok(Token::Replace)));
            // The span shown is the old input's, so this may panic.
            if let Some(slice) = attempt(|| lexer.slice()) {
                assert_sound(slice, lexer.source());
            }
        }
        assert!(lexer.eq([Ok(Token::Replace), Ok(Token::Word("é"))]));
    }
}
