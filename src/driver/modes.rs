//! The stack of pushed modes. The present mode is the scanner's.

#[cfg(feature = "alloc")]
use lexgen_scan::LazyBox;

/// A pushed mode.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The mode to return to.
    pub(super) outer: u32,
    /// The start and the end of the token that left it.
    pub(super) opener: [usize; 2],
}

/// A [`ModeStack`], or `()`, which costs a lexer without modes nothing.
pub trait ModeStore: Clone {
    /// Nothing pushed.
    const EMPTY: Self;
    /// Whether the lexer may have modes.
    const IN_USE: bool;
    /// How many modes are pushed.
    fn depth(&self) -> usize {
        0
    }
    /// The last mode pushed.
    fn top(&self) -> Option<Frame> {
        None
    }
    /// Adds a frame, for which there must be room.
    fn push(&mut self, _: Frame) {}
    /// Drops all but the first `depth` frames.
    fn truncate(&mut self, _depth: usize) {}
}

impl ModeStore for () {
    const EMPTY: Self = ();
    const IN_USE: bool = false;
}

/// How many frames a lexer holds in itself, if it may push `limit` modes. With a heap they are
/// few, since strings and comments seldom nest deeply.
pub const fn inline_modes(limit: usize) -> usize {
    if cfg!(feature = "alloc") { 2 } else { limit }
}

/// Pushed modes, of which all but `INLINE` are on the heap.
pub struct ModeStack<const INLINE: usize> {
    depth: usize,
    inline: [Frame; INLINE],
    #[cfg(feature = "alloc")]
    deeper: LazyBox<alloc::vec::Vec<Frame>>,
}

impl<const INLINE: usize> Clone for ModeStack<INLINE> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let Self { depth, inline, .. } = *self;
        Self {
            depth,
            inline,
            #[cfg(feature = "alloc")]
            deeper: (self.deeper).copy_if(|_| depth > INLINE, |it| it[..depth - INLINE].to_vec()),
        }
    }
}

impl<const INLINE: usize> ModeStore for ModeStack<INLINE> {
    const EMPTY: Self = Self {
        depth: 0,
        inline: [Frame {
            outer: 0,
            opener: [0; 2],
        }; INLINE],
        #[cfg(feature = "alloc")]
        deeper: LazyBox::EMPTY,
    };
    const IN_USE: bool = true;

    #[inline]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn top(&self) -> Option<Frame> {
        let index = self.depth.checked_sub(1)?;
        let frame = self.inline.get(index);
        #[cfg(feature = "alloc")]
        let frame = frame.or_else(|| self.deeper.0.as_ref()?.get(index - INLINE));
        frame.copied()
    }

    #[inline]
    fn push(&mut self, frame: Frame) {
        if let Some(slot) = self.inline.get_mut(self.depth) {
            *slot = frame;
        } else {
            #[cfg(feature = "alloc")]
            {
                let deeper = self.deeper.0.get_or_insert_default();
                deeper.truncate(self.depth - INLINE);
                deeper.push(frame);
            }
        }
        self.depth += 1;
    }

    #[inline]
    fn truncate(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
    }
}
