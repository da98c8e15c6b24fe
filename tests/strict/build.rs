//! Writes each rules file once for each back end: as it is for the derive, and through lexgen-build.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_build::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (mut generated, mut written) = (BTreeSet::new(), BTreeSet::new());
    let mut called = BTreeSet::new();
    for name in ["lexgen", "logos"] {
        let path = format!("rules/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        let rules = fs::read_to_string(path)?;
        for backend in ["auto", "table", "match"] {
            let derived = out.join(format!("{name}_{backend}_derived.rs"));
            let rules = rules.replace("\"auto\"", &format!("{backend:?}"));
            fs::write(&derived, &rules)?;
            let built = Builder::from_file(derived)?.generate()?;
            fs::write(out.join(format!("{name}_{backend}_built.rs")), built.code())?;
            generated.extend(words(built.code()));
            written.extend(words(&rules));
            called.extend(words(&rules).filter(|it| rules.contains(&format!("{it}("))));
        }
    }
    let names = generated
        .difference(&written)
        .filter(|it| may_be_a_users(it));
    let structs: String = names.map(|it| format!("struct r#{it};\n")).collect();
    assert!(structs.contains("r#input;") && structs.contains("r#TABLES;"));
    fs::write(out.join("names.rs"), structs)?;

    let methods = generated
        .difference(&called)
        .filter(|it| may_be_a_users(it));
    let methods: String = methods
        .map(|it| format!("fn r#{it}(self) {{}}\n"))
        .collect();
    assert!(methods.contains("r#position(") && methods.contains("r#mode("));
    let greedy = format!("trait Greedy: Sized {{ {methods} }} impl<T> Greedy for T {{}}");
    fs::write(out.join("methods.rs"), greedy)?;

    println!("cargo::rerun-if-changed=rules/careless.rs");
    Builder::from_file("rules/careless.rs")?.write("careless.rs")?;

    let long = (0..120).fold(Builder::new("Long"), |it, n| {
        it.token(format!("T{n}"), format!("t{n}"))
    });
    long.write("long.rs")?;
    Builder::new("Word")
        .skip(" +")
        .regex("Name", "[a-z]+")
        .write("word.rs")?;
    Ok(())
}

fn words(code: &str) -> impl Iterator<Item = String> {
    let lines = code.lines().filter(|it| !it.trim_start().starts_with("//"));
    let words = lines.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.map(str::to_owned)
}

/// Whether `word` can name an item, and is neither reserved for lexgen nor an enum of modes.
fn may_be_a_users(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && ![
            "_",
            "crate",
            "self",
            "Self",
            "super",
            "BusyMode",
            "GenericMode",
            "PartsMode",
        ]
        .contains(&word)
        && !word.to_lowercase().starts_with("__lexgen")
}
