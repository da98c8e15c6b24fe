//! Collects rules, and hands them to the generator.

use std::collections::HashMap;
use std::fmt::Debug;

use lexgen::__private::ModeChange;
use lexgen_core::__private::{self as generator, ModeId, RuleSet, Subpattern};

use crate::lexer::assemble;
use crate::{BuildError, Diagnostic, Lexer, Limits, Pattern, Rule, Source};

/// The rules of a lexer whose tokens have kinds of type `K`.
///
/// `K` is whatever suits the caller: an enum, an index, a name. Diagnostics call a rule by its
/// kind's `Debug` text, and rules whose kinds have the same may tie. No method fails but the last, which reports every mistake.
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until `build` or `build_bytes` is called"]
pub struct Builder<K> {
    rules: Vec<Rule<K>>,
    subpatterns: Vec<Subpattern>,
    modes: Vec<String>,
    /// Modes, each with the one that it inherits.
    parents: Vec<[String; 2]>,
    final_modes: Vec<String>,
    /// Modes, each with what a diagnosis calls it.
    labels: Vec<[String; 2]>,
    limits: Limits,
    mode_depth: Option<usize>,
    skip_bom: Option<bool>,
}

impl<K> Default for Builder<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K> Extend<Rule<K>> for Builder<K> {
    fn extend<I: IntoIterator<Item = Rule<K>>>(&mut self, rules: I) {
        self.rules.extend(rules);
    }
}

impl<K> FromIterator<Rule<K>> for Builder<K> {
    fn from_iter<I: IntoIterator<Item = Rule<K>>>(rules: I) -> Self {
        Self {
            rules: rules.into_iter().collect(),
            ..Self::new()
        }
    }
}

impl<K> Builder<K> {
    /// A builder with no rules.
    pub fn new() -> Self {
        Self {
            rules: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            parents: Vec::new(),
            final_modes: Vec::new(),
            labels: Vec::new(),
            limits: Limits::default(),
            mode_depth: None,
            skip_bom: None,
        }
    }

    /// Gives `kind` for exactly `text`. A kind may have several rules.
    pub fn token(self, kind: K, text: impl Into<Pattern>) -> Self {
        self.rule(Rule::token(kind, text))
    }

    /// Gives `kind` for what `regex` matches.
    pub fn regex(self, kind: K, regex: impl Into<Pattern>) -> Self {
        self.rule(Rule::regex(kind, regex))
    }

    /// Drops what `regex` matches.
    pub fn skip(self, regex: impl Into<Pattern>) -> Self {
        self.rule(Rule::skip(regex))
    }

    /// Makes what `regex` matches one error, whose diagnosis is `message`.
    pub fn reject(self, regex: impl Into<Pattern>, message: impl Into<String>) -> Self {
        self.rule(Rule::reject_with(regex, message))
    }

    /// Adds a rule that has arguments. The order of rules never affects the tokens.
    pub fn rule(mut self, rule: Rule<K>) -> Self {
        self.rules.push(rule);
        self
    }

    /// Defines `(?&name)`, for all rules and for later subpatterns.
    pub fn subpattern(mut self, name: impl Into<String>, regex: impl Into<Pattern>) -> Self {
        let (name, pattern) = (name.into(), regex.into().0);
        self.subpatterns.push(Subpattern { name, pattern });
        self
    }

    /// Declares modes. The first of all is the start mode.
    pub fn modes(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.modes.extend(names.into_iter().map(Into::into));
        self
    }

    /// Gives `mode` all the rules of `parent`. Of two that would tie, its own wins. A mode has one parent,
    /// which is the last given.
    pub fn inherit(mut self, mode: impl Into<String>, parent: impl Into<String>) -> Self {
        self.parents.push([mode.into(), parent.into()]);
        self
    }

    /// Lets the input end in `mode` while it is pushed, with no error.
    pub fn may_end(mut self, mode: impl Into<String>) -> Self {
        self.final_modes.push(mode.into());
        self
    }

    /// Has diagnoses call `mode` by `name`.
    pub fn name_mode(mut self, mode: impl Into<String>, name: impl Into<String>) -> Self {
        self.labels.push([mode.into(), name.into()]);
        self
    }

    /// Says whether a leading byte-order mark that no rule spells out is skipped. By default it is,
    /// except by a lexer for `[u8]` that has no skip rule.
    pub fn skip_bom(mut self, skip: bool) -> Self {
        self.skip_bom = Some(skip);
        self
    }

    /// Bounds the time and memory that building may take.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Bounds how many modes may be pushed at once. The default is a million.
    pub fn mode_depth(mut self, depth: usize) -> Self {
        self.mode_depth = Some(depth);
        self
    }
}

impl<K: Debug> Builder<K> {
    /// Builds a lexer for `str`.
    ///
    /// # Errors
    /// With every mistake in the rules, or the limit that they exceed.
    pub fn build(self) -> Result<Lexer<K>, BuildError> {
        self.build_for(false)
    }

    /// Builds a lexer for `[u8]`, as `utf8 = false` does.
    ///
    /// # Errors
    /// With every mistake in the rules, or the limit that they exceed.
    pub fn build_bytes(self) -> Result<Lexer<K, [u8]>, BuildError> {
        self.build_for(true)
    }

    fn build_for<S: Source + ?Sized>(self, byte_input: bool) -> Result<Lexer<K, S>, BuildError> {
        let mut resolver = Resolver::new(&self.modes);
        let mut mode_parents = vec![None; self.modes.len()];
        for names in &self.parents {
            if let [Some(mode), parent] = names.each_ref().map(|name| resolver.mode(None, name)) {
                mode_parents[mode.0 as usize] = parent;
            }
        }
        let mut mode_labels = vec![None; self.modes.len()];
        for [mode, label] in self.labels {
            if let Some(mode) = resolver.mode(None, &mode) {
                mode_labels[mode.0 as usize] = Some(label);
            }
        }
        let mut set = RuleSet {
            mode_labels,
            subpatterns: self.subpatterns,
            modes: self.modes.clone(),
            mode_parents,
            final_modes: self
                .final_modes
                .iter()
                .filter_map(|name| resolver.mode(None, name))
                .collect(),
            byte_input,
            skip_bom: self.skip_bom,
            max_nesting: Some(self.limits.nesting),
            max_nfa_states: Some(self.limits.nfa_states),
            max_dfa_states: Some(self.limits.dfa_states),
            max_work: Some(self.limits.work),
            max_table_cells: Some(self.limits.table_cells),
            ..RuleSet::default()
        };
        let (rules, roots) = (self.rules.into_iter().enumerate(), set.root_modes());
        let kinds;
        (kinds, set.rules) = rules
            .map(|(at, rule)| resolver.rule(at, rule, &roots))
            .unzip();
        let mut diagnostics = resolver.mistakes;
        let compiled = generator::compile_built(&set);
        // After a mistake in the modes, a warning may be only its echo.
        let is_whole = diagnostics.is_empty();
        let found = compiled
            .diagnostics
            .into_iter()
            .map(Diagnostic::from_generator);
        diagnostics.extend(found.filter(|it| is_whole || it.is_error()));
        diagnostics.sort_by_key(Diagnostic::rule);
        match compiled.machine.filter(|_| is_whole) {
            Some(machine) => {
                let mut lexer = assemble(&set, &machine, kinds, self.mode_depth);
                lexer.warnings = diagnostics;
                Ok(lexer)
            }
            None => Err(BuildError { diagnostics }),
        }
    }
}

/// Turns the names of modes into ids.
struct Resolver<'m> {
    ids: HashMap<&'m str, ModeId>,
    mistakes: Vec<Diagnostic>,
}

impl<'m> Resolver<'m> {
    fn new(modes: &'m [String]) -> Self {
        let (mut ids, mut mistakes) = (HashMap::new(), Vec::new());
        for (name, id) in modes.iter().zip((0..).map(ModeId)) {
            if *ids.entry(name.as_str()).or_insert(id) != id {
                let message = format!("mode `{}` is declared twice", name.escape_debug());
                mistakes.push(Diagnostic::error(None, message));
            }
        }
        Self { ids, mistakes }
    }

    /// The mode `name`, which is given in a `rule` or to the builder.
    fn mode(&mut self, rule: Option<usize>, name: &str) -> Option<ModeId> {
        let id = self.ids.get(name).copied();
        if id.is_none() {
            let name = name.escape_debug();
            let message = format!("unknown mode `{name}`; declare it with `Builder::modes`");
            self.mistakes.push(Diagnostic::error(rule, message));
        }
        id
    }

    fn rule<K: Debug>(
        &mut self,
        index: usize,
        rule: Rule<K>,
        root_modes: &[ModeId],
    ) -> (Option<K>, generator::Rule) {
        let mut find = |name: &String| self.mode(Some(index), name);
        let mut resolved = rule.matching;
        resolved.name = rule.kind.as_ref().map(name_of);
        let pattern = [(resolved.kind, &resolved.pattern)].into_iter();
        let label = (resolved.name.as_ref()).map(|name| generator::default_label(name, pattern));
        resolved.label = resolved.label.or(label);
        resolved.modes = rule.modes.iter().filter_map(&mut find).collect();
        if resolved.modes.len() < rule.modes.len() {
            // It may now be in the wrong mode, where it must not seem to tie.
            resolved.priority = Some(usize::MAX - index);
        }
        if rule.is_in_every_mode {
            resolved.modes = root_modes.to_vec();
        }
        resolved.offers_groups = rule.kind.is_some();
        resolved.mode_change = match &rule.mode_change {
            Some(ModeChange::Push(mode)) => find(mode).map(ModeChange::Push),
            Some(ModeChange::Switch(mode)) => find(mode).map(ModeChange::Switch),
            Some(ModeChange::Pop) => Some(ModeChange::Pop),
            Some(ModeChange::OptionalPop) => Some(ModeChange::OptionalPop),
            None => None,
        };
        (rule.kind, resolved)
    }
}

/// The `Debug` text, without the quotes of a string.
fn name_of(kind: &impl Debug) -> String {
    let text = format!("{kind:?}");
    let unquoted = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    unquoted.unwrap_or(&text).to_owned()
}
