//! For x86-64, which always has SSE2.
#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
mod avx512;
#[cfg(feature = "alloc")]
mod avx512_walk;
mod runs;

pub(super) use runs::run_end;

#[cfg(feature = "alloc")]
pub(super) fn kernels() -> impl Iterator<Item = &'static dyn super::interface::Kernel> {
    use super::{interface::Kernel, matches::Entry, portable};
    use alloc::vec::Vec;

    struct Sse2;

    impl Kernel for Sse2 {
        fn name(&self) -> &'static str {
            "sse2"
        }

        fn extract(&self, marks: &[u8], scratch: &mut Vec<u16>, entries: &mut Vec<Entry>) -> usize {
            let find = |chunk: &_, mark| runs::members(chunk, [[mark; 2]]) as u16;
            portable::extract(marks, scratch, entries, find)
        }
    }

    avx512::detect().into_iter().chain([&Sse2 as _])
}
