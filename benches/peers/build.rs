//! Writes the logos enums, and builds the re2c and flex scanners where those tools are installed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen_bench_workloads::generate::{Modules, c, module_name, rust};
use lexgen_bench_workloads::{Engine, Language, Scenario};

fn main() {
    println!("cargo::rerun-if-changed=state-machine");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut modules = Modules::default();
    add_logos(&mut modules, Engine::Logos, |source| source);
    // The rest is slow to build, and of no use to `cargo check` or clippy.
    if env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        let expander = build_expander(&out);
        add_logos(&mut modules, Engine::LogosStateMachine, |source| {
            let file = out.join("enum.rs");
            write(&file, &source);
            run(Command::new(&expander).arg(file))
        });
        let mut add = |engine, command, source| add_c(&mut modules, engine, command, source, &out);
        add(Engine::Re2c, &["re2c", "-b"], c::re2c);
        add(Engine::Re2cGotos, &["re2c", "-b", "-g"], c::re2c);
        add(Engine::Flex, &["flex", "-Cfa"], c::flex);
    }
    write(&out.join("peers.rs"), &modules.finish());
}

fn add_logos(modules: &mut Modules, engine: Engine, expand: impl Fn(String) -> String) {
    for (language, scenarios) in rust::lexers(engine) {
        let body = rust::module(language, engine, &scenarios, &expand);
        modules.add(language, engine, &scenarios, &body);
    }
}

/// Cargo unifies features, so logos's other back end has to come from a build of its own.
fn build_expander(out: &Path) -> PathBuf {
    let host = env::var("HOST").expect("cargo sets HOST");
    let target = out.join("state-machine");
    run(
        Command::new(env::var_os("CARGO").expect("cargo sets CARGO"))
            .args(["build", "--locked", "--target", &host])
            .args([
                "--manifest-path",
                "state-machine/Cargo.toml",
                "--target-dir",
            ])
            .arg(&target)
            // The outer cargo holds the lock on a build folder that the user has configured.
            .env("CARGO_BUILD_BUILD_DIR", &target),
    );
    target.join(host).join("debug/logos-state-machine")
}

fn add_c(
    modules: &mut Modules,
    engine: Engine,
    command: &[&str],
    source: fn(Language, &str) -> String,
    out: &Path,
) {
    let (tool, options) = (command[0], &command[1..]);
    if Command::new(tool).arg("--version").output().is_err() {
        // The harness tells the user.
        return;
    }
    let mut build = cc::Build::new();
    for &language in Language::ON_EVERY_ENGINE {
        let function = module_name(language, engine, &[Scenario::Plain]);
        let [rules, scanner] =
            [tool, "c"].map(|extension| out.join(&function).with_extension(extension));
        write(&rules, &source(language, &function));
        run(Command::new(tool)
            .args(options)
            .arg("-o")
            .args([&scanner, &rules]));
        build.file(scanner);
        modules.add(
            language,
            engine,
            &[Scenario::Plain],
            &format!("c_loop!({function});\n"),
        );
    }
    // Hidden symbols spare flex's globals the indirection of position-independent code.
    build
        .opt_level(3)
        .flag_if_supported("-fvisibility=hidden")
        .warnings(false)
        .compile(engine.name());
}

fn write(path: &Path, text: &str) {
    fs::write(path, text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}

/// The standard output of a command that has to succeed.
fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}
