//! The wording of every finding about a rule set.

mod fields;
mod sequels;
mod slips;

pub(super) use sequels::SequelFault;

use std::ops::Range;

use super::describe::{Example, any_of, name, owner, quoted, short_name, show};
use super::diagnostic::{Diagnostic, Part, Severity, Site};
use super::model::{Dialect, ModeId, Rule, RuleId, RuleKind, RuleSet};
use super::pattern::RegexText;
use crate::automata::bytewise::ErrorKind;
use crate::automata::pattern::Reference;
use crate::automata::{Error, Limit};
use crate::sort::sort_by_key;

/// What is wrong with a `(?&name)`.
#[derive(Clone, Copy)]
pub(super) enum BadReference {
    Unknown,
    /// It stands in the subpattern that it names.
    Itself,
    /// It stands in a subpattern, and names a later one.
    Later,
    /// It stands in a bracketed class, as do the next two.
    NotAClass,
    BytesAmongCharacters,
    CharactersAmongBytes,
    /// It is a `\k<name>`, in a class.
    EchoInClass,
}

pub(super) struct Report<'s> {
    set: &'s RuleSet,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// Whether an abandoned construction has used up some of the budget.
    work_wasted: bool,
    /// Whether the rules came from the run-time builder, and not from attributes.
    for_builder: bool,
}

impl<'s> Report<'s> {
    pub fn new(set: &'s RuleSet) -> Self {
        Self {
            set,
            diagnostics: Vec::new(),
            errors: 0,
            work_wasted: false,
            for_builder: false,
        }
    }

    pub fn for_builder(mut self) -> Self {
        self.for_builder = true;
        self
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        sort_by_key(&mut self.diagnostics, |diagnostic| match diagnostic.site {
            Site::Subpattern(index) => (0, index),
            Site::Mode(mode) => (1, mode.0 as usize),
            Site::Rule(rule, _) => (2, rule.0 as usize),
            Site::Lexer => (3, 0),
        });
        // A subpattern is parsed once for each set of flags, and may fail alike each time.
        self.diagnostics.dedup();
        self.diagnostics
    }

    pub fn bad_pattern(&mut self, site: Site, source: &RegexText, error: &Error) {
        match error.span() {
            Some(span) => self.error(site, Some(source.original(span)), error.to_string()),
            None => self.exceeded(site, &format!("{} needs", owner(self.set, site)), "", error),
        }
    }

    /// The work ran out while the pattern at `site` was read. `alone` says that it took the most.
    pub fn patterns_too_large(&mut self, site: Site, alone: bool, error: &Error) {
        let subject = match alone {
            true => format!("reading {} needs", owner(self.set, site)),
            false => format!("reading the patterns up to {} needs", owner(self.set, site)),
        };
        let advice = "shorten the patterns, and name a large class once, as a subpattern";
        self.exceeded_with(site, &subject, "", advice, error);
    }

    pub fn bad_reference(
        &mut self,
        site: Site,
        source: &RegexText,
        reference: &Reference,
        problem: BadReference,
    ) {
        let name = reference.name;
        let (problem, help) = match problem {
            BadReference::Unknown => (
                format!("unknown subpattern `{name}`"),
                format!(
                    "declare it with {}{}",
                    self.option(&format!("subpattern {name} = \"...\""), "subpattern"),
                    match reference.in_class {
                        true => "; to match these characters themselves, put `\\` before the `(`",
                        false => "",
                    }
                ),
            ),
            BadReference::EchoInClass => (
                format!("`\\k<{name}>` cannot stand inside `[...]`"),
                "it stands for the whole text of a group; to match `k`, drop the `\\`".to_owned(),
            ),
            BadReference::Itself => (
                format!("subpattern `{name}` includes itself"),
                "no regex can match nesting; use a repeat, a mode with `push` and `pop`, or a callback"
                    .to_owned(),
            ),
            BadReference::Later => (
                format!("subpattern `{name}` is declared after this one"),
                "a subpattern sees only earlier ones, so move it up".to_owned(),
            ),
            BadReference::NotAClass => (
                format!("subpattern `{name}` is not a class, so it cannot stand inside `[...]`"),
                format!(
                    "a class matches exactly one character; write `(?:[...]|(?&{name}))` for a \
                     choice, or rule text out with `except`"
                ),
            ),
            BadReference::BytesAmongCharacters => (
                format!("subpattern `{name}` has bytes beyond ASCII, but this class is of characters"),
                "make both of bytes, with `(?-u)` or a byte string, or both of characters".to_owned(),
            ),
            BadReference::CharactersAmongBytes => (
                format!("subpattern `{name}` has characters beyond ASCII, but this class is of bytes"),
                "make both of bytes, with `(?-u)` or a byte string, or both of characters".to_owned(),
            ),
        };
        let error = Error::syntax(problem, &source.text, reference.span.clone(), Some(help));
        self.bad_pattern(site, source, &error);
    }

    pub fn duplicate_subpattern(&mut self, index: usize) {
        let name = &self.set.subpatterns[index].name;
        let message = format!("subpattern `{name}` is declared twice");
        self.error(Site::Subpattern(index), None, message);
    }

    pub fn matches_empty(&mut self, id: RuleId) {
        let rule = self.rule(id);
        let text = RegexText::new(&rule.pattern).text;
        let exact = self.exact_rule(&format!("{text:?}"));
        let is_operator = rule.kind == RuleKind::Regex
            && !text.is_empty()
            && text.bytes().all(|it| b"|^$".contains(&it));
        let has_empty_alternative = rule.name.is_some()
            && (text.starts_with('|') || text.ends_with('|') && !text.ends_with(r"\|"));
        let ends_input = ["$", r"\z"]
            .iter()
            .any(|it| text.split(['|', '(', ')', ':']).any(|part| part == *it));
        let may_end = format!(
            "the end of the input is no match; to let it come inside a mode, give {}",
            self.option("modes(Start, Other(may_end))", "may_end")
        );
        let help = match (is_operator, ends_input) {
            (_, true) if rule.mode_change.is_some() => may_end,
            (true, _) if rule.name.is_some() => {
                format!("for exactly this text, write {exact}, or put `\\` before each character")
            }
            (true, _) => "for exactly this text, put `\\` before each character".to_owned(),
            (_, true) => {
                "the end of the input is no match, so take that alternative out".to_owned()
            }
            _ if has_empty_alternative => format!(
                "`|` parts alternatives, and one is empty; for exactly this text, write {exact}"
            ),
            _ => "make it take at least one character, as with `+` in place of `*`".to_owned(),
        };
        let message = format!(
            "{} matches the empty string, so the lexer could not move on\nhelp: {help}",
            name(self.set, id)
        );
        self.rule_error(id, message);
    }

    /// How the user gives a rule for exactly the text of `literal`.
    fn exact_rule(&self, literal: &str) -> String {
        match self.for_builder {
            true => "`token` in place of `regex`".to_owned(),
            false => format!("`#[token({literal})]`"),
        }
    }

    pub fn matches_invalid_utf8(&mut self, rule: RuleId, word: &[u8]) {
        let message = format!(
            "{} matches {}, which is not valid UTF-8, but the input is `str`\n\
             help: match whole characters, or lex `[u8]` with {}",
            name(self.set, rule),
            quoted(word),
            self.option("utf8 = false", "build_bytes")
        );
        self.rule_error(rule, message);
    }

    pub fn matches_nothing(&mut self, id: RuleId) {
        let rule = self.rule(id);
        let help = if !rule.and.is_empty() || !rule.except.is_empty() {
            "`and` and `except` are compared with the whole match, and leave nothing of the pattern"
        } else if rule.followed_by.is_some() || rule.not_followed_by.is_some() {
            "look for a context that can never hold, or that contradicts an anchor"
        } else {
            "look for an empty class, or for an anchor that cannot hold where it stands; \
             the characters themselves are `\\$` and `\\^`"
        };
        let message = format!(
            "{} matches no input at all\nhelp: {help}",
            name(self.set, id)
        );
        // logos accepts such a rule.
        if self.set.dialect != Dialect::Logos {
            self.rule_error(id, message);
        }
    }

    pub fn idle_lazy_repeat(&mut self, id: RuleId) {
        let rule = self.rule(id);
        let has_conditions = rule.and.len() + rule.except.len() > 0
            || rule.followed_by.is_some()
            || rule.not_followed_by.is_some();
        let conditions = match has_conditions {
            true => "; a context, `and` or `except` does not make it read on",
            false => "",
        };
        let message = format!(
            "{} has a lazy repeat that never repeats more than it must, since the pattern can end \
             right after it{conditions}\n\
             help: make the repeat greedy, as with `*` in place of `*?`, or follow it with the text \
             that ends it",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, Part::Pattern), message);
    }

    /// `ending` is a text with which the rule can end, and over which its context can read on.
    pub fn quadratic_context(&mut self, id: RuleId, ending: &[u8]) {
        let rule = self.rule(id);
        let part = match (&rule.followed_by, &rule.not_followed_by) {
            (None, _) => Part::NotFollowedBy,
            (Some(_), _) => Part::FollowedBy,
        };
        let ending = quoted(ending);
        let message = format!(
            "the look-ahead of {} could make lexing take quadratic time: it can read on without \
             bound over {ending}, and the rule can end after each {ending}, so the same text would be \
             read again and again\n\
             help: bound the repeat, as in `{{0,20}}`, keep the rule's last characters out of it, \
             or look at `remainder()` in a callback",
            name(self.set, id)
        );
        self.error(Site::Rule(id, part), None, message);
    }

    pub fn tie(
        &mut self,
        [earlier, later]: [RuleId; 2],
        priority: usize,
        mode: ModeId,
        on: &Example,
    ) {
        let mode = match self.set.modes.get(mode.0 as usize) {
            Some(name) => format!(" in mode `{name}`"),
            None => String::new(),
        };
        let except = match self.set.dialect {
            Dialect::Lexgen => ", or take the text that they share out of one with `except`",
            Dialect::Logos => "",
        };
        let message = format!(
            "{} and {} both match {}{mode}, and both have priority {priority}\n\
             help: give the one that should win `priority = {}`{except}",
            name(self.set, earlier),
            name(self.set, later),
            show(on),
            priority.saturating_add(1)
        );
        self.rule_error(later, message);
    }

    pub fn last_resort_ties(&mut self, [last, rival]: [RuleId; 2], on: &Example) {
        let message = format!(
            "{} takes any character, and so ties with rules for one, as with {} on {}\n\
             help: make it the last resort, with `priority = 0`",
            name(self.set, last),
            name(self.set, rival),
            show(on)
        );
        self.rule_error(last, message);
    }

    /// By inheritance, the first rule wins in some mode, and the second in `mode`.
    pub fn winner_depends_on_mode(
        &mut self,
        [elsewhere, here]: [RuleId; 2],
        priority: usize,
        mode: ModeId,
        on: &Example,
    ) {
        let message = format!(
            "{} beats {} on {} in mode `{}`, and loses to it in another; both have priority {priority}\n\
             help: write one of them as two rules, one for each mode, or give the one that should \
             always win `priority = {}`",
            name(self.set, here),
            name(self.set, elsewhere),
            show(on),
            self.set.modes[mode.0 as usize],
            priority.saturating_add(1)
        );
        self.rule_error(here, message);
    }

    pub fn mode_inherits_itself(&mut self, mode: ModeId) {
        let message = format!(
            "mode `{}` inherits from itself\n\
             help: put the rules that modes share in one more, from which they all inherit",
            self.set.modes[mode.0 as usize]
        );
        self.error(Site::Mode(mode), None, message);
    }

    /// `by` lists the rules that win instead, perhaps more than once. The first wins on the example.
    pub fn shadowed(&mut self, rule: RuleId, by: &[RuleId], on: &Example) {
        let mend = match (&self.rule(rule).rejects, &self.rule(by[0]).rejects) {
            (Some(_), None) => {
                "a true rule beats a reject at equal length, so take the text out of that rule with `except`; or remove the reject"
            }
            _ => "raise its `priority`, remove it",
        };
        let message = format!(
            "{} can never win: whatever it matches goes to {}; for example, {} goes to {}\n\
             help: {mend}, or keep it with `allow(shadowed)`",
            name(self.set, rule),
            any_of(self.set, by),
            show(on),
            short_name(self.set, by[0])
        );
        self.never_wins(rule, message);
    }

    pub fn shadowed_by_longer_match(&mut self, rule: RuleId, by: &[RuleId], on: &Example) {
        let message = format!(
            "{} can never win: wherever it matches, as on {}, {} goes on to a longer match\n\
             help: the context does not count towards a match's length; change the context, remove \
             the rule, or keep it with `allow(shadowed)`",
            name(self.set, rule),
            show(on),
            any_of(self.set, by)
        );
        self.never_wins(rule, message);
    }

    pub fn unreachable_mode(&mut self, mode: ModeId) {
        if self.set.allow_unreachable_modes {
            return;
        }
        let name = &self.set.modes[mode.0 as usize];
        let allowance = if self.for_builder {
            ""
        } else {
            "; if your own code enters the mode, say so with `#[lexer(allow(unreachable_modes))]`"
        };
        let message = format!(
            "mode `{name}` is unreachable: no rule leads to it from the start mode\n\
             help: give a rule `push = {name}` or `switch = {name}`{allowance}"
        );
        self.warning(Site::Mode(mode), message);
    }

    pub fn mode_without_rules(&mut self, mode: ModeId) {
        let name = &self.set.modes[mode.0 as usize];
        let message = format!(
            "mode `{name}` has no rules, so all input is an error there\n\
             help: give a rule `mode = {name}`"
        );
        self.warning(Site::Mode(mode), message);
    }

    pub fn rule_too_large(&mut self, rule: RuleId, error: &Error) {
        let subject = format!("{} needs", name(self.set, rule));
        self.construction_failed(Site::Rule(rule, Part::Pattern), &subject, "", error);
    }

    pub fn rules_too_large(&mut self, largest: RuleId, error: &Error) {
        let detail = format!("; {} adds the most", name(self.set, largest));
        let site = Site::Rule(largest, Part::Pattern);
        self.construction_failed(site, "the rules together need", &detail, error);
    }

    pub fn lexer_too_large(&mut self, error: &Error) {
        self.construction_failed(Site::Lexer, "the rules together need", "", error);
    }

    /// `lookahead` is how many of the `states` are the look-ahead automaton's.
    pub fn table_too_large(
        &mut self,
        states: usize,
        lookahead: usize,
        classes: usize,
        limit: usize,
    ) {
        let detail = format!("; the table has {states} states by {classes} classes of bytes");
        let error = Error::exceeded(Limit::TableCells, limit);
        let subject = "the rules together need";
        if 2 * lookahead <= states {
            return self.exceeded(Site::Lexer, subject, &detail, &error);
        }
        let detail = format!(
            "{detail}, and {lookahead} of the states look ahead: \
             each rule has its own copy of its `followed_by` or `not_followed_by`"
        );
        let advice = "make those smaller, as `[0-9A-Za-z_]` is than `\\w`, \
                      or drop them from keywords and let a rule for names win by length";
        self.exceeded_with(Site::Lexer, subject, &detail, advice, &error);
    }

    fn construction_failed(&mut self, site: Site, subject: &str, detail: &str, error: &Error) {
        // The work may have gone to the rule already reported, and then this one is not to blame.
        if !(self.work_wasted && error.limit() == Some(Limit::Work)) {
            self.exceeded(site, subject, detail, error);
        }
        self.work_wasted = true;
    }

    fn exceeded(&mut self, site: Site, subject: &str, detail: &str, error: &Error) {
        let advice = match error.limit() {
            Some(Limit::Nesting) => "drop needless groups",
            _ if self.for_builder => "shorten counted repeats",
            _ => "shorten counted repeats and check the length in a callback",
        };
        self.exceeded_with(site, subject, detail, advice, error);
    }

    fn exceeded_with(
        &mut self,
        site: Site,
        subject: &str,
        detail: &str,
        advice: &str,
        error: &Error,
    ) {
        let message = match *error.kind() {
            ErrorKind::Exceeded { limit, value } => format!(
                "{subject} more than {value} {}, which is the limit `{limit}`{detail}\n\
                 help: {advice}, or raise the limit, as in {}",
                limit.unit(),
                self.option(
                    &format!("limits({limit} = {})", value.max(1).saturating_mul(4)),
                    "limits"
                )
            ),
            _ => error.to_string(),
        };
        self.error(site, None, message);
    }

    fn never_wins(&mut self, rule: RuleId, message: String) {
        if !self.rule(rule).allow_shadowed {
            self.warning(Site::Rule(rule, Part::Pattern), message);
        }
    }

    fn rule_error(&mut self, rule: RuleId, message: String) {
        self.error(Site::Rule(rule, Part::Pattern), None, message);
    }

    fn error(&mut self, site: Site, within: Option<Range<usize>>, message: String) {
        self.errors += 1;
        let severity = Severity::Error;
        self.diagnostics.push(Diagnostic {
            severity,
            site,
            within,
            message,
        });
    }

    fn warning(&mut self, site: Site, message: String) {
        if self.set.dialect != Dialect::Logos {
            let (severity, within) = (Severity::Warning, None);
            self.diagnostics.push(Diagnostic {
                severity,
                site,
                within,
                message,
            });
        }
    }

    fn rule(&self, id: RuleId) -> &'s Rule {
        &self.set.rules[id.0 as usize]
    }

    /// How the user gives an option of the whole lexer: as this `argument`, or by this `method`.
    fn option(&self, argument: &str, method: &str) -> String {
        match self.set.dialect {
            _ if self.for_builder => format!("`Builder::{method}`"),
            Dialect::Lexgen => format!("`#[lexer({argument})]`"),
            Dialect::Logos => format!("`#[logos({argument})]`"),
        }
    }
}
