//! What the tests outside this crate assume of the engines.

use std::cell::RefCell;
use std::vec::Vec;

use crate::trace::{Event, OBSERVER};

include!("../../tests/trust/block_ends.rs");

#[test]
fn blocks_end_where_the_fenced_tests_aim() {
    #[derive(lexgen_macros::Lexer)]
    enum Token {
        #[token("a")]
        Letter,
    }
    std::thread_local!(static ENDS: RefCell<Vec<usize>> = RefCell::default());
    OBSERVER.set(|event| {
        if let Event::Block(_, start, lanes, lane_len) = event {
            ENDS.with_borrow_mut(|ends| ends.push(start + lanes * lane_len));
        }
    });
    assert_eq!(Token::lexer(&"a".repeat(23_000)).count(), 23_000);
    // Without vector lanes the largest block is a little shorter.
    let is_avx512 = super::kernel::best().name() == "avx512";
    let mut expected = BLOCK_ENDS;
    expected[2] -= if is_avx512 { 0 } else { 64 };
    assert_eq!(ENDS.take(), expected);
}
