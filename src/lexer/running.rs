//! The callbacks that are running.

/// How many callbacks of rules may be running at once. It keeps a chain of calls of `next` within the 2 MiB of a thread's
/// stack, unoptimised too.
pub(super) const MOST_NESTED: u16 = 400;

/// A callback's `peek` or `next` may run the next callback, so they form a chain.
#[derive(Clone, Copy, Default)]
pub struct Running {
    /// How many there are.
    pub(super) depth: u16,
    /// Whether the innermost runs for a peek, so that its calls are recorded.
    pub(super) is_peeked: bool,
    /// The innermost's rule.
    pub(super) code: u32,
}

/// An array of one [`Running`]; or of none, for a lexer without callbacks.
pub trait RunningStore: Copy {
    fn new(running: Running) -> Self;
    fn get(self) -> Running;
}

impl<const N: usize> RunningStore for [Running; N] {
    #[inline(always)]
    fn new(running: Running) -> Self {
        [running; N]
    }

    #[inline(always)]
    fn get(self) -> Running {
        self.first().copied().unwrap_or_default()
    }
}
