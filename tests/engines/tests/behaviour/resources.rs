//! Neither the stack nor the heap grows with the input.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::{Lexable, Lexer};

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HEAP: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(bytes: isize) {
    let (held, peak) = HEAP.get();
    HEAP.set((held + bytes, peak.max(held + bytes)));
}

#[allow(unsafe_code)]
// SAFETY: every call goes on to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Checks the peak of a type's first lexer, which also builds the table that later ones share.
fn check_heap<T: for<'s> Lexable<'s, Source = str, Extras = ()>>() {
    let code = "static int größe = f(x1, 0x1F) + 2.5e3; // done\n/* a */ let s = \"é\\n\";\n";
    let dense = "a+b;".repeat(20_000);
    let text = [code.repeat(10_000), dense, "/* ".repeat(20_000)].concat();
    HEAP.set((0, 0));
    let tokens = Lexer::<T>::new(&text).flatten().count();
    let (_, peak) = HEAP.get();
    assert!(tokens > 250_000);
    let limit = if cfg!(feature = "alloc") { 256_000 } else { 0 };
    println!("the lexer took {peak} bytes");
    assert!(peak <= limit);
}

lexgen_test_enums::include_enums!("languages.rs");

#[cfg(feature = "alloc")]
#[test]
fn a_lexer_that_has_no_modes_callbacks_or_closers_is_small() {
    #[derive(Lexer)]
    #[lexer(skip r"\s+|/\*[^*]*\*/")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("/")]
        Slash,
    }
    assert!(size_of::<Lexer<Token>>() <= 96);
    assert!(matches!(
        Token::lexer("a").next(),
        Some(Ok(Token::Name("a")))
    ));
}

#[cfg(feature = "std")]
#[test]
fn a_list_takes_under_ten_bytes_a_token_and_is_refilled_in_its_room() {
    #[derive(Lexer, Clone, PartialEq)]
    #[lexer(skip r"\s+", modes(Only))]
    enum Token {
        #[regex("[a-z]+|[-+=()]")]
        #[token(";", switch = Only)]
        #[token("{", push = Only)]
        #[token("}", pop)]
        #[regex(r"/|/\*[^*]*\*/")]
        Any,
    }
    let line = "total = total + price(item);\n";
    let mut text = line.repeat(5000);
    // The first lists also build what later ones share: the lanes' table, once enough has been read.
    for _ in 0..10 {
        assert_eq!(lexgen::TokenList::<Token>::new(&text).len(), 45_000);
    }
    text.reserve(10_000);
    for lines in [10, 100, 5000] {
        HEAP.set((0, 0));
        let list = lexgen::TokenList::<Token>::new(&text[..lines * line.len()]);
        assert!(HEAP.get().0 as usize <= 10 * list.len(), "{:?}", HEAP.get());
    }
    HEAP.set((0, 0));
    let mut list = lexgen::TokenList::<Token>::new(&text);
    let held = HEAP.get().0;
    let nested = ["{", "}"].map(|it| it.repeat(50)).concat();
    drop(lexgen::TokenList::<Token>::new(&nested));
    // This backs up far, and so needs the memo.
    let unclosed = format!("/*{}", line.repeat(3));
    drop(lexgen::TokenList::<Token>::new(&unclosed));
    HEAP.set((0, 0));
    for other in [&text[..], line, "", &text[7..], &unclosed, &nested, &text] {
        list.refill(other);
    }
    assert_eq!(HEAP.get(), (0, 0));
    // Edits leave neither scraps nor spare room.
    let rng = &mut lexgen_oracle::Rng::with_seed(1);
    for _ in 0..600 {
        let at = rng.usize(..text.len() - 300);
        let (replaced, new) = (at..at + rng.usize(..300), &line[..rng.usize(..9)]);
        text.replace_range(replaced.clone(), new);
        list.edit(&text, replaced, new.len());
    }
    assert!((held + HEAP.get().0) as usize <= 10 * list.len());
    list.edit(&text[..1000], 1000..text.len(), 0);
    assert!((held + HEAP.get().0) as usize <= 10 * list.len());
}

mod stack {
    on_each_backend! {
        #[lexer(skip " ", skip("#", |_| ()), modes(Only), limits(mode_depth = 4))]
        #[lexer(skip(r"\(", push = Only), skip(r"\)", pop))]
        enum Token {
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex("(ab|c(de)*)+")]
            Loops,
            #[token("-", lexgen::skip)]
            #[regex("-+>")]
            Arrow,
        }

        #[test]
        fn long_tokens_and_long_runs_of_skips_fit_a_small_stack() {
            let many = |unit: &str| unit.repeat(30_000);
            let string = format!("\"{}\"", many("é\\\""));
            let skips = [many(" "), many("#"), many("()"), many("-")].concat();
            let text = [string, skips, many("abcdede")].concat();
            let thread = std::thread::Builder::new().stack_size(64 << 10);
            let tokens = thread.spawn(move || Token::lexer(&text).collect::<Vec<_>>());
            assert_eq!(tokens.unwrap().join().unwrap(), [Ok(Token::Text), Ok(Token::Loops)]);
        }
    }
}
