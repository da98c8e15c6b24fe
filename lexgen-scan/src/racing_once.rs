//! A value that is set once, without `std`. No thread can wait, so threads that race each build a
//! value, and one is kept.
//!
//! It is only used in statics, so the value is never freed. It needs atomics and `unsafe`: where it
//! has not both, the lanes are never used.

#[cfg(target_has_atomic = "ptr")]
use core::sync::atomic::AtomicPtr;

/// Invariant: the pointer is null, or from `Box::into_raw`.
pub(crate) struct Once<T: Send + Sync> {
    #[cfg(target_has_atomic = "ptr")]
    #[cfg_attr(feature = "forbid_unsafe", allow(dead_code))]
    value: AtomicPtr<T>,
    /// Gives it a size in any case, since `Tables::id` is its address.
    _size: Option<fn(T)>,
}

impl<T: Send + Sync> Once<T> {
    pub(crate) const fn new() -> Self {
        Self {
            #[cfg(target_has_atomic = "ptr")]
            value: AtomicPtr::new(core::ptr::null_mut()),
            _size: None,
        }
    }

    #[cfg(any(not(target_has_atomic = "ptr"), feature = "forbid_unsafe"))]
    pub(crate) fn get_or_init(&self, _: impl FnOnce() -> T) -> &T {
        unreachable!("this build does not use the lanes")
    }

    #[cfg(all(target_has_atomic = "ptr", not(feature = "forbid_unsafe")))]
    #[allow(unsafe_code)]
    pub(crate) fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        use alloc::boxed::Box;
        use core::sync::atomic::Ordering::{AcqRel, Acquire};
        if self.value.load(Acquire).is_null() {
            let (null, ours) = (core::ptr::null_mut(), Box::into_raw(Box::new(build())));
            if (self.value.compare_exchange(null, ours, AcqRel, Acquire)).is_err() {
                // SAFETY: `ours` came from `Box::into_raw`, and was never shared.
                drop(unsafe { Box::from_raw(ours) });
            }
        }
        // SAFETY: the pointer is set, and by the invariant it is valid for good.
        unsafe { &*self.value.load(Acquire) }
    }
}

#[cfg(all(test, not(feature = "forbid_unsafe")))]
mod tests {
    #[test]
    fn the_loser_of_a_race_gets_the_winners_value_and_its_own_is_freed() {
        static ONCE: super::Once<(&str, std::sync::Arc<()>)> = super::Once::new();
        let shared = std::sync::Arc::new(());
        let (kept, _) = ONCE.get_or_init(|| {
            ONCE.get_or_init(|| ("winner", shared.clone()));
            ("loser", shared.clone())
        });
        assert_eq!(
            (*kept, std::sync::Arc::strong_count(&shared)),
            ("winner", 2)
        );
    }
}
