//! The loops that depend on the processor, behind one interface. Nothing else in the run time names
//! a target.
//!
//! A [`Kernel`] serves the lanes, and is chosen at run time. The search for the end of a run is
//! inlined into direct code, and so is chosen at compile time. [`classify`] serves the mask engine.
//!
//! A debug build gets the portable kernel, as a target without vectors does: unoptimised, each vector
//! instruction is a call, and a lexer four times slower. Only lexgen's own tests keep the vectors there.
//!
//! `--cfg lexgen_kernel="portable"`, `"sse2"`, `"avx2"`, `"avx512"` or `"neon"` forces a kernel. Where
//! the processor lacks that one, the best that it has is used.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        any(not(debug_assertions), test, feature = "__trace"),
        not(any(feature = "forbid_unsafe", lexgen_kernel = "portable"))
    ),
    path = "x86/mod.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon",
        any(not(debug_assertions), test, feature = "__trace"),
        not(any(feature = "forbid_unsafe", lexgen_kernel = "portable"))
    ),
    path = "neon.rs"
)]
mod arch;
mod case;
mod classified;
#[cfg(feature = "alloc")]
mod interface;
mod matches;
#[cfg(feature = "alloc")]
mod moves;
#[cfg(feature = "alloc")]
mod portable;
mod ranges;
mod runs;
mod search;
#[cfg(all(test, feature = "alloc"))]
mod tests;

pub(super) use case::{lower_case, lower_case_word};
pub(super) use classified::{Classified, WINDOW};
pub use matches::Entry;
pub use ranges::Ranges;
pub use runs::Run;
pub(super) use runs::pass_ranges;
#[cfg(feature = "alloc")]
pub(super) use {
    interface::{Kernel, LARGEST_PIECE, VECTOR_BLOCK, VectorWalk, mark},
    matches::Boundary,
    moves::{Columns, LANES, Move, Moves, Row, TILE_LEN},
    runs::pass_zeros,
};

/// `false` if no processor that this build runs on can [`classify`].
pub(super) const MAY_CLASSIFY: bool = arch::MAY_CLASSIFY;

/// Looks up each byte of `window` in `table`, and compares it with `quote`. Without vectors that are wide
/// enough for that to pay, `done` is not called.
#[inline(always)]
pub(super) fn classify(
    window: &[u8; WINDOW],
    table: &[u8; 128],
    quote: u8,
    done: impl FnOnce(Classified),
) {
    #[cfg(feature = "__trace")]
    if let Some("portable" | "sse2") = crate::trace::KERNEL.get() {
        return;
    }
    arch::classify(window, table, quote, done);
}

/// The kernels that this build and this processor can run, best first.
#[cfg(all(any(feature = "__trace", test), feature = "alloc"))]
fn supported() -> impl Iterator<Item = &'static dyn Kernel> {
    arch::kernels().chain([&portable::Portable as &dyn Kernel])
}

/// The names of those kernels.
#[cfg(all(feature = "__trace", feature = "alloc"))]
pub fn supported_kernels() -> impl Iterator<Item = &'static str> {
    supported().map(Kernel::name)
}

/// The kernel that is forced, if it is supported, or else the best.
#[cfg(feature = "alloc")]
pub(super) fn best() -> &'static dyn Kernel {
    // Under `"portable"` no other is compiled, and no other is better than `"avx512"` or `"neon"`.
    let forced = [
        (cfg!(lexgen_kernel = "sse2"), "sse2"),
        (cfg!(lexgen_kernel = "avx2"), "avx2"),
    ];
    let forced = forced.into_iter().find(|(is_forced, _)| *is_forced);
    let forced = forced.and_then(|(_, name)| arch::kernels().find(|kernel| kernel.name() == name));
    // `kernels` is inlined, so where the target always has one, the portable one is not linked.
    forced
        .or_else(|| arch::kernels().next())
        .unwrap_or(&portable::Portable)
}

/// The kernel of one lexer: [`best`], unless a test asks for another. It is chosen on first use, so that a
/// program without lanes links none.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub(super) struct Chosen(Option<&'static dyn Kernel>);

#[cfg(feature = "alloc")]
impl Chosen {
    pub(super) fn get(&mut self) -> &'static dyn Kernel {
        #[cfg(feature = "__trace")]
        let best = || {
            supported()
                .find(|it| Some(it.name()) == crate::trace::KERNEL.get())
                .unwrap_or_else(best)
        };
        *self.0.get_or_insert_with(best)
    }
}
