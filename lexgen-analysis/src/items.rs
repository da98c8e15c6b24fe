//! Runs a lexer over a stream, in memory that is bounded by the longest token.

use std::fmt;
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};

use lexgen::{Diagnosis, ErrorKind, Position, Source};
use lexgen_core::__private::{ModeId, Rule, RuleId};
use lexgen_dynamic::{ChunkTokens, Status, StreamError};

use crate::fields::Fields;
use crate::lexer::Lexer;
use crate::position::LineCounter;
use crate::text;

/// How much is asked of the reader at once.
const READ_SIZE: usize = 80 << 10;

/// Whether a skip's matches are items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skips {
    Dropped,
    Reported,
}

/// What an item is.
#[derive(Clone)]
pub enum Kind {
    Match(RuleId),
    Error(Box<Fault>),
    /// The `#[lexer(end)]` variant.
    End,
}

/// The cause of an error item.
#[derive(Clone)]
pub struct Fault {
    pub kind: ErrorKind,
    /// Its diagnosis.
    message: String,
    /// The offending place, as offsets into the input.
    pub at: Range<usize>,
    /// The token that entered the mode in which the input ends.
    opener: Option<Position>,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", text::printable(&self.message))?;
        (self.opener.iter()).try_for_each(|at| write!(f, " (opened at {at})"))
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
    groups: &'w dyn Groups,
}

/// The groups of the last token of a stream, be it of text or of bytes.
trait Groups {
    fn span(&self, name: &str) -> Option<Range<u64>>;
}

impl<S: Source + ?Sized> Groups for ChunkTokens<'_, RuleId, S> {
    fn span(&self, name: &str) -> Option<Range<u64>> {
        self.capture_span(name)
    }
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

    /// The name and the text of each group that took part, of those that a field or a callback can take.
    pub fn groups<'l>(&self, lexer: &'l Lexer) -> impl Iterator<Item = (&'l str, &'w [u8])> {
        let names = match self.kind {
            Kind::Match(rule) => lexer.groups(rule),
            Kind::Error(_) | Kind::End => &[],
        };
        names.iter().filter_map(|name| {
            let Range { start, end } = self.groups.span(name)?;
            Some((
                &**name,
                &self.buffer[(start - self.base) as usize..(end - self.base) as usize],
            ))
        })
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
    if lexer.set().byte_input {
        return lex_as::<[u8]>(lexer, reader, options, sink);
    }
    lex_as::<str>(lexer, reader, options, sink)
}

fn lex_as<S: Source + ?Sized>(
    lexer: &Lexer,
    mut reader: impl Read,
    options: &Options,
    sink: &mut impl Sink,
) -> Result<(), LexError> {
    let is_item = |rule: &Rule| rule.name.is_some() || options.skips == Skips::Reported;
    // Each change of mode is seen here, so that it is known where each item was read.
    let kind = |(rule, id): (&Rule, _)| {
        (rule.rejects.is_none() && (is_item(rule) || rule.mode_change.is_some())).then_some(id)
    };
    let (set, mode_depth) = (lexer.set(), lexer.definition.mode_depth);
    let kinds = set.rules.iter().zip((0..).map(RuleId)).map(kind).collect();
    let built = lexgen_dynamic::__private::assemble(set, &lexer.machine, kinds, mode_depth);
    let mut stream = Stream::<S> {
        tokens: built.chunk_tokens(),
        lines: LineCounter::new(),
    };
    stream.tokens.set_limit(options.limit);
    if let Some(mode) = options.mode.and_then(|it| built.modes().nth(it.0 as usize)) {
        stream.tokens.switch_mode(mode);
    }
    let fields = Vec::from_iter(set.rules.iter().map(Fields::of));
    // Where each pushed mode was entered. The text there may have left the buffer.
    let (mut openers, mut chunk) = (Vec::new(), vec![0; READ_SIZE]);
    loop {
        let mode = ModeId(stream.tokens.mode().index() as u32);
        let kind = match stream.tokens.next() {
            Some((Ok(&id), span)) => {
                let rule = lexer.rule(id);
                if rule.mode_change.is_some() {
                    openers.resize(stream.tokens.mode_depth(), (span.start, stream.position()));
                }
                if !is_item(rule) {
                    continue;
                }
                let (base, buffer) = stream.tokens.buffered();
                let find = |group: Option<&str>| {
                    let at =
                        group.map_or(Some(span.clone()), |it| stream.tokens.capture_span(it))?;
                    let text =
                        &buffer.as_ref()[(at.start - base) as usize..(at.end - base) as usize];
                    Some((at, text))
                };
                let unparsed = fields[id.0 as usize].diagnose(span.clone(), find);
                unparsed.map_or(Kind::Match(id), |it| Kind::error(&it, None))
            }
            Some((Err(error), _)) => {
                if let Some(offset) = stream.tokens.invalid_offset() {
                    let (base, buffer) = stream.tokens.buffered();
                    let index = (offset - base) as usize;
                    let position = stream.lines.advance_to(buffer.as_ref(), base, index);
                    return Err(LexError::NotUtf8 { position, offset });
                }
                let (kind, span) = (error.kind(), stream.tokens.span());
                if kind == ErrorKind::Rejected {
                    openers.resize(stream.tokens.mode_depth(), (span.start, stream.position()));
                }
                let mut openers = openers
                    .iter()
                    .rev()
                    .take_while(|_| kind == ErrorKind::UnclosedMode);
                // The error's offsets stop growing at `usize::MAX`.
                let is_its = |(offset, _): &&(u64, _)| {
                    usize::try_from(*offset).unwrap_or(usize::MAX) == error.span().start
                };
                let opener = openers.find(is_its).map(|&(_, position)| position);
                Kind::error(&stream.tokens.diagnose(&error), opener)
            }
            None if stream.status()? == Status::End => {
                if lexer.definition.end_variant.is_some() {
                    let _ = sink.item(stream.item(Kind::End, mode));
                }
                return Ok(());
            }
            None if sink.pause(stream.tokens.span().end).is_break() => return Ok(()),
            None => {
                stream
                    .read(&mut reader, &mut chunk)
                    .map_err(LexError::Read)?;
                continue;
            }
        };
        if sink.item(stream.item(kind, mode)).is_break() {
            return Ok(());
        }
    }
}

/// The tokens of a stream, with its lines.
struct Stream<'l, S: Source + ?Sized> {
    tokens: ChunkTokens<'l, RuleId, S>,
    lines: LineCounter,
}

impl<S: Source + ?Sized> Stream<'_, S> {
    /// The item just read.
    #[inline]
    fn item(&mut self, kind: Kind, mode: ModeId) -> Item<'_> {
        let ((base, buffer), span) = (self.tokens.buffered(), self.tokens.span());
        Item {
            kind,
            mode,
            buffer: buffer.as_ref(),
            base,
            within: (span.start - base) as usize..(span.end - base) as usize,
            lines: &mut self.lines,
            groups: &self.tokens,
        }
    }

    /// Where the last item starts, or where lexing has stopped.
    fn position(&mut self) -> Position {
        self.item(Kind::End, ModeId(0)).position()
    }

    fn status(&mut self) -> Result<Status, LexError> {
        self.tokens.status().map_err(|error| match error {
            StreamError::TooLong { offset, limit, .. } => LexError::TooLong {
                position: self.position(),
                offset,
                limit,
            },
            error => LexError::Stream(error),
        })
    }

    fn read(&mut self, reader: &mut impl Read, chunk: &mut [u8]) -> io::Result<()> {
        // A push may drop the text that has been passed, so its lines are counted now.
        self.position();
        match reader.read(chunk) {
            Ok(0) => self.tokens.finish(),
            Ok(len) => self.tokens.push(&chunk[..len]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl Kind {
    fn error(diagnosis: &Diagnosis, opener: Option<Position>) -> Self {
        Self::Error(Box::new(Fault {
            kind: diagnosis.kind(),
            message: diagnosis.to_string(),
            at: diagnosis.at(),
            opener,
        }))
    }

    /// The variant that generated code would give, or else `skip` or `error`.
    pub fn name<'l>(&self, lexer: &'l Lexer) -> &'l str {
        match *self {
            Self::Match(id) => lexer.kind(id),
            Self::Error(_) => lexer.error_kind(),
            Self::End => lexer.end_kind().unwrap_or_default(),
        }
    }
}
