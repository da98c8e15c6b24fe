//! Random calls on a lexer, with what each should give.

use std::ops::Range;

use fastrand::Rng;

use crate::sample::pick;
use crate::{Fault, Item, ModeChange, Oracle, Reference};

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
}

/// When a script does something other than call `next`.
#[derive(Clone, Copy)]
pub struct Schedule<'a> {
    /// The mean number of tokens between the disturbances placed at random.
    pub one_in: usize,
    /// Ascending offsets near which there is one as well.
    pub at: &'a [usize],
}

/// Calls that take a lexer to the end of one input.
pub struct Script<'a> {
    input: &'a [u8],
    steps: Vec<(Call, View)>,
}

impl<'a> Script<'a> {
    /// Lexes `input` with the first oracle, and for short stretches with the second.
    pub fn record(
        oracles: [&Oracle; 2],
        input: &'a [u8],
        schedule: Schedule,
        rng: &mut Rng,
    ) -> Self {
        let mut recorder = Recorder {
            oracles,
            lexer: Reference::new(oracles[0]),
            rewinds_left: 3,
            script: Self {
                input,
                steps: Vec::new(),
            },
        };
        let mut aims = schedule.at.iter().peekable();
        loop {
            let end = recorder.lexer.span.end;
            let aimed = aims.next_if(|&&at| end + rng.usize(..8) >= at);
            if aimed.is_some() || rng.usize(..schedule.one_in) == 0 {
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
        for (index, (call, expected)) in self.steps.iter().enumerate() {
            let found;
            (subject, found) = subject.call(*call);
            if found != *expected {
                let earlier = self.steps[index.saturating_sub(6)..index].iter();
                let earlier: String = earlier.map(|step| format!("  {step:?}\n")).collect();
                return Err(format!(
                    "after\n{earlier}call {index}, {call:?}, {}",
                    mismatch(self.input, expected, &found)
                ));
            }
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
    /// Limited, so that the script ends.
    rewinds_left: u32,
    script: Script<'a>,
}

impl Recorder<'_, '_> {
    /// Returns whether the call gave an item.
    fn call(&mut self, call: Call) -> bool {
        let (lexer, input) = (&mut self.lexer, self.script.input);
        let mut item = None;
        match call {
            Call::Next => item = lexer.next(input),
            Call::Peek | Call::PeekByClone => item = lexer.clone().next(input),
            Call::Clone => {}
            Call::Bump(bytes) => lexer.span.end += bytes,
            Call::StartAt(offset) => lexer.span = offset..offset,
            Call::Mode(change) => {
                let fault = lexer.change_mode(change).err();
                item = fault.map(|fault| Item::Error(fault, lexer.span()));
            }
            Call::Morph => {
                let at_home = std::ptr::eq(lexer.oracle, self.oracles[0]);
                lexer.morph(self.oracles[usize::from(at_home)]);
            }
        }
        let gave_item = item.is_some();
        self.script.steps.push((call, view(lexer, item)));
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

/// Checks `subject`, a partial lexer on the first `cut` bytes of `input`. It must give the items of
/// the whole input, and stop only at a match that the rest could change.
pub fn check_partial<'s>(
    oracle: &Oracle,
    input: &[u8],
    cut: usize,
    mut subject: Box<dyn Subject<'s> + 's>,
) -> Result<(), String> {
    let mut lexer = Reference::new(oracle);
    let stop = loop {
        let found;
        (subject, found) = subject.call(Call::Next);
        if found.item.is_none() {
            break found;
        }
        let item = lexer.next(input);
        // A callback cannot bump past the cut.
        if found.span.end == cut
            && matches!(item, Some(Item::Token(rule)) if takes_next(oracle, rule))
        {
            lexer.span.end = cut;
        }
        let expected = view(&lexer, item);
        if found != expected || matches!(found.item, Some(Item::Error(Fault::UnclosedMode, _))) {
            return Err(mismatch(input, &expected, &found));
        }
    };
    while lexer.span.end < stop.span.end {
        if let (item @ Some(_), _) = lexer.step(input) {
            return Err(mismatch(input, &view(&lexer, item), &stop));
        }
    }
    lexer.span.start = lexer.span.end;
    let expected = view(&lexer, None);
    if stop != expected || subject.call(Call::Next).1 != expected {
        return Err(mismatch(input, &expected, &stop));
    }
    // The first bytes of a byte-order mark are undecided too.
    if stop.span.end < cut && cut >= 3 {
        let (item, horizon) = lexer.step(&input[..cut]);
        if horizon < cut {
            return Err(mismatch(input, &view(&lexer, item), &stop));
        }
    }
    Ok(())
}

fn takes_next(oracle: &Oracle, rule: usize) -> bool {
    oracle.set().rules[rule].callback == Some(crate::Callback::TakeNext)
}
