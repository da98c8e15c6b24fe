//! The command line. The doc comments here are the help text.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint};
use lexgen_analysis::text;
use lexgen_core::automata::Alphabet;

/// Try, see and understand a lexer without compiling it
#[derive(Parser)]
#[command(name = "lexgen", bin_name = "lexgen", version)]
#[command(
    after_help = "Exit status: 0 for success, 1 for a finding, 2 for a wrong call or an unreadable file."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    /// Exits after help or a wrong call.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            // clap repeats a wrong argument as it is, control characters and all.
            let escaped = std::env::args_os().map(|it| text::printable(&it.to_string_lossy()));
            Self::try_parse_from(escaped).err().unwrap_or(error).exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Report mistakes in the rules, the automaton's size, and where the lexer backs up
    Check(Check),
    /// Split a file or standard input into tokens
    Tokens(Tokens),
    /// Say why a text lexes as it does, or what a rule really wins
    Explain(Explain),
    /// Draw the automaton of a lexer or a regex
    Graph(Graph),
    /// Say whether two regexes match the same texts, and show texts that tell them apart
    Compare(Compare),
    /// Print the generated code
    Expand(RulesFile),
    /// Print a shell's completion script
    Completions {
        /// The shell that will run it
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct RulesFile {
    /// A Rust file with an enum that derives Lexer or Logos
    #[arg(value_name = "RULES.rs", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Args)]
#[command(next_help_heading = "Reading the rules")]
pub struct Choice {
    /// Pick one of several enums: Token, module::Token, or Token:LINE
    #[arg(long, value_name = "ENUM")]
    pub name: Option<String>,
    /// Turn on Cargo features, for #[cfg] and #[cfg_attr]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub features: Vec<String>,
    /// Set another cfg option
    #[arg(long, value_name = "NAME[=VALUE]")]
    pub cfg: Vec<String>,
}

#[derive(Args)]
pub struct Check {
    /// Exit with 1 after a warning too
    #[arg(long)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub rules: RulesFile,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub rules: RulesFile,
    /// The file to split, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    pub input: PathBuf,
    /// Print a JSON object on each line
    #[arg(long, help_heading = None)]
    pub json: bool,
    /// Print only the total of each kind
    #[arg(long, help_heading = None)]
    pub count: bool,
    /// Include what the skip rules match
    #[arg(long, help_heading = None)]
    pub skips: bool,
    /// Start in this mode
    #[arg(long, help_heading = None)]
    pub mode: Option<String>,
    /// How much input may be held in memory for one token
    #[arg(long, value_name = "MIB", default_value_t = 16, help_heading = None)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub limit: u32,
}

#[derive(Args)]
#[command(group = ArgGroup::new("subject").args(["text", "rule"]).required(true).multiple(true))]
#[command(override_usage = "lexgen explain [OPTIONS] <RULES.rs> <TEXT|--rule <NAME>>")]
pub struct Explain {
    #[command(flatten)]
    pub rules: RulesFile,
    /// The text to lex. Put -- before one that begins with a hyphen
    #[arg(allow_negative_numbers = true, help_heading = None)]
    pub text: Option<OsString>,
    /// Print the regex of what this variant (or `skip`) wins once its rivals are taken away
    #[arg(long, value_name = "NAME", help_heading = None)]
    pub rule: Option<String>,
    /// With `--rule`: print a regex, however long it is
    #[arg(long, requires = "rule")]
    pub exact: bool,
    /// Start in this mode
    #[arg(long, help_heading = None)]
    pub mode: Option<String>,
}

#[derive(Args)]
#[command(group = ArgGroup::new("subject").args(["path", "regex"]).required(true))]
pub struct Graph {
    /// A Rust file with an enum that derives Lexer or Logos
    #[arg(value_name = "RULES.rs", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with = "bytes")]
    pub path: Option<PathBuf>,
    /// Draw this regex in place of a lexer
    #[arg(long, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["rule", "mode", "name", "features", "cfg"])]
    pub regex: Option<String>,
    /// Which automaton to draw
    #[arg(long, value_enum, default_value_t = Stage::Min)]
    pub stage: Stage,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Dot)]
    pub format: Format,
    /// Draw only the rules of this variant (or `skip`). May be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub rule: Vec<String>,
    /// Draw only this mode
    #[arg(long)]
    pub mode: Option<String>,
    #[command(flatten)]
    pub symbols: Symbols,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// Thompson's construction
    Nfa,
    /// The subset construction
    Dfa,
    /// The minimal automaton, which the lexer runs
    Min,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Graphviz's language
    Dot,
    /// For Markdown
    Mermaid,
    /// A picture, laid out by Graphviz's `dot`
    Svg,
}

#[derive(Args)]
pub struct Compare {
    /// A regex, matched against whole texts
    #[arg(allow_hyphen_values = true)]
    pub first: String,
    /// Another
    #[arg(allow_hyphen_values = true)]
    pub second: String,
    #[command(flatten)]
    pub symbols: Symbols,
}

#[derive(Args)]
pub struct Symbols {
    /// Match regexes against bytes and not text, as `utf8 = false` does
    #[arg(long)]
    bytes: bool,
}

impl Symbols {
    pub fn alphabet(&self) -> Alphabet {
        if self.bytes {
            Alphabet::bytes()
        } else {
            Alphabet::text()
        }
    }
}
