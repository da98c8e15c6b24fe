//! logos's reading of `$` at the end of partial input, for lexgen-logos.

use super::tables::DEAD;
use super::{Scanner, Tables, code};

impl Scanner {
    /// After a scan gave `MORE`: if no byte could extend the match or complete it, scans as if the
    /// input had ended, and otherwise gives `MORE` again.
    #[cold]
    pub fn scan_dead_end(&mut self, input: &[u8], tables: &Tables, room: &mut [u32]) -> u32 {
        let start = self.cursor.end;
        let first = tables.start(&self.cursor, input, start);
        let rest = input.get(start..).unwrap_or_default().iter();
        let state = rest.fold(first, |state, &byte| tables.step(state, byte));
        let probe = tables.probe(state);
        let fails_on = |byte| {
            let next = tables.step(probe, byte);
            !tables.is_open(next) && tables.accept(next) == code::NONE
        };
        if start >= input.len()
            || probe == DEAD
            || tables.is_open(state)
            || !(0..=u8::MAX).all(fails_on)
        {
            return code::MORE;
        }
        self.cursor.partial = false;
        let code = self.scan_exactly(input, tables, room);
        self.cursor.partial = true;
        code
    }
}
