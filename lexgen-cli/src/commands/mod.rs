//! A module for each subcommand.

pub mod check;
pub mod compare;
pub mod completions;
pub mod expand;
pub mod explain;
pub mod graph;
pub mod tokens;
