//! Input of every length, against an unreadable page on either side.

use lexgen::{Lexable, Lexer};

use crate::fence::{Fence, Side};
use crate::skip;

/// Rules that use every fast path: vector runs, hashed keywords, look-ahead and the guard.
macro_rules! lexer {
    ($name:ident $backend:literal) => {
        #[derive(Lexer)]
        #[lexer(backend = $backend, skip r"[ \n]+", skip "//[^\n]*", skip r"/\*(?s:.*?)\*/")]
        enum $name {
            #[token("if")]
            #[token("else")]
            #[token("while")]
            #[token("fifteen_letters")]
            Keyword,
            #[regex("[a-z_é]+")]
            Name,
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex("[0-9]+")]
            #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
            Number,
            #[regex("[-/*.;(){}]|(?m)^#")]
            Punct,
        }
    };
}

lexer!(Auto "auto");
lexer!(Table "table");
lexer!(Match "match");

/// Its length is odd, so that each kind of token meets each edge at every alignment.
const PIECE: &str = "if (a) { while_é 1..2. } else \"a string of more than 16 \\\" bytes\";\n\
    # // a comment that goes on and on\nfifteen_letters fifteen_letters_ /* 🦀 */ -;-;-;-;-;-;\n";

/// Rules for the AVX-512 walker, which takes only a small automaton that does not look around.
macro_rules! small_lexer {
    ($name:ident $backend:literal) => {
        #[derive(Lexer)]
        #[lexer(backend = $backend, skip r"[ \n]+")]
        enum $name {
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex("-?[0-9]+")]
            Number,
            #[regex("[a-z]+")]
            Name,
            #[regex(r"[\[\]{},:]")]
            Punct,
        }
    };
}

small_lexer!(SmallAuto "auto");
small_lexer!(SmallTable "table");
small_lexer!(SmallMatch "match");

/// It has no error and no long token, either of which could make the lanes rest.
const SMALL_PIECE: &str =
    "{\"a\": [1, -20, null], \"é \\\" 語\": {\"b\": true},\n \"🦀, [\": [[], 300]}, ";

include!("block_ends.rs");

fn checksum<'s, T: Lexable<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
    let items = Lexer::<T>::new(text).spanned();
    items.fold(0, |sum: usize, (item, span)| {
        let kind = item.map_or(0, |token| token.name().as_bytes()[1].into());
        sum.wrapping_mul(31) ^ (kind + (span.start << 8) + (span.end << 20))
    })
}

fn check(lengths: impl Iterator<Item = usize>) {
    check_on(&PIECE.repeat(400), lengths, |text| {
        [
            checksum::<Auto>(text),
            checksum::<Table>(text),
            checksum::<Match>(text),
        ]
    });
}

/// Compares the checksums of three back ends, on each prefix of `whole` against each page.
fn check_on(whole: &str, lengths: impl Iterator<Item = usize>, checksums: fn(&str) -> [usize; 3]) {
    let mut fence = Fence::new(whole.len());
    for len in lengths {
        let valid = whole.get(..len).map_or(len.saturating_sub(3), str::len);
        let valid = (0..=valid).rfind(|&at| whole.is_char_boundary(at)).unwrap();
        let text = whole[..valid].to_owned() + &"x".repeat(len - valid);
        let [at_start, at_end] =
            [Side::Start, Side::End].map(|side| checksums(fence.place(&text, side)));
        assert_eq!([at_start, at_end], [[at_start[0]; 3]; 2], "{len} bytes");
    }
}

#[test]
fn every_length_up_to_two_small_blocks() {
    check(0..=BLOCK_ENDS[0] + 1024 + 64);
}

#[test]
fn lengths_around_the_ends_of_larger_blocks() {
    check(BLOCK_ENDS[1..].iter().flat_map(|end| end - 8..end + 56));
}

/// Whether the run time can choose its AVX-512 walker in this build, on this processor.
fn has_avx512_walker() -> bool {
    #[cfg(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    ))]
    return is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512bw");
    #[cfg(not(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    )))]
    false
}

#[test]
fn lengths_around_the_ends_of_vector_blocks() {
    if !has_avx512_walker() {
        skip::report("there is no AVX-512 here, so only the other walker meets the page");
    }
    // The first block starts with a token, so each end is up to a token later than is listed.
    let ends = [BLOCK_ENDS[2], BLOCK_ENDS[2] + 16_384];
    let lengths = ends.into_iter().flat_map(|end| end - 4..end + 28);
    check_on(&SMALL_PIECE.repeat(700), lengths, |text| {
        [
            checksum::<SmallAuto>(text),
            checksum::<SmallTable>(text),
            checksum::<SmallMatch>(text),
        ]
    });
}

#[test]
#[ignore = "lexes 5 GB; run it with --release"]
fn every_length_up_to_two_large_blocks() {
    check(0..=BLOCK_ENDS[2] + 16_384 + 64);
}
