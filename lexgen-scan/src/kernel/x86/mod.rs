//! For x86-64, which always has SSE2.
#![allow(unsafe_code)]

/// Whether the processor has these features; without `std`, whether the build's target has.
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

/// See [`crate::kernel::MAY_CLASSIFY`].
pub(super) const MAY_CLASSIFY: bool = cfg!(any(feature = "std", target_feature = "avx2"));

#[cfg(feature = "alloc")]
mod avx2;
#[cfg(feature = "alloc")]
mod avx512;
#[cfg(feature = "alloc")]
mod avx512_walk;
mod classify;
mod runs;

pub(super) use classify::classify;
pub(super) use runs::{lower_case, run_end, spread_run_end};

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn kernels() -> impl Iterator<Item = &'static dyn super::interface::Kernel> {
    use super::{interface::Kernel, matches::Entry, portable};
    use alloc::vec::Vec;

    struct Sse2;

    impl Kernel for Sse2 {
        fn name(&self) -> &'static str {
            "sse2"
        }

        fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
            let find = |chunk: &_, mark| runs::members(chunk, super::Ranges::just(mark)) as u16;
            portable::extract(marks, scratch, entries, find)
        }
    }

    let kernels = [avx512::detect(), avx2::detect(), Some(&Sse2)];
    kernels.into_iter().flatten()
}
