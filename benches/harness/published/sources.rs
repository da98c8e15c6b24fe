//! Gets the published crates through cargo, and makes each side's copy of them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use lexgen_bench_workloads::Engine;
use toml::{Table, Value, toml};

use crate::user_crate::{UserCrate, write_if_changed};
use crate::{Published, Side};

pub fn write_copies(all: &[&Published], folder: &Path) -> io::Result<()> {
    for (published, original) in all.iter().zip(fetch(all)?) {
        for side in Side::BOTH {
            let copy = folder.join(published.copy(side));
            let library = match published.cut_from {
                Some(file) => first_lexer(&fs::read_to_string(original.join(file))?)?,
                None => {
                    copy_folder(&original.join("src"), &copy.join("src"))?;
                    fs::read_to_string(original.join("src/lib.rs"))?
                }
            };
            let loops = include_str!("loops.in.rs").replace("LEXER", published.lexer);
            write_if_changed(&copy.join("src/timed_lib.rs"), library + &loops)?;
            let manifest = manifest(published, &original, side)?;
            write_if_changed(&copy.join("Cargo.toml"), manifest.to_string())?;
        }
    }
    Ok(())
}

/// The folders in which cargo has unpacked them.
fn fetch(all: &[&Published]) -> io::Result<Vec<PathBuf>> {
    let pin = |it: &&Published| format!("{} = \"={}\"\n", it.package, it.version);
    let pins: String = all.iter().map(pin).collect();
    let user = UserCrate::new("published-sources", Engine::Logos, &pins)?;
    user.write_program("empty", "fn main() {}")?;
    let metadata = user.cargo(&["metadata", "--format-version", "1"])?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let folder = |published: &Published| {
        let package = (metadata["packages"].as_array()?.iter())
            .find(|it| it["name"] == published.package && it["version"] == published.version)?;
        Some(
            Path::new(package["manifest_path"].as_str()?)
                .parent()?
                .into(),
        )
    };
    let unlisted = |it: &Published| io::Error::other(format!("cargo lists no {}", it.package));
    (all.iter().map(|it| folder(it).ok_or_else(|| unlisted(it)))).collect()
}

/// The original's edition, features and dependencies, with the side's `logos`.
fn manifest(published: &Published, original: &Path, side: Side) -> io::Result<Table> {
    let text = fs::read_to_string(original.join("Cargo.toml"))?;
    let mut manifest: Table = text.parse().map_err(io::Error::other)?;
    let (name, edition) = (published.copy(side), manifest["package"]["edition"].clone());
    let whole = published.cut_from.is_none();
    manifest.retain(|key, _| key == "dependencies" || whole && key == "features");
    if let Some(Value::Table(dependencies)) = manifest.get_mut("dependencies") {
        dependencies.retain(|name, _| whole || name == "logos");
        dependencies.extend(toml! {
            lexgen-bench-workloads = { path = "../../../../benches/workloads" }
        });
        if side == Side::Lexgen {
            dependencies.extend(toml! {
                logos = { package = "lexgen-logos", path = "../../../../lexgen-logos" }
            });
        }
    }
    manifest.extend(toml! {
        [package]
        name = name
        edition = edition
        [lib]
        path = "src/timed_lib.rs"
    });
    Ok(manifest)
}

/// The first enum that derives `Logos`, as a library.
fn first_lexer(source: &str) -> io::Result<String> {
    let from_derive = source.find("\n#[derive(Logos").map(|at| &source[at..]);
    let (item, _) = (from_derive.and_then(|rest| rest.split_once("\n}\n")))
        .ok_or_else(|| io::Error::other("no enum derives Logos"))?;
    Ok(format!("use logos::Logos;{item}\n}}\n"))
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to)?;
        } else {
            write_if_changed(&to, fs::read(from)?)?;
        }
    }
    Ok(())
}
