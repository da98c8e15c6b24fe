//! When the lanes begin, and what the tests outside this crate assume of them.

use std::cell::{Cell, RefCell};
use std::vec::Vec;

use crate::trace::{EAGER_LANES, Event, OBSERVER};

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

#[test]
fn the_lanes_wait_until_a_type_has_lexed_enough_to_pay_for_their_table() {
    #[derive(lexgen_macros::Lexer)]
    enum Token {
        #[regex("a+|b")]
        Letters,
    }
    std::thread_local!(static WALKED: Cell<bool> = const { Cell::new(false) });
    EAGER_LANES.set(false);
    OBSERVER.set(|event| WALKED.set(WALKED.get() || matches!(event, Event::Block(..))));
    let text = "aaab".repeat(25_000);
    let walked = [(); 7].map(|()| {
        assert_eq!(Token::lexer(&text).count(), 50_000);
        WALKED.take()
    });
    assert_eq!(walked, [false, false, false, false, false, true, true]);
}
