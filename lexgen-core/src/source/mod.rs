//! Lexers in Rust source text, for the tools that run without rustc: build scripts and the command.

mod cfg;
mod file;
mod find;
mod predicate;
mod report;

pub use file::SourceFile;
pub use find::FoundEnum;
pub use predicate::{CfgOption, Configuration};
pub use report::{Place, Position, Report};
