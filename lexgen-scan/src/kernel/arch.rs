//! For targets with no vector code, and builds without `unsafe`.

use super::classified::{Classified, WINDOW};

#[cfg(feature = "alloc")]
pub(super) fn kernels() -> impl Iterator<Item = &'static dyn super::interface::Kernel> {
    core::iter::empty()
}

#[inline(always)]
pub(super) fn run_end<const N: usize, const C: usize>(
    _: &[u8],
    _: usize,
    _: super::ranges::Ranges<N, C>,
    _: bool,
) -> Option<usize> {
    None
}

#[inline(always)]
pub(super) fn spread_run_end(_: &[u8], _: usize, _: &super::ranges::SpreadRanges) -> Option<usize> {
    None
}

#[inline(always)]
pub(super) fn lower_case(_: &[u8; 16]) -> Option<u128> {
    None
}

pub(super) const MAY_CLASSIFY: bool = false;

#[inline(always)]
pub(super) fn classify(_: &[u8; WINDOW], _: &[u8; 128], _: u8, _: impl FnOnce(Classified)) {}
