//! Writes a token enum on each back end for one rule set of each family.

use std::{env, fs, path::Path};

const SEED: u64 = 9;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut source, mut list) = (format!("const SEED: u64 = {SEED};\n"), String::new());
    for (index, (name, [set, _])) in lexgen_oracle::random::all_rule_sets(SEED)
        .iter()
        .enumerate()
    {
        if name.ends_with("_0") {
            let enums = [("Auto", "auto"), ("Table", "table"), ("Match", "match")];
            let enums = enums
                .map(|(name, backend)| set.to_listed_enum(name, backend))
                .concat();
            source += &format!("mod {name} {{ use super::*; {enums} lexers!({index}); }}\n");
            list += &format!("{name}::LEXERS, ");
        }
    }
    source += &format!("const FAMILIES: &[Lexers] = &[{list}];\n");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("lexers.rs"), source).expect("OUT_DIR is writable");
}
