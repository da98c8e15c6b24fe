//! Runs each target's check on its seeds, among which is every input that once failed.

#[path = "../src/engines.rs"]
mod engines;
#[path = "../src/list.rs"]
mod list;

use std::{fs, path::Path};

fn replay(target: &str, check: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("seeds")
        .join(target);
    let seeds: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    assert!(!seeds.is_empty());
    for seed in seeds {
        println!("{}", seed.display());
        check(&fs::read(seed).unwrap());
    }
}

#[test]
fn attributes() {
    replay("attributes", lexgen_fuzz::attributes::check);
}

#[test]
fn engines() {
    replay("engines", engines::check);
}

#[test]
fn grammar() {
    replay("grammar", lexgen_fuzz::grammar::check);
}

#[test]
fn list() {
    replay("list", list::check);
}

#[test]
fn pattern() {
    replay("pattern", lexgen_fuzz::pattern::check);
}
