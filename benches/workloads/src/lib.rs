//! The benchmark's rule sets, inputs and timed loops, for every engine alike.
//!
//! Nothing here depends on lexgen, so neither this crate nor the peers are rebuilt when it changes.

pub mod consume;
pub mod generate;
pub mod inputs;
mod stream;

use inputs::Input;

/// Declares an enum whose variants have a name on the command line and in reports.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $type { $($(#[$variant_doc])* $variant,)* }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

named! {
    /// A rule set in `rules/`.
    Language {
        C = "c",
        Rust = "rust",
        Json = "json",
        Numbers = "numbers",
    }
}

named! {
    /// A generator, with its settings.
    Engine {
        Auto = "auto",
        Table = "table",
        Match = "match",
        Logos = "logos",
        /// logos with `state_machine_codegen`.
        LogosStateMachine = "logos-sm",
        Re2c = "re2c",
        Flex = "flex",
    }
}

impl Engine {
    pub fn is_lexgen(self) -> bool {
        matches!(self, Self::Auto | Self::Table | Self::Match)
    }
}

named! {
    /// A way to use a lexer. Its timed loop has the same name.
    Scenario {
        /// Iterates over the whole input.
        Plain = "plain",
        /// Branches on each token's kind, as a parser does.
        Dispatch = "dispatch",
        /// Makes a new lexer for each line.
        Lines = "lines",
        /// Identifiers and strings borrow their text, and a callback gives numbers a value.
        Fields = "fields",
        /// A callback finds the end of each comment, and bumps past it.
        Bump = "bump",
        /// Peeks with a clone before each token.
        Peek = "peek",
        /// Lexes the inside of each string in another mode.
        Modes = "modes",
        /// The plain loop, on input that comes through a reader.
        Stream = "stream",
        /// The plain loop, on input that makes a scanner that backs up take quadratic time.
        Hostile = "hostile",
    }
}

/// One engine's timed loop for one scenario and language.
#[derive(Clone, Copy)]
pub struct Contender {
    pub engine: Engine,
    pub scenario: Scenario,
    pub language: Language,
    /// Returns a checksum on which all engines must agree.
    pub run: fn(&mut Input) -> u64,
}
