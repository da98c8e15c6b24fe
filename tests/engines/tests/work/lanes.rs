//! When the lanes begin, and what the fenced tests assume of them.

use std::cell::{Cell, RefCell};

use lexgen::__private::{EAGER_LANES, Event, OBSERVER};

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

#[derive(lexgen::Lexer)]
enum Data {
    #[regex("a+|b")]
    Letters,
}

fn lex_all(text: &str) {
    assert!(Data::lexer(text).all(|item| item.is_ok()));
}

#[test]
fn the_lanes_take_long_input_whatever_other_lexers_have_read() {
    let [short, long, sparse] = [
        "aaab".repeat(25_000),
        "aaab".repeat(100_000),
        ("a".repeat(99) + "b").repeat(4000),
    ];
    let shares = [&short, &long, &short, &sparse, &long].map(|text| share_walked(text, lex_all));
    assert_eq!([shares[0], shares[2], shares[4]], [0, 0, shares[1]]);
    assert!(shares[1] > 97 && shares[3] < 15, "{shares:?}");
}

#[test]
fn source_code_gets_the_lanes_only_in_a_token_list() {
    #[derive(lexgen::Lexer)]
    enum Token {
        #[regex("[a-z]+|;")]
        Any,
    }
    let text = "aaa;".repeat(100_000);
    let iterate = |text: &str| assert_eq!(Token::lexer(text).count(), 200_000);
    let fill = |text: &str| assert_eq!(lexgen::TokenList::<Token>::new(text).len(), 200_000);
    assert_eq!(share_walked(&text, iterate), 0);
    assert!(share_walked(&text, fill) > 97);
}

#[test]
fn lexers_that_are_dropped_early_begin_no_block() {
    let in_short_stretches = |text: &str| {
        for start in (0..text.len() - 600).step_by(600) {
            assert_eq!(Data::lexer(&text[start..]).take(300).count(), 300);
        }
    };
    assert_eq!(share_walked(&"aaab".repeat(150_000), in_short_stretches), 0);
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
