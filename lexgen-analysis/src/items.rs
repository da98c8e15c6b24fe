//! Runs a lexer over a stream, in memory that is bounded by the longest token.
//!
//! This is the only module that drives the run time.

use std::fmt;
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};

use lexgen::__private::{Input, Pump, Turn, code};
use lexgen::stream::{Status, StreamError};
use lexgen::{ErrorKind, Position};
use lexgen_core::__private::{ModeId, RuleId};
pub use lexgen_dynamic::__private::Skips;
use lexgen_dynamic::__private::{Program, Run, Step};

use crate::lexer::Lexer;
use crate::position::LineCounter;

/// What an item is.
#[derive(Clone, Copy)]
pub enum Kind {
    Match(RuleId),
    Error(Fault),
    /// The `#[lexer(end)]` variant.
    End,
}

/// The cause of an error item.
#[derive(Clone, Copy)]
pub struct Fault {
    pub kind: ErrorKind,
    /// The token that entered the mode in which the input ends.
    opener: Option<Position>,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind)?;
        self.opener.iter().try_for_each(|at| write!(f, " at {at}"))
    }
}

/// A token, a skip or an error, while its text is still in the buffer.
pub struct Item<'w> {
    pub kind: Kind,
    /// The mode in which it was read.
    pub mode: ModeId,
    buffer: &'w [u8],
    /// The offset of the buffer.
    base: u64,
    within: Range<usize>,
    lines: &'w mut LineCounter,
}

impl<'w> Item<'w> {
    #[inline]
    pub fn text(&self) -> &'w [u8] {
        &self.buffer[self.within.clone()]
    }

    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.base + self.within.start as u64..self.base + self.within.end as u64
    }

    /// Where it starts. Lines are counted faster in bulk, so this is worked out only on demand.
    pub fn position(&mut self) -> Position {
        (self.lines).advance_to(self.buffer, self.base, self.within.start)
    }
}

/// Takes the items, and may ask for no more.
pub trait Sink {
    fn item(&mut self, item: Item) -> ControlFlow<()>;

    /// Called before each read, which may block, with how many bytes are behind.
    fn pause(&mut self, _offset: u64) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

pub struct Options {
    pub skips: Skips,
    /// `None` for the start mode.
    pub mode: Option<ModeId>,
    /// How far one scan may read, in bytes.
    pub limit: usize,
}

/// Why lexing stopped before the end of the input.
#[derive(Debug)]
pub enum LexError {
    Read(io::Error),
    /// The lexer reads text, and the byte at this place is not UTF-8.
    NotUtf8 {
        position: Position,
        offset: u64,
    },
    /// The token at this place is still undecided after `limit` bytes.
    TooLong {
        position: Position,
        offset: u64,
        limit: usize,
    },
    /// Any other failure of the stream.
    Stream(StreamError),
}

/// Gives `sink` each item of what `reader` reads, as soon as it is decided.
pub fn lex(
    lexer: &Lexer,
    reader: impl Read,
    options: &Options,
    sink: &mut impl Sink,
) -> Result<(), LexError> {
    let mode_depth = lexer.definition.mode_depth;
    let program = Program::new(lexer.set(), &lexer.machine, mode_depth, options.skips);
    let mut driver = Driver {
        lexer,
        options,
        run: program.run(true),
        lines: LineCounter::new(),
        openers: Vec::new(),
        sink,
    };
    if let Some(mode) = options.mode {
        driver.run.scanner.set_mode(mode.0);
    }
    if lexer.set().byte_input {
        return driver.read::<[u8]>(reader);
    }
    driver.read::<str>(reader)
}

struct Driver<'a, K> {
    lexer: &'a Lexer,
    options: &'a Options,
    run: Run<'a>,
    lines: LineCounter,
    /// Where each pushed mode was entered. The text there may have left the buffer.
    openers: Vec<Position>,
    sink: &'a mut K,
}

impl<K: Sink> Driver<'_, K> {
    fn read<S: lexgen::Source + ?Sized>(&mut self, reader: impl Read) -> Result<(), LexError> {
        let (mut input, mut pump) = (Input::<S>::default(), Pump::new(reader));
        input.set_limit(self.options.limit);
        loop {
            let flow = match input.status() {
                Ok(Status::Ready) => self.scan(&mut input)?,
                Ok(Status::NeedMore) => {
                    let flow = self
                        .sink
                        .pause(input.offset_of(self.run.scanner.span().end));
                    if flow.is_continue() {
                        self.position(input.text().as_ref(), input.offset_of(0));
                        input.make_room(&mut self.run.scanner, &self.run.tables);
                        pump.fill(&mut input).map_err(LexError::Read)?;
                    }
                    flow
                }
                Ok(Status::End) => ControlFlow::Break(()),
                Err(StreamError::TooLong { offset, limit, .. }) => {
                    let position = self.position(input.text().as_ref(), input.offset_of(0));
                    return Err(LexError::TooLong {
                        position,
                        offset,
                        limit,
                    });
                }
                Err(error) => return Err(LexError::Stream(error)),
            };
            if flow.is_break() {
                return Ok(());
            }
        }
    }

    /// Gives out the items that the buffered text decides.
    fn scan<S: lexgen::Source + ?Sized>(
        &mut self,
        input: &mut Input<S>,
    ) -> Result<ControlFlow<()>, LexError> {
        let mut window = input.window(&mut self.run.scanner);
        loop {
            let (buffer, base) = (window.text().as_ref(), window.offset_of(0));
            let ControlFlow::Continue(stop) = self.give_all(buffer, base) else {
                return Ok(ControlFlow::Break(()));
            };
            match window.turn(&mut self.run.scanner, &self.run.tables, stop) {
                Turn::Again => {}
                Turn::Closed => return Ok(ControlFlow::Continue(())),
                Turn::Invalid => {
                    let offset = window.offset_of(self.run.scanner.span().start);
                    let position = self.position(buffer, base);
                    return Err(LexError::NotUtf8 { position, offset });
                }
                Turn::End => {
                    window.end();
                    return Ok(self.give_last(buffer, base));
                }
            }
        }
    }

    /// Goes on until the scanner says `MORE` or `END`, and returns that.
    fn give_all(&mut self, buffer: &[u8], base: u64) -> ControlFlow<(), u32> {
        loop {
            let mode = ModeId(self.run.scanner.mode());
            let kind = match self.run.step(buffer) {
                Step::More => return ControlFlow::Continue(code::MORE),
                Step::End => return ControlFlow::Continue(code::END),
                Step::Error(error) => Kind::Error(Fault {
                    kind: error.kind(),
                    opener: None,
                }),
                Step::Match(id) => {
                    let rule = self.lexer.rule(id);
                    if rule.mode_change.is_some() {
                        let position = self.position(buffer, base);
                        self.openers.resize(self.run.mode_depth(), position);
                        if rule.name.is_none() && self.options.skips == Skips::Dropped {
                            continue;
                        }
                    }
                    Kind::Match(id)
                }
            };
            self.give(kind, mode, buffer, base)?;
        }
    }

    fn give_last(&mut self, buffer: &[u8], base: u64) -> ControlFlow<()> {
        let mode = ModeId(self.run.scanner.mode());
        if let Some(error) = self.run.close_modes() {
            let (kind, opener) = (error.kind(), self.openers.pop());
            self.give(Kind::Error(Fault { kind, opener }), mode, buffer, base)?;
        }
        match self.lexer.definition.end_variant {
            Some(_) => self.give(Kind::End, mode, buffer, base),
            None => ControlFlow::Continue(()),
        }
    }

    #[inline]
    fn give(&mut self, kind: Kind, mode: ModeId, buffer: &[u8], base: u64) -> ControlFlow<()> {
        self.sink.item(Item {
            kind,
            mode,
            buffer,
            base,
            within: self.run.scanner.span(),
            lines: &mut self.lines,
        })
    }

    /// Where the scanner's span starts.
    fn position(&mut self, buffer: &[u8], base: u64) -> Position {
        (self.lines).advance_to(buffer, base, self.run.scanner.span().start)
    }
}

impl Kind {
    /// The variant that generated code would give, or else `skip` or `error`.
    pub fn name(self, lexer: &Lexer) -> &str {
        match self {
            Self::Match(id) => lexer.kind(id),
            Self::Error(_) => lexer.error_kind(),
            Self::End => lexer.end_kind().unwrap_or_default(),
        }
    }
}
