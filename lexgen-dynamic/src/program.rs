//! A rule set's tables, and the loop that gives them to the run time's scanner.

use lexgen::__private::{LaneCache, ModeStack, ModeStore, Scanner, Tables, code};
use lexgen::{Error, ErrorKind};
use lexgen_core::__private::{
    Backend, Machine, ModeChange, Plan, Role, Rule, RuleId, RuleSet, TableData,
};

/// What becomes of a skip's matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skips {
    /// They are passed over, unless they change the mode.
    Dropped,
    /// They are reported like any other match.
    Reported,
}

#[derive(Clone, Copy)]
struct Action {
    rule: RuleId,
    mode_change: Option<ModeChange>,
}

/// What generated code holds as statics and `match` arms.
pub struct Program {
    data: TableData,
    caches: Box<[LaneCache]>,
    text: bool,
    skip_bom: bool,
    /// By code; `None` for the scanner's own codes.
    actions: Box<[Option<Action>]>,
    mode_depth: usize,
}

impl Program {
    /// `machine` must have been compiled from `set`.
    pub fn new(set: &RuleSet, machine: &Machine, mode_depth: usize, skips: Skips) -> Self {
        let role = |rule: &Rule| match rule.mode_change {
            Some(_) => Role::Active,
            None if rule.name.is_some() || skips == Skips::Reported => Role::Plain,
            None => Role::Dropped,
        };
        let roles: Vec<Role> = set.rules.iter().map(role).collect();
        let text = !set.byte_input;
        let plan = Plan::new(machine, &roles, text, Backend::Table);

        let mut actions = vec![None; code::FIRST_RULE as usize + set.rules.len()];
        for (rule, id) in set.rules.iter().zip((0..).map(RuleId)) {
            if role(rule) != Role::Dropped {
                actions[plan.code(id) as usize] = Some(Action {
                    rule: id,
                    mode_change: rule.mode_change,
                });
            }
        }
        Self {
            data: plan.tables(),
            caches: machine.starts.iter().map(|_| LaneCache::new()).collect(),
            text,
            skip_bom: set.skips_bom(),
            actions: actions.into(),
            mode_depth,
        }
    }

    /// A run from the start of input that is whole, or `partial`.
    pub fn run(&self, partial: bool) -> Run<'_> {
        Run {
            program: self,
            tables: Tables {
                classes: &self.data.classes,
                class_count: self.data.class_count,
                cells: &self.data.cells,
                wide: self.data.wide,
                starts: &self.data.starts,
                guard_slots: self.data.guard_slots,
                text: self.text,
                skip_bom: self.skip_bom,
                use_lanes: true,
                turns: &[],
                caches: &self.caches,
            },
            scanner: Scanner::new(partial),
            modes: ModeStore::EMPTY,
        }
    }
}

/// What a [`Run`] found next, at its scanner's span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// This rule matched.
    Match(RuleId),
    /// An error item.
    Error(Error),
    /// The input is partial, and what follows could change the next item.
    More,
    /// The input has ended.
    End,
}

/// A [`Program`]'s place in one input.
#[derive(Clone)]
pub struct Run<'p> {
    program: &'p Program,
    /// What the scanner must be given.
    pub tables: Tables<'p>,
    /// The position and the mode.
    pub scanner: Scanner,
    /// The limit on its depth is the program's.
    modes: ModeStack<{ usize::MAX }>,
}

impl Run<'_> {
    /// Reads up to the end of the next item.
    #[inline]
    pub fn step(&mut self, input: &[u8]) -> Step {
        loop {
            let code = self.scanner.scan(input, &self.tables, None, &mut []);
            let Some(action) = self.program.actions[code as usize] else {
                match code {
                    code::MORE => return Step::More,
                    code::END => return Step::End,
                    code::ERROR => return self.error(ErrorKind::NoMatch),
                    _ => continue,
                }
            };
            if let Some(change) = action.mode_change
                && let Err(kind) = self.change_mode(change)
            {
                return self.error(kind);
            }
            return Step::Match(action.rule);
        }
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Pops every mode at the end of the input. One error stands for all, at the innermost.
    pub fn close_modes(&mut self) -> Option<Error> {
        let (_, opener) = std::mem::replace(&mut self.modes, ModeStore::EMPTY).pop()?;
        Some(Error::new(ErrorKind::UnclosedMode, opener))
    }

    fn error(&self, kind: ErrorKind) -> Step {
        Step::Error(Error::new(kind, self.scanner.span()))
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        let mode = match change {
            ModeChange::Switch(mode) => mode.0,
            ModeChange::Pop => self.modes.pop().ok_or(ErrorKind::UnbalancedPop)?.0,
            ModeChange::Push(_) if self.modes.depth() == self.program.mode_depth => {
                return Err(ErrorKind::TooDeep);
            }
            ModeChange::Push(mode) => {
                self.modes.push(self.scanner.mode(), self.scanner.span())?;
                mode.0
            }
        };
        self.scanner.set_mode(mode);
        Ok(())
    }
}
