//! A small crate that uses lexgen or logos, as a user's would, under `target/user-crates`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use lexgen_bench_workloads::Engine;
use lexgen_bench_workloads::inputs::repository;

pub struct UserCrate {
    /// Whose attributes its lexers have.
    pub engine: Engine,
    pub folder: PathBuf,
}

impl UserCrate {
    /// lexgen's crate, then logos's.
    pub fn both() -> io::Result<[Self; 2]> {
        Ok([
            Self::new("auto", Engine::Auto, r#"lexgen-rs = { path = "../../.." }"#)?,
            Self::new("logos", Engine::Logos, r#"logos = "=0.16.2""#)?,
        ])
    }

    /// `dependencies` are lines of its manifest.
    pub fn new(name: &str, engine: Engine, dependencies: &str) -> io::Result<Self> {
        let folder = repository().join("target/user-crates").join(name);
        fs::create_dir_all(folder.join("src/bin"))?;
        let package = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"";
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependencies}\n"),
        )?;
        // The repository's versions of every dependency.
        fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { engine, folder })
    }

    pub fn write_program(&self, name: &str, source: &str) -> io::Result<()> {
        write_if_changed(&self.folder.join(format!("src/bin/{name}.rs")), source)
    }

    /// Builds a program in cargo's profile `dev` or `release`, and gives the binary's path.
    pub fn build(&self, program: &str, profile: &str) -> io::Result<PathBuf> {
        self.cargo(&["build", "--profile", profile, "--bin", program])?;
        let output = if profile == "dev" { "debug" } else { profile };
        Ok(self.folder.join("target").join(output).join(program))
    }

    /// Gives its standard output.
    pub fn cargo(&self, arguments: &[&str]) -> io::Result<String> {
        let target = self.folder.join("target");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            // A compiler cache would make a cold build warm.
            .env("RUSTC_WRAPPER", "");
        run(&mut cargo, "")
    }
}

/// Makes the file's folder too. Leaves an unchanged file alone, so that cargo does not build it again.
pub fn write_if_changed(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, contents)
}

/// The standard output of a command that has to succeed, and reads all of `input` before it writes.
pub fn run(command: &mut Command, input: &str) -> io::Result<String> {
    let child = (command.stdin(Stdio::piped()))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let output = child.and_then(|mut child| {
        let stdin = child.stdin.as_mut().expect("it is piped");
        stdin.write_all(input.as_bytes())?;
        child.wait_with_output()
    });
    let problem = match output {
        Ok(output) if output.status.success() => {
            return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
        }
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(error) => error.to_string(),
    };
    Err(io::Error::other(format!("{command:?} failed:\n{problem}")))
}
