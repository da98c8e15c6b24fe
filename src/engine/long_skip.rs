//! Lets a stream drop the front of a skip that is still going on.

use alloc::{collections::BTreeSet, vec};

use super::tables::{DEAD, State};
use super::{Scanner, Tables, code};

impl Scanner {
    /// If the suspended scan can only end as a skip, moves the cursor past the part of it that is
    /// certain, and says so. The scan resumes as if nothing had happened.
    pub(crate) fn pass_certain_skip(&mut self, tables: &Tables) -> bool {
        let Some(scan) = self.memory.take_suspended() else {
            return false;
        };
        self.memory.suspend(scan);
        match scan.best {
            Some(best) if best.end > self.cursor.end && only_skips(tables, best.state) => {
                (self.cursor.start, self.cursor.end) = (best.end, best.end);
                true
            }
            _ => false,
        }
    }
}

/// Whether every match at `from` or after it is a skip.
fn only_skips(tables: &Tables, from: State) -> bool {
    let (mut seen, mut unvisited) = (BTreeSet::from([from]), vec![from]);
    while let Some(state) = unvisited.pop() {
        if tables.probe(state) != DEAD || !matches!(tables.accept(state), code::NONE | code::SKIP) {
            return false;
        }
        let targets = (0..=255).take(tables.class_count);
        let targets = targets.map(|class| tables.step_class(state, class));
        unvisited.extend(targets.filter(|&target| target != DEAD && seen.insert(target)));
    }
    true
}
