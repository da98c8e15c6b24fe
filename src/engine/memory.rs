//! What the exact scanner remembers between tokens: doomed states, and a scan cut short.
//!
//! Ordinary input never needs any of it, so with `alloc` it is one null pointer until it does.

#[cfg(not(feature = "alloc"))]
pub(super) use in_place::Memory;
#[cfg(feature = "alloc")]
pub(super) use on_heap::Memory;

/// The most that is scanned ahead under the guard.
pub(super) const LONGEST_STRETCH: usize = 256;

#[cfg(feature = "alloc")]
mod on_heap {
    use alloc::{vec, vec::Vec};

    use super::LONGEST_STRETCH;
    use crate::engine::exact::Scan;
    use crate::engine::guard::{Guard, Tally};
    use crate::engine::rare::Rare;
    use crate::engine::tables::{State, Tables};

    #[derive(Clone, Default)]
    pub(in crate::engine) struct Memory(Rare<Notes>);

    #[derive(Default)]
    struct Notes {
        /// One for each lexer that has read this input, so that morphing to and fro stays linear.
        guards: Vec<OwnedGuard>,
        suspended: Option<Scan>,
        /// Whether all that is noted belongs to lexers other than the present one.
        foreign: bool,
        stretch: usize,
    }

    impl Clone for Notes {
        /// A clone may be made for one token, so it starts with no stretch.
        fn clone(&self) -> Self {
            Self {
                guards: self.guards.clone(),
                stretch: 0,
                ..*self
            }
        }
    }

    #[derive(Clone)]
    struct OwnedGuard {
        owner: usize,
        tally: Tally,
        slots: Vec<State>,
    }

    impl OwnedGuard {
        fn borrow(&mut self) -> Guard<'_> {
            Guard {
                tally: &mut self.tally,
                slots: &mut self.slots,
            }
        }
    }

    impl Memory {
        #[inline]
        pub(in crate::engine) fn is_empty(&self) -> bool {
            self.0.0.is_none()
        }

        /// Whether the next scan may have doomed states to heed, or a scan to resume.
        #[inline]
        pub(in crate::engine) fn needs_care(&self) -> bool {
            self.0.0.as_ref().is_some_and(|notes| !notes.foreign)
        }

        /// For adding a note.
        fn notes(&mut self) -> &mut Notes {
            let notes = self.0.0.get_or_insert_default();
            notes.foreign = false;
            notes
        }

        /// The guard, if it holds any state.
        #[inline]
        pub(in crate::engine) fn active_guard<'g>(
            &'g mut self,
            tables: &Tables,
            _: &'g mut [State],
        ) -> Option<Guard<'g>> {
            let owner = tables.caches.as_ptr().addr();
            let mut guards = self.0.0.as_mut()?.guards.iter_mut();
            guards
                .find(|guard| guard.owner == owner && guard.tally.doomed > 0)
                .map(OwnedGuard::borrow)
        }

        pub(in crate::engine) fn guard<'g>(
            &'g mut self,
            tables: &Tables,
            _: &'g mut [State],
        ) -> Guard<'g> {
            let owner = tables.caches.as_ptr().addr();
            let guards = &mut self.notes().guards;
            let index = guards
                .iter()
                .position(|guard| guard.owner == owner)
                .unwrap_or_else(|| {
                    guards.push(OwnedGuard {
                        owner,
                        tally: Tally::default(),
                        slots: vec![0; tables.guard_slots],
                    });
                    guards.len() - 1
                });
            guards[index].borrow()
        }

        #[inline]
        pub(in crate::engine) fn change_tables(&mut self) {
            if let Some(notes) = &mut self.0.0 {
                notes.foreign = false;
            }
        }

        pub(in crate::engine) fn suspend(&mut self, scan: Scan) {
            self.notes().suspended = Some(scan);
        }

        /// How many bytes to scan ahead. That doubles until something disturbs the scanner.
        #[inline]
        pub(in crate::engine) fn next_stretch(&mut self) -> usize {
            let Some(notes) = &mut self.0.0 else { return 0 };
            let longer = (2 * notes.stretch + 1).min(LONGEST_STRETCH);
            core::mem::replace(&mut notes.stretch, longer)
        }

        /// The next scan is not the one that was expected.
        #[inline]
        pub(in crate::engine) fn disturb(&mut self) {
            if let Some(notes) = &mut self.0.0 {
                (notes.suspended, notes.stretch) = (None, 0);
            }
        }

        #[inline]
        pub(in crate::engine) fn take_suspended(&mut self) -> Option<Scan> {
            self.0.0.as_mut()?.suspended.take()
        }

        /// For when the present lexer has no notes. Frees them if no other has, so that clones are
        /// cheap again.
        #[inline]
        pub(in crate::engine) fn tidy(&mut self) {
            if let Some(notes) = &mut self.0.0 {
                notes.foreign = true;
                if notes.guards.iter().all(|guard| guard.tally.doomed == 0) {
                    *self = Self::default();
                }
            }
        }

        /// Accounts for `bytes` dropped from the front of the input. A guard that stands before
        /// them can no longer catch up, and is forgotten.
        pub(in crate::engine) fn shift_back(&mut self, bytes: usize) {
            let Some(notes) = &mut self.0.0 else { return };
            notes.guards.retain(|guard| guard.tally.at >= bytes);
            for guard in &mut notes.guards {
                guard.tally.shift_back(bytes);
            }
            if let Some(scan) = &mut notes.suspended {
                scan.shift_back(bytes);
            }
        }
    }
}

/// The states live in the lexer's `Room`. A scan cut short is not kept, since only a stream,
/// which needs `alloc`, can give it more input.
#[cfg(not(feature = "alloc"))]
#[allow(clippy::unused_self)]
mod in_place {
    use crate::engine::exact::Scan;
    use crate::engine::guard::{Guard, Tally};
    use crate::engine::tables::{State, Tables};

    #[derive(Clone, Default)]
    pub(in crate::engine) struct Memory(Tally);

    impl Memory {
        #[inline]
        pub(in crate::engine) fn is_empty(&self) -> bool {
            self.0.doomed == 0
        }

        #[inline]
        pub(in crate::engine) fn active_guard<'g>(
            &'g mut self,
            tables: &Tables,
            room: &'g mut [State],
        ) -> Option<Guard<'g>> {
            (!self.is_empty()).then(|| self.guard(tables, room))
        }

        #[inline]
        pub(in crate::engine) fn guard<'g>(
            &'g mut self,
            _: &Tables,
            room: &'g mut [State],
        ) -> Guard<'g> {
            Guard {
                tally: &mut self.0,
                slots: room,
            }
        }

        #[inline]
        pub(in crate::engine) fn change_tables(&mut self) {
            *self = Self::default();
        }

        pub(in crate::engine) fn suspend(&mut self, _: Scan) {}

        #[inline]
        pub(in crate::engine) fn next_stretch(&mut self) -> usize {
            0
        }

        #[inline]
        pub(in crate::engine) fn disturb(&mut self) {}

        #[inline]
        pub(in crate::engine) fn needs_care(&self) -> bool {
            !self.is_empty()
        }

        #[inline]
        pub(in crate::engine) fn take_suspended(&mut self) -> Option<Scan> {
            None
        }

        #[inline]
        pub(in crate::engine) fn tidy(&mut self) {}
    }
}
