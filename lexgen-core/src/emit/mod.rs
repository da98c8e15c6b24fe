//! Writes Rust.

pub mod engine;
