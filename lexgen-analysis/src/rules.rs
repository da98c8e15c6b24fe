//! Finds the enums in a rules file, and runs the generator on them.

use std::cell::RefCell;
use std::collections::BTreeSet;

use lexgen_core::__private::Severity;
pub use lexgen_core::__private::source::{CfgOption, FoundEnum, Report, SourceFile};

use crate::lexer::{Lexer, NameError};
use crate::slips;

/// The enums of a file that derive `Lexer` or `Logos`.
pub struct Enums {
    /// In the order of the file.
    pub all: Vec<FoundEnum>,
    /// The options that a condition asked about, and that were not among those set.
    pub taken_as_off: BTreeSet<CfgOption>,
    /// The names of the enums that [`select`](Self::select) dropped because `cfg` turns them off.
    pub passed_over: Vec<String>,
    set: Vec<CfgOption>,
}

impl Enums {
    /// Every `cfg` option that is not in `set` is off. Fails if the file is not Rust.
    pub fn find(file: &SourceFile, set: Vec<CfgOption>) -> Result<Self, Report> {
        let off = RefCell::default();
        let all = file.enums(&|name, value| is_set(&set, &off, CfgOption::new(name, value)))?;
        Ok(Self {
            all,
            taken_as_off: off.into_inner(),
            passed_over: Vec::new(),
            set,
        })
    }

    /// Keeps those called `name`, if it is given: `Token`, `module::Token` or `Token:LINE`.
    /// Those that `cfg` turns off are then dropped, unless that would leave none.
    pub fn select(&mut self, name: Option<&str>) -> Result<(), NameError> {
        if let Some(name) = name {
            let known = self.names();
            let is_named = |it: &FoundEnum| it.path() == name || with_line(it) == name;
            if self.all.iter().any(is_named) {
                self.all.retain(is_named);
            } else {
                let ending = format!("::{name}");
                self.all.retain(|it| it.path().ends_with(&ending));
            }
            if self.all.is_empty() {
                return Err(NameError::unknown("lexer", name, known));
            }
        }
        let off = RefCell::default();
        let configuration =
            |name: &str, value: Option<&str>| is_set(&self.set, &off, CfgOption::new(name, value));
        let are_off = Vec::from_iter(self.all.iter().map(|it| it.is_off(&configuration)));
        if are_off.contains(&true) && are_off.contains(&false) {
            self.taken_as_off.extend(off.into_inner());
            let names = self.names();
            for ((found, name), is_off) in std::mem::take(&mut self.all)
                .into_iter()
                .zip(names)
                .zip(are_off)
            {
                match is_off {
                    true => self.passed_over.push(name),
                    false => self.all.push(found),
                }
            }
        }
        Ok(())
    }

    /// For each enum, the plainest name that selects it alone.
    pub fn names(&self) -> Vec<String> {
        let paths = Vec::from_iter(self.all.iter().map(FoundEnum::path));
        let is_shared = |path: &String| paths.iter().filter(|other| *other == path).count() > 1;
        let name = |(found, path)| match is_shared(path) {
            true => with_line(found),
            false => path.clone(),
        };
        self.all.iter().zip(&paths).map(name).collect()
    }
}

/// Whether `option` is in `set`. If not, it is added to `off`.
fn is_set(
    set: &[CfgOption],
    off: &RefCell<BTreeSet<CfgOption>>,
    option: CfgOption,
) -> Option<bool> {
    let is_set = set.contains(&option);
    off.borrow_mut().extend((!is_set).then_some(option));
    Some(is_set)
}

fn with_line(found: &FoundEnum) -> String {
    format!("{}:{}", found.path(), found.input.ident.span().start().line)
}

/// What the generator made of one enum.
pub struct Built {
    /// The errors and warnings, in order of position.
    pub reports: Vec<Report>,
    pub rule_count: usize,
    /// `None` if there are errors.
    pub lexer: Option<Lexer>,
}

impl Built {
    /// `found` must come from `file`, and have been found on this thread, which its spans belong to.
    pub fn new(file: &SourceFile, found: &FoundEnum) -> Self {
        let mut generated = found.generate();
        let slips = slips::misspelt_arguments(&generated.definition, file.text());
        generated.findings.0.extend(slips);
        Self {
            reports: file.reports(&generated.findings.0),
            rule_count: generated.definition.rules.rules.len(),
            lexer: Lexer::new(generated),
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.reports
            .iter()
            .filter(|it| it.severity == severity)
            .count()
    }
}
