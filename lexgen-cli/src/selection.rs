//! Reads a rules file, picks the enums that the command line means, and reports on them.

use std::env::consts;
use std::path::Path;

use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::rules::{Built, CfgOption, Enums, FoundEnum, Report, SourceFile};
use lexgen_analysis::text;

use crate::arguments::Choice;
use crate::outcome::{Failure, Outcome};
use crate::{console, progress};

/// A file, and those of its enums that the user means. There is at least one.
pub struct Selection {
    pub file: SourceFile,
    pub enums: Enums,
}

impl Selection {
    pub fn read(path: &Path, choice: &Choice) -> Outcome<Self> {
        let file = SourceFile::read(path).map_err(Failure::Unreadable)?;
        let mut enums = Enums::find(&file, cfg_options(choice)).map_err(|report| {
            console::report(&report);
            Failure::BadRules
        })?;
        let is_empty = enums.all.is_empty();
        let selected = enums.select(choice.name.as_deref());
        note_what_is_off(&enums);
        if is_empty {
            let message = "no enum in the file has `#[derive(Lexer)]` or `#[derive(Logos)]`";
            return Err(Failure::Unreadable(Report::error(path, message.to_owned())));
        }
        selected?;
        Ok(Self { file, enums })
    }

    /// Runs the generator, and reports its errors and warnings.
    pub fn build(&self, found: &FoundEnum) -> Built {
        let built = progress::during("building the automaton", || Built::new(&self.file, found));
        built.reports.iter().for_each(console::report);
        built
    }

    /// The one lexer that the user means.
    pub fn only(&self) -> Outcome<Lexer> {
        let [found] = &self.enums.all[..] else {
            let names = text::listed(self.enums.names());
            let message = format!("the file has several lexers: {names}\npick one with `--name`");
            return Err(Failure::Refused(message));
        };
        self.build(found).lexer.ok_or(Failure::BadRules)
    }
}

/// The options that the user set, and those of this computer that none of them replaces.
fn cfg_options(choice: &Choice) -> Vec<CfgOption> {
    let mut set = Vec::from_iter(choice.cfg.iter().map(|it| CfgOption::parse(it)));
    let features = choice.features.iter().flat_map(|it| it.split_whitespace());
    set.extend(features.map(|feature| CfgOption::new("feature", Some(feature))));

    // `windows` and `target_family = "windows"` are two spellings of one fact.
    let is_family = |name: &str| name == "unix" || name == "windows";
    let family_of = |option: &CfgOption| match option.name.as_str() {
        "target_family" => option.value.clone(),
        name => is_family(name).then(|| name.to_owned()),
    };
    let mut families = Vec::from_iter(set.iter().filter_map(family_of));
    if families.is_empty() {
        families.push(consts::FAMILY.to_owned());
    }
    for family in &families {
        set.push(CfgOption::new("target_family", Some(family)));
        set.extend(is_family(family).then(|| CfgOption::new(family, None)));
    }
    let endian = if cfg!(target_endian = "big") {
        "big"
    } else {
        "little"
    };
    for (name, value) in [
        ("target_os", consts::OS),
        ("target_arch", consts::ARCH),
        ("target_endian", endian),
        ("target_pointer_width", &usize::BITS.to_string()),
    ] {
        if !set.iter().any(|it| it.name == name) {
            set.push(CfgOption::new(name, Some(value)));
        }
    }
    set
}

fn note_what_is_off(enums: &Enums) {
    let spelled = |CfgOption { name, value }: &CfgOption| match value {
        Some(value) => format!("{name}={value}"),
        None => name.clone(),
    };
    if !enums.taken_as_off.is_empty() {
        let off = text::listed(enums.taken_as_off.iter().map(spelled));
        console::note(&format!(
            "taken as off: {off}; see `--features` and `--cfg`"
        ));
    }
    if !enums.passed_over.is_empty() {
        let names = text::listed(&enums.passed_over);
        console::note(&format!(
            "turned off by `cfg`, and passed over: {names}; see `--name`"
        ));
    }
}

pub fn note_callbacks(lexer: &Lexer) {
    let kinds = text::listed(lexer.kinds_with_callbacks());
    if !kinds.is_empty() {
        console::note(&format!(
            "callbacks cannot run here, so each match of {kinds} is taken as it is"
        ));
    }
}
