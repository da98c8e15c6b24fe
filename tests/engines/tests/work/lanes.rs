//! When the lanes begin, and what the fenced tests assume of them.

use std::cell::{Cell, RefCell};

use lexgen::__private::{EAGER_LANES, Event, KERNEL, OBSERVER};

include!("../../../trust/block_ends.rs");

#[test]
fn blocks_end_where_the_fenced_tests_aim() {
    #[derive(lexgen::Lexer)]
    enum Token {
        #[token("a")]
        Letter,
    }
    thread_local!(static ENDS: RefCell<Vec<usize>> = RefCell::default());
    OBSERVER.set(|event| {
        if let Event::Block(_, start, lanes, lane_len) = event {
            ENDS.with_borrow_mut(|ends| ends.push(start + lanes * lane_len));
        }
    });
    for len in [BLOCK_ENDS[0] - 1, BLOCK_ENDS[0], BLOCK_ENDS[2]] {
        assert_eq!(Token::lexer(&"a".repeat(len)).count(), len);
    }
    assert_eq!(ENDS.take(), BLOCK_ENDS);
}

/// The share of `text` that the lanes walk during `lex`, in per cent, in a lexer that is left to choose.
fn share_walked(text: &str, lex: impl FnOnce(&str)) -> usize {
    thread_local!(static WALKED: Cell<usize> = const { Cell::new(0) });
    EAGER_LANES.set(false);
    OBSERVER.set(|event| {
        if let Event::Block(_, _, lanes, lane_len) = event {
            WALKED.set(WALKED.get() + lanes * lane_len);
        }
    });
    lex(text);
    WALKED.take() * 100 / text.len()
}

/// Defines a token type that has learnt nothing yet, and a closure that lexes a whole text with it.
macro_rules! fresh_lexer {
    ($lex_all:ident) => {
        #[derive(lexgen::Lexer)]
        enum Token {
            #[regex("a+|b")]
            Letters,
        }
        let $lex_all = |text: &str| assert!(Token::lexer(text).all(|item| item.is_ok()));
    };
}

#[test]
fn the_lanes_wait_until_a_type_has_lexed_enough_to_pay_for_their_table() {
    fresh_lexer!(lex_all);
    let text = "aaab".repeat(25_000);
    let shares = [(); 7].map(|()| share_walked(&text, lex_all));
    assert_eq!(shares[..5], [0; 5]);
    assert!(shares[5] > 50 && shares[6] > 98, "{shares:?}");
}

#[test]
fn one_long_input_pays_for_the_table_at_once() {
    fresh_lexer!(lex_all);
    assert!(share_walked(&"aaab".repeat(150_000), lex_all) > 98);
}

#[test]
fn small_files_leave_the_lanes_while_they_lose_and_come_back_when_they_pay() {
    fresh_lexer!(lex_all);
    let mean = |text: &str| (0..300).map(|_| share_walked(text, lex_all)).sum::<usize>() / 300;
    let (sparse, dense) = (("a".repeat(99) + "b").repeat(40), "aaab".repeat(1000));
    let shares = [&sparse, &sparse, &dense, &dense].map(|text| mean(text));
    assert!(shares[1] < 2 && shares[3] > 85, "{shares:?}");
}

#[test]
fn a_tiny_file_gets_the_lanes_only_in_a_token_list() {
    fresh_lexer!(lex_all);
    share_walked(&"aaab".repeat(150_000), lex_all);
    let tiny = "aaab".repeat(300);
    assert_eq!(share_walked(&tiny, lex_all), 0);
    let fill = |text: &str| assert_eq!(lexgen::TokenList::<Token>::new(text).len(), 600);
    assert!(share_walked(&tiny, fill) > 80);
}

#[test]
fn numbers_keep_the_lanes_where_words_as_long_do_not() {
    #[derive(lexgen::Lexer)]
    enum Token {
        #[regex("[a-z]+,")]
        Word,
        #[regex("[0-9]+,")]
        Number,
    }
    // The 64 lanes would pay for both.
    KERNEL.set(Some("portable"));
    let [numbers, words] = ["1234567,", "abcdefg,"].map(|token| {
        share_walked(&token.repeat(200_000), |text| {
            assert!(Token::lexer(text).all(|item| item.is_ok()));
        })
    });
    assert!(numbers > 98 && words < 10, "{numbers} and {words}");
}

#[test]
fn lexers_that_are_dropped_early_soon_stop_beginning_blocks() {
    fresh_lexer!(lex_all);
    let text = "aaab".repeat(150_000);
    share_walked(&text, lex_all);
    // Each reads 600 bytes, and a block for each would be seven times the text.
    let in_short_stretches = |text: &str| {
        for start in (0..text.len() - 600).step_by(600) {
            assert_eq!(Token::lexer(&text[start..]).take(300).count(), 300);
        }
    };
    let share = share_walked(&text, in_short_stretches);
    assert!(share < 20, "{share}");
}

#[test]
fn the_lanes_rest_where_callbacks_bump_every_few_tokens() {
    #[derive(lexgen::Lexer)]
    enum Token {
        #[token("a")]
        Letter,
        #[token("<", |lex| lex.bump(2))]
        Quoted,
    }
    let share = |letters| {
        let text = ("a".repeat(letters) + "<aa").repeat(600_000 / letters);
        share_walked(&text, |text| {
            assert!(Token::lexer(text).all(|item| item.is_ok()));
        })
    };
    let (seldom, often) = (share(100), share(5));
    assert!(seldom > 98 && often < 10, "{seldom} and {often}");
}
