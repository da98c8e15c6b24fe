//! A small crate that uses lexgen or logos, as a user's would, under `target/user-crates`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use lexgen_bench_workloads::Engine;
use lexgen_bench_workloads::inputs::repository;

pub struct UserCrate {
    pub engine: Engine,
    folder: PathBuf,
}

impl UserCrate {
    /// lexgen's crate, then logos's.
    pub fn both() -> io::Result<[Self; 2]> {
        Ok([
            Self::new(Engine::Auto, r#"lexgen-rs = { path = "../../.." }"#)?,
            Self::new(Engine::Logos, r#"logos = "=0.16.2""#)?,
        ])
    }

    fn new(engine: Engine, dependency: &str) -> io::Result<Self> {
        let folder = repository().join("target/user-crates").join(engine.name());
        fs::create_dir_all(folder.join("src/bin"))?;
        let package = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"";
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependency}\n"),
        )?;
        // The repository's versions of every dependency.
        fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { engine, folder })
    }

    /// Leaves an unchanged program alone, so that cargo does not build it again.
    pub fn write_program(&self, name: &str, source: &str) -> io::Result<()> {
        let path = self.folder.join(format!("src/bin/{name}.rs"));
        if fs::read_to_string(&path).is_ok_and(|old| old == source) {
            return Ok(());
        }
        fs::write(path, source)
    }

    /// Builds a program in cargo's profile `dev` or `release`, and gives the binary's path.
    pub fn build(&self, program: &str, profile: &str) -> io::Result<PathBuf> {
        self.cargo(&["build", "--profile", profile, "--bin", program])?;
        let output = if profile == "dev" { "debug" } else { profile };
        Ok(self.folder.join("target").join(output).join(program))
    }

    pub fn cargo(&self, arguments: &[&str]) -> io::Result<()> {
        let target = self.folder.join("target");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            // A compiler cache would make a cold build warm.
            .env("RUSTC_WRAPPER", "");
        run(&mut cargo, "").map(drop)
    }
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
