//! Watches the engines, so that tests can aim at seams and show that they reached each engine.

use std::cell::RefCell;

use lexgen::__private::{Event, KERNEL, OBSERVER};

use crate::seen::Seen;

thread_local!(static SEEN: RefCell<Seen> = RefCell::default());

/// Runs `lex`, and says what the engines of this thread did.
pub fn watch(lex: impl FnOnce()) -> Seen {
    let outer = SEEN.take();
    OBSERVER.set(|event| {
        if !matches!(event, Event::Steps(_)) {
            SEEN.with_borrow_mut(|seen| seen.note(event));
        }
    });
    lex();
    SEEN.replace(outer)
}

impl Seen {
    fn note(&mut self, event: Event) {
        match event {
            Event::Steps(_) | Event::Window => {}
            Event::MaskMatch => self.mask_matches += 1,
            Event::DirectMatch => self.direct_matches += 1,
            Event::TableScan => self.table_scans += 1,
            Event::ExactScan => self.exact_scans += 1,
            Event::MemoHit => self.memo_hits += 1,
            Event::Repair => self.repairs += 1,
            Event::Block(kernel, start, lanes, lane_len) => {
                if self.shapes.is_empty() {
                    self.seams.push(start);
                    self.block_ends.push(start);
                }
                self.shapes.insert((kernel, lanes, lane_len));
                self.seams
                    .extend((1..=lanes).map(|lane| start + lane * lane_len));
                self.block_ends.push(start + lanes * lane_len);
            }
        }
    }
}

/// The kernels that this build can run on this processor. Without a heap there are no lanes.
pub fn kernels() -> Vec<&'static str> {
    #[cfg(feature = "alloc")]
    return lexgen::__private::supported_kernels().collect();
    #[cfg(not(feature = "alloc"))]
    Vec::new()
}

/// Has this thread's new lexers use the `nth` of the kernels, counting round.
pub fn use_kernel(nth: usize) {
    let kernels = kernels();
    KERNEL.set(kernels.get(nth % kernels.len().max(1)).copied());
}
