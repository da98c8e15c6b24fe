//! A built lexer: what generated code holds as statics and `match` arms.

use std::fmt;
use std::marker::PhantomData;

use lexgen::__private::{
    self as rt, Bound, Cells, Engine, Feed, Groups, Inquiry, LaneCache, ModeStack, Notes, Rules,
    Scene, Step, Tables, Tagger, Task, code,
};
use lexgen::{Diagnosis, Error, ErrorKind, Source, Span};
use lexgen_core::__private::{
    Backend, GroupData, Machine, Plan, Role, Rule, RuleId, RuleSet, TableData,
};

use crate::diagnostic::Diagnostic;

pub(crate) type Driver =
    rt::Driver<ModeStack<{ rt::inline_modes(usize::MAX) }>, ([u32; 0], [usize; 1])>;

/// A lexer for input of type `S`, which is `str` or `[u8]`, made by a [`Builder`](crate::Builder).
///
/// Build it once. It can then lex any number of inputs, on any number of threads.
pub struct Lexer<K, S: ?Sized = str> {
    data: TableData,
    notes: Notes<Vec<u8>>,
    caches: Box<[LaneCache]>,
    /// By code; `None` for a skip or a `reject`, and for the codes of no rule.
    kinds: Vec<Option<K>>,
    /// By code, up to the first plain one.
    groups: Vec<Option<GroupData>>,
    /// The lowest code of a rule that only makes a token.
    first_plain: usize,
    pub(crate) modes: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
    source: PhantomData<fn(&S)>,
}

/// The lexer for `machine`, which was compiled from `set`. A rule whose kind is `None` is a skip or a `reject`.
pub fn assemble<K, S: ?Sized>(
    set: &RuleSet,
    machine: &Machine,
    kinds: Vec<Option<K>>,
    mode_depth: Option<usize>,
) -> Lexer<K, S> {
    let role = |(rule, kind): (&Rule, &Option<K>)| match kind {
        _ if rule.rejects.is_some() => Role::Active,
        None => Role::Dropped,
        Some(_) if rule.mode_change.is_some() || rule.closer.is_some() => Role::Active,
        Some(_) => Role::Plain,
    };
    let mut roles: Vec<Role> = set.rules.iter().zip(&kinds).map(role).collect();
    let with_groups = machine
        .sequels
        .groups
        .iter()
        .filter(|(id, _)| kinds[id.0 as usize].is_some());
    let with_groups: Vec<_> = with_groups.collect();
    with_groups
        .iter()
        .for_each(|(id, _)| roles[id.0 as usize] = Role::Active);
    let plan = Plan::new(set, machine, &roles, Backend::Table, mode_depth);
    let mut by_code = Vec::new();
    by_code.resize_with(code::FIRST_RULE as usize + kinds.len(), || None);
    for (kind, rule) in kinds.into_iter().zip((0..).map(RuleId)) {
        by_code[plan.code(rule) as usize] = kind;
    }
    let mut groups = vec![None; plan.first_plain() as usize];
    for (id, data) in with_groups {
        groups[plan.code(*id) as usize] = Some(data.clone());
    }
    let mut modes = set.modes.clone();
    modes.resize(machine.starts.len(), String::new());
    Lexer {
        data: plan.tables(),
        caches: modes.iter().map(|_| LaneCache::new()).collect(),
        kinds: by_code,
        groups,
        first_plain: plan.first_plain() as usize,
        notes: plan.notes,
        modes,
        warnings: Vec::new(),
        source: PhantomData,
    }
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    /// What is probably not meant, such as a rule that can never win.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The start of some input, which is whole or `partial`.
    pub(crate) fn start(&self, partial: bool) -> Run<'_, K> {
        let data = &self.data;
        let tables = Tables {
            classes: &data.classes,
            header: data.header,
            stride: data.stride,
            cells: Cells::new(&data.cells),
            wide: data.wide,
            starts: &data.starts,
            memo_slots: data.memo_slots,
            text: data.text,
            skip_bom: data.skip_bom,
            mark_codes: &data.mark_codes,
            placeholders: data.placeholders,
            engine: Engine::TABLE,
            use_lanes: data.use_lanes,
            token_gain: 0,
            mode_rules: &data.mode_rules,
            mode_depth: data.mode_depth.unwrap_or(rt::DEFAULT_MODE_DEPTH),
            final_modes: &data.final_modes,
            closers: &data.closers,
            first_closer: data.first_closer,
            closer_data: &data.closer_data,
            simulate: Some(rt::simulate::<0>),
            caches: &self.caches,
        };
        Run {
            tables,
            notes: &self.notes,
            kinds: &self.kinds,
            groups: &self.groups,
            last_action: None,
            first_plain: self.first_plain,
            modes: &self.modes,
            driver: Driver::new(partial),
        }
    }
}

impl<K, S: ?Sized> fmt::Debug for Lexer<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &(self.kinds.len() - code::FIRST_RULE as usize))
            .finish_non_exhaustive()
    }
}

/// A lexer's place in one input.
pub(crate) struct Run<'l, K> {
    pub(crate) tables: Tables<'l>,
    notes: &'l Notes<Vec<u8>>,
    kinds: &'l [Option<K>],
    groups: &'l [Option<GroupData>],
    /// The code of the last item that was no plain token, and where that ends in the whole input.
    pub(crate) last_action: Option<(u32, usize)>,
    first_plain: usize,
    pub(crate) modes: &'l [String],
    pub(crate) driver: Driver,
}

impl<'l, K> Run<'l, K> {
    /// The next item that `feed` decides.
    #[inline(always)]
    pub(crate) fn next(&mut self, feed: &mut impl Feed) -> Option<Result<&'l K, Error>> {
        let (kinds, first_plain) = (self.kinds, self.first_plain);
        let plain = |code| {
            kinds
                .get(code as usize)
                .filter(|_| code as usize >= first_plain)?
                .as_ref()
        };
        let rules = Rules {
            tables: &self.tables,
            engine: Engine::TABLE,
            change_modes: true,
            have_closers: true,
        };
        match self.driver.step(feed, &rules, plain) {
            Step::Token(kind) => Some(Ok(kind)),
            Step::Task(Task::Action(code)) => {
                self.last_action = Some((code, self.driver.span().end));
                let kind = kinds[code as usize].as_ref();
                Some(kind.ok_or_else(|| self.driver.error(ErrorKind::Rejected, code, &self.tables)))
            }
            Step::Task(Task::Error(kind, code)) => {
                self.last_action = Some((code, self.driver.span().end));
                Some(Err(self.driver.error(kind, code, &self.tables)))
            }
            Step::Task(Task::NeedMore) => None,
            Step::Task(Task::End) => {
                feed.close();
                None
            }
        }
    }

    /// That of `error`, where the scanner's text is that of `scene`.
    pub(crate) fn diagnose<'a>(&self, scene: Scene<'a>, error: &Error) -> Diagnosis<'a>
    where
        'l: 'a,
    {
        let inquiry = Inquiry {
            tables: &self.tables,
            notes: self.notes.map(Vec::as_slice),
            scanner: &self.driver.scanner,
            scene,
        };
        inquiry.diagnose(error, &|_, _| {})
    }

    /// The group `name` of the last token, which is in `text`, as a span of that.
    pub(crate) fn capture(&self, text: &[u8], name: &str) -> Option<Span> {
        let span = self.driver.span();
        let (code, _) = self
            .last_action
            .filter(|&(_, end)| end == span.end && !span.is_empty())?;
        let GroupData {
            names,
            bounds,
            tagger,
            ..
        } = self.groups[code as usize].as_ref()?;
        let bounds = &[bounds[names.iter().position(|it| it == name)?]];
        let is_tagged = bounds[0].iter().any(|it| matches!(it, Bound::Register(_)));
        let tagger = match is_tagged {
            true => tagger.map(Vec::as_slice),
            false => Tagger::None,
        };
        let (matched, mut found) = (self.driver.matched(text, &self.tables, code), [None]);
        let groups = Groups {
            bounds,
            tagger,
            direct: None,
        };
        groups.find(&self.tables, matched, &mut found);
        found[0].map(|[start, end]| start..end)
    }
}

impl<K> Clone for Run<'_, K> {
    fn clone(&self) -> Self {
        let driver = self.driver.clone();
        Self { driver, ..*self }
    }
}
