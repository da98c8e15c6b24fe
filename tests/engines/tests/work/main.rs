//! How much work the engines do. These tests count steps, and never time.

mod closers;
mod errors;
mod going_back;
#[cfg(feature = "std")]
mod lanes;
mod linearity;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "std")]
mod masks;
#[cfg(feature = "alloc")]
mod stream;

use std::cell::Cell;

use lexgen::__private::{Event, OBSERVER};

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// How many moves all engines make during `run`.
fn count_steps(run: impl FnOnce()) -> usize {
    OBSERVER.set(|event| {
        if let Event::Steps(steps) = event {
            STEPS.set(STEPS.get() + steps);
        }
    });
    STEPS.set(0);
    run();
    STEPS.get()
}
