//! `cargo bench --bench published`: crates that were written for logos, built once as they are and
//! once on lexgen-logos.

#[path = "../command.rs"]
mod command;
mod sources;
#[path = "../user_crate.rs"]
#[expect(dead_code, reason = "the crates here are not those of `both`")]
mod user_crate;

use std::io;
use std::process::{Command, ExitCode};

use lexgen_bench_workloads::{Engine, inputs};

use user_crate::{UserCrate, run};

struct Published {
    package: &'static str,
    version: &'static str,
    /// For a crate that is too heavy to build whole, the file whose first lexer stands for it.
    cut_from: Option<&'static str>,
    /// An expression, at the crate's root, that makes a lexer of `text`.
    lexer: &'static str,
    input: &'static str,
}

const PUBLISHED: [Published; 4] = [
    Published {
        package: "cynic-parser",
        version: "0.11.2",
        cut_from: None,
        lexer: "lexer::Token::lexer(text)",
        input: "graphql-schema-16.0.0",
    },
    Published {
        package: "protox-parse",
        version: "0.10.0",
        cut_from: None,
        lexer: "lex::Token::lexer(text)",
        input: "google-proto-files-6.0.1",
    },
    Published {
        package: "mitex-lexer",
        version: "0.2.4",
        cut_from: None,
        lexer: "Token::lexer_with_extras(text, (CommandSpec::new(Default::default()), 0..0))",
        input: "pari-doc-2.15.2-1",
    },
    Published {
        package: "partiql-parser",
        version: "0.15.0",
        cut_from: Some("src/lexer/partiql.rs"),
        lexer: "Token::lexer(text)",
        input: "postgresql-15-15.18-0+deb12u1",
    },
];

/// What a copy of a crate gets for its dependency `logos`.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lexgen,
    Logos,
}

impl Side {
    const BOTH: [Self; 2] = [Self::Lexgen, Self::Logos];
}

impl Published {
    /// The name of a side's copy, as a package, a library and a folder.
    fn copy(&self, side: Side) -> String {
        let side = match side {
            Side::Lexgen => "lexgen",
            Side::Logos => "logos",
        };
        format!("{}_on_{side}", self.package.replace('-', "_"))
    }
}

fn main() -> ExitCode {
    let matches = command::new("published", "25")
        .about("Measures published logos lexers on logos and on lexgen-logos")
        .get_matches();
    command::exit(report(command::rounds(&matches)))
}

fn report(rounds: u32) -> io::Result<()> {
    let (present, missing): (Vec<_>, Vec<_>) =
        (PUBLISHED.iter()).partition(|it| inputs::path(it.input).exists());
    for Published { package, input, .. } in missing {
        eprintln!(
            "Skipping {package}: benches/inputs/fetch.sh has not provided {input}. \
             It needs Debian 12's apt-get for the inputs that come from Debian."
        );
    }
    if present.is_empty() {
        return Err(io::Error::other("there are no inputs"));
    }
    eprintln!("Fetching and building the crates");
    let timer = write_timer(&present)?.build("timer", "release")?;
    print!("{}", run(Command::new(timer).arg(rounds.to_string()), "")?);
    Ok(())
}

/// A crate that links both copies of each published one.
fn write_timer(all: &[&Published]) -> io::Result<UserCrate> {
    let mut dependencies = String::from(
        "cpu-time = \"1\"\nlexgen-bench-workloads = { path = \"../../../benches/workloads\" }\n",
    );
    let mut races = String::new();
    for published in all {
        let [ours, theirs] = Side::BOTH.map(|side| published.copy(side));
        for copy in [&ours, &theirs] {
            dependencies += &format!("{copy} = {{ path = \"{copy}\" }}\n");
        }
        races += &format!(
            "(\"{} {}\", {:?}, [{ours}::timed::LOOPS, {theirs}::timed::LOOPS]),\n",
            published.package, published.version, published.input
        );
    }
    let timer = UserCrate::new("published", Engine::Logos, &dependencies)?;
    sources::write_copies(all, &timer.folder)?;
    let source = format!(
        "{}const RACES: &[Race] = &[\n{races}];\nmod markdown {{\n{}}}\nmod speed {{\n{}}}\n",
        include_str!("timer.in.rs"),
        include_str!("../markdown.rs"),
        include_str!("../speed.rs"),
    );
    timer.write_program("timer", &source)?;
    Ok(timer)
}
