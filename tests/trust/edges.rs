//! Input of every length, against an unreadable page on either side.

use lexgen::{Lexable, Lexer};

use crate::fence::{Fence, Side};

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

/// Where the first blocks of lanes end, while nothing makes the lanes rest.
const BLOCK_ENDS: [usize; 3] = [512 + 1088, 1600 + 4160, 5760 + 16_384];

fn checksum<'s, T: Lexable<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
    let items = Lexer::<T>::new(text).spanned();
    items.fold(0, |sum: usize, (item, span)| {
        let kind = item.map_or(0, |token| token.name().as_bytes()[1].into());
        sum.wrapping_mul(31) ^ (kind + (span.start << 8) + (span.end << 20))
    })
}

fn check(lengths: impl Iterator<Item = usize>) {
    let whole = PIECE.repeat(400);
    let mut fence = Fence::new(whole.len());
    for len in lengths {
        let valid = whole.get(..len).map_or(len.saturating_sub(3), str::len);
        let valid = (0..=valid).rfind(|&at| whole.is_char_boundary(at)).unwrap();
        let text = whole[..valid].to_owned() + &"x".repeat(len - valid);
        let [at_start, at_end] = [Side::Start, Side::End].map(|side| {
            let text = fence.place(&text, side);
            [
                checksum::<Auto>(text),
                checksum::<Table>(text),
                checksum::<Match>(text),
            ]
        });
        assert_eq!([at_start, at_end], [[at_start[0]; 3]; 2], "{len} bytes");
    }
}

#[test]
fn every_length_up_to_two_small_blocks() {
    check(0..=BLOCK_ENDS[0] + 1088 + 64);
}

#[test]
fn lengths_around_the_ends_of_larger_blocks() {
    check(BLOCK_ENDS[1..].iter().flat_map(|end| end - 8..end + 56));
}

#[test]
#[ignore = "lexes 5 GB; run it with --release"]
fn every_length_up_to_two_large_blocks() {
    check(0..=BLOCK_ENDS[2] + 16_384 + 64);
}
