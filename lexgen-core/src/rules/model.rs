//! What a front end hands to the generator: rules as plain data, free of Rust syntax.

use crate::automata::Limits;
use crate::collect::Collect;

/// A rule's place in [`RuleSet::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

/// A mode's place in [`RuleSet::modes`]. The first is the start mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub u32);

/// Whose conventions the rules follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`.
    #[default]
    Lexgen,
    /// `#[derive(Logos)]`, which gives no warnings.
    Logos,
}

/// The contents of a string literal or a byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Unicode-aware.
    Text(String),
    /// Matches single bytes, and folds ASCII case only.
    Bytes(Vec<u8>),
}

impl Pattern {
    /// The literal's value, whichever its kind.
    pub(crate) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// Whether `part` is written in it.
    pub(crate) fn contains(&self, part: &[u8]) -> bool {
        self.as_bytes().windows(part.len()).any(|it| it == part)
    }
}

/// How a rule's own pattern is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// Exact text.
    Token,
    /// A regex.
    Regex,
}

/// What a match does to the mode stack.
pub type ModeChange = lexgen_abi::ModeChange<ModeId>;

/// What ends a token whose pattern is only its opener.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closer {
    /// The first match of this regex.
    Until(Pattern),
    /// The exact text `closer`, once each nested opener has had one.
    Nested {
        /// Exact text; or else the rule's own pattern.
        opener: Option<Pattern>,
        /// Exact text.
        closer: Pattern,
    },
}

/// A named group that a rule's token is made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupUse {
    /// The name after `?<`.
    pub name: String,
    /// What takes it.
    pub taker: Taker,
}

/// What takes a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taker {
    /// A field, for which it must take part in every match.
    Field,
    /// An `Option`, for which it need only be in one of the variant's rules.
    OptionalField,
    /// A callback that is seen to ask for it.
    Callback,
}

/// A field of one of the standard library's types, which `FromStr` makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedField {
    /// The name of a primitive type other than `str`.
    pub ty: &'static str,
    /// The index in [`Rule::groups`] of the group that it is made from; `None` for the whole token.
    pub group: Option<usize>,
}

/// One `#[token]`, `#[regex]`, `skip` or `reject`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant that the rule makes; `None` for a skip or a `reject`.
    pub name: Option<String>,
    /// What a diagnosis calls its matches.
    pub label: Option<String>,
    /// For a `reject`: its message, which is empty if it has none.
    pub rejects: Option<String>,
    /// How `pattern` is read.
    pub kind: RuleKind,
    /// What the rule matches.
    pub pattern: Pattern,
    /// `ignore(case)`.
    pub ignore_case: bool,
    /// `ignore(ascii_case)`.
    pub ignore_ascii_case: bool,
    /// Replaces the default score.
    pub priority: Option<usize>,
    /// Regexes that the whole match must also match.
    pub and: Vec<Pattern>,
    /// Regexes that the whole match must not match.
    pub except: Vec<Pattern>,
    /// A regex that must match right after the token.
    pub followed_by: Option<Pattern>,
    /// A regex that must not match right after the token.
    pub not_followed_by: Option<Pattern>,
    /// `until` or `nested`.
    pub closer: Option<Closer>,
    /// The groups that are known to be used, in order.
    pub groups: Vec<GroupUse>,
    /// Its fields whose syntax the generator knows.
    pub parsed_fields: Vec<ParsedField>,
    /// Whether any of its groups may be asked for at run time.
    pub offers_groups: bool,
    /// Whether it has a callback.
    pub has_callback: bool,
    /// Whether its callback is the run time's `skip`.
    pub calls_skip: bool,
    /// Whether its callback is known to make no use of the lexer.
    pub ignores_lexer: bool,
    /// Where the rule applies, besides the modes that inherit those; empty for the start mode alone.
    pub modes: Vec<ModeId>,
    /// What a match does to the mode stack.
    pub mode_change: Option<ModeChange>,
    /// Silences the warning that the rule can never win, and lets a longer match beat its opener.
    pub allow_shadowed: bool,
}

impl Rule {
    /// A rule with no arguments.
    pub fn new(name: Option<String>, kind: RuleKind, pattern: Pattern) -> Self {
        Self {
            name,
            label: None,
            rejects: None,
            kind,
            pattern,
            ignore_case: false,
            ignore_ascii_case: false,
            priority: None,
            and: Vec::new(),
            except: Vec::new(),
            followed_by: None,
            not_followed_by: None,
            closer: None,
            groups: Vec::new(),
            parsed_fields: Vec::new(),
            offers_groups: false,
            has_callback: false,
            calls_skip: false,
            ignores_lexer: false,
            modes: Vec::new(),
            mode_change: None,
            allow_shadowed: false,
        }
    }

    /// Whether it is a `skip`.
    pub fn is_skip(&self) -> bool {
        self.name.is_none() && self.rejects.is_none()
    }

    /// The modes that it is written for.
    pub fn named_modes(&self) -> &[ModeId] {
        match &self.modes[..] {
            [] => &[ModeId(0)],
            modes => modes,
        }
    }
}

/// A regex that others include as `(?&name)`.
#[derive(Clone, Debug)]
pub struct Subpattern {
    /// The name after `?&`.
    pub name: String,
    /// May include earlier subpatterns.
    pub pattern: Pattern,
}

/// Everything that decides how input splits into matches.
#[derive(Clone, Debug, Default)]
pub struct RuleSet {
    /// In order of declaration, which never affects matching.
    pub rules: Vec<Rule>,
    /// In order of declaration.
    pub subpatterns: Vec<Subpattern>,
    /// The declared modes; empty for a lexer with just one.
    pub modes: Vec<String>,
    /// By mode, as far as any has one: the name that diagnoses give it in place of its own.
    pub mode_labels: Vec<Option<String>>,
    /// By mode, as far as any has one: the mode whose rules it inherits.
    pub mode_parents: Vec<Option<ModeId>>,
    /// The modes in which the input may end, though they are pushed.
    pub final_modes: Vec<ModeId>,
    /// Silences the warning that no rule leads to a mode, for modes that code enters.
    pub allow_unreachable_modes: bool,
    /// Whether the input is `[u8]` rather than `str`.
    pub byte_input: bool,
    /// `skip_bom = ..`, if it is given: see [`skips_bom`](Self::skips_bom).
    pub skip_bom: Option<bool>,
    /// Whose conventions apply.
    pub dialect: Dialect,
    /// Limits that the user set, by the names in `#[lexer(limits(..))]`.
    pub max_nesting: Option<usize>,
    /// See `max_nesting`.
    pub max_nfa_states: Option<usize>,
    /// See `max_nesting`.
    pub max_dfa_states: Option<usize>,
    /// See `max_nesting`.
    pub max_work: Option<usize>,
    /// See `max_nesting`.
    pub max_table_cells: Option<usize>,
}

/// The limits that `set` asks for, and the defaults for the others.
pub(crate) fn limits(set: &RuleSet) -> Limits {
    let default = Limits::default();
    Limits {
        nesting: set.max_nesting.unwrap_or(default.nesting),
        nfa_states: set.max_nfa_states.unwrap_or(default.nfa_states),
        dfa_states: set.max_dfa_states.unwrap_or(default.dfa_states),
        work: set.max_work.unwrap_or(default.work),
        table_cells: set.max_table_cells.unwrap_or(default.table_cells),
    }
}

impl RuleSet {
    /// Whether a leading byte-order mark is skipped, where no rule spells it out. Unless the user says,
    /// it is, but not under logos's conventions, nor in bytes of which no rule drops any.
    pub fn skips_bom(&self) -> bool {
        let is_binary = self.byte_input && !self.rules.iter().any(Rule::is_skip);
        (self.skip_bom).unwrap_or(self.dialect == Dialect::Lexgen && !is_binary)
    }

    /// Whether a match gives the same item, and has the same effect, by either rule.
    pub fn are_alike(&self, first: RuleId, second: RuleId) -> bool {
        let [ours, theirs] = [first, second].map(|it| &self.rules[it.0 as usize]);
        let is_plain = |it: &Rule| {
            let shows_groups = it.offers_groups && self.may_have_groups(it);
            !it.has_callback && it.closer.is_none() && it.groups.is_empty() && !shows_groups
        };
        // logos refuses such a tie too.
        first == second
            || self.dialect == Dialect::Lexgen
                && is_plain(ours)
                && is_plain(theirs)
                && (&ours.name, &ours.rejects, ours.mode_change)
                    == (&theirs.name, &theirs.rejects, theirs.mode_change)
    }

    /// `false` if `rule` has no named group, which spares most rules an automaton of their own.
    pub(super) fn may_have_groups(&self, rule: &Rule) -> bool {
        let names_group = |it: &Pattern| it.contains(b"?<") || it.contains(b"?P<");
        let includes_group = || {
            rule.pattern.contains(b"(?&")
                && self.subpatterns.iter().any(|it| names_group(&it.pattern))
        };
        rule.kind == RuleKind::Regex && (names_group(&rule.pattern) || includes_group())
    }

    /// The mode whose rules `mode` inherits.
    pub fn parent_of(&self, mode: ModeId) -> Option<ModeId> {
        self.mode_parents.get(mode.0 as usize).copied().flatten()
    }

    /// The modes that inherit nothing. A rule that is in those is in every mode.
    pub fn root_modes(&self) -> Vec<ModeId> {
        let modes = (0..self.modes.len() as u32).map(ModeId);
        modes
            .filter(|&mode| self.parent_of(mode).is_none())
            .collect_vec()
    }

    /// By rule: the mode that it most likely leads to, if it changes the mode. For a `pop` that is
    /// the first mode from which the rule's own is pushed.
    pub fn expected_modes(&self) -> Vec<Option<ModeId>> {
        let first_mode = |rule: &Rule| rule.modes.iter().min().copied().unwrap_or(ModeId(0));
        let mut pushed_from = std::collections::HashMap::new();
        for rule in &self.rules {
            if let Some(ModeChange::Push(mode)) = rule.mode_change {
                let from = pushed_from.entry(mode).or_insert(first_mode(rule));
                *from = first_mode(rule).min(*from);
            }
        }
        let expected = |rule: &Rule| {
            Some(match rule.mode_change? {
                ModeChange::Push(mode) | ModeChange::Switch(mode) => mode,
                ModeChange::Pop | ModeChange::OptionalPop => {
                    *pushed_from.get(&first_mode(rule)).unwrap_or(&ModeId(0))
                }
            })
        };
        self.rules.iter().map(expected).collect_vec()
    }
}
