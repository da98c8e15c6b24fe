//! A flag that a stream shares with the lexers that it lends to callbacks.

use core::sync::atomic::Ordering;

pub(crate) struct Flag(<() as Choice>::Bool);

impl Flag {
    #[cfg(feature = "alloc")]
    pub(crate) const fn new() -> Self {
        Self(<() as Choice>::Bool::new(false))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn get(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    #[inline]
    pub(crate) fn set(&self, value: bool) {
        self.0.store(value, Ordering::Relaxed);
    }
}

// An `AtomicBool` keeps lexers `Send` and `Sync`. Some targets, such as msp430 and thumbv4t, have
// none, and no stable `cfg` tells them from those that have one but cannot compare and swap. So
// name resolution chooses: the glob below shadows the stand-in wherever it brings the real thing.
trait Choice {
    type Bool;
}

const _: () = {
    #[allow(unused_imports, reason = "some targets have no atomics")]
    use core::sync::atomic::*;

    impl Choice for () {
        type Bool = AtomicBool;
    }
};

#[allow(dead_code, reason = "most targets have atomics")]
struct AtomicBool(core::cell::Cell<bool>);

#[allow(dead_code, reason = "most targets have atomics")]
impl AtomicBool {
    const fn new(value: bool) -> Self {
        Self(core::cell::Cell::new(value))
    }

    fn load(&self, _: Ordering) -> bool {
        self.0.get()
    }

    fn store(&self, value: bool, _: Ordering) {
        self.0.set(value);
    }
}
