//! Going back, for a parser that tries one reading and then another.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::cold::PendingOf;
use super::lists::Place;
use super::pending::Pending;
use super::state::{Lexable, Lexer};
use super::watch::Seen;

/// Where a [`Lexer`] was, from [`Lexer::checkpoint`].
#[must_use = "a checkpoint does nothing until it is given to `rewind`"]
pub struct Checkpoint<'s, T: Lexable<'s>> {
    source: &'s T::Source,
    place: Place<T::__Modes>,
    /// `None` if a queued token could not be copied.
    pending: Option<PendingOf<'s, T>>,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Marks the present place for [`rewind`](Self::rewind): the span, the modes, the last error, and copies
    /// of any queued and peeked items. It copies neither the extras nor the input.
    ///
    /// ```
    /// # #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one two");
    /// let mark = lexer.checkpoint();
    /// assert_eq!(lexer.by_ref().count(), 2);
    /// lexer.rewind(&mark);
    /// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Word)), "one"));
    /// ```
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        self.note(Seen::All);
        Checkpoint {
            source: self.source,
            place: self.place(),
            pending: match &self.cold {
                Some(cold) => Self::copy_of(&cold.pending),
                None => Some(Pending::EMPTY),
            },
        }
    }

    /// A peeked item that no callback has made is cheaper to read again than to copy at each checkpoint.
    #[inline]
    fn copy_of(pending: &PendingOf<'s, T>) -> Option<PendingOf<'s, T>> {
        pending.try_copy(T::__try_clone, T::__HAS_CALLBACKS)
    }

    /// Goes to `mark`, which may be used again. The extras stay as they are, and the callbacks of what was
    /// read since then run again. So does that of a peeked item that cannot be cloned.
    ///
    /// # Panics
    /// If `mark` is from other input; or if a token was queued there whose field is not `Clone`.
    #[track_caller]
    pub fn rewind(&mut self, mark: &Checkpoint<'s, T>) {
        assert!(
            core::ptr::eq(self.source, mark.source),
            "cannot rewind to a checkpoint in other input"
        );
        let Some(pending) = mark.pending.as_ref().and_then(Self::copy_of) else {
            panic!(
                "cannot rewind to a queued token whose field is not `Clone` by the bounds of its enum"
            )
        };
        self.note(Seen::All);
        if self.has_pending() || pending.is_in_use() {
            *self.pending() = pending;
        }
        self.go_to(mark.place.clone());
        self.driver.scanner.forget_read_ahead();
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}

/// `copier(value).__lexgen_copy()` clones `value` if its type is `Clone`, and gives `None` if not: method
/// resolution tries `Copier`, and then what that dereferences to.
#[inline]
pub fn copier<V>(value: &V) -> Copier<'_, V> {
    Copier(value, NoCopier(PhantomData))
}

pub struct Copier<'a, V>(&'a V, NoCopier<V>);
pub struct NoCopier<V>(PhantomData<V>);

impl<V: Clone> Copier<'_, V> {
    #[inline]
    pub fn __lexgen_copy(&self) -> Option<V> {
        Some(self.0.clone())
    }
}

impl<V> Deref for Copier<'_, V> {
    type Target = NoCopier<V>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.1
    }
}

impl<V> NoCopier<V> {
    #[inline]
    pub fn __lexgen_copy(&self) -> Option<V> {
        None
    }
}
