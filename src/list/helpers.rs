//! Asks rayon's pool for help that the caller can do without.

use std::panic::{AssertUnwindSafe, catch_unwind};

type Help<'h> = &'h (dyn Fn() + Sync);

/// Runs `lead`, and `help` on up to `count` other threads. A panic in `help` only ends that help.
///
/// It waits for help that has begun. Unlike a scope, it does not wait for a busy pool to get to the rest.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
pub(super) fn with_helpers<R>(count: usize, help: Help, lead: impl FnOnce() -> R) -> R {
    use std::sync::{Arc, PoisonError, RwLock};

    struct Loan(Arc<RwLock<Option<Help<'static>>>>);

    impl Drop for Loan {
        fn drop(&mut self) {
            *self.0.write().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }

    // SAFETY: only the lifetime changes. Jobs use the reference only while they hold the read lock.
    // Before this function returns or unwinds, `loan` waits for those, and takes the reference away.
    let help = unsafe { core::mem::transmute::<Help, Help<'static>>(help) };
    let loan = Loan(Arc::new(RwLock::new(Some(help))));
    for _ in 0..count {
        let lent = Arc::clone(&loan.0);
        rayon_core::spawn(move || {
            if let Ok(Some(help)) = lent.read().as_deref() {
                let _ = catch_unwind(AssertUnwindSafe(help));
            }
        });
    }
    lead()
}

/// The same, on new threads. Safe code can lend to a pool only in a scope, which would wait for a pool
/// that may itself be waiting for the caller.
#[cfg(feature = "forbid_unsafe")]
pub(super) fn with_helpers<R>(count: usize, help: Help, lead: impl FnOnce() -> R) -> R {
    std::thread::scope(|scope| {
        for _ in 0..count {
            let help = || drop(catch_unwind(AssertUnwindSafe(help)));
            let _ = std::thread::Builder::new().spawn_scoped(scope, help);
        }
        lead()
    })
}
