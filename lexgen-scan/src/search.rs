//! The search for the closer of a rule with `until` or `nested`.
//!
//! It can stop at the end of partial input and go on when there is more, so its offsets count from
//! the start of the token. The generator has refused any closer for which it would not be linear.

use lexgen_abi::{Closer, Echo, Side, flat};

use crate::echo::Agreed;
use crate::exact::NeedMore;
use crate::flat::Flat;
use crate::groups::{Groups, Match};
use crate::tables::Tables;
use crate::trace::{Event, record};

/// The text from the start of the token on, and the lexer's automata for closers.
#[derive(Clone, Copy)]
pub(crate) struct Haystack<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) partial: bool,
    pub(crate) data: &'a [u8],
}

impl<'a> Haystack<'a> {
    fn automaton(&self, offset: u32) -> Flat<'a> {
        Flat::new(&self.data[offset as usize..])
    }
}

/// One run of an automaton.
#[derive(Clone, Copy)]
struct Walk {
    state: u32,
    at: usize,
    /// The last action, and where it was.
    found: Option<(u32, usize)>,
}

impl Walk {
    /// `at` is after the opener, so there is a byte before it.
    fn new(automaton: &Flat, text: &[u8], at: usize) -> Self {
        let (state, found) = (automaton.start(Side::of(text[at - 1]) as usize), None);
        Self { state, at, found }
    }

    /// Reads until the automaton stops, or up to its first action from the offset `enough` on.
    fn run(&mut self, automaton: &Flat, hay: Haystack, enough: usize) -> Result<(), NeedMore> {
        while self.state != flat::STOP {
            let byte = hay.text.get(self.at);
            let cell = match byte {
                Some(&byte) => automaton.step(self.state, byte),
                None => automaton.at_end(self.state),
            };
            let may_go_on = byte.is_none() && hay.partial;
            if may_go_on && !cell.is_flagged() {
                return Err(NeedMore);
            }
            if cell.action() != 0 {
                self.found = Some((cell.action(), self.at));
                if self.at >= enough {
                    break;
                }
            }
            match byte {
                None if may_go_on && cell.target() != flat::STOP => return Err(NeedMore),
                None => break,
                Some(_) => {}
            }
            let next = automaton.pass_loop(cell, hay.text, self.at + 1);
            record(Event::Steps(next - self.at));
            (self.state, self.at) = (cell.target(), next);
        }
        Ok(())
    }
}

/// A place where the echo may be.
#[derive(Clone, Copy)]
enum Candidate {
    /// It must be sought, from this offset on.
    From(usize),
    /// The group's text is being compared with that at the walk's position.
    Comparing(Agreed),
    /// All of it does, and the rest of the closer is being matched.
    Finishing(Walk),
}

#[derive(Clone, Copy)]
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "no search is resumed")
)]
pub(crate) struct Search {
    pub(crate) code: u32,
    pub(crate) opener_len: usize,
    walk: Walk,
    /// How many nested openers are still to be closed.
    depth: usize,
    group: [usize; 2],
    candidate: Candidate,
    /// The furthest that a comparison has agreed.
    agreed: usize,
    /// The furthest offset that it has looked at.
    pub(crate) furthest: usize,
}

/// The start and the end of the group of `opener` that `echo` repeats, if that took part.
pub fn echoed(tables: &Tables, echo: &Echo, opener: Match) -> Option<[usize; 2]> {
    let groups = Groups {
        bounds: &[echo.group],
        tagger: (echo.tagger).map(|&offset| &tables.closer_data[offset as usize..]),
        direct: None,
    };
    let mut group = [None];
    groups.find(tables, opener, &mut group);
    group[0]
}

impl Search {
    /// For `opener`, a match of the rule with `code`, with which the text of `hay` starts.
    pub(crate) fn new(tables: &Tables, code: u32, opener: Match, hay: Haystack) -> Self {
        let closer = tables.closer(code).expect("it has one");
        let (start, opener_len) = (opener.span.start, opener.span.len());
        let group = (closer.echo.as_ref()).and_then(|echo| echoed(tables, echo, opener));
        Self {
            code,
            opener_len,
            walk: Walk::new(&hay.automaton(closer.search), hay.text, opener_len),
            depth: 0,
            group: group.map_or([0; 2], |bounds| bounds.map(|at| at - start)),
            candidate: Candidate::From(opener_len),
            agreed: 0,
            furthest: 0,
        }
    }

    /// The end of the closer, if there is one. It gives up after the present place of an echo, unless it
    /// `may_go_on`.
    pub(crate) fn run(
        &mut self,
        closer: &Closer,
        hay: Haystack,
        may_go_on: bool,
    ) -> Result<Option<usize>, NeedMore> {
        let search = hay.automaton(closer.search);
        if let Some(echo) = &closer.echo {
            return self.run_to_echo(&search, echo, hay, may_go_on);
        }
        loop {
            self.walk.run(&search, hay, usize::MAX)?;
            self.furthest = self.furthest.max(self.walk.at);
            let Some((action, end)) = self.walk.found else {
                return Ok(None);
            };
            self.depth = match (action, self.depth) {
                (flat::OPENS, depth) => depth + 1,
                (_, 0) => return Ok(Some(end)),
                (_, depth) => depth - 1,
            };
            self.walk = Walk::new(&search, hay.text, end);
        }
    }

    fn run_to_echo(
        &mut self,
        search: &Flat,
        echo: &Echo,
        hay: Haystack,
        may_go_on: bool,
    ) -> Result<Option<usize>, NeedMore> {
        let (group, rest) = (
            &hay.text[self.group[0]..self.group[1]],
            hay.automaton(echo.rest),
        );
        let cases = echo.cases.map(|[start, end]| {
            let table = &hay.data[start as usize..end as usize];
            table.as_chunks().0.as_chunks().0
        });
        loop {
            let at = self.walk.at;
            self.candidate = match &mut self.candidate {
                &mut Candidate::From(first) => {
                    self.walk.run(search, hay, first)?;
                    if self.walk.found.is_none_or(|(_, at)| at < first) {
                        return Ok(None);
                    }
                    // Comparing a run again from each of its bytes would be quadratic.
                    let known = self.agreed.saturating_sub(self.walk.at).min(group.len());
                    let len = if echo.is_run { known } else { 0 };
                    Candidate::Comparing(Agreed {
                        group: len,
                        text: len,
                    })
                }
                Candidate::Comparing(agreed) => {
                    let is_echo = agreed.compare(group, (&hay.text[at..], hay.partial), cases)?;
                    self.agreed = self.agreed.max(at + agreed.text);
                    match is_echo {
                        true => Candidate::Finishing(Walk::new(&rest, hay.text, at + agreed.text)),
                        false if may_go_on => Candidate::From(at + 1),
                        false => return Ok(None),
                    }
                }
                Candidate::Finishing(walk) => {
                    walk.run(&rest, hay, usize::MAX)?;
                    self.furthest = self.furthest.max(self.agreed).max(walk.at);
                    match walk.found {
                        Some((_, end)) => return Ok(Some(end)),
                        None if may_go_on => Candidate::From(at + 1),
                        None => return Ok(None),
                    }
                }
            };
        }
    }
}
