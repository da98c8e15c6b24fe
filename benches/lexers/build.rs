//! Writes the lexgen enums.
//!
//! `LEXGEN_BENCH_ONLY=c_auto_plain,json_table` builds only the modules whose names contain one of
//! those words, which shortens the wait while an engine is tuned.

use std::{env, fs, io, path::Path};

use lexgen_bench_workloads::generate::{Modules, is_wanted, module_name, rust};
use lexgen_bench_workloads::{Engine, Language};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=LEXGEN_BENCH_ONLY");
    let mut modules = Modules::default();
    for engine in [Engine::Auto, Engine::Table, Engine::Match] {
        for (language, scenarios) in rust::lexers(engine) {
            if is_wanted(&module_name(language, engine, &scenarios)) {
                let body = rust::module(language, engine, &scenarios, |source| source);
                modules.add(language, engine, &scenarios, &body);
            }
        }
    }
    let mut source = modules.finish();
    // For the benchmark of edits and threads.
    for &language in Language::ON_EVERY_ENGINE {
        let token = rust::plain_enum(language, Engine::Auto);
        let token = token.replace("enum Token", "#[derive(PartialEq)]\npub enum Token");
        source += &format!("pub mod {} {{\n{token}}}\n", language.name());
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("lexers.rs"), source)
}
