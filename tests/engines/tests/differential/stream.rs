//! Generated lexers on input that arrives in random chunks.

use std::ops::Range;

use lexgen::__private::Mode;
use lexgen::Error;
use lexgen::stream::{ChunkLexer, Lend, Status, StreamError};
use lexgen_oracle::{Fault, History, Item, ModeChange, Oracle, Reference, Rng};

use super::callbacks::RUNS;
use super::subject::{Token, apply, history, item_of};

/// What a stream's user does, other than to take items.
#[derive(Default)]
pub struct Plan {
    /// The least look-ahead that the callbacks need. At 0, it need not be set.
    pub look_ahead: usize,
    /// Each with the number of events before it, in ascending order.
    pub changes: Vec<(usize, ModeChange)>,
}

/// An item or a change of mode, and what can be seen of the stream after it.
#[derive(Debug, PartialEq)]
pub struct Event {
    /// The item, or the error of the change.
    item: Option<Item>,
    /// Only items come with one.
    span: Option<Range<usize>>,
    mode: usize,
    history: History,
}

pub type Stream = fn(&Plan, &[u8], &mut Rng) -> Vec<Event>;

/// Lexes `input` with random chunks, batches, look-ahead and limit. The limit doubles when it is hit.
pub fn stream<T>(plan: &Plan, input: &[u8], rng: &mut Rng) -> Vec<Event>
where
    T: for<'w> Lend<'w, Token: Token<'w>, Error = Error, Extras = ()>,
{
    let mut pick = |choices: &[usize]| choices[rng.usize(..choices.len())];
    let largest_chunk = pick(&[1, 3, 20, 300, 2500, 20_000]);
    let largest_batch = pick(&[3, 200, usize::MAX, usize::MAX]);
    let mut limit = pick(&[1, 30, 2000, usize::MAX, usize::MAX]);
    let mut lexer = ChunkLexer::<T>::new();
    lexer.set_limit(limit);
    if plan.look_ahead > 0 || pick(&[0, 1]) == 0 {
        lexer.set_look_ahead(pick(&[0, 4, 4, 50, 1500]).max(plan.look_ahead));
    }
    RUNS.set(0);
    let (mut rest, mut changes, mut events) = (input, &plan.changes[..], Vec::new());
    loop {
        match lexer.status() {
            Ok(Status::End) => return events,
            Err(StreamError::TooLong { .. }) => {
                limit *= 2;
                lexer.set_limit(limit);
            }
            Err(error) => panic!("{error}"),
            Ok(Status::Ready) if rest.is_empty() || rng.u8(..8) > 0 => {
                // The batch may be dropped unused, and between an item and a change of mode.
                let mut batch = lexer.batch();
                for _ in 0..rng.usize(..=largest_batch) {
                    let (item, span) = match changes {
                        [(before, change), later @ ..] if *before == events.len() => {
                            changes = later;
                            (apply!(batch, *change).err().map(Err), None)
                        }
                        _ => match batch.next() {
                            Some((item, span)) => (Some(item.map(Token::rule)), Some(span)),
                            None => break,
                        },
                    };
                    let event = Event {
                        item: item.map(item_of),
                        span: span.map(|span| span.start as usize..span.end as usize),
                        mode: batch.mode().index() as usize,
                        history: history(batch.last_error()),
                    };
                    event.check_slice(batch.slice().as_ref(), input);
                    events.push(event);
                }
            }
            Ok(_) if rest.is_empty() => lexer.finish(),
            Ok(_) => {
                let chunk;
                (chunk, rest) = rest.split_at(rng.usize(..=largest_chunk).min(rest.len()));
                lexer.push(chunk);
            }
        }
    }
}

impl Event {
    fn check_slice(&self, slice: &[u8], input: &[u8]) {
        let Some(span) = self.span.clone() else {
            return;
        };
        match self.item {
            Some(Item::Error(Fault::InvalidUtf8, _)) => {
                // Each invalid sequence has become one character, and the rest is as it came.
                let mut rest = slice;
                for chunk in input[span].utf8_chunks() {
                    let (placeholder, later) = (rest.strip_prefix(chunk.valid().as_bytes()))
                        .and_then(|it| it.split_at_checked(chunk.invalid().len()))
                        .unwrap_or_else(|| panic!("{self:?} has the slice {slice:?}"));
                    assert!(str::from_utf8(placeholder).is_ok_and(|it| it.chars().count() <= 1));
                    rest = later;
                }
                assert!(rest.is_empty());
            }
            _ => assert_eq!(slice, &input[span], "{self:?}"),
        }
    }
}

/// Draws the changes of mode, if there are to be any, and works out what a stream should give.
fn draw_plan(oracle: &Oracle, input: &[u8], rng: &mut Rng) -> (Plan, Vec<Event>) {
    let one_in = [usize::MAX, usize::MAX, 3, 100][rng.usize(..4)];
    let (mut lexer, mut plan, mut events) = (Reference::new(oracle), Plan::default(), Vec::new());
    loop {
        let (item, span) = if rng.usize(..one_in) == 0 {
            let change = ModeChange::random(oracle.set(), rng);
            plan.changes.push((events.len(), change));
            let fault = lexer.change_mode(change).err();
            (fault.map(|fault| Item::Error(fault, lexer.span())), None)
        } else if let Some(item) = lexer.next(input) {
            (Some(item), Some(lexer.span()))
        } else {
            plan.look_ahead = lexer.look_ahead();
            return (plan, events);
        };
        events.push(Event {
            item,
            span,
            mode: lexer.mode(),
            history: lexer.history(),
        });
    }
}

/// Describes the first event that differs from the oracle's.
pub fn check_streams(
    oracle: &Oracle,
    input: &[u8],
    streams: [Stream; 3],
    rng: &mut Rng,
) -> Result<(), String> {
    let (plan, expected) = draw_plan(oracle, input, rng);
    for (index, stream) in streams.into_iter().enumerate() {
        let found = stream(&plan, input, rng);
        if let Some(at) = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at)) {
            let (earlier, changes) = (&expected[at.saturating_sub(4)..at], plan.changes.iter());
            let changes: Vec<_> = changes.filter(|it| it.0.abs_diff(at) <= 4).collect();
            let earlier: String = earlier.iter().map(|it| format!("  {it:?}\n")).collect();
            return Err(format!(
                "with the changes {changes:?}, after\n{earlier}event {at} of stream {index} was\n  {:?}\nand not\n  {:?}",
                found.get(at),
                expected.get(at)
            ));
        }
    }
    Ok(())
}
