//! Rule sets as plain data, and their spelling as a token enum.

use fastrand::Rng;

use crate::sample::pick;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a match does to the modes, which are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// `push = ..`
    Push(usize),
    /// `pop`
    Pop,
    /// `pop(optional)`, which only a rule can ask for.
    OptionalPop,
    /// `switch = ..`
    Switch(usize),
}

impl ModeChange {
    /// A change that a lexer for `set` can be asked for. It may fail.
    pub fn random(set: &RuleSet, rng: &mut Rng) -> Self {
        let mode = rng.usize(..set.modes.max(1));
        pick(rng, &[Self::Push(mode), Self::Pop, Self::Switch(mode)])
    }
}

/// A callback. [`RuleSet::to_enum`] expects a function of the same name, in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// Bumps over the next character, if there is one.
    TakeNext,
    /// Rejects a match of odd length.
    RejectOdd,
    /// Calls `push_mode`, `pop_mode` or `switch_mode`, and rejects the match if that fails.
    ChangeMode(ModeChange),
    /// Queues the first two of [`RuleSet::tokens`], and rejects a match of even length.
    QueueTwo,
    /// Queues the first token. This alone is for skips.
    QueueInSkip,
    /// Peeks, and rejects the match unless it sees a token whose index is no multiple of four.
    Peek,
    /// `Peek`, and then queues the first token.
    PeekThenQueue,
    /// Gives the verdict of [`judge_groups`](crate::judge_groups) on the groups `a`, `b` and `c`.
    JudgeGroups,
    /// Takes the text through the next `;` or line feed by `bump_with`, and gives its result. Its runs
    /// are not counted, since a stream repeats them.
    TakeLine,
    /// Gives back the last character, unless that is the only one.
    GiveBack,
    /// Queues the first two tokens at the groups `a` and `b`, if they took part. This is for skips.
    Split,
}

impl Callback {
    /// Those that queue, and so need the feature `alloc`.
    pub const QUEUEING: &[Self] = &[
        Self::QueueTwo,
        Self::QueueInSkip,
        Self::PeekThenQueue,
        Self::Split,
    ];

    fn to_expression(self) -> String {
        match self {
            Self::TakeNext => "take_next".to_owned(),
            Self::RejectOdd => "reject_odd".to_owned(),
            Self::ChangeMode(change) => format!("|it| change_mode(it, ModeChange::{change:?})"),
            Self::QueueTwo => "queue_two".to_owned(),
            Self::QueueInSkip => "queue_in_skip".to_owned(),
            Self::Peek => "peek".to_owned(),
            Self::PeekThenQueue => "peek_then_queue".to_owned(),
            Self::JudgeGroups => "judge_groups".to_owned(),
            Self::TakeLine => "take_line".to_owned(),
            Self::GiveBack => "give_back".to_owned(),
            Self::Split => "split".to_owned(),
        }
    }
}

/// What extends a match to the end of its token.
#[derive(Clone, Debug)]
pub enum Closer {
    /// A regex, in which there may be one `\k<name>`.
    Until(String),
    /// The text that opens a further level, unless the rule's pattern does, and the text that closes one.
    Nested(Option<String>, String),
}

/// One `#[regex]` or `skip`.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// A regex.
    pub pattern: String,
    /// Whether matches are dropped.
    pub skip: bool,
    /// `ignore(case)`
    pub ignore_case: bool,
    /// A regex that the match must also match.
    pub and: Option<String>,
    /// A regex that the match must not match.
    pub except: Option<String>,
    /// A regex that must match after the token.
    pub followed_by: Option<String>,
    /// A regex that must not match after the token.
    pub not_followed_by: Option<String>,
    /// Where the rule applies; empty for the start mode alone.
    pub modes: Vec<usize>,
    /// `mode(*)`, in place of `modes`.
    pub every_mode: bool,
    /// Whether it has the priority of the rule before it. No mode may have both from the same mode.
    pub ties: bool,
    /// `until` or `nested`
    pub closer: Option<Closer>,
    /// It takes place before the callback runs.
    pub mode_change: Option<ModeChange>,
    /// What runs at each match.
    pub callback: Option<Callback>,
}

impl Rule {
    /// A rule for this regex, with no arguments.
    pub fn regex(pattern: impl Into<String>) -> Self {
        Self {
            pattern: pattern.into(),
            ..Self::default()
        }
    }

    /// A rule for this exact text.
    pub fn token(text: &str) -> Self {
        Self::regex(regex_syntax::escape(text))
    }

    /// A skip for this regex.
    pub fn skip(pattern: impl Into<String>) -> Self {
        Self {
            skip: true,
            ..Self::regex(pattern)
        }
    }

    fn arguments(&self, priority: usize) -> String {
        let mut arguments = vec![
            format!("{:?}", self.pattern),
            format!("priority = {priority}"),
            "allow(shadowed)".to_owned(),
        ];
        for (name, pattern) in [
            ("and", &self.and),
            ("except", &self.except),
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
        ] {
            arguments.extend(pattern.iter().map(|it| format!("{name} = {it:?}")));
        }
        if self.ignore_case {
            arguments.push("ignore(case)".to_owned());
        }
        arguments.extend(self.closer.as_ref().map(|closer| match closer {
            Closer::Until(regex) => format!("until = {regex:?}"),
            Closer::Nested(None, closer) => format!("nested = {closer:?}"),
            Closer::Nested(Some(opener), closer) => format!("nested = ({opener:?}, {closer:?})"),
        }));
        if self.every_mode {
            arguments.push("mode(*)".to_owned());
        } else if !self.modes.is_empty() {
            arguments.push(format!("mode({})", mode_names(self.modes.iter().copied())));
        }
        arguments.extend(self.mode_change.map(|change| match change {
            ModeChange::Push(mode) => format!("push = M{mode}"),
            ModeChange::Pop => "pop".to_owned(),
            ModeChange::OptionalPop => "pop(optional)".to_owned(),
            ModeChange::Switch(mode) => format!("switch = M{mode}"),
        }));
        let callback = self.callback.map(Callback::to_expression);
        arguments.extend(callback.map(|it| format!("callback = {it}")));
        arguments.join(", ")
    }
}

/// The rules of one lexer.
#[derive(Clone, Debug, Default)]
pub struct RuleSet {
    /// By falling priority, so that no two rules tie unless one says so.
    pub rules: Vec<Rule>,
    /// Whether the input is `[u8]`.
    pub byte_input: bool,
    /// How many modes are declared; 0 for a lexer without.
    pub modes: usize,
    /// Modes, each with the one that it inherits.
    pub parents: Vec<[usize; 2]>,
    /// The modes with `may_end`.
    pub final_modes: Vec<usize>,
    /// How many modes can be pushed.
    pub mode_depth: usize,
    /// Whether there is an `#[lexer(end)]` variant.
    pub end_token: bool,
}

impl RuleSet {
    /// The priority of the rule with this index.
    pub fn priority(&self, index: usize) -> usize {
        let tied = self.rules[..=index].iter().rev().take_while(|it| it.ties);
        self.rules.len() - index + tied.count()
    }

    pub(crate) fn has_closers(&self) -> bool {
        self.rules.iter().any(|rule| rule.closer.is_some())
    }

    fn parent_of(&self, mode: usize) -> Option<usize> {
        self.parents.iter().find(|it| it[0] == mode).map(|it| it[1])
    }

    /// Through how many parents `mode` has `rule`, if it applies there.
    pub(crate) fn distance(&self, rule: &Rule, mode: usize) -> Option<usize> {
        let mut line = std::iter::successors(Some(mode), |&it| self.parent_of(it));
        line.position(|mode| match &rule.modes[..] {
            _ if rule.every_mode => self.parent_of(mode).is_none(),
            [] => mode == 0,
            modes => modes.contains(&mode),
        })
    }

    fn declaration(&self, mode: usize) -> String {
        let may_end = self.final_modes.contains(&mode).then_some("(may_end)");
        let parent = self.parent_of(mode).map(|it| format!(": M{it}"));
        format!(
            "M{mode}{}{}",
            may_end.unwrap_or(""),
            parent.unwrap_or_default()
        )
    }

    /// The length of the byte-order mark that is skipped at the start of `input`, or 0. No rule may spell it out.
    pub(crate) fn skipped_mark(&self, input: &[u8]) -> usize {
        let is_skipped = !self.byte_input || self.rules.iter().any(|rule| rule.skip);
        usize::from(is_skipped && input.starts_with(BYTE_ORDER_MARK)) * BYTE_ORDER_MARK.len()
    }

    /// The byte that anchors see before the offset `at` of `input`.
    pub fn behind(&self, input: &[u8], at: usize) -> Option<u8> {
        (at != 0 && at != self.skipped_mark(input)).then(|| input[at - 1])
    }

    /// The source of a token enum for `#[derive(Lexer)]`. A variant's discriminant is the index of
    /// its rule. `allow(deprecated)` silences the warning about a lazy repeat that ends a rule.
    pub fn to_enum(&self, name: &str, backend: &str) -> String {
        let mut head = format!(
            "#[derive(Lexer, Clone, Copy, PartialEq)]\n#[allow(deprecated)]\n#[lexer(backend = {backend:?}, utf8 = {})]\n",
            !self.byte_input
        );
        if self.modes > 0 {
            let modes: Vec<_> = (0..self.modes).map(|it| self.declaration(it)).collect();
            let (modes, depth) = (modes.join(", "), self.mode_depth);
            head += &format!("#[lexer(modes({modes}), limits(mode_depth = {depth}))]\n");
        }
        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let arguments = rule.arguments(self.priority(index));
            if rule.skip {
                head += &format!("#[lexer(skip({arguments}))]\n");
            } else {
                variants += &format!("    #[regex({arguments})] R{index} = {index},\n");
            }
        }
        if self.end_token {
            variants += &format!("    #[lexer(end)] End = {},\n", self.rules.len());
        }
        format!("{head}enum {name} {{\n{variants}}}\n")
    }

    /// [`to_enum`](Self::to_enum), with a constant `VARIANTS` that lists [`tokens`](Self::tokens).
    pub fn to_listed_enum(&self, name: &str, backend: &str) -> String {
        let variants: Vec<_> = self.tokens().map(|it| format!("Self::R{it}")).collect();
        format!(
            "{}impl {name} {{ #[allow(dead_code)] const VARIANTS: &[Self] = &[{}]; }}\n",
            self.to_enum(name, backend),
            variants.join(", ")
        )
    }

    /// The indices of the rules that are not skips.
    pub fn tokens(&self) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(|&index| !self.rules[index].skip)
    }

    /// Whether a rule has one of `callbacks`.
    pub fn calls_any(&self, callbacks: &[Callback]) -> bool {
        let mut own = self.rules.iter().filter_map(|rule| rule.callback);
        own.any(|callback| callbacks.contains(&callback))
    }

    /// The first place at or after `offset` where a span may end.
    pub fn round_up(&self, input: &[u8], mut offset: usize) -> usize {
        while !self.byte_input && matches!(input.get(offset), Some(0x80..=0xBF)) {
            offset += 1;
        }
        offset.min(input.len())
    }
}

fn mode_names(modes: impl Iterator<Item = usize>) -> String {
    let names: Vec<_> = modes.map(|mode| format!("M{mode}")).collect();
    names.join(", ")
}
