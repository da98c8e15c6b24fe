//! What a build script and Cargo tell each other.
//!
//! Instructions have one colon: Cargo refuses `cargo::` in a package whose `rust-version` is under 1.77.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lexgen_core::__private::source::Report;

pub(crate) fn watch(path: &Path) {
    // What follows a line break would be read as another instruction.
    if let Some(path) = path.to_str().filter(|path| !path.contains('\n')) {
        println!("cargo:rerun-if-changed={path}");
    }
}

pub(crate) fn warn(report: &Report) {
    // Cargo takes a line at a time and trims it, which would ruin a marked source line.
    let location = report.location();
    for line in report.message_lines() {
        println!("cargo:warning={location}: {line}");
    }
}

/// Puts `code` in the file `name`, unless it is there already.
pub(crate) fn write(name: &Path, code: &str, inputs: &[&Path]) -> Result<(), Report> {
    let path = match env::var_os("OUT_DIR") {
        Some(directory) => PathBuf::from(directory).join(name),
        None if name.is_absolute() => name.to_owned(),
        None => {
            let message = "`OUT_DIR` is not set; outside a build script, give an absolute path";
            return Err(Report::error(name, message.to_owned()));
        }
    };
    let is_input = |real| {
        inputs
            .iter()
            .any(|it| it.canonicalize().is_ok_and(|it| it == real))
    };
    if path.canonicalize().is_ok_and(is_input) {
        let message = "the output would overwrite the rules; give it another name";
        return Err(Report::error(&path, message.to_owned()));
    }
    if fs::read(&path).is_ok_and(|old| old == code.as_bytes()) {
        return Ok(());
    }
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(&path, code))
        .map_err(|cause| Report::error(&path, format!("cannot write the file: {cause}")))
}
