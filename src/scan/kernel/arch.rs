//! For targets with no vector code, and builds without `unsafe`.

#[cfg(feature = "alloc")]
pub(super) fn kernels() -> impl Iterator<Item = &'static dyn super::interface::Kernel> {
    core::iter::empty()
}

#[inline(always)]
pub(super) fn run_end<const N: usize, const INSIDE: bool>(
    _: &[u8],
    _: usize,
    _: [[u8; 2]; N],
) -> Option<usize> {
    None
}
