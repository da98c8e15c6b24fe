//! Token lists on real threads. The differential tests try shares in a fixed order.

use lexgen::{Lexer, TokenList};
use lexgen_oracle::Rng;
use rayon_core::ThreadPoolBuilder;

#[test]
fn parallel_gives_the_same_items_and_runs_callbacks_in_order() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Borrowing<'s> {
        #[regex("'[^']*'|[a-z]+")]
        Text(&'s str),
    }
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip "[ ']", extras = usize)]
    enum Counted {
        #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
        Word(usize),
    }
    let text = "'abcdefghijkl mnop' qrstuvwxyz ".repeat(20_000);
    assert!(
        TokenList::<Borrowing>::parallel(&text)
            .iter()
            .eq(Borrowing::lexer(&text).spanned())
    );
    assert!(
        TokenList::<Counted>::parallel(&text)
            .iter()
            .eq(Counted::lexer(&text).spanned())
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", modes(Code))]
enum Token {
    #[regex("[a-zé]+|[/*]|'[^']*'")]
    Any,
    #[token("/*", until = r"\*/")]
    Comment,
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
}

#[test]
fn shares_that_are_taken_unfinished_or_passed_by_long_tokens_change_no_item() {
    let rng = &mut Rng::with_seed(1);
    for threads in [2, 3, 7] {
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        for _ in 0..4 {
            let mut text = String::new();
            while text.len() < 600_000 {
                let around = [("", ""), ("", ""), ("'", "'"), ("/*", "*/"), ("{", "}")];
                let (open, close) = rng.choice(around).unwrap();
                let unit = rng
                    .choice(["é", " ", "some words\n", "'a b' ", "{a}", "?"])
                    .unwrap();
                text.extend([open, &unit.repeat(rng.usize(..200_000) / unit.len()), close]);
            }
            let list: TokenList<Token> = pool.install(|| TokenList::parallel(&text));
            assert!(list.iter().eq(Token::lexer(&text).spanned()));
        }
    }
}

#[cfg(not(feature = "forbid_unsafe"))]
#[test]
fn a_busy_pool_is_not_waited_for() {
    use std::sync::{Arc, Barrier, mpsc};

    // Each of the pool's threads is held until the list is made, or plainly never will be.
    let barrier = Arc::new(Barrier::new(rayon_core::current_num_threads() + 1));
    let held = Arc::clone(&barrier);
    rayon_core::spawn_broadcast(move |_| (0..2).for_each(|_| _ = held.wait()));
    barrier.wait();
    let (sender, receiver) = mpsc::channel();
    let text = "abcdefghi ".repeat(60_000);
    std::thread::spawn(move || sender.send(TokenList::<Token>::parallel(&text).len()));
    let len = receiver.recv_timeout(std::time::Duration::from_secs(300));
    barrier.wait();
    assert_eq!(len, Ok(60_000));
}

#[test]
fn a_field_that_panics_does_so_only_on_a_true_token() {
    struct Never;
    impl std::str::FromStr for Never {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            panic!("{text} was parsed");
        }
    }
    #[derive(Lexer)]
    #[lexer(skip "[ \n]")]
    enum Token {
        #[regex("[0-9]+")]
        Number(Never),
        #[regex("[a-z]+|'[^']*'")]
        Other,
    }
    let words = "abcdefghi ".repeat(30_000);
    let text = [&words, "'", &"1\n".repeat(300_000), "'"].concat();
    assert_eq!(TokenList::<Token>::parallel(&text).len(), 30_001);
    let text = [&words, &words, "1 ", &words[..10_000]].concat();
    assert!(std::panic::catch_unwind(|| TokenList::<Token>::parallel(&text).len()).is_err());
}
