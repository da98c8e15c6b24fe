//! Random calls on a lexer, with what each should give.

mod any_order;
mod partial;

use std::ops::Range;

use fastrand::Rng;

pub use any_order::Setting;
pub use partial::check_partial;

use crate::sample::pick;
use crate::{History, Item, ModeChange, Oracle, Reference};

/// A call on a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// `next`
    Next,
    /// `peek`
    Peek,
    /// `next` on a clone, which is then dropped.
    PeekByClone,
    /// Goes on with a clone.
    Clone,
    /// `bump`
    Bump(usize),
    /// `starting_at`
    StartAt(usize),
    /// `push_mode`, `pop_mode` or `switch_mode`
    Mode(ModeChange),
    /// `morph` to the other of two rule sets.
    Morph,
}

/// A call that only [`Script::in_any_order`] makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtraCall {
    /// `queue`, of the token of this rule.
    Queue(usize),
    /// `next`, by way of `spanned`.
    NextSpanned,
    /// `next` on the `triples` of a clone. If that gives an item, the view has its span.
    TripleByClone,
    /// `queue_at`, of the token of this rule, from one offset to another.
    QueueAt(usize, [usize; 2]),
    /// `peek_span`, and then `peek`. If that gives an item, the view has its span.
    PeekSpan,
    /// `unbump`
    Unbump(usize),
    /// `peek_nth`
    PeekNth(usize),
    /// `checkpoint`, whose mark replaces any other.
    Checkpoint,
    /// `rewind` to that mark, which is from after the last `morph`.
    Rewind,
}

#[derive(Clone, Copy, Debug)]
enum AnyCall {
    Basic(Call),
    Extra(ExtraCall),
}

/// What can be seen of a lexer after a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    /// The item, or the error of a mode change.
    pub item: Option<Item>,
    /// `span()`
    pub span: Range<usize>,
    /// `mode()`
    pub mode: usize,
    /// `mode_depth()`
    pub depth: usize,
}

/// A lexer under test, on input that lives for `'s`.
pub trait Subject<'s> {
    /// Makes the call. Gives the lexer to go on with, which may be of another type.
    fn call(self: Box<Self>, call: Call) -> (Box<dyn Subject<'s> + 's>, View);

    /// Makes the call. A subject that is given only [`Script::record`]'s scripts needs none.
    fn extra_call(&mut self, call: ExtraCall) -> View {
        panic!("this subject cannot make the call {call:?}")
    }

    /// The lexer's history, if the subject keeps one.
    fn history(&self) -> Option<History> {
        None
    }
}

/// When a script does something other than call `next`.
#[derive(Clone, Copy)]
pub struct Schedule<'a> {
    /// The mean number of tokens between the disturbances placed at random.
    pub one_in: usize,
    /// Ascending offsets near which there is one as well.
    pub at: &'a [usize],
}

impl Schedule<'_> {
    /// Whether to disturb a lexer that is at `position`. Passes an offset that it is near.
    fn is_due(&mut self, position: usize, rng: &mut Rng) -> bool {
        match self.at {
            [at, later @ ..] if position + rng.usize(..8) >= *at => self.at = later,
            _ => return rng.usize(..self.one_in) == 0,
        }
        true
    }
}

/// Calls that take a lexer to the end of one input.
pub struct Script<'a> {
    input: &'a [u8],
    steps: Vec<(AnyCall, View, History)>,
}

impl<'a> Script<'a> {
    /// Lexes `input` with the first oracle, and for short stretches with the second.
    pub fn record(
        oracles: [&Oracle; 2],
        input: &'a [u8],
        mut schedule: Schedule,
        rng: &mut Rng,
    ) -> Self {
        let mut recorder = Recorder::new(oracles, Reference::new(oracles[0]), input);
        loop {
            if schedule.is_due(recorder.lexer.span.end, rng) {
                recorder.disturb(rng);
            }
            if !recorder.call(Call::Next) {
                recorder.call(Call::Next);
                return recorder.script;
            }
        }
    }

    /// Makes the calls on `subject`, and describes the first that goes wrong.
    pub fn replay<'s>(&self, mut subject: Box<dyn Subject<'s> + 's>) -> Result<(), String> {
        for (index, (call, expected, history)) in self.steps.iter().enumerate() {
            let found;
            match *call {
                AnyCall::Basic(call) => (subject, found) = subject.call(call),
                AnyCall::Extra(call) => found = subject.extra_call(call),
            }
            let wrong = if found != *expected {
                mismatch(self.input, expected, &found)
            } else if let Some(left) = subject.history().filter(|it| it != history) {
                format!("gave {found:?}, but left\n  {left:?}\nand not\n  {history:?}")
            } else {
                continue;
            };
            let earlier = self.steps[index.saturating_sub(8)..index].iter();
            let earlier = earlier.map(|(call, view, _)| format!("  {call:?}: {view:?}\n"));
            let earlier: String = earlier.collect();
            return Err(format!("after\n{earlier}call {index}, {call:?}, {wrong}"));
        }
        Ok(())
    }
}

fn mismatch(input: &[u8], expected: &View, found: &View) -> String {
    let start = expected.span.start.min(found.span.start);
    format!(
        "gave\n  {found:?}\nand not\n  {expected:?}\nByte {start} of {} is between \"{}\" and \"{}\"",
        input.len(),
        input[start.saturating_sub(40)..start].escape_ascii(),
        input[start..input.len().min(start + 80)].escape_ascii(),
    )
}

fn view(lexer: &Reference, item: Option<Item>) -> View {
    View {
        item,
        span: lexer.span(),
        mode: lexer.mode,
        depth: lexer.stack.len(),
    }
}

struct Recorder<'a, 'o> {
    oracles: [&'o Oracle; 2],
    lexer: Reference<'o>,
    mark: Option<Reference<'o>>,
    /// Limited, so that the script ends.
    rewinds_left: u32,
    script: Script<'a>,
}

impl<'a, 'o> Recorder<'a, 'o> {
    fn new(oracles: [&'o Oracle; 2], lexer: Reference<'o>, input: &'a [u8]) -> Self {
        let steps = Vec::new();
        Self {
            oracles,
            lexer,
            mark: None,
            rewinds_left: 3,
            script: Script { input, steps },
        }
    }

    /// Returns whether the call gave an item.
    fn call(&mut self, call: Call) -> bool {
        self.make(AnyCall::Basic(call))
    }

    fn make(&mut self, call: AnyCall) -> bool {
        use AnyCall::{Basic, Extra};
        let (lexer, input) = (&mut self.lexer, self.script.input);
        let (mut item, mut span) = (None, None);
        match call {
            Basic(Call::Next) | Extra(ExtraCall::NextSpanned) => item = lexer.next(input),
            Basic(Call::Peek) => item = lexer.peek(input),
            Basic(Call::PeekByClone) => item = lexer.next_of_clone(input).0,
            Basic(Call::Clone) => {}
            Basic(Call::Bump(bytes)) => lexer.bump(bytes),
            Basic(Call::StartAt(offset)) => lexer.start_at(offset),
            Basic(Call::Mode(change)) => {
                let fault = lexer.change_mode(change).err();
                item = fault.map(|fault| Item::Error(fault, lexer.span()));
            }
            Basic(Call::Morph) => {
                let at_home = std::ptr::eq(lexer.oracle, self.oracles[0]);
                self.mark = None;
                lexer.morph(self.oracles[usize::from(at_home)]);
            }
            Extra(ExtraCall::Queue(rule)) => lexer.queue(rule),
            Extra(ExtraCall::QueueAt(rule, [start, end])) => lexer.queue_at(rule, start..end),
            Extra(ExtraCall::Unbump(bytes)) => lexer.unbump(bytes),
            Extra(ExtraCall::PeekNth(count)) => item = lexer.peek_nth(input, count).0,
            Extra(ExtraCall::Checkpoint) => self.mark = Some(lexer.clone()),
            Extra(ExtraCall::Rewind) => lexer.rewind(self.mark.as_ref().expect("there is one")),
            Extra(ExtraCall::PeekSpan) => {
                let peeked_span;
                (item, peeked_span) = lexer.peek_nth(input, 0);
                span = item.is_some().then_some(peeked_span);
            }
            Extra(ExtraCall::TripleByClone) => {
                let clone_span;
                (item, clone_span) = lexer.next_of_clone(input);
                span = item.as_ref().map(|item| match item {
                    Item::Token(_) => clone_span,
                    Item::Error(_, span) => span.clone(),
                });
            }
        }
        let gave_item = item.is_some();
        let mut view = view(lexer, item);
        view.span = span.unwrap_or(view.span);
        self.script.steps.push((call, view, lexer.history()));
        gave_item
    }

    fn disturb(&mut self, rng: &mut Rng) {
        let (set, input) = (self.oracles[0].set(), self.script.input);
        let end = self.lexer.span.end;
        // Whatever follows has to cope with a peeked item.
        if rng.u8(..3) == 0 {
            self.call(Call::Peek);
        }
        let distance = pick(rng, &[2, 2, 8, 8, 40, 300]);
        let distance = rng.usize(..distance);
        // A clone or a new start drops the lanes for hundreds of bytes, so those are rarer.
        if rng.u8(..12) == 0 {
            self.call(Call::Clone);
        }
        match rng.u8(..32) {
            0 => self.call(Call::Clone),
            1 if self.rewinds_left > 0 => {
                self.rewinds_left -= 1;
                let offset = pick(rng, &[end + distance, end.saturating_sub(distance)]);
                self.call(Call::StartAt(set.round_up(input, offset)))
            }
            1..4 => self.call(Call::Peek),
            4..7 => self.call(Call::PeekByClone),
            7..14 => self.excursion(rng, Call::Morph, Call::Morph),
            14..24 if set.modes > 0 => {
                let (home, mode) = (self.lexer.mode, rng.usize(..set.modes));
                let (out, back) = match rng.bool() {
                    true => (ModeChange::Push(mode), ModeChange::Pop),
                    false => (ModeChange::Switch(mode), ModeChange::Switch(home)),
                };
                self.excursion(rng, Call::Mode(out), Call::Mode(back))
            }
            _ => self.call(Call::Bump(set.round_up(input, end + distance) - end)),
        };
    }

    fn excursion(&mut self, rng: &mut Rng, out: Call, back: Call) -> bool {
        self.call(out);
        for _ in 0..pick(rng, &[0, 1, 1, 2, 3, 10, 50]) {
            self.call(Call::Next);
        }
        if rng.u8(..4) == 0 {
            self.call(Call::Peek);
        }
        self.call(back)
    }
}
