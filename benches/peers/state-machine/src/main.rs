//! Prints the enum in the file given, expanded as by logos's derive with `state_machine_codegen`.

use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let source = fs::read_to_string(env::args_os().nth(1).ok_or("no file given")?)?;
    println!("{}", logos_codegen::strip_attributes(source.parse()?));
    println!("{}", logos_codegen::generate(source.parse()?));
    Ok(())
}
