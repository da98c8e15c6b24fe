//! Which `cfg` options the crate will be compiled with, as far as a build script can know.

use std::env;

use lexgen_core::__private::source::CfgOption;

/// Set by the profile or by the kind of compilation. Cargo's variables for them can be wrong:
/// `CARGO_CFG_PANIC` says `unwind` under `panic = "abort"`.
const PER_COMPILATION: [&str; 8] = [
    "debug_assertions",
    "doc",
    "doctest",
    "overflow_checks",
    "panic",
    "proc_macro",
    "test",
    "ub_checks",
];

/// rustc's stable options that describe the target and take a value.
const TARGET_KEYS: [&str; 10] = [
    "target_abi",
    "target_arch",
    "target_endian",
    "target_env",
    "target_family",
    "target_feature",
    "target_has_atomic",
    "target_os",
    "target_pointer_width",
    "target_vendor",
];

pub(crate) fn in_build_script() -> bool {
    variable("CFG", "target_arch").is_some()
}

/// Whether `name` or `name = "value"` is set; `None` if that cannot be known.
pub(crate) fn is_set(name: &str, value: Option<&str>) -> Option<bool> {
    let given = options_in_rustflags();
    if given.contains(&CfgOption::new(name, value)) {
        return Some(true);
    }
    let values = variable("CFG", name);
    let has = |value: &str| {
        values
            .iter()
            .flat_map(|it| it.split(','))
            .any(|it| it == value)
    };
    let is_target_key = TARGET_KEYS.contains(&name);
    match (name, value) {
        _ if PER_COMPILATION.contains(&name) => None,
        ("feature", None | Some("")) | ("unix" | "windows", Some(_)) => Some(false),
        ("feature", Some(feature)) if values.is_some() => Some(has(feature)),
        ("feature", Some(feature)) => has_feature_variable(feature),
        // Cargo asks rustc about every crate type at once, which hides a target's default.
        ("target_feature", Some(linkage @ "crt-static")) => has(linkage).then_some(true),
        ("unix" | "windows", None) if in_build_script() => Some(values.is_some()),
        _ if is_target_key && in_build_script() => Some(value.is_some_and(has)),
        _ if given.iter().any(|it| it.name == name) => Some(false),
        // The variable, if there is one, belongs to an option that differs in case.
        _ if name.contains(char::is_uppercase) => None,
        _ if given.iter().any(|it| it.name.eq_ignore_ascii_case(name)) => None,
        // Any other option that has no variable may yet be set, by this very script for one.
        (_, Some(value)) => values.as_ref().map(|_| has(value)),
        (_, None) => values.as_deref().map(str::is_empty),
    }
}

/// For build systems without `CARGO_CFG_FEATURE`. `a-b`, `a_b` and `A_B` share one variable.
fn has_feature_variable(feature: &str) -> Option<bool> {
    let is_ambiguous = feature.contains(|c: char| c == '-' || c == '_' || c.is_uppercase());
    match variable("FEATURE", feature) {
        Some(_) if is_ambiguous => None,
        found => Some(found.is_some()),
    }
}

/// Unlike Cargo's variables, the flags keep an option's case, its commas and an empty value.
fn options_in_rustflags() -> Vec<CfgOption> {
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let (mut flags, mut options) = (flags.split('\x1f'), Vec::new());
    while let Some(flag) = flags.next() {
        let option = match flag {
            "--cfg" => flags.next(),
            _ => flag.strip_prefix("--cfg="),
        };
        options.extend(option.map(CfgOption::parse));
    }
    options
}

fn variable(group: &str, name: &str) -> Option<String> {
    let name = name.to_uppercase().replace('-', "_");
    env::var(format!("CARGO_{group}_{name}")).ok()
}
