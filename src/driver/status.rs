//! What a stream needs next, and why one stops early.

use core::fmt;

/// What a [`ChunkLexer`](crate::stream::ChunkLexer) needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There may be items: take a batch.
    Ready,
    /// What follows could change the next item: push a chunk, or finish.
    NeedMore,
    /// The input has ended, and every item has been given.
    End,
}

/// A stream cannot give the tokens that the whole input would. Every item before `offset` has
/// been given.
///
/// Text that is no token, or not UTF-8, is not such an error: it is an error item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// A token was still undecided at the stream's limit. Lexing goes on if the limit is raised.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback wanted more of the input than the stream's look-ahead gives it. Rules and
    /// `bump_with` need none. If the look-ahead is raised, lexing goes on by running that callback again.
    #[non_exhaustive]
    LookAhead {
        /// Where the callback's match starts.
        offset: u64,
    },
    /// A callback replaced its lexer with one for other input.
    #[non_exhaustive]
    LexerReplaced {
        /// Where the callback's match starts.
        offset: u64,
    },
    /// A batch was dropped before it gave a queued or peeked token whose variant borrows from it.
    #[non_exhaustive]
    TokenDropped {
        /// The end of the last item given.
        offset: u64,
    },
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { offset, limit } => write!(
                f,
                "the token at byte {offset} runs past the stream's limit of {limit} bytes"
            ),
            Self::LookAhead { offset } => write!(
                f,
                "the callback at byte {offset} reads past its match, which a stream may not \
                 have yet; find the token's end with a rule (`until`, `nested`, `followed_by`) or \
                 with `bump_with`; for a bounded look past it, call `set_look_ahead`"
            ),
            Self::LexerReplaced { offset } => write!(
                f,
                "the callback at byte {offset} replaced a stream's lexer with one for other input"
            ),
            Self::TokenDropped { offset } => write!(
                f,
                "a batch was dropped at byte {offset} with a queued token that may borrow from it"
            ),
        }
    }
}

impl core::error::Error for StreamError {}

/// An error of the kind `InvalidData`, from which `downcast` gets this one back.
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
