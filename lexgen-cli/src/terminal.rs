//! Whether a stream is a terminal, and colours for it if it is.

use std::fmt;
use std::io::{self, IsTerminal};

/// The parameters of a terminal's colour sequence.
#[derive(Clone, Copy)]
pub struct Style(&'static str);

impl Style {
    pub const STRONG: Self = Self("1");
    pub const FAINT: Self = Self("2");
    pub const BAD: Self = Self("1;31");
    pub const GOOD: Self = Self("1;32");
    pub const NAME: Self = Self("36");
}

/// Colours text for one stream, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Palette {
    pub colour: bool,
}

impl Palette {
    pub fn for_results() -> Self {
        Self::of(&io::stdout())
    }

    pub fn for_messages() -> Self {
        Self::of(&io::stderr())
    }

    fn of(stream: &impl IsTerminal) -> Self {
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colour = is_smart_terminal(stream) && !refused;
        Self { colour }
    }

    /// What goes before and after text of this `style`.
    pub fn brackets(self, style: Style) -> [String; 2] {
        match self.colour {
            true => [format!("\x1b[{}m", style.0), "\x1b[0m".to_owned()],
            false => Default::default(),
        }
    }

    pub fn paint(self, style: Style, text: impl fmt::Display) -> String {
        let [before, after] = self.brackets(style);
        format!("{before}{text}{after}")
    }
}

pub fn is_smart_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}
