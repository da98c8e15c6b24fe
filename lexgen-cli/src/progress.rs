//! A line on the terminal that shows that long work is going on.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use lexgen_analysis::text;

use crate::terminal;

/// Work that ends sooner shows nothing.
const INTERVAL: Duration = Duration::from_millis(400);
const ERASE_LINE: &str = "\r\x1b[K";

/// Whether the line is on the screen.
static SHOWN: Mutex<bool> = Mutex::new(false);

/// How many bytes of input have been read, of how many.
#[derive(Default)]
pub struct Gauge {
    pub done: AtomicU64,
    pub total: Option<u64>,
}

pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    gauged(activity, &Gauge::default(), work)
}

/// `work` stays on this thread, since spans in Rust source belong to the thread that parsed them.
pub fn gauged<T>(activity: &str, gauge: &Gauge, work: impl FnOnce() -> T) -> T {
    if !terminal::is_smart_terminal(&io::stderr()) {
        return work();
    }
    let start = Instant::now();
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let amount = match (gauge.done.load(Ordering::Relaxed), gauge.total) {
                    (0, _) => String::new(),
                    (done, None) => format!("{}, ", text::size(done)),
                    (done, Some(all)) => format!("{} of {}, ", text::size(done), text::size(all)),
                };
                let line = format!("{activity}: {amount}{} s", start.elapsed().as_secs());
                let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
                *shown = write!(io::stderr(), "{ERASE_LINE}{line}").is_ok();
            }
            aside(|| ());
        });
        work()
    })
}

/// Takes the line off the screen, and keeps it off while `write` runs.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::take(&mut *shown) {
        let _ = write!(io::stderr(), "{ERASE_LINE}");
    }
    write()
}
