//! The door of the `lexgen tokens` command.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use lexgen_bench_workloads::checksum::{Checksum, ERROR};
use lexgen_bench_workloads::generate::{rules, rust::plain_enum};
use lexgen_bench_workloads::inputs::{Corpus, Input, repository};
use lexgen_bench_workloads::{Engine, Language, Scenario};
use serde_json::Value;

use crate::user_crate::{run, write_if_changed};

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("doors")
}

/// Installs the command as a user would, and gives its path.
pub fn install() -> io::Result<PathBuf> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["install", "--locked", "--path", "lexgen-cli", "--root"]);
    run(cargo.arg(scratch()).current_dir(repository()), "")?;
    Ok(scratch().join("bin/lexgen"))
}

/// The command, with the rules and the files of a corpus on disk.
pub struct Tokens {
    binary: PathBuf,
    language: Language,
    rules: PathBuf,
    files: Vec<PathBuf>,
}

impl Tokens {
    pub fn new(binary: &Path, corpus: &Corpus, input: &Input) -> io::Result<Self> {
        let folder = scratch().join(corpus.name);
        let rules = folder.join("rules.rs");
        write_if_changed(&rules, plain_enum(corpus.language, Engine::Auto))?;
        let files = input.files.iter().enumerate().map(|(index, text)| {
            let path = folder.join(index.to_string());
            write_if_changed(&path, text).map(|()| path)
        });
        Ok(Self {
            binary: binary.to_owned(),
            language: corpus.language,
            rules,
            files: files.collect::<io::Result<_>>()?,
        })
    }

    /// Runs a process for each file, with its output to the null device.
    pub fn list(&self) -> io::Result<()> {
        (self.files.iter()).try_for_each(|file| self.process(file, &[], Stdio::null()).map(drop))
    }

    /// The checksum of what it prints with `--json`.
    pub fn checksum(&self) -> io::Result<u64> {
        let rules = rules::load(self.language, Scenario::Plain);
        let tokens = rules.iter().filter_map(|rule| rule.token.as_ref());
        let mut kinds: HashMap<_, _> = tokens.map(|it| (it.name.as_str(), it.kind)).collect();
        kinds.insert("error", ERROR);
        let read = |item: &Value| {
            let [start, end] = ["start", "end"].map(|key| item[key].as_u64());
            let kind = *kinds.get(item["kind"].as_str()?)?;
            Some((kind, start? as usize..end? as usize))
        };
        let mut sum = Checksum::default();
        for file in &self.files {
            let output = self.process(file, &["--json"], Stdio::piped())?;
            for item in serde_json::Deserializer::from_slice(&output).into_iter() {
                let item = item?;
                let (kind, span) = read(&item)
                    .ok_or_else(|| io::Error::other(format!("lexgen tokens printed {item}")))?;
                sum.token(kind, span);
            }
        }
        Ok(sum.0)
    }

    fn process(&self, file: &Path, options: &[&str], stdout: Stdio) -> io::Result<Vec<u8>> {
        let mut command = Command::new(&self.binary);
        command.arg("tokens").arg(&self.rules).arg(file);
        let output = command.args(options).stdout(stdout).output()?;
        // 1 says that the input has error items.
        if matches!(output.status.code(), Some(0 | 1)) {
            return Ok(output.stdout);
        }
        let problem = String::from_utf8_lossy(&output.stderr);
        Err(io::Error::other(format!("{command:?} failed:\n{problem}")))
    }
}
