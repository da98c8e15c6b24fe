//! `include_enums!("file.rs")` includes one of the files that the build script writes.

include!(concat!(env!("OUT_DIR"), "/macro.rs"));
