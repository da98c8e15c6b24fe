//! `cargo bench --bench build-time`: what lexgen and logos cost a user's build, and their binary.

mod command;
mod markdown;
mod user_crate;

use std::process::{Command, ExitCode};
use std::time::Instant;
use std::{io, iter};

use clap::{Arg, ArgAction};
use lexgen_bench_workloads::Language;
use lexgen_bench_workloads::generate::rust::plain_enum;

use user_crate::{UserCrate, run};

/// The program that sizes are measured from: the same, with no lexer.
const BASELINE: &str = "baseline";

/// Cargo builds a path dependency incrementally, which is slower from cold. This builds lexgen as
/// logos is built, and as it is when it comes from git or a registry.
const AS_FETCHED: &[&str] = &["build", "--config", "profile.dev.incremental=false"];

fn main() -> ExitCode {
    let sizes_only = (Arg::new("sizes").long("sizes"))
        .help("Measure only the sizes")
        .action(ArgAction::SetTrue);
    let matches = command::new("build-time", "3")
        .about("Measures build times and code sizes beside logos")
        .arg(sizes_only)
        .get_matches();
    command::exit(report(command::rounds(&matches), matches.get_flag("sizes")))
}

fn report(rounds: u32, sizes_only: bool) -> io::Result<()> {
    let users = UserCrate::both()?;
    for user in &users {
        user.write_program(BASELINE, &main_function("text.len()", 0))?;
        languages().try_for_each(|language| write_lexer(user, language, 0))?;
        user.cargo(&["fetch"])?;
    }
    if !sizes_only {
        println!("{}", times(&users, rounds)?);
    }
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
                *best = best.min(time(user, build, language, edit)?);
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

/// The seconds that one build takes.
fn time(user: &UserCrate, build: Build, language: Language, edit: u32) -> io::Result<f64> {
    let program = ["--bin", language.name()];
    let arguments = match build {
        Build::Cold(command) => {
            user.cargo(&["clean", "--profile", "dev"])?;
            [command, &program].concat()
        }
        Build::AfterEdit(command) => {
            let arguments = [command, &program].concat();
            user.cargo(&arguments)?;
            write_lexer(user, language, edit)?;
            arguments
        }
    };
    let start = Instant::now();
    user.cargo(&arguments)?;
    Ok(start.elapsed().as_secs_f64())
}

fn sizes(users: &[UserCrate; 2]) -> io::Result<String> {
    let mut rows = Vec::new();
    for language in languages() {
        let [ours, theirs] = [
            added_sizes(&users[0], language)?,
            added_sizes(&users[1], language)?,
        ];
        let (code_limit, tables_limit) = match language {
            Language::ThreeRules => (Some(15.0), None),
            Language::Rust => (None, Some(2.5 * theirs.tables)),
            _ => (None, None),
        };
        for (part, ours, theirs, limit) in [
            ("machine code", ours.code, theirs.code, code_limit),
            ("tables", ours.tables, theirs.tables, tables_limit),
        ] {
            let mut row = vec![language.name().to_owned(), part.to_owned()];
            row.extend([ours, theirs].map(|size| format!("{size:.1}")));
            let bar = limit.map(|limit| [format!("{limit:.1}"), markdown::verdict(ours <= limit)]);
            row.extend(bar.unwrap_or_default());
            rows.push(row);
        }
    }
    let head = [
        "rules",
        "part",
        "lexgen (kB)",
        "logos (kB)",
        "at most",
        "met",
    ];
    Ok(markdown::table(&head, rows))
}

/// In kB.
struct Sizes {
    code: f64,
    tables: f64,
}

/// What a lexer adds to a release binary.
fn added_sizes(user: &UserCrate, language: Language) -> io::Result<Sizes> {
    let with = section_sizes(user, language.name())?;
    let without = section_sizes(user, BASELINE)?;
    Ok(Sizes {
        code: with.code - without.code,
        tables: with.tables - without.tables,
    })
}

fn section_sizes(user: &UserCrate, program: &str) -> io::Result<Sizes> {
    let binary = user.build(program, "release")?;
    let listing = run(Command::new("size").arg("-A").arg(binary), "")?;
    let total = |sections: &[&str]| {
        let lines = listing.lines().map(str::split_whitespace);
        let sizes = lines.filter_map(|mut words| {
            words.next().filter(|name| sections.contains(name))?;
            Some(words.next()?.parse::<f64>().ok()? / 1e3)
        });
        sizes
            .reduce(|a, b| a + b)
            .ok_or_else(|| io::Error::other("sizes need an ELF binary"))
    };
    Ok(Sizes {
        code: total(&[".text"])?,
        tables: total(&[".rodata", ".data.rel.ro", ".data"])?,
    })
}

fn languages() -> impl Iterator<Item = Language> {
    iter::once(Language::ThreeRules).chain(Language::ON_EVERY_ENGINE.iter().copied())
}

fn write_lexer(user: &UserCrate, language: Language, edit: u32) -> io::Result<()> {
    let sum = "Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>()";
    let source = plain_enum(language, user.engine) + &main_function(sum, edit);
    user.write_program(language.name(), &source)
}

fn main_function(result: &str, edit: u32) -> String {
    format!(
        r#"
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("edit {edit}: {{}}", {result});
}}
"#
    )
}
