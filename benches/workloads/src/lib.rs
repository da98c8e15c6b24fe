//! The benchmark's rule sets, inputs and timed loops, for every engine alike.
//!
//! Nothing here depends on lexgen, so neither this crate nor the peers are rebuilt when it changes.

pub mod checksum;
pub mod consume;
pub mod generate;
pub mod inputs;
mod parse;
mod stream;
mod timed_loop;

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
        Sql = "sql",
        Words = "words",
        /// Only its size is measured.
        ThreeRules = "three-rules",
    }
}

impl Language {
    /// The rule sets that have a large input, on which every engine runs.
    pub const ON_EVERY_ENGINE: &[Self] = &[Self::C, Self::Rust, Self::Json, Self::Numbers];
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
        /// re2c with computed gotos, which are faster on some inputs and slower on others.
        Re2cGotos = "re2c-g",
        Flex = "flex",
    }
}

impl Engine {
    pub fn is_lexgen(self) -> bool {
        matches!(self, Self::Auto | Self::Table | Self::Match)
    }
}

named! {
    /// A way to use a lexer. Reports list them in this order.
    Scenario {
        /// Makes a new lexer for each file of a project.
        Files = "files",
        /// The same, and collects each file's tokens and spans into a `Vec`.
        Collect = "collect",
        /// `Files`, on only the files under 2 kB.
        Small = "small",
        /// Parses JSON by recursive descent.
        Parse = "parse",
        /// `Files`, with hundreds of caseless keywords.
        Keywords = "keywords",
        /// Finds words by their Unicode classes, in text that is not ASCII.
        Words = "words",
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
        /// `Fields`, with `Lexer::peek` before each token; logos has `Peekable`.
        Lookahead = "lookahead",
        /// A parser that tries several kinds at each token, on a `Peekable`.
        Peekable = "peekable",
        /// The same parser on `Lexer::peek`; logos has `Peekable`.
        Peeking = "peeking",
        /// Lexes the inside of each string in another mode.
        Modes = "modes",
        /// The same with a second enum, as logos has it in both.
        Morph = "morph",
        /// Fills a `TokenList`; the peers collect `spanned()` into a `Vec`.
        List = "list",
        /// The same, for each file of a project.
        Lists = "lists",
        /// The plain loop, on input that comes through a reader.
        Stream = "stream",
        /// The plain loop, on input that makes a scanner that backs up take quadratic time.
        Hostile = "hostile",
    }
}

impl Scenario {
    /// The scenario whose timed loop this one runs. Some differ only in their rules or their input.
    pub fn timed_loop(self) -> Self {
        match self {
            Self::Small | Self::Keywords | Self::Words => Self::Files,
            Self::Lists => Self::List,
            Self::Hostile => Self::Plain,
            _ => self,
        }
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
