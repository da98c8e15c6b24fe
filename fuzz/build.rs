//! Writes token enums for one rule set of each family.

use std::{env, fs, path::Path};

const SEED: u64 = 9;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let backends = [("Auto", "auto"), ("Table", "table"), ("Match", "match")];
    write("lexers.rs", &backends);
    write("lists.rs", &backends[..1]);
}

/// Each module has an enum for each of the `backends`, and calls the includer's `lexers!`.
fn write(file: &str, backends: &[(&str, &str)]) {
    let (mut source, mut list) = (format!("const SEED: u64 = {SEED};\n"), String::new());
    let sets = lexgen_oracle::random::all_rule_sets(SEED);
    for (index, (name, [set, _])) in sets.iter().enumerate() {
        if name.ends_with("_0") {
            let enums = backends.iter();
            let enums = String::from_iter(enums.map(|(name, it)| set.to_listed_enum(name, it)));
            source += &format!("mod {name} {{ use super::*; {enums} lexers!({index}); }}\n");
            list += &format!("{name}::LEXERS, ");
        }
    }
    source += &format!("const FAMILIES: &[Lexers] = &[{list}];\n");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join(file), source).expect("OUT_DIR is writable");
}
