//! What a build script and Cargo tell each other.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lexgen_core::__private::source::Report;

pub(crate) fn watch(path: &Path) {
    // What follows a line break would be read as another instruction.
    if let Some(path) = path.to_str().filter(|path| !path.contains('\n')) {
        println!("cargo::rerun-if-changed={path}");
    }
}

pub(crate) fn warn(report: &Report) {
    // Cargo takes a line at a time and trims it, which would ruin a marked source line.
    let location = report.location();
    for line in report.message_lines() {
        println!("cargo::warning={location}: {line}");
    }
}

/// Whether a `cfg` option is set for the crate being built.
pub(crate) fn configuration(name: &str, value: Option<&str>) -> Option<bool> {
    let variable = |prefix: &str, name: &str| {
        env::var(format!("{prefix}{}", name.to_uppercase().replace('-', "_"))).ok()
    };
    if let ("feature", Some(feature)) = (name, value) {
        return Some(variable("CARGO_FEATURE_", feature).is_some());
    }
    // Not every supported Cargo gives a build script the profile's own setting.
    if name == "debug_assertions" {
        return None;
    }
    match (variable("CARGO_CFG_", name), value) {
        (Some(values), Some(value)) => Some(values.split(',').any(|it| it == value)),
        (Some(values), None) => Some(values.is_empty()),
        // Any other option, such as `test`, may yet be set when the crate is compiled.
        (None, _) => {
            (["unix", "windows"].contains(&name) || name.starts_with("target_")).then_some(false)
        }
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
