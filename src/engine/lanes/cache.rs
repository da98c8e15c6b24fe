//! Holds a lexer's lane table from its first use on.

use super::fuse::FusedTable;

/// The lane table of one mode, which all lexers of one token type share.
#[derive(Default)]
pub struct LaneCache(Once<FusedTable>);

impl LaneCache {
    /// An empty cache.
    #[must_use]
    pub const fn new() -> Self {
        Self(Once::new())
    }

    #[inline]
    pub(super) fn get_or_init(&self, build: impl FnOnce() -> FusedTable) -> &FusedTable {
        self.0.get_or_init(build)
    }
}

#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

#[cfg(not(feature = "std"))]
use racing::Once;

/// Without `std` no thread can wait: threads that race each build a value, and one is kept.
#[cfg(any(not(feature = "std"), all(test, not(feature = "forbid_unsafe"))))]
#[allow(unsafe_code)]
mod racing {
    use alloc::boxed::Box;
    use core::sync::atomic::{AtomicPtr, Ordering};

    /// Invariant: null, or a pointer from `Box::into_raw` that is freed only on drop.
    pub(super) struct Once<T: Send + Sync>(AtomicPtr<T>);

    impl<T: Send + Sync> Default for Once<T> {
        fn default() -> Self {
            Self::new()
        }
    }

    impl<T: Send + Sync> Once<T> {
        pub(super) const fn new() -> Self {
            Self(AtomicPtr::new(core::ptr::null_mut()))
        }

        pub(super) fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
            let mut value = self.0.load(Ordering::Acquire);
            if value.is_null() {
                let ours = Box::into_raw(Box::new(build()));
                value =
                    match self
                        .0
                        .compare_exchange(value, ours, Ordering::AcqRel, Ordering::Acquire)
                    {
                        Ok(_) => ours,
                        Err(theirs) => {
                            // SAFETY: `ours` came from `Box::into_raw`, and was never shared.
                            drop(unsafe { Box::from_raw(ours) });
                            theirs
                        }
                    };
            }
            // SAFETY: `value` is not null, so by the invariant it lives as long as `self`.
            unsafe { &*value }
        }
    }

    impl<T: Send + Sync> Drop for Once<T> {
        fn drop(&mut self) {
            let value = *self.0.get_mut();
            if !value.is_null() {
                // SAFETY: by the invariant this is a live `Box`, and `&mut self` shows it unborrowed.
                drop(unsafe { Box::from_raw(value) });
            }
        }
    }

    #[test]
    fn the_loser_of_a_race_gets_the_winners_value_and_both_are_freed() {
        let shared = std::sync::Arc::new(());
        let once = Once::default();
        let (kept, _) = once.get_or_init(|| {
            once.get_or_init(|| ("winner", shared.clone()));
            ("loser", shared.clone())
        });
        assert_eq!(
            (*kept, std::sync::Arc::strong_count(&shared)),
            ("winner", 2)
        );
        drop(once);
        assert_eq!(std::sync::Arc::strong_count(&shared), 1);
    }
}
