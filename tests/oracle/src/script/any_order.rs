//! Scripts in which any call may follow any other, any number of times.

use fastrand::Rng;

use super::AnyCall::{self, Basic, Extra};
use super::{Call, ExtraCall, Recorder, Schedule, Script};
use crate::sample::pick;
use crate::{ModeChange, Oracle, Reference};

/// How many calls a script makes in bursts. Queued tokens could otherwise keep it from ending.
const MOST_CALLS: usize = 4000;

/// The lexer that a script is for.
#[derive(Clone, Copy)]
pub struct Setting {
    /// For a partial lexer, how much of the input it is given.
    pub cut: Option<usize>,
    /// Whether it has `queue` and `peek_nth`, which need the feature `alloc`.
    pub can_queue: bool,
    /// Whether it is also asked for `unbump`, `queue_at` and `peek_span`.
    pub with_spans: bool,
}

#[derive(Clone, Copy)]
enum Kind {
    Fixed(AnyCall),
    Queue,
    Bump,
    StartAt,
    Mode,
    QueueAt,
    Unbump,
    PeekNth,
    Rewind,
}

/// Kinds that are listed more often are drawn more often.
const KINDS: &[Kind] = &[
    Kind::Fixed(Basic(Call::Next)),
    Kind::Fixed(Basic(Call::Next)),
    Kind::Fixed(Basic(Call::Peek)),
    Kind::Fixed(Basic(Call::Peek)),
    Kind::Fixed(Basic(Call::Peek)),
    Kind::Fixed(Basic(Call::PeekByClone)),
    Kind::Fixed(Basic(Call::Clone)),
    Kind::Fixed(Basic(Call::Morph)),
    Kind::Fixed(Extra(ExtraCall::NextSpanned)),
    Kind::Fixed(Extra(ExtraCall::TripleByClone)),
    Kind::Queue,
    Kind::Queue,
    Kind::Bump,
    Kind::StartAt,
    Kind::PeekNth,
    Kind::PeekNth,
    Kind::Fixed(Extra(ExtraCall::Checkpoint)),
    Kind::Rewind,
    Kind::Rewind,
    Kind::Mode,
    Kind::Mode,
];

/// For [`Setting::with_spans`].
const SPAN_KINDS: &[Kind] = &[
    Kind::Fixed(Extra(ExtraCall::PeekSpan)),
    Kind::QueueAt,
    Kind::Unbump,
];

impl<'a> Script<'a> {
    /// Lexes `input` with bursts of random calls: before the first item, where `schedule` says, and
    /// after the end. `morph` goes from one oracle to the other.
    pub fn in_any_order(
        oracles: [&Oracle; 2],
        input: &'a [u8],
        setting: Setting,
        mut schedule: Schedule,
        rng: &mut Rng,
    ) -> Self {
        let mut recorder = match setting.cut {
            Some(cut) => Recorder::new(
                oracles,
                Reference::partial(oracles[0], input),
                &input[..cut],
            ),
            None => Recorder::new(oracles, Reference::new(oracles[0]), input),
        };
        let mut calls_left = MOST_CALLS;
        // Each pass but the first starts after the end, unless its burst goes back.
        for pass in 0..3 {
            let mut due = pass > 0 || rng.bool();
            loop {
                if due {
                    let len = pick(rng, &[1, 2, 2, 3, 4, 6, 12, 30]).min(calls_left);
                    calls_left -= len;
                    recorder.burst(len, setting, rng);
                }
                if !recorder.make_if_sure(Basic(Call::Next)) {
                    break;
                }
                due = schedule.is_due(recorder.lexer.span.end, rng);
            }
        }
        recorder.script
    }
}

impl Recorder<'_, '_> {
    /// Makes `len` calls of a few kinds, so that the same ones come in a row and in turns.
    fn burst(&mut self, len: usize, setting: Setting, rng: &mut Rng) {
        let count = pick(rng, &[1, 2, 3, 3, 5, 20]);
        let kinds = (0..count).map(|_| match setting.with_spans && rng.bool() {
            true => pick(rng, SPAN_KINDS),
            false => pick(rng, KINDS),
        });
        let kinds: Vec<_> = kinds.collect();
        for _ in 0..len {
            if let Some(call) = self.draw(pick(rng, &kinds), setting, rng) {
                self.make_if_sure(call);
            }
        }
        // The input is made for the first rules, and the lanes need a long stretch with one set.
        if !std::ptr::eq(self.lexer.oracle, self.oracles[0]) && rng.u8(..8) > 0 {
            self.call(Call::Morph);
        }
    }

    fn draw(&mut self, kind: Kind, setting: Setting, rng: &mut Rng) -> Option<AnyCall> {
        let (set, input) = (self.lexer.oracle.set(), self.script.input);
        let end = self.lexer.span.end;
        let distance = pick(rng, &[1, 2, 2, 3, 8, 40]);
        let distance = rng.usize(..distance);
        let ahead = set.round_up(input, end + distance);
        Some(match kind {
            Kind::Fixed(call) => call,
            Kind::Queue if setting.can_queue => {
                let tokens: Vec<_> = set.tokens().collect();
                Extra(ExtraCall::Queue(pick(rng, &tokens)))
            }
            Kind::QueueAt if setting.can_queue => {
                let (tokens, span) = (Vec::from_iter(set.tokens()), self.lexer.span());
                let mut bounds =
                    [(); 2].map(|()| set.round_up(input, rng.usize(span.start..=span.end)));
                bounds.sort();
                Extra(ExtraCall::QueueAt(pick(rng, &tokens), bounds))
            }
            Kind::PeekNth if setting.can_queue => Extra(ExtraCall::PeekNth(distance)),
            Kind::Queue | Kind::QueueAt | Kind::PeekNth => return None,
            // Only a short way back, so that the script ends.
            Kind::Rewind => match &self.mark {
                Some(mark) if mark.span.end + 60 > end => Extra(ExtraCall::Rewind),
                _ => Extra(ExtraCall::Checkpoint),
            },
            Kind::Unbump => {
                let kept = end.saturating_sub(distance).max(self.lexer.span.start);
                Extra(ExtraCall::Unbump(end - set.round_up(input, kept)))
            }
            Kind::Bump => Basic(Call::Bump(ahead - end)),
            Kind::StartAt if self.rewinds_left > 0 && rng.u8(..4) == 0 => {
                self.rewinds_left -= 1;
                let far = end.saturating_sub(300);
                let behind = [far, self.lexer.span.start, end.saturating_sub(distance)];
                Basic(Call::StartAt(set.round_up(input, pick(rng, &behind))))
            }
            Kind::StartAt => Basic(Call::StartAt(ahead)),
            Kind::Mode => Basic(Call::Mode(ModeChange::random(set, rng))),
        })
    }

    /// Makes the call, unless a partial lexer is free to give either of two results for it. Then
    /// this bumps to the end of the prefix, where it is not.
    fn make_if_sure(&mut self, call: AnyCall) -> bool {
        let before = self.lexer.clone();
        let gave_item = self.make(call);
        if !self.lexer.in_doubt {
            return gave_item;
        }
        self.script.steps.pop();
        self.lexer = before;
        self.call(Call::Bump(self.script.input.len() - self.lexer.span.end));
        self.make(call)
    }
}
