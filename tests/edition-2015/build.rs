//! Generates the lexer that `src/lib.rs` includes.

extern crate lexgen_build;

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::Builder::from_file("src/rules.rs")?.write("rules.rs")
}
