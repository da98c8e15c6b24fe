//! The benchmark's logos, re2c and flex lexers and their timed loops, written by the build script.

// The state-machine lexers are pasted in as text, so lints do not know them for macro output.
#![allow(unused)]

/// Defines the timed loop of a scanner in C.
macro_rules! c_loop {
    ($function:ident) => {
        pub fn plain(input: &mut lexgen_bench_workloads::inputs::Input) -> u64 {
            unsafe extern "C" {
                fn $function(text: *mut u8, length: usize) -> u64;
            }
            let buffer = &mut input.terminated;
            assert!(buffer.ends_with(&[0, 0]));
            // SAFETY: the scanner stays within the buffer, as it stops at the final NULs.
            unsafe { $function(buffer.as_mut_ptr(), buffer.len() - 2) }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
