//! Runs the generator on each enum of a file, and gathers what it reports.

use std::path::Path;

use lexgen_core::__private::Severity;
use lexgen_core::__private::source::{FoundEnum, Report, SourceFile};
use proc_macro2::TokenStream;

use crate::edit::{self, Blame, Edit, Origin};
use crate::patch::Patch;
use crate::{Error, cfg, fragment, include, print};

/// Generated code, from [`Builder::generate`](crate::Builder::generate).
#[derive(Clone, Debug)]
pub struct Output {
    code: String,
    pub(crate) warnings: Vec<Report>,
}

impl Output {
    /// Rust, for `include!`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Each warning, with its file, line, column and source line.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Report::to_string)
    }
}

/// What a builder started from.
#[derive(Clone, Debug)]
pub(crate) enum Base {
    File(SourceFile),
    /// The name of a new enum.
    Name(String, Origin),
}

struct Job<'a> {
    base: &'a Base,
    file: &'a SourceFile,
    edits: &'a [Edit],
    blame: Blame<'a>,
    /// The path of each enum generated so far.
    enums: Vec<String>,
    /// The path of the first enum that was passed over because `cfg` turns it off.
    first_off: Option<String>,
    reports: Vec<Report>,
}

pub(crate) fn run(base: &Base, edits: &[Edit]) -> Result<Output, Error> {
    let mut reports = Vec::new();
    let file = match base {
        Base::File(file) => file,
        Base::Name(name, origin) => &empty_enum(
            &fragment::identifier("enum", name).unwrap_or_else(|message| {
                reports.push(origin.report(Severity::Error, message));
                "Token".to_owned()
            }),
        ),
    };
    let mut job = Job {
        base,
        file,
        edits,
        blame: Blame::default(),
        enums: Vec::new(),
        first_off: None,
        reports,
    };
    match job.code() {
        Ok(code) => {
            let warnings = job.reports;
            return Ok(Output { code, warnings });
        }
        Err(last) => job.reports.extend(last),
    }
    let reports = job.reports;
    Err(Error { reports })
}

fn empty_enum(name: &str) -> SourceFile {
    let derives = "#[derive(Lexer, Debug, Clone, Copy, PartialEq, Eq, Hash)]";
    let text = format!("{derives}\npub enum {name} {{}}");
    SourceFile::new(Path::new(""), &text)
}

impl Job<'_> {
    /// On failure, gives the error that is not yet among `self.reports`, if there is one.
    fn code(&mut self) -> Result<String, Option<Report>> {
        let file = self.file;
        let mut enums = file.enums(&cfg::is_set)?;
        let items = Vec::from_iter(enums.iter_mut().map(|it| self.expand(it)));
        let refuse = |message: String| Err(Some(Report::error(file.path(), message)));
        let Some(first) = self.enums.first().or(self.first_off.as_ref()) else {
            return refuse("no enum in the file has `#[derive(Lexer)]`".to_owned());
        };
        if let Some(second) = self.enums.get(1)
            && !self.edits.is_empty()
        {
            return refuse(format!(
                "the builder can add to a file's enum only if there is just one, \
                 but here are `{first}` and `{second}`"
            ));
        }
        self.reports.extend(include::lost_lints(file));
        if self.reports.iter().any(|it| it.severity == Severity::Error) {
            return Err(None);
        }
        let mut patch = Patch::new(file.text());
        for (found, items) in enums.iter().zip(items) {
            let (place, text) = print::lexer(file, found, &items).map_err(|error| {
                let outside = self.outside_file(Severity::Error, &error);
                outside.unwrap_or_else(|| file.syntax_error(&error))
            })?;
            patch.replace(place, text);
        }
        let text = patch.apply(0..file.text().len());
        Ok(include::adapt(&text, file.path(), first))
    }

    /// Applies the builder's calls to `found`, and gives the items to put beside it.
    fn expand(&mut self, found: &mut FoundEnum) -> Vec<TokenStream> {
        // Code that is written outside a build script may be compiled with other features later,
        // so there an enum that is off is still generated if it can be.
        let is_off = found.is_off(&cfg::is_set);
        if is_off && (cfg::in_build_script() || found.generate().findings.has_errors()) {
            self.first_off.get_or_insert_with(|| found.path());
            return Vec::new();
        }
        if self.enums.is_empty() {
            self.blame = edit::apply(self.edits, &mut found.input, &mut self.reports);
            found.configure(&cfg::is_set);
        }
        if let Base::Name(..) = self.base {
            edit::declare_lifetimes(&mut found.input);
            edit::complete_docs(&mut found.input);
        }
        self.enums.push(found.path());
        let generated = found.generate();
        let mut in_file = Vec::new();
        let findings = generated.findings.0.into_iter();
        for finding in findings.filter(|it| !is_off || it.severity == Severity::Error) {
            match self.outside_file(finding.severity, &finding.report) {
                Some(report) => self.reports.push(report),
                None => in_file.push(finding),
            }
        }
        self.reports.extend(self.file.reports(&in_file));
        generated.items
    }

    /// A report at the builder call that `error` is about, unless it is about the user's file.
    fn outside_file(&self, severity: Severity, error: &syn::Error) -> Option<Report> {
        self.blame
            .report(severity, error)
            .or_else(|| match self.base {
                Base::Name(_, origin) => Some(origin.report(severity, error.to_string())),
                Base::File(_) => None,
            })
    }
}
