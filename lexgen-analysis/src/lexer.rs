//! A lexer that the generator has built, and the names of its parts.

use std::fmt;

use lexgen_core::__private::{
    Definition, Generated, Machine, ModeId, Plan, Rule, RuleId, RuleSet, nearest,
};
use lexgen_core::automata::Alphabet;
use syn::ext::IdentExt;

use crate::text;

/// An enum whose rules have no errors.
pub struct Lexer {
    pub definition: Definition,
    pub machine: Machine,
    pub plan: Plan,
    /// By rule: explicit, or else the default score.
    pub priorities: Vec<usize>,
    /// By rule of a `Logos` enum: the priority in logos 0.13, which decides between equal ones.
    pub old_priorities: Vec<Option<usize>>,
    /// The identifiers of the variants.
    variants: Vec<String>,
}

impl Lexer {
    pub(crate) fn new(generated: Generated) -> Option<Self> {
        let variants = generated.definition.variants.iter();
        Some(Self {
            variants: variants.map(|it| it.ident.unraw().to_string()).collect(),
            definition: generated.definition,
            machine: generated.compiled.machine?,
            plan: generated.plan?,
            priorities: generated.compiled.priorities,
            old_priorities: generated.compiled.old_priorities,
        })
    }

    #[inline]
    pub fn set(&self) -> &RuleSet {
        &self.definition.rules
    }

    #[inline]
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

    /// The variant that the rule makes, or `skip` or `reject`.
    pub fn kind(&self, id: RuleId) -> &str {
        let rule = self.rule(id);
        (rule.name.as_deref()).unwrap_or(if rule.is_skip() { "skip" } else { "reject" })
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

    /// What the lexer reads: characters or bytes.
    pub fn alphabet(&self) -> Alphabet {
        match self.set().byte_input {
            true => Alphabet::bytes(),
            false => Alphabet::text(),
        }
    }

    /// The word for one symbol of the alphabet.
    pub fn unit(&self) -> &'static str {
        if self.set().byte_input {
            "byte"
        } else {
            "character"
        }
    }

    pub fn applies(&self, id: RuleId, mode: ModeId) -> bool {
        self.distance(id, mode).is_some()
    }

    /// Through how many parents `mode` has the rule, if it has.
    pub fn distance(&self, id: RuleId, mode: ModeId) -> Option<usize> {
        let mut lineage = std::iter::successors(Some(mode), |&it| self.set().parent_of(it));
        lineage.position(|mode| self.rule(id).named_modes().contains(&mode))
    }

    /// The names of the rule's groups that a field or a callback can take.
    pub fn groups(&self, id: RuleId) -> &[String] {
        let groups = &self.machine.sequels.groups;
        let index = groups.binary_search_by_key(&id, |it| it.0);
        index.map_or(&[], |index| &groups[index].1.names)
    }

    /// " in mode M", or nothing if the lexer has no modes.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let name = self.set().modes.get(mode.0 as usize);
        name.map(|name| format!(" in mode {name}"))
            .unwrap_or_default()
    }

    /// The rules of a variant, in one mode or in all. There is at least one.
    pub fn rules_named(&self, name: &str, mode: Option<ModeId>) -> Result<Vec<RuleId>, NameError> {
        let mut rules = Vec::from_iter(self.rule_ids().filter(|&id| self.kind(id) == name));
        if rules.is_empty() {
            let known = self.rule_ids().map(|id| self.kind(id).to_owned());
            return Err(NameError::unknown("rule", name, known.collect()));
        }
        if let Some(mode) = mode {
            rules.retain(|&id| self.applies(id, mode));
            if rules.is_empty() {
                return Err(NameError(format!(
                    "`{name}` has no rule{}",
                    self.in_mode(mode)
                )));
            }
        }
        Ok(rules)
    }

    pub fn mode_named(&self, name: Option<&str>) -> Result<Option<ModeId>, NameError> {
        let modes = &self.set().modes;
        let find = |name| match modes.iter().position(|mode| mode == name) {
            Some(index) => Ok(ModeId(index as u32)),
            None => Err(NameError::unknown("mode", name, modes.clone())),
        };
        name.map(find).transpose()
    }

    /// The rule set with just these rules, none of which need be able to win.
    pub(crate) fn cut_down_to(&self, rules: &[RuleId]) -> RuleSet {
        let set = self.set();
        // What follows a match has no part in which rule matches.
        let pattern_alone = |&id| Rule {
            closer: None,
            groups: Vec::new(),
            parsed_fields: Vec::new(),
            offers_groups: false,
            ..self.rule(id).clone()
        };
        RuleSet {
            rules: rules.iter().map(pattern_alone).collect(),
            subpatterns: set.subpatterns.clone(),
            modes: set.modes.clone(),
            mode_labels: set.mode_labels.clone(),
            mode_parents: set.mode_parents.clone(),
            final_modes: set.final_modes.clone(),
            ..*set
        }
    }

    /// The kind of each rule that has a callback. Callbacks are Rust code, and cannot run here.
    pub fn kinds_with_callbacks(&self) -> impl Iterator<Item = &str> {
        let has_callback = |id: &RuleId| self.definition.actions[id.0 as usize].callback.is_some();
        self.rule_ids().filter(has_callback).map(|id| self.kind(id))
    }
}

/// A name that picks nothing. It displays as a message, with the name that may have been meant.
#[derive(Debug)]
pub struct NameError(String);

impl NameError {
    pub(crate) fn unknown(what: &str, name: &str, known: Vec<String>) -> Self {
        let help = match nearest(name, known.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if known.is_empty() => "none is declared".to_owned(),
            None => format!("known: {}", text::listed(&known)),
        };
        Self(format!("there is no {what} `{name}`; {help}"))
    }
}

impl fmt::Display for NameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
