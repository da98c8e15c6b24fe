//! No safe call reads out of bounds or makes an invalid `&str`.
//!
//! Input lies against unreadable pages, so that a stray read ends the process. Strays within the
//! heap need valgrind; docs/guarantees.md has the command.
#![cfg(all(unix, feature = "derive"))]

mod edges;
mod fence;
mod misuse;
#[path = "../skip/mod.rs"]
mod skip;
mod tables;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{cell::Cell, sync::Once};

/// Runs `call`, which may panic, without a message if it does.
fn attempt<R>(call: impl FnOnce() -> R) -> Option<R> {
    thread_local!(static QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if !QUIET.get() {
                report(info);
            }
        }));
    });
    QUIET.set(true);
    let result = catch_unwind(AssertUnwindSafe(call));
    QUIET.set(false);
    result.ok()
}

/// Checks that `slice` is UTF-8, and a part of `text`.
#[track_caller]
fn assert_sound(slice: &str, text: &str) {
    let (inner, outer) = (
        slice.as_bytes().as_ptr_range(),
        text.as_bytes().as_ptr_range(),
    );
    assert!(outer.start <= inner.start && inner.end <= outer.end);
    assert!(str::from_utf8(std::hint::black_box(slice.as_bytes())).is_ok());
}
