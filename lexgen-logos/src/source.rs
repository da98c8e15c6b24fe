//! The kinds of input.
//!
//! The `unsafe` functions here are part of logos's API. The lexer calls none of them.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that a lexer reads: `str`, `[u8]`, or whatever dereferences to one.
#[allow(clippy::len_without_is_empty, reason = "the methods are logos's")]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The bytes at `offset`, if there are enough of them.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both its ends are boundaries and in order.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// [`slice`](Self::slice), unchecked.
    ///
    /// # Safety
    /// `slice` must give `Some` for this range.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a span may begin or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// All of a `str` or a `[u8]`, which a debug build gets here far sooner than through `slice`.
    #[doc(hidden)]
    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        None
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        // SAFETY: the caller promises that `get` accepts the range.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let (bytes, mut at) = (self.as_bytes(), index);
        while at < bytes.len() && matches!(bytes[at], 0x80..0xC0) {
            at += 1;
        }
        at
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        let bytes = self.get(offset..)?.get(..C::SIZE)?;
        #[cfg(feature = "forbid_unsafe")]
        return C::from_slice(bytes);
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: `bytes` has `C::SIZE` bytes, and is borrowed for `'a`.
        Some(unsafe { C::from_ptr(bytes.as_ptr()) })
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        // SAFETY: the caller promises that `get` accepts the range.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // Checked all the same: a `Deref` need not give the target that the caller looked at.
        crate::lexer::cut(self, range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A fixed number of bytes, which [`Source::read`] can give.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// How many.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    /// `ptr` must point to `SIZE` bytes that stay readable and unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if there are enough of them.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

#[cfg(not(feature = "forbid_unsafe"))]
mod by_pointer {
    impl super::Chunk<'_> for u8 {
        const SIZE: usize = 1;

        #[inline]
        unsafe fn from_ptr(ptr: *const u8) -> Self {
            // SAFETY: the caller promises one readable byte.
            unsafe { ptr.read() }
        }
    }

    impl<'source, const N: usize> super::Chunk<'source> for &'source [u8; N] {
        const SIZE: usize = N;

        #[inline]
        unsafe fn from_ptr(ptr: *const u8) -> Self {
            // SAFETY: the caller promises `N` bytes for `'source`, and bytes need no alignment.
            unsafe { &*ptr.cast() }
        }
    }
}

#[cfg(feature = "forbid_unsafe")]
mod by_slice {
    impl super::Chunk<'_> for u8 {
        const SIZE: usize = 1;

        #[inline]
        fn from_slice(bytes: &[u8]) -> Option<Self> {
            bytes.first().copied()
        }
    }

    impl<'source, const N: usize> super::Chunk<'source> for &'source [u8; N] {
        const SIZE: usize = N;

        #[inline]
        fn from_slice(bytes: &'source [u8]) -> Option<Self> {
            bytes.first_chunk()
        }
    }
}
