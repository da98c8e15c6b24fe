//! The texts that are lexed.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Language;
use crate::consume::Checksum;

/// A file that `benches/inputs/fetch.sh` provides.
pub struct InputFile {
    pub name: &'static str,
    pub language: Language,
    file: &'static str,
}

pub const FILES: [InputFile; 7] = [
    InputFile::new("c", Language::C, "sqlite3.c"),
    InputFile::new("rust", Language::Rust, "syn.rs"),
    InputFile::new("constants", Language::Numbers, "constants.txt"),
    InputFile::new("json-indented", Language::Json, "countries.json"),
    InputFile::new("json-minified", Language::Json, "data.json"),
    InputFile::new("json-strings", Language::Json, "strings.json"),
    InputFile::new("json-numbers", Language::Json, "numbers.json"),
];

/// The names and sizes in bytes of the inputs that [`Input::hostile`] makes.
pub const HOSTILE: [(&str, usize); 2] = [("1MB", 1_000_000), ("10MB", 10_000_000)];

/// The root of the checkout. `cargo bench` runs elsewhere, so relative paths start from here.
pub fn repository() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package
        .ancestors()
        .nth(2)
        .expect("this package is two folders down")
}

impl InputFile {
    const fn new(name: &'static str, language: Language, file: &'static str) -> Self {
        Self {
            name,
            language,
            file,
        }
    }

    /// Reads the file, or says how to get it.
    pub fn load(&self) -> Result<Input, String> {
        let folder = env::var_os("LEXGEN_BENCH_INPUTS").filter(|folder| !folder.is_empty());
        let folder = folder.map_or("target/bench-inputs".into(), PathBuf::from);
        let path = repository().join(folder).join(self.file);
        fs::read_to_string(&path).map(Input::new).map_err(|error| {
            format!(
                "cannot read {}: {error}\nRun benches/inputs/fetch.sh to get the inputs.",
                path.display()
            )
        })
    }
}

/// A text in each form that some engine needs, prepared before any timing.
pub struct Input {
    pub text: &'static str,
    pub lines: Vec<&'static str>,
    /// The text and two NULs: re2c and flex stop at a sentinel, and flex writes to its buffer.
    pub terminated: Vec<u8>,
}

impl Input {
    fn new(text: String) -> Self {
        let text: &str = text.leak();
        Self {
            text,
            lines: text.split_inclusive('\n').collect(),
            terminated: [text.as_bytes(), &[0, 0]].concat(),
        }
    }

    /// C comments that never close, and the checksum of their tokens.
    ///
    /// The checksum is worked out here because no peer gets through this input in useful time.
    pub fn hostile(size: usize) -> (Self, u64) {
        const UNIT: &str = "/* ";
        let text = UNIT.repeat(size / UNIT.len());
        let [slash, star] = ["Slash", "Star"].map(|name| crate::generate::kind(Language::C, name));
        let mut sum = Checksum::default();
        for at in (0..text.len()).step_by(UNIT.len()) {
            sum.token(slash, at..at + 1);
            sum.token(star, at + 1..at + 2);
        }
        (Self::new(text), sum.0)
    }
}
