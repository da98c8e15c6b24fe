//! The way from `next` to a plain token, which lexgen's lexer and lexgen-logos's share.

use lexgen_scan::Engine;

/// Calls `advance`, which finds the next match where the `engine` has it ready, and leaves all else to another
/// function. Whether direct code is inlined is left to the compiler. Masks are not, since `Peekable::peek`
/// would then be too large to be inlined in turn, and a loop gains little.
#[inline(always)]
pub fn fast_path<L>(engine: &Engine, lexer: &mut L, advance: impl FnOnce(&mut L) -> u32) -> u32 {
    #[inline(never)]
    fn apart<L>(lexer: &mut L, advance: impl FnOnce(&mut L) -> u32) -> u32 {
        advance(lexer)
    }
    #[inline]
    fn in_line<L>(lexer: &mut L, advance: impl FnOnce(&mut L) -> u32) -> u32 {
        advance(lexer)
    }
    match engine.has_masks() {
        true => apart(lexer, advance),
        false => in_line(lexer, advance),
    }
}

/// `token`, which the `match` of a plain token has made. For an enum with fields, that should compile to a
/// look-up, and not to a jump that is mispredicted for most tokens. LLVM does that only if its arms meet in a
/// block of their own. The fence, which is no instruction, keeps that block from being merged with the caller's.
#[inline(always)]
pub fn looked_up<T>(token: T) -> T {
    #[cfg(all(target_has_atomic = "ptr", not(debug_assertions)))]
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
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
