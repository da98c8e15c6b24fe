//! A box that most scanners never make.

use alloc::boxed::Box;

/// Cloning or dropping an empty one is a test in line, and all else is out of line. A derived
/// impl would be too large to inline, and cost each short-lived lexer a call.
pub(super) struct Rare<T>(pub(super) Option<Box<T>>);

impl<T> Default for Rare<T> {
    #[inline]
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Clone> Clone for Rare<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn boxed<T: Clone>(value: &T) -> Box<T> {
            Box::new(value.clone())
        }
        Self(self.0.as_deref().map(boxed))
    }
}

impl<T> Drop for Rare<T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free<T>(value: Box<T>) {
            drop(value);
        }
        if let Some(value) = self.0.take() {
            free(value);
        }
    }
}
