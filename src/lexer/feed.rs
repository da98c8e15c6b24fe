//! A lexer's `source`, as its driver's feed.

use lexgen_abi::{ModeChange, code};
use lexgen_scan::{Scanner, Tables};

use super::cold::{Cold, Host};
use super::pending::Holder;
use super::state::Lexable;
use crate::driver::Feed;

pub(super) struct Text<'a, 's, T: Lexable<'s>> {
    pub(super) source: &'s T::Source,
    pub(super) cold: &'a mut Option<Holder<Cold<'s, T>>>,
    /// Whether a callback that runs for a peek is reading, so that what it does to the modes is recorded.
    pub(super) is_recorded: bool,
}

impl<'s, T: Lexable<'s>> Feed for Text<'_, 's, T> {
    #[inline(always)]
    fn text(&self) -> &[u8] {
        self.source.as_ref()
    }

    #[inline(always)]
    fn at_end(&mut self, _: &mut Scanner, _: &Tables, code: u32) -> u32 {
        if code == code::MORE
            && let Some(cold) = self.cold
            && let Host::Stream(link) = cold.host
        {
            link.raise();
        }
        code
    }

    #[inline(always)]
    fn at_mode_change(&mut self, change: ModeChange<u32>) {
        if self.is_recorded
            && let Some(cold) = self.cold
        {
            cold.pending.record(change);
        }
    }
}
