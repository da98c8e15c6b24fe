//! What finds a lexer's matches, as the generator chose it.

use super::Scanner;
use crate::advice::Advice;
use crate::exact::Match;
use crate::kernel::MAY_CLASSIFY;
use crate::masks::MaskRules;
use crate::tables::{Direct, Text};

/// A lexer's fast path, and what it needs of the exact scanner. As a constant, it leaves only that path in
/// the code. The larger parts are called through pointers, so that a program links only those that it names.
#[derive(Clone, Copy)]
pub struct Engine<'t> {
    /// By mode, or none at all.
    pub(super) masks: &'t [Option<MaskRules<'t>>],
    pub(crate) direct: Option<Direct>,
    pub(super) lanes: Option<fn(&mut Scanner, Text) -> Advice>,
    pub(super) memo: Option<MemoCalls>,
}

#[derive(Clone, Copy)]
pub(super) struct MemoCalls {
    pub(super) scan: fn(&mut Scanner, Text, &mut [u32]) -> u32,
    pub(super) remember: fn(&mut Scanner, Text, &mut [u32], Match, usize),
}

impl<'t> Engine<'t> {
    /// The lanes and the exact scanner, which need nothing but tables.
    pub const TABLE: &'static Engine<'static> = &Engine::new(&[], None, true, true);

    /// `masks` leave their hard pieces to `direct`. The tables must have slots for a `memo`.
    pub const fn new(
        masks: &'t [Option<MaskRules<'t>>],
        direct: Option<Direct>,
        lanes: bool,
        memo: bool,
    ) -> Self {
        let calls = MemoCalls {
            scan: Scanner::scan_memoized,
            remember: Scanner::remember,
        };
        Self {
            masks: if MAY_CLASSIFY { masks } else { &[] },
            direct,
            lanes: if lanes { Some(Scanner::refill) } else { None },
            memo: if memo { Some(calls) } else { None },
        }
    }

    /// The same for a token list, which takes the lanes' matches in bulk.
    #[must_use]
    pub const fn for_list(&self) -> Self {
        Self {
            lanes: Some(Scanner::refill),
            ..*self
        }
    }

    /// Whether masks find most matches.
    #[inline(always)]
    pub const fn has_masks(&self) -> bool {
        !self.masks.is_empty()
    }

    #[inline(always)]
    pub(super) fn masks(&self, mode: u32) -> Option<&MaskRules<'t>> {
        match self.masks {
            [] | [None] => None,
            [Some(only)] => Some(only),
            all => all.get(mode as usize)?.as_ref(),
        }
    }
}
