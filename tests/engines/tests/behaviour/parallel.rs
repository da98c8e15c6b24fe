//! Token lists on real threads. The differential tests try shares in a fixed order.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexgen::{Lexable, Lexer, TokenList};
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
fn a_from_str_runs_once_for_each_token_and_in_order() {
    static PARSED: AtomicUsize = AtomicUsize::new(0);
    #[derive(Clone)]
    struct Serial(usize);
    impl std::str::FromStr for Serial {
        type Err = ();
        fn from_str(_: &str) -> Result<Self, ()> {
            Ok(Self(PARSED.fetch_add(1, Relaxed)))
        }
    }
    #[derive(Lexer, Clone)]
    #[lexer(skip "[ \n]|'[^']*'")]
    enum Token {
        #[regex("[0-9]+")]
        Number(Serial),
    }
    let numbers = "123456789\n".repeat(40_000);
    let list = TokenList::<Token>::parallel(&[&numbers, "'", &numbers, "'", &numbers].concat());
    let serials = list.iter().flat_map(|(item, _)| item);
    assert!(serials.map(|Token::Number(it)| it.0).eq(0..80_000));
    assert_eq!(PARSED.load(Relaxed), 80_000);
}

#[test]
fn only_the_standard_types_of_field_are_made_on_a_guess() {
    macro_rules! is_in_order {
        ($field:ty $(, $option:meta)?) => {{
            #[derive(Lexer)]
            $(#[lexer($option)])?
            #[allow(dead_code)]
            enum Token<'s> {
                #[regex("(?<first>[a-z])(?<second>[0-9])?")]
                Pair { first: &'s str, second: $field },
            }
            <Token as Lexable>::__RUNS_USER_CODE
        }};
    }
    let shared = [
        is_in_order!(Option<String>),
        is_in_order!(Option<Box<str>>),
        is_in_order!(Option<std::borrow::Cow<'s, str>>, error = ()),
        is_in_order!(Option<f64>),
    ];
    assert_eq!(shared, [false; 4]);
    let in_order = [
        is_in_order!(Option<std::net::Ipv4Addr>),
        is_in_order!(Option<u8>, error = ()),
    ];
    assert_eq!(in_order, [true; 2]);
}

/// The test runs itself again, in a process whose threads would each need more stack than there is memory.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn it_works_where_no_thread_can_start() {
    const STACK: &str = "1152921504606846976";
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        Letter,
    }
    if std::env::var("RUST_MIN_STACK").is_ok_and(|it| it == STACK) {
        assert!(std::thread::Builder::new().spawn(|| ()).is_err());
        for _ in 0..2 {
            assert_eq!(
                TokenList::<Token>::parallel(&"a".repeat(600_000)).len(),
                600_000
            );
        }
        return;
    }
    let child = std::process::Command::new(std::env::current_exe().unwrap())
        .args(["it_works_where_no_thread_can_start", "--test-threads=1"])
        .env("RUST_MIN_STACK", STACK)
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&child.stdout);
    assert!(report.contains("1 passed; 0 failed"), "{report}");
}
