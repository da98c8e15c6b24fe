//! The sum on which all engines must agree.
//!
//! The programs that the harness generates use this file too, so it depends only on `std`.

use std::ops::Range;

/// The kind that stands for an error item. No rule set has as many rules.
pub const ERROR: u64 = 1023;

/// Depends on every token's kind, span and place, and is cheap so as not to hide the lexer's cost.
/// `generate::c` has the same sum in C.
#[derive(Default)]
pub struct Checksum(pub u64);

impl Checksum {
    #[inline(always)]
    pub fn token(&mut self, kind: u64, span: Range<usize>) {
        self.add(kind + ((span.start as u64) << 8) + ((span.end as u64) << 32));
    }

    #[inline(always)]
    pub fn add(&mut self, value: u64) {
        self.0 = self.0.rotate_left(5).wrapping_add(value);
    }
}
