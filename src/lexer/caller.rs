//! Keeps the scan out of the standard library's `Peekable`.
//!
//! `next` is always inlined, which suits a loop. But it would make `Peekable::peek` too large to
//! inline, and a parser peeks several times at each token. Each of those peeks would then be a call
//! that saves six registers, and together they cost more than the token.

use core::panic::Location;

/// Whether the tracked caller should get its `T` by [`read_apart`]. The optimiser makes this a constant.
///
/// `peekable()` must give `Peekable<Self>`, so no type tells its calls from others, and this goes by
/// the caller's file. A wrong answer costs only speed.
#[inline(always)]
#[track_caller]
#[must_use]
pub fn should_read_apart<T>() -> bool {
    // `ends_with` is compiled in another unit, and would be folded too late for the inliner.
    let file = Location::caller().file().as_bytes();
    // A larger token would come back through memory, and copying it from there stalls.
    size_of::<T>() <= size_of::<usize>() && matches!(file.last_chunk(), Some(b"peekable.rs"))
}

/// Calls `read` out of line. `copy_error` is as `Lexable::__copy_error`.
#[inline(always)]
pub fn read_apart<L, T, E>(
    lexer: &mut L,
    read: impl FnOnce(&mut L) -> Option<Result<T, E>>,
    copy_error: impl FnOnce(E) -> E,
) -> Option<Result<T, E>> {
    #[inline(never)]
    fn call<L, R>(lexer: &mut L, read: impl FnOnce(&mut L) -> R) -> R {
        read(lexer)
    }
    if const { size_of::<Option<Result<T, E>>>() <= size_of::<usize>() } {
        return call(lexer, read);
    }
    // The error goes separately, so that the token comes back in a register.
    let mut error = None;
    let token = call(
        lexer,
        #[inline(always)]
        |lexer| read(lexer)?.map_err(|it| error = Some(it)).ok(),
    );
    match token {
        Some(token) => Some(Ok(token)),
        None => error.map(|it| Err(copy_error(it))),
    }
}

#[cfg(test)]
mod tests {
    use core::marker::PhantomData;

    use super::*;

    /// Gives what a lexer of `T` would choose.
    struct Probe<T>(PhantomData<T>);

    impl<T> Iterator for Probe<T> {
        type Item = bool;

        #[track_caller]
        fn next(&mut self) -> Option<bool> {
            Some(should_read_apart::<T>())
        }
    }

    /// This fails if the standard library renames the file.
    #[test]
    fn only_peekable_gets_small_tokens_apart() {
        let mut peekable = Probe::<u8>(PhantomData).peekable();
        assert_eq!(peekable.next(), Some(true));
        assert_eq!(peekable.peek(), Some(&true));
        assert_eq!(Probe::<u8>(PhantomData).next(), Some(false));
        assert_eq!(Probe::<&str>(PhantomData).peekable().next(), Some(false));
    }

    #[test]
    fn an_item_that_is_read_apart_is_unchanged() {
        fn check<E: Copy + PartialEq + core::fmt::Debug>(error: E) {
            for item in [Some(Ok(1_u8)), Some(Err(error)), None] {
                let mut left = item;
                assert_eq!(read_apart(&mut left, Option::take, |it| it), item);
                assert_eq!(left, None);
            }
        }
        check(());
        check("an error");
    }
}
