//! Pins the code of one small lexer on each back end, so that a review shows what a change does to it.
//!
//! After a deliberate change: `LEXGEN_SNAPSHOTS=overwrite cargo test -p lexgen-build --test snapshots`.

use std::path::Path;
use std::{env, fs};

use lexgen_build::{Backend, Builder};

fn check(backend: Backend, name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let builder = Builder::from_file(folder.join("rules.in.rs")).unwrap();
    let output = builder.backend(backend).generate().unwrap();
    let path = folder.join(name);
    if env::var_os("LEXGEN_SNAPSHOTS").is_some_and(|it| it == "overwrite") {
        fs::write(&path, output.code()).unwrap();
    }
    let pinned = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let pairs = pinned.lines().zip(output.code().lines());
    let line = pairs.take_while(|(old, new)| old == new).count() + 1;
    assert!(
        pinned == output.code(),
        "the code differs from {} at line {line}; \
         run with LEXGEN_SNAPSHOTS=overwrite, and read `git diff`",
        path.display()
    );
}

#[test]
fn on_the_default_back_end() {
    check(Backend::Auto, "auto.snap");
}

#[test]
fn as_a_table() {
    check(Backend::Table, "table.snap");
}

#[test]
fn as_direct_code() {
    check(Backend::Match, "match.snap");
}
