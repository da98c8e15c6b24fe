//! Writes a module for each door and language. Each has an enum of its own, so that no door's use
//! of a lexer changes what is inlined in another's.

use std::error::Error;
use std::{env, fs, path::Path};

use lexgen_bench_workloads::generate::{is_wanted, rust::borrowing_enum};
use lexgen_bench_workloads::{Engine, Language, Scenario};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=LEXGEN_BENCH_ONLY");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let out = Path::new(&out);
    let (mut modules, mut doors) = (String::new(), String::new());
    for language in [Language::C, Language::Json] {
        let prefix = format!("doors_{}", language.name());
        if !is_wanted(&prefix) {
            continue;
        }
        let [derived, logos] = [Engine::Auto, Engine::Logos]
            .map(|engine| borrowing_enum(language, engine, Scenario::Plain));
        let rules = out.join("rules.in.rs");
        fs::write(&rules, &derived)?;
        let built = lexgen_build::Builder::from_file(rules)?.generate()?;
        let switched = (logos.replace("use logos::", "use lexgen_logos::"))
            .replace("enum Token", "#[logos(crate = ::lexgen_logos)]\nenum Token");
        for (index, (name, token, timed_loop)) in [
            ("logos", logos.as_str(), "files"),
            ("derive", &derived, "files"),
            ("build.rs", built.code(), "files"),
            ("lexgen-logos", &switched, "files"),
            ("ReadLexer", &derived, "stream"),
            ("TokenList", &derived, "read_list"),
        ]
        .into_iter()
        .enumerate()
        {
            let module = format!("{prefix}_{index}");
            modules += &format!(
                "mod {module} {{\n{token}\nlexgen_bench_workloads::timed_loop!({timed_loop});\n}}\n"
            );
            doors += &format!(
                "Door {{ name: {name:?}, language: Language::{language:?}, \
                 run: {module}::{timed_loop} }},\n"
            );
        }
    }
    let list = "/// For each language, logos and then lexgen's doors.\npub const DOORS: &[Door]";
    let source = format!("{modules}{list} = &[\n{doors}];\n");
    Ok(fs::write(out.join("doors.rs"), source)?)
}
