//! A box for state that most lexers never need.

use alloc::boxed::Box;

/// A null pointer until it is first filled. Dropping an empty one is a test in line, and all else
/// is out of line: the usual drop glue is too large to inline, and costs each short-lived lexer a
/// call.
pub struct LazyBox<T>(pub Option<Box<T>>);

impl<T> LazyBox<T> {
    /// No box yet.
    pub const EMPTY: Self = Self(None);

    /// A new box for what `copy` makes of the contents, if there are any and they are `wanted`.
    #[inline(always)]
    pub fn copy_if(&self, wanted: impl Fn(&T) -> bool, copy: impl Fn(&T) -> T) -> Self {
        #[cold]
        #[inline(never)]
        fn boxed<T>(value: &T, copy: impl Fn(&T) -> T) -> Box<T> {
            Box::new(copy(value))
        }
        let value = self.0.as_deref().filter(|value| wanted(value));
        Self(value.map(|value| boxed(value, copy)))
    }
}

impl<T> Drop for LazyBox<T> {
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
