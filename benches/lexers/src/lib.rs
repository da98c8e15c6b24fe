//! The benchmark's lexgen lexers and their timed loops, written by the build script.

// `LEXGEN_BENCH_ONLY` may leave no lexer.
#![allow(unused_imports)]

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
