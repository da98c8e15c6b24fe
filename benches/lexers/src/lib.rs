//! The benchmark's lexgen lexers and their timed loops, written by the build script.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
