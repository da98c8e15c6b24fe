//! Finds the lexers in a rules file, and runs the generator on them.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::env::consts;
use std::path::Path;

use lexgen_core::__private::source::{FoundEnum, Report, SourceFile};
use lexgen_core::__private::{
    Definition, Generated, Machine, ModeId, Pattern, Plan, Rule, RuleId, RuleKind, RuleSet, nearest,
};
use lexgen_dynamic::__private::{Program, Skips};
use syn::ext::IdentExt;

use crate::arguments::Choice;
use crate::outcome::{Failure, Outcome};
use crate::{console, progress, text};

/// What stands for a skip rule where a variant's name would.
const SKIP: &str = "skip";

/// A file, and those of its enums that the user means. There is at least one.
pub struct Selection {
    pub file: SourceFile,
    pub enums: Vec<FoundEnum>,
}

impl Selection {
    pub fn read(path: &Path, choice: &Choice) -> Outcome<Self> {
        let file = SourceFile::read(path).map_err(Failure::Unreadable)?;
        let mut enums = find_enums(&file, choice)?;
        if enums.is_empty() {
            let message = "no enum in the file has `#[derive(Lexer)]` or `#[derive(Logos)]`";
            return Err(Failure::Unreadable(Report::error(path, message.to_owned())));
        }
        if let Some(name) = &choice.name {
            let known = distinct_names(&enums);
            let is_named = |it: &FoundEnum| it.path() == *name || with_line(it) == *name;
            if enums.iter().any(is_named) {
                enums.retain(is_named);
            } else {
                enums.retain(|it| it.path().ends_with(&format!("::{name}")));
            }
            if enums.is_empty() {
                return Err(unknown("lexer", name, known.iter().map(String::as_str)));
            }
        }
        Ok(Self { file, enums })
    }

    /// Runs the generator, and reports its errors and warnings.
    pub fn generate(&self, found: &FoundEnum) -> Generated {
        let generated = progress::during("building the automaton", || found.generate());
        let reports = self.file.reports(&generated.findings.0);
        reports.iter().for_each(console::report);
        generated
    }

    /// The one lexer that the user means.
    pub fn only(&self) -> Outcome<Lexer> {
        let [found] = &self.enums[..] else {
            let names = text::listed(distinct_names(&self.enums));
            let message = format!("the file has several lexers: {names}\npick one with `--name`");
            return Err(Failure::Refused(message));
        };
        Lexer::new(self.generate(found)).ok_or(Failure::BadRules)
    }
}

/// Options that the user did not set are off, but for those that describe this computer.
fn find_enums(file: &SourceFile, choice: &Choice) -> Outcome<Vec<FoundEnum>> {
    let mut set: Vec<String> = choice
        .cfg
        .iter()
        .map(|it| it.replace(['"', ' '], ""))
        .collect();
    let features = choice.features.iter().flat_map(|it| it.split_whitespace());
    set.extend(features.map(|feature| format!("feature={feature}")));
    set.extend([
        consts::FAMILY.to_owned(),
        format!("target_family={}", consts::FAMILY),
        format!("target_os={}", consts::OS),
        format!("target_arch={}", consts::ARCH),
    ]);
    let taken_as_off = RefCell::new(BTreeSet::new());
    let enums = file.enums(&|name, value| {
        let option = value.map_or(name.to_owned(), |value| format!("{name}={value}"));
        let is_set = set.contains(&option);
        if !is_set {
            taken_as_off.borrow_mut().insert(option);
        }
        Some(is_set)
    });
    let off = taken_as_off.into_inner();
    if !off.is_empty() {
        let off = text::listed(off);
        console::note(&format!(
            "taken as off: {off}; see `--features` and `--cfg`"
        ));
    }
    enums.map_err(|report| {
        console::report(&report);
        Failure::BadRules
    })
}

fn with_line(found: &FoundEnum) -> String {
    format!("{}:{}", found.path(), found.input.ident.span().start().line)
}

/// For each enum, the plainest `--name` that picks it alone.
pub fn distinct_names(enums: &[FoundEnum]) -> Vec<String> {
    let paths: Vec<String> = enums.iter().map(FoundEnum::path).collect();
    let name = |(found, path): (&FoundEnum, &String)| match paths
        .iter()
        .filter(|other| *other == path)
        .count()
    {
        1 => path.clone(),
        _ => with_line(found),
    };
    enums.iter().zip(&paths).map(name).collect()
}

fn unknown<'k>(what: &str, name: &str, known: impl Iterator<Item = &'k str> + Clone) -> Failure {
    let help = match nearest(name, known.clone()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.clone().next().is_none() => "none is declared".to_owned(),
        None => format!("known: {}", text::listed(known)),
    };
    Failure::Refused(format!("there is no {what} `{name}`; {help}"))
}

/// An enum whose rules have no errors.
pub struct Lexer {
    pub definition: Definition,
    pub machine: Machine,
    pub plan: Plan,
    /// By rule: explicit, or else the default score.
    pub priorities: Vec<usize>,
    /// The identifiers of the variants.
    variants: Vec<String>,
}

impl Lexer {
    pub fn new(generated: Generated) -> Option<Self> {
        let variants = generated.definition.variants.iter();
        Some(Self {
            variants: variants.map(|it| it.ident.unraw().to_string()).collect(),
            definition: generated.definition,
            machine: generated.compiled.machine?,
            plan: generated.plan?,
            priorities: generated.compiled.priorities,
        })
    }

    pub fn set(&self) -> &RuleSet {
        &self.definition.rules
    }

    pub fn program(&self, skips: Skips) -> Program {
        Program::new(self.set(), &self.machine, self.definition.mode_depth, skips)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.set().rules[id.0 as usize]
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        (0..self.set().rules.len() as u32).map(RuleId)
    }

    /// A lexer that declares no modes has one.
    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.machine.starts.len() as u32).map(ModeId)
    }

    /// The variant that the rule makes, or `skip`.
    pub fn kind(&self, id: RuleId) -> &str {
        self.rule(id).name.as_deref().unwrap_or(SKIP)
    }

    /// The `#[lexer(error)]` variant, or `error`.
    pub fn error_kind(&self) -> &str {
        let variant = self.definition.error_variant;
        variant.map_or("error", |index| &self.variants[index])
    }

    /// The `#[lexer(end)]` variant.
    pub fn end_kind(&self) -> Option<&str> {
        Some(&self.variants[self.definition.end_variant?])
    }

    /// The rule's pattern, on one line and cut short if it is long.
    pub fn pattern(&self, id: RuleId) -> String {
        const SHOWN: usize = 32;
        let rule = self.rule(id);
        let shown = match (&rule.pattern, rule.kind) {
            (Pattern::Text(regex), RuleKind::Regex) => text::printable(regex),
            (Pattern::Text(token), RuleKind::Token) => text::Quoted(token.as_bytes()).to_string(),
            (Pattern::Bytes(bytes), _) => format!("b\"{}\"", bytes.escape_ascii()),
        };
        text::shortened(shown, SHOWN)
    }

    pub fn applies(&self, id: RuleId, mode: ModeId) -> bool {
        match &self.rule(id).modes[..] {
            [] => mode == ModeId(0),
            modes => modes.contains(&mode),
        }
    }

    /// " in mode M", or nothing if the lexer has no modes.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let name = self.set().modes.get(mode.0 as usize);
        name.map(|name| format!(" in mode {name}"))
            .unwrap_or_default()
    }

    /// The rules of a variant, in one mode or in all. There is at least one.
    pub fn rules_named(&self, name: &str, mode: Option<ModeId>) -> Outcome<Vec<RuleId>> {
        let mut rules: Vec<_> = self
            .rule_ids()
            .filter(|&id| self.kind(id) == name)
            .collect();
        if rules.is_empty() {
            return Err(unknown(
                "rule",
                name,
                self.rule_ids().map(|id| self.kind(id)),
            ));
        }
        if let Some(mode) = mode {
            rules.retain(|&id| self.applies(id, mode));
            if rules.is_empty() {
                let message = format!("`{name}` has no rule{}", self.in_mode(mode));
                return Err(Failure::Refused(message));
            }
        }
        Ok(rules)
    }

    pub fn mode_named(&self, name: Option<&str>) -> Outcome<Option<ModeId>> {
        let modes = || self.set().modes.iter().map(String::as_str);
        let find = |name| match modes().position(|mode| mode == name) {
            Some(index) => Ok(ModeId(index as u32)),
            None => Err(unknown("mode", name, modes())),
        };
        name.map(find).transpose()
    }

    /// The rule set with just these rules, none of which need be able to win.
    pub fn cut_down_to(&self, rules: &[RuleId]) -> RuleSet {
        let set = self.set();
        RuleSet {
            rules: rules.iter().map(|&id| self.rule(id).clone()).collect(),
            subpatterns: set.subpatterns.clone(),
            modes: set.modes.clone(),
            ..*set
        }
    }

    pub fn note_callbacks(&self) {
        let has_callback = |id: &RuleId| self.definition.actions[id.0 as usize].callback.is_some();
        let kinds = text::listed(self.rule_ids().filter(has_callback).map(|id| self.kind(id)));
        if !kinds.is_empty() {
            console::note(&format!(
                "callbacks cannot run here, so each match of {kinds} is taken as it is"
            ));
        }
    }
}
