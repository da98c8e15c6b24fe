//! Lets tests watch the engines: that each one ran, where lanes met, and how many steps they took.
//!
//! It is compiled in only under the feature `__trace`, which is not stable.

/// Something that an engine did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// This many moves of an automaton.
    Steps(usize),
    /// The mask engine cut a window.
    Window,
    /// It found a match.
    MaskMatch,
    /// Direct code found a match.
    DirectMatch,
    /// Direct code went on by the table.
    TableScan,
    /// The exact scanner began or resumed a scan.
    ExactScan,
    /// The memo of failed scans stopped a scan.
    MemoHit,
    /// The lanes walked a block: the kernel, the block's start, the number of lanes and their length.
    Block(&'static str, usize, usize, usize),
    /// A lane's first state was guessed wrongly, and the lane was stepped again.
    Repair,
}

#[cfg(feature = "__trace")]
std::thread_local! {
    /// Is told of each event on this thread.
    pub static OBSERVER: core::cell::Cell<fn(Event)> = const { core::cell::Cell::new(|_| ()) };
    /// Forces a kernel on this thread's new lexers, as `--cfg lexgen_kernel` does on all.
    pub static KERNEL: core::cell::Cell<Option<&'static str>> = const { core::cell::Cell::new(None) };
    /// Whether this thread's lexers use the lanes before those pay, so that short tests reach them.
    pub static EAGER_LANES: core::cell::Cell<bool> = const { core::cell::Cell::new(true) };
    /// How many items this thread's token lists put in a page, so that short tests have many pages.
    pub static PAGE_LEN: core::cell::Cell<Option<usize>> = const { core::cell::Cell::new(None) };
}

/// The length of page that a test has asked for.
#[inline]
pub fn page_len() -> Option<usize> {
    #[cfg(feature = "__trace")]
    return PAGE_LEN.get();
    #[cfg(not(feature = "__trace"))]
    None
}

#[cfg(feature = "alloc")]
pub(crate) fn has_eager_lanes() -> bool {
    #[cfg(feature = "__trace")]
    return EAGER_LANES.get();
    #[cfg(not(feature = "__trace"))]
    false
}

#[inline(always)]
pub(crate) fn record(_event: Event) {
    #[cfg(feature = "__trace")]
    OBSERVER.get()(_event);
}
