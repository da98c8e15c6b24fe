//! Rule sets as plain data, and their spelling as a token enum.

/// What a match does to the modes, which are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// `push = ..`
    Push(usize),
    /// `pop`
    Pop,
    /// `switch = ..`
    Switch(usize),
}

/// A callback. [`RuleSet::to_enum`] expects a function of the same name, in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// Bumps over the next character, if there is one.
    TakeNext,
    /// Rejects a match of odd length.
    RejectOdd,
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
    /// It takes place before the callback runs.
    pub mode_change: Option<ModeChange>,
    /// Not for skips.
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

    pub(crate) fn applies_in(&self, mode: usize) -> bool {
        self.modes.contains(&mode) || (self.modes.is_empty() && mode == 0)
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
        if !self.modes.is_empty() {
            arguments.push(format!("mode({})", mode_names(self.modes.iter().copied())));
        }
        arguments.extend(self.mode_change.map(|change| match change {
            ModeChange::Push(mode) => format!("push = M{mode}"),
            ModeChange::Pop => "pop".to_owned(),
            ModeChange::Switch(mode) => format!("switch = M{mode}"),
        }));
        arguments.extend(self.callback.map(|callback| match callback {
            Callback::TakeNext => "callback = take_next".to_owned(),
            Callback::RejectOdd => "callback = reject_odd".to_owned(),
        }));
        arguments.join(", ")
    }
}

/// The rules of one lexer.
#[derive(Clone, Debug, Default)]
pub struct RuleSet {
    /// By falling priority, so that no two rules tie.
    pub rules: Vec<Rule>,
    /// Whether the input is `[u8]`.
    pub byte_input: bool,
    /// How many modes are declared; 0 for a lexer without.
    pub modes: usize,
    /// How many modes can be pushed.
    pub mode_depth: usize,
}

impl RuleSet {
    /// The source of a token enum for `#[derive(Lexer)]`. A variant's discriminant is the index of
    /// its rule.
    pub fn to_enum(&self, name: &str, backend: &str) -> String {
        let mut head = format!(
            "#[derive(Lexer, Clone, Copy)]\n#[lexer(backend = {backend:?}, utf8 = {})]\n",
            !self.byte_input
        );
        if self.modes > 0 {
            let (modes, depth) = (mode_names(0..self.modes), self.mode_depth);
            head += &format!("#[lexer(modes({modes}), limits(mode_depth = {depth}))]\n");
        }
        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let arguments = rule.arguments(self.rules.len() - index);
            if rule.skip {
                head += &format!("#[lexer(skip({arguments}))]\n");
            } else {
                variants += &format!("    #[regex({arguments})] R{index} = {index},\n");
            }
        }
        format!("{head}enum {name} {{\n{variants}}}\n")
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
