//! Writes the random rule sets as token enums, one for each back end.

use std::{env, fs, path::Path};

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    let seed = env::var("LEXGEN_SEED").map_or(1, |it| it.parse().expect("LEXGEN_SEED is a number"));
    let mut source = format!("const SEED: u64 = {seed};\n");
    for (name, [first, second]) in lexgen_oracle::random::rule_sets(seed) {
        source += &format!("mod {name} {{\nuse super::*;\n");
        for (index, backend) in BACKENDS.iter().enumerate() {
            source += &first.to_enum(&format!("First{index}"), backend);
            source += &second.to_enum(&format!("Second{index}"), backend);
        }
        source += &format!("test_pair!({name});\n}}\n");
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("random.rs"), source).expect("OUT_DIR is writable");
}
