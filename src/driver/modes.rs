//! The stack of pushed modes. The present mode is the scanner's.

use core::num::NonZeroU32;

#[cfg(feature = "alloc")]
use {super::shared_stack::SharedStack, lexgen_scan::LazyBox};

/// How many modes may be pushed at once, unless the lexer says. Without a heap, each lexer has room for
/// that many in itself.
pub const DEFAULT_MODE_DEPTH: usize = match cfg!(feature = "alloc") {
    true => 1000_usize.saturating_mul(1000),
    false => 256,
};

/// A pushed mode.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The mode to return to.
    pub(crate) outer: u32,
    /// The start and the end of the token that left it.
    pub(crate) opener: [usize; 2],
}

#[cfg(feature = "alloc")]
impl Frame {
    /// The same mode, with `offset_of` each end of its opener.
    pub(crate) fn moved(self, offset_of: impl Fn(usize) -> usize) -> Self {
        let opener = self.opener.map(offset_of);
        Self { opener, ..self }
    }
}

/// The frames that a [`ModeStack`] keeps on the heap.
#[cfg(feature = "alloc")]
pub type DeepModes = LazyBox<SharedStack<Frame>>;

/// The stack of any lexer that has a heap.
#[cfg(feature = "alloc")]
pub type SavedModes = ModeStack<{ inline_modes(0) }>;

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
    /// The frames, from the innermost. `depth` is the present one, or that of `left_open`.
    fn frames(&self, _depth: usize) -> impl Iterator<Item = Frame> {
        core::iter::empty()
    }
    /// Adds a frame, for which there must be room.
    fn push(&mut self, _: Frame) {}
    /// Drops all but the first `depth` frames.
    fn truncate(&mut self, _depth: usize) {}
    /// How things stood when the end of the input closed the modes, if nothing has happened since.
    fn left_open(&self) -> Option<LeftOpen> {
        None
    }
    /// Sets that. The next `push` clears it.
    fn set_left_open(&mut self, _: Option<LeftOpen>) {}
    /// A copy, with any frames that were left open.
    #[cfg(feature = "alloc")]
    fn save(&self) -> SavedModes {
        SavedModes::EMPTY
    }
    /// Becomes `saved`, with `adapt` of each frame that it does not go on sharing with that.
    #[cfg(feature = "alloc")]
    fn restore(&mut self, _saved: &SavedModes, _adapt: impl Fn(Frame) -> Frame) {}
    /// Trades its room on the heap for other room, before its first use or after its last.
    #[cfg(feature = "std")]
    fn swap_room(&mut self, _: &mut DeepModes) {}
}

/// The mode in which the input ended, and how many were pushed. Their frames are still there.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no saved states"))]
pub struct LeftOpen {
    pub(crate) mode: u32,
    pub(crate) depth: NonZeroU32,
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
    left_open: Option<LeftOpen>,
    inline: [Frame; INLINE],
    #[cfg(feature = "alloc")]
    deeper: DeepModes,
}

impl<const INLINE: usize> Clone for ModeStack<INLINE> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cfg(feature = "alloc")]
        let kept = (self.left_open).map_or(self.depth, |it| it.depth.get() as usize);
        Self {
            #[cfg(feature = "alloc")]
            deeper: (self.deeper).copy_if(|_| kept > INLINE, SharedStack::clone),
            ..*self
        }
    }
}

impl<const INLINE: usize> ModeStore for ModeStack<INLINE> {
    const EMPTY: Self = Self {
        depth: 0,
        left_open: None,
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
        let frame = self.inline.get(self.depth.checked_sub(1)?).copied();
        #[cfg(feature = "alloc")]
        let frame = frame.or_else(|| self.deeper.0.as_ref()?.top());
        frame
    }

    fn frames(&self, depth: usize) -> impl Iterator<Item = Frame> {
        let frames = self.inline.iter().take(depth).rev().copied();
        #[cfg(feature = "alloc")]
        let frames = {
            let deeper = self.deeper.0.as_deref().filter(|_| depth > INLINE);
            deeper.into_iter().flat_map(SharedStack::iter).chain(frames)
        };
        frames
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        if let Some(slot) = self.inline.get_mut(self.depth) {
            *slot = frame;
        } else {
            #[cfg(feature = "alloc")]
            deeper_after(&mut self.deeper, self.depth - INLINE).push(frame);
        }
        (self.depth, self.left_open) = (self.depth + 1, None);
    }

    #[inline]
    fn truncate(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
        // At a lesser depth the frames stay, for `left_open`, until `push` needs their room.
        #[cfg(feature = "alloc")]
        if self.depth > INLINE {
            deeper_after(&mut self.deeper, self.depth - INLINE);
        }
    }

    #[inline]
    fn left_open(&self) -> Option<LeftOpen> {
        self.left_open
    }

    #[inline]
    fn set_left_open(&mut self, left_open: Option<LeftOpen>) {
        self.left_open = left_open;
    }

    #[cfg(feature = "alloc")]
    fn save(&self) -> SavedModes {
        let Self {
            depth,
            left_open,
            inline,
            deeper,
        } = self.clone();
        ModeStack {
            depth: left_open.map_or(depth, |it| it.depth.get() as usize),
            left_open: None,
            inline: core::array::from_fn(|index| inline[index]),
            deeper,
        }
    }

    #[cfg(feature = "alloc")]
    fn restore(&mut self, saved: &SavedModes, adapt: impl Fn(Frame) -> Frame) {
        let ModeStack {
            depth,
            inline,
            deeper,
            ..
        } = saved.clone();
        (self.depth, self.left_open, self.deeper) = (depth, None, deeper);
        self.inline = core::array::from_fn(|index| adapt(inline[index]));
        let own = self.deeper.0.iter_mut().flat_map(|it| it.own_mut());
        own.for_each(|frame| *frame = adapt(*frame));
    }

    #[cfg(feature = "std")]
    #[inline]
    fn swap_room(&mut self, room: &mut DeepModes) {
        core::mem::swap(&mut self.deeper, room);
    }
}

/// The frames on the heap, cut down to the first `kept`.
#[cfg(feature = "alloc")]
#[inline(never)]
fn deeper_after(deeper: &mut DeepModes, kept: usize) -> &mut SharedStack<Frame> {
    let deeper = deeper.0.get_or_insert_default();
    deeper.truncate(kept);
    deeper
}
