//! Input that is mostly errors stays in direct code.

use std::cell::Cell;

use lexgen::__private::{Event, OBSERVER};

#[test]
fn a_character_that_begins_no_token_needs_no_exact_scan() {
    #[derive(lexgen::Lexer)]
    #[lexer(backend = "match", skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    thread_local!(static SCANS: Cell<usize> = const { Cell::new(0) });
    OBSERVER.set(|event| SCANS.set(SCANS.get() + usize::from(event == Event::ExactScan)));
    let items = Token::lexer("a?я 語\u{feff}🦀b").spanned();
    let errors: Vec<_> = items.filter(|it| it.0.is_err()).map(|it| it.1).collect();
    assert_eq!(
        (errors, SCANS.get()),
        (vec![1..2, 2..4, 5..8, 8..11, 11..15], 0)
    );
}
