//! Compiles the re2c peer, if re2c is installed.

use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_re2c)");
    println!("cargo::rerun-if-changed=src/log.re");
    let source = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it")).join("log.c");
    let Ok(status) = Command::new("re2c")
        .args(["-b", "--tags", "src/log.re", "-o"])
        .arg(&source)
        .status()
    else {
        return println!("cargo::warning=re2c is not installed, and is left out");
    };
    assert!(status.success(), "re2c failed");
    cc::Build::new().file(source).opt_level(3).compile("log");
    println!("cargo::rustc-cfg=has_re2c");
}
