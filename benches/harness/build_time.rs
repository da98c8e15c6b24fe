//! `cargo bench --bench build-time`: what lexgen and logos cost a user's build, and their binary.
//!
//! Each gets a user crate under `target/build-time`, with a program for each rule set.

mod command;
mod markdown;

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::Instant;
use std::{env, fs, io};

use lexgen_bench_workloads::generate::rust::plain_enum;
use lexgen_bench_workloads::inputs::repository;
use lexgen_bench_workloads::{Engine, Language};

/// The program that sizes are measured from: the same, with no lexer.
const BASELINE: &str = "baseline";

/// Cargo builds a path dependency incrementally, which is slower from cold. This builds lexgen as
/// logos is built, and as it is when it comes from git or a registry.
const AS_FETCHED: &[&str] = &["build", "--config", "profile.dev.incremental=false"];

fn main() -> ExitCode {
    let matches = command::new("build-time", "3")
        .about("Measures build times and code sizes beside logos")
        .get_matches();
    match report(command::rounds(&matches)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn report(rounds: u32) -> io::Result<()> {
    let users = [
        UserCrate::new(Engine::Auto)?,
        UserCrate::new(Engine::Logos)?,
    ];
    println!("{}", times(&users, rounds)?);
    print!("{}", sizes(&users)?);
    Ok(())
}

#[derive(Clone, Copy)]
enum Build {
    /// A build from nothing, with these cargo arguments.
    Cold(&'static [&'static str]),
    /// These cargo arguments, after a change to the file that holds the enum.
    AfterEdit(&'static [&'static str]),
}

fn times(users: &[UserCrate; 2], rounds: u32) -> io::Result<String> {
    let check = ("check after an edit", Build::AfterEdit(&["check"]), 0.5);
    let release = (
        "release build after an edit",
        Build::AfterEdit(&["build", "--release"]),
        0.5,
    );
    let measures = [
        (
            ("cold debug build", Build::Cold(AS_FETCHED), 1.0),
            Language::Json,
        ),
        (
            ("the same, lexgen by path", Build::Cold(&["build"]), 1.0),
            Language::Json,
        ),
        (check, Language::C),
        (check, Language::Rust),
        (release, Language::C),
        (release, Language::Rust),
    ];
    let mut rows = Vec::new();
    let mut edit = 0;
    for ((name, build, bar), language) in measures {
        eprintln!("Timing: {name}, {} rules", language.name());
        let mut best = [f64::INFINITY; 2];
        for _ in 0..rounds {
            edit += 1;
            for (user, best) in users.iter().zip(&mut best) {
                *best = best.min(user.time(build, language, edit)?);
            }
        }
        let ratio = best[0] / best[1];
        let mut row = vec![name.to_owned(), language.name().to_owned()];
        row.extend([best[0], best[1], ratio, bar].map(|value| format!("{value:.2}")));
        row.push(markdown::verdict(ratio <= bar));
        rows.push(row);
    }
    let head = [
        "measure",
        "rules",
        "lexgen (s)",
        "logos (s)",
        "× logos",
        "at most",
        "met",
    ];
    Ok(markdown::table(&head, rows))
}

fn sizes(users: &[UserCrate; 2]) -> io::Result<String> {
    let mut rows = Vec::new();
    for &language in Language::ALL {
        for user in users {
            let [code, data] = user.section_sizes(language.name())?;
            let [base_code, base_data] = user.section_sizes(BASELINE)?;
            let mut row = vec![language.name().to_owned(), user.generator.to_owned()];
            row.extend(
                [code - base_code, data - base_data].map(|bytes| format!("{:.1}", bytes / 1e3)),
            );
            rows.push(row);
        }
    }
    Ok(markdown::table(
        &["rules", "generator", "machine code (kB)", "tables (kB)"],
        rows,
    ))
}

struct UserCrate {
    engine: Engine,
    generator: &'static str,
    folder: PathBuf,
}

impl UserCrate {
    fn new(engine: Engine) -> io::Result<Self> {
        let (generator, dependency) = match engine {
            Engine::Logos => ("logos", r#"logos = "=0.16.2""#),
            _ => ("lexgen", r#"lexgen-rs = { path = "../../.." }"#),
        };
        let folder = repository().join("target/build-time").join(generator);
        fs::create_dir_all(folder.join("src/bin"))?;
        let package = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"";
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependency}\n"),
        )?;
        // The repository's versions of every dependency.
        fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;

        let user = Self {
            engine,
            generator,
            folder,
        };
        user.write_program(BASELINE, "", "text.len()", 0)?;
        for &language in Language::ALL {
            user.write_lexer(language, 0)?;
        }
        user.cargo(&["fetch"])?;
        Ok(user)
    }

    fn write_lexer(&self, language: Language, edit: u32) -> io::Result<()> {
        let sum = "Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>()";
        self.write_program(
            language.name(),
            &plain_enum(language, self.engine),
            sum,
            edit,
        )
    }

    fn write_program(&self, name: &str, items: &str, result: &str, edit: u32) -> io::Result<()> {
        let program = format!(
            r#"{items}
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("edit {edit}: {{}}", {result});
}}
"#
        );
        fs::write(self.folder.join(format!("src/bin/{name}.rs")), program)
    }

    /// The seconds that one build takes.
    fn time(&self, build: Build, language: Language, edit: u32) -> io::Result<f64> {
        let program = ["--bin", language.name()];
        let arguments = match build {
            Build::Cold(command) => {
                self.cargo(&["clean", "--profile", "dev"])?;
                [command, &program].concat()
            }
            Build::AfterEdit(command) => {
                let arguments = [command, &program].concat();
                self.cargo(&arguments)?;
                self.write_lexer(language, edit)?;
                arguments
            }
        };
        let start = Instant::now();
        self.cargo(&arguments)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The bytes of code and of constant data in a release build of a program.
    fn section_sizes(&self, program: &str) -> io::Result<[f64; 2]> {
        self.cargo(&["build", "--release", "--bin", program])?;
        let binary = self.folder.join("target/release").join(program);
        let listing = run(Command::new("size").arg("-A").arg(binary))?;
        let total = |sections: &[&str]| {
            let lines = listing.lines().map(str::split_whitespace);
            let sizes = lines.filter_map(|mut words| {
                words.next().filter(|name| sections.contains(name))?;
                words.next()?.parse::<f64>().ok()
            });
            sizes
                .reduce(|a, b| a + b)
                .ok_or_else(|| io::Error::other("sizes need an ELF binary"))
        };
        Ok([
            total(&[".text"])?,
            total(&[".rodata", ".data.rel.ro", ".data"])?,
        ])
    }

    fn cargo(&self, arguments: &[&str]) -> io::Result<String> {
        let target = self.folder.join("target");
        run(Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            // A compiler cache would make a cold build warm.
            .env("RUSTC_WRAPPER", ""))
    }
}

/// The standard output of a command that has to succeed.
fn run(command: &mut Command) -> io::Result<String> {
    let problem = match command.output() {
        Ok(output) if output.status.success() => {
            return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
        }
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(error) => error.to_string(),
    };
    Err(io::Error::other(format!("{command:?} failed:\n{problem}")))
}
