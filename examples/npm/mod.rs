//! Compares an example with a lexer from npm, on the files of other npm packages.
//!
//! `LEXGEN_NPM_PACKAGES` names a folder that has each package in a folder of its name. `.ci/outside`
//! makes one.

#[path = "../../tests/skip/mod.rs"]
mod skip;

use std::env;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use lexgen::Span;

use crate::listing::assert_same_tokens;

/// `reference` is a script that calls `describeFiles`, from `describe.js`.
pub fn compare(reference: &str, ours: fn(&str) -> Vec<(&str, Span)>) {
    let Some(packages) = env::var_os("LEXGEN_NPM_PACKAGES") else {
        return skip::report("`LEXGEN_NPM_PACKAGES` is not set; `.ci/outside` runs this test");
    };
    let mut node = Command::new("node")
        .args(["-e", &[include_str!("describe.js"), reference].concat()])
        .current_dir(packages)
        .stdout(Stdio::piped())
        .spawn()
        .expect("`node` should run in the folder `LEXGEN_NPM_PACKAGES`");
    let (mut files, mut count, mut left_out) = (0, 0, Vec::new());
    for line in BufReader::new(node.stdout.take().unwrap()).lines() {
        type Record = (String, String, Option<Vec<(String, usize, usize)>>);
        let (path, source, expected): Record = serde_json::from_str(&line.unwrap()).unwrap();
        let Some(expected) = expected else {
            left_out.push(path);
            continue;
        };
        let expected: Vec<_> = expected.iter().map(|it| (&*it.0, it.1..it.2)).collect();
        assert_same_tokens(&path, &source, &ours(&source), &expected);
        (files, count) = (files + 1, count + expected.len());
    }
    assert!(node.wait().unwrap().success());
    println!("{count} tokens agree in {files} files; left out: {left_out:#?}");
    assert!(files > 5 * left_out.len() && count > 1000);
}
