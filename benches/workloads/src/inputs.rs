//! The texts that are lexed.

use std::borrow::Borrow;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::checksum::Checksum;
use crate::{Language, Scenario};

/// A file, or a folder of files, that `benches/inputs/fetch.sh` provides.
pub struct Corpus {
    pub name: &'static str,
    pub language: Language,
    path: &'static str,
}

pub const C_PROJECT: Corpus = Corpus::new("c-project", Language::C, "libgit2-1.9.8");
pub const RUST_PROJECT: Corpus = Corpus::new("rust-project", Language::Rust, "tokio-1.54.2");
pub const JSON_PROJECT: Corpus = Corpus::new("json-project", Language::Json, "cldr-49.0.0");
const SQL_PROJECT: Corpus = Corpus::new("sql-project", Language::Sql, "pglite-0.6.3");
const JSON_INDENTED: Corpus = Corpus::new("json-indented", Language::Json, "countries.json");
const JSON_MINIFIED: Corpus = Corpus::new("json-minified", Language::Json, "data.json");

const PROSE: [Corpus; 3] = [
    Corpus::new("russian", Language::Words, "russian.txt"),
    Corpus::new("japanese", Language::Words, "japanese.txt"),
    Corpus::new("hindi", Language::Words, "hindi.txt"),
];

/// Each is one file of megabytes.
pub const LARGE: [Corpus; 7] = [
    Corpus::new("c", Language::C, "sqlite3.c"),
    Corpus::new("rust", Language::Rust, "syn.rs"),
    Corpus::new("constants", Language::Numbers, "constants.txt"),
    JSON_INDENTED,
    JSON_MINIFIED,
    Corpus::new("json-strings", Language::Json, "strings.json"),
    Corpus::new("json-numbers", Language::Json, "numbers.json"),
];

/// For each language a small file, a project and a large file. Do not tune lexgen on these.
pub const HELD_OUT: &[Corpus] = &[
    Corpus::new("zstd-small", Language::C, "zstd-1.6.0/common/threading.c"),
    Corpus::new("zstd-project", Language::C, "zstd-1.6.0"),
    Corpus::new("zstd-large", Language::C, "zstd.c"),
    Corpus::new("caniuse-small", Language::Json, "caniuse-region.json"),
    Corpus::new("caniuse-project", Language::Json, "caniuse-1.0.30001813"),
    Corpus::new("caniuse-large", Language::Json, "caniuse.json"),
];

/// What a scenario runs on, where some engine has its loop for the corpus's language.
pub fn corpora(scenario: Scenario) -> &'static [Corpus] {
    match scenario {
        Scenario::Files | Scenario::Collect | Scenario::Small | Scenario::Lists => {
            &[C_PROJECT, RUST_PROJECT]
        }
        Scenario::Parse => &[JSON_PROJECT, JSON_INDENTED, JSON_MINIFIED],
        Scenario::Keywords => &[SQL_PROJECT],
        Scenario::Words => &PROSE,
        Scenario::Hostile => &[],
        _ => &LARGE,
    }
}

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

/// Where a file or a folder of this name is among the inputs.
pub fn path(name: &str) -> PathBuf {
    let folder = env::var_os("LEXGEN_BENCH_INPUTS").filter(|folder| !folder.is_empty());
    let folder = folder.map_or("target/bench-inputs".into(), PathBuf::from);
    repository().join(folder).join(name)
}

impl Corpus {
    const fn new(name: &'static str, language: Language, path: &'static str) -> Self {
        Self {
            name,
            language,
            path,
        }
    }

    pub fn load(&self) -> Result<Input, String> {
        Input::load(self.path)
    }
}

/// The text of the file at `path`, or of every file under it in the order of their paths.
fn read_files(path: &Path) -> io::Result<Vec<String>> {
    if !path.is_dir() {
        return Ok(vec![fs::read_to_string(path)?]);
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let mut files = Vec::new();
    for path in paths {
        files.extend(read_files(&path)?);
    }
    Ok(files)
}

/// A text in each form that some engine needs, prepared before any timing.
pub struct Input {
    /// The files, end to end.
    pub text: &'static str,
    pub files: Vec<&'static str>,
    pub lines: Vec<&'static str>,
    /// The text and two NULs: re2c and flex stop at a sentinel, and flex writes to its buffer.
    pub terminated: Vec<u8>,
}

impl Input {
    fn new(files: &[impl Borrow<str>]) -> Self {
        let text: &str = files.concat().leak();
        let mut rest = text;
        let files = files.iter().map(|file| {
            let copy;
            (copy, rest) = rest.split_at(file.borrow().len());
            copy
        });
        Self {
            text,
            files: files.collect(),
            lines: text.split_inclusive('\n').collect(),
            terminated: [text.as_bytes(), &[0, 0]].concat(),
        }
    }

    /// Reads a file or a folder from the folder of inputs, or says how to get it.
    pub fn load(name: &str) -> Result<Self, String> {
        let path = path(name);
        let files = read_files(&path).map_err(|error| {
            format!(
                "cannot read {}: {error}\nRun benches/inputs/fetch.sh to get the inputs.",
                path.display()
            )
        })?;
        Ok(Self::new(&files))
    }

    /// Only the files whose size in bytes is in this range.
    pub fn files_of_size(&self, sizes: Range<usize>) -> Self {
        let files = self.files.iter().copied();
        let files: Vec<_> = files.filter(|file| sizes.contains(&file.len())).collect();
        Self::new(&files)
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
        (Self::new(&[text]), sum.0)
    }
}
