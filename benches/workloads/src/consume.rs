//! What is done with the tokens: the callbacks and consumers that the timed loops use.

use std::ops::Range;

use crate::checksum::Checksum;

/// Does different work for each role that a token can have, so that the caller has to branch.
#[derive(Default)]
pub struct Parser {
    sum: Checksum,
    open: Vec<usize>,
    items: u64,
    names: u64,
    text_bytes: usize,
    numbers: [u64; 3],
    last_keyword: usize,
}

impl Parser {
    #[inline]
    pub fn open(&mut self, span: Range<usize>) {
        self.open.push(span.start);
    }

    #[inline]
    pub fn close(&mut self, span: Range<usize>) {
        if let Some(start) = self.open.pop() {
            self.sum.add((span.end - start) as u64);
        }
    }

    #[inline]
    pub fn separator(&mut self, _: Range<usize>) {
        self.items += 1;
    }

    #[inline]
    pub fn keyword(&mut self, span: Range<usize>) {
        self.last_keyword = span.end;
    }

    #[inline]
    pub fn name(&mut self, span: Range<usize>) {
        self.names = self.names.wrapping_mul(31) ^ (span.end - self.last_keyword) as u64;
    }

    #[inline]
    pub fn text(&mut self, span: Range<usize>) {
        self.text_bytes += span.len();
    }

    #[inline]
    pub fn integer(&mut self, span: Range<usize>) {
        self.numbers[0] += span.len() as u64;
    }

    #[inline]
    pub fn bits(&mut self, span: Range<usize>) {
        self.numbers[1] ^= span.start as u64;
    }

    #[inline]
    pub fn float(&mut self, span: Range<usize>) {
        self.numbers[2] = self.numbers[2].rotate_left(1) ^ span.end as u64;
    }

    /// Operators and errors.
    #[inline]
    pub fn other(&mut self, span: Range<usize>) {
        self.sum.token(0, span);
    }

    pub fn finish(mut self) -> u64 {
        let counts = [
            self.items,
            self.names,
            self.text_bytes as u64,
            self.last_keyword as u64,
        ];
        for value in counts.into_iter().chain(self.numbers) {
            self.sum.add(value);
        }
        self.sum.0
    }
}

/// The callback on numbers: the value of the leading decimal digits, modulo 2³².
#[inline]
pub fn leading_value(number: &str) -> u32 {
    let digits = number.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0, |value, digit| {
        value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'))
    })
}

/// The length of the rest of a `/*` comment.
pub fn block_comment_rest(rest: &str) -> usize {
    let rest = rest.as_bytes();
    let slash = memchr::memchr_iter(b'/', rest).find(|&at| rest[..at].ends_with(b"*"));
    slash.map_or(rest.len(), |at| at + 1)
}

/// The length of the rest of a `//` comment.
pub fn line_comment_rest(rest: &str) -> usize {
    memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())
}
