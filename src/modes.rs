//! The stack of pushed modes. The present mode is the scanner's.

use crate::{ErrorKind, Span};

/// A generated enum of modes, or `()` for a lexer with one.
pub trait Mode: Copy + Eq + core::fmt::Debug {
    /// The mode's place in `modes(..)`.
    fn index(self) -> u32;
    /// The inverse of `index`.
    fn from_index(index: u32) -> Self;
}

impl Mode for () {
    #[inline]
    fn index(self) -> u32 {
        0
    }

    #[inline]
    fn from_index(_: u32) {}
}

/// A [`ModeStack`], or `()`, which costs a lexer without modes nothing.
pub trait ModeStore: Clone {
    /// Nothing pushed.
    const EMPTY: Self;
    /// Remembers the mode to return to, and the token that left it.
    ///
    /// # Errors
    /// At the depth limit.
    fn push(&mut self, outer: u32, opener: Span) -> Result<(), ErrorKind>;
    /// Takes back the last `push`.
    fn pop(&mut self) -> Option<(u32, Span)>;
    /// How many modes are pushed.
    fn depth(&self) -> usize;
}

impl ModeStore for () {
    const EMPTY: Self = ();

    fn push(&mut self, _: u32, _: Span) -> Result<(), ErrorKind> {
        Err(ErrorKind::TooDeep)
    }

    #[inline]
    fn pop(&mut self) -> Option<(u32, Span)> {
        None
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }
}

#[derive(Clone, Copy)]
struct Frame {
    outer: u32,
    start: usize,
    end: usize,
}

/// How many frames need no allocation. Strings and comments seldom nest deeper.
#[cfg(feature = "alloc")]
const INLINE: usize = 2;

/// Up to `LIMIT` pushed modes.
#[derive(Clone)]
pub struct ModeStack<const LIMIT: usize> {
    depth: usize,
    #[cfg(not(feature = "alloc"))]
    inline: [Frame; LIMIT],
    #[cfg(feature = "alloc")]
    inline: [Frame; INLINE],
    #[cfg(feature = "alloc")]
    deeper: alloc::vec::Vec<Frame>,
}

impl<const LIMIT: usize> ModeStore for ModeStack<LIMIT> {
    const EMPTY: Self = Self {
        depth: 0,
        inline: [Frame {
            outer: 0,
            start: 0,
            end: 0,
        }; _],
        #[cfg(feature = "alloc")]
        deeper: alloc::vec::Vec::new(),
    };

    #[inline]
    fn push(&mut self, outer: u32, opener: Span) -> Result<(), ErrorKind> {
        if self.depth == LIMIT {
            return Err(ErrorKind::TooDeep);
        }
        let frame = Frame {
            outer,
            start: opener.start,
            end: opener.end,
        };
        if let Some(slot) = self.inline.get_mut(self.depth) {
            *slot = frame;
        } else {
            #[cfg(feature = "alloc")]
            self.deeper.push(frame);
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<(u32, Span)> {
        self.depth = self.depth.checked_sub(1)?;
        let frame = self.inline.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let frame = frame.or_else(|| self.deeper.pop());
        frame.map(|frame| (frame.outer, frame.start..frame.end))
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth
    }
}
