//! The way from `next` to a token, which lexgen's lexer and lexgen-logos's share.

use lexgen_scan::Engine;

/// Calls `scan`, which gives the code of the next match. Whether direct code is inlined is left to the compiler.
/// Masks are not, since `Peekable::peek` would then be too large to be inlined in turn, and a loop gains little.
#[inline(always)]
pub fn scan_for<L>(lexer: &mut L, engine: &Engine, scan: impl FnOnce(&mut L) -> u32) -> u32 {
    #[inline(never)]
    fn apart<L>(lexer: &mut L, scan: impl FnOnce(&mut L) -> u32) -> u32 {
        scan(lexer)
    }
    #[inline]
    fn in_line<L>(lexer: &mut L, scan: impl FnOnce(&mut L) -> u32) -> u32 {
        scan(lexer)
    }
    match engine.has_masks() {
        true => apart(lexer, scan),
        false => in_line(lexer, scan),
    }
}

/// The index of the variant for `code`, from a table that begins at the code `first`.
#[inline(always)]
#[must_use]
pub fn variant_index(indices: &[u8], first: u32, code: u32) -> Option<u8> {
    let place = code.wrapping_sub(first) as usize;
    match place < indices.len() {
        true => Some(indices[place]),
        false => None,
    }
}

/// The same, where `count` codes stand for the variants from `low` on.
#[inline(always)]
#[must_use]
pub fn variant_in_order(low: u8, count: u32, first: u32, code: u32) -> Option<u8> {
    let place = code.wrapping_sub(first);
    match place < count {
        true => Some(low + place as u8),
        false => None,
    }
}
