//! The list's public face.

use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::{Bound, Range, RangeBounds};

use super::change::{Change, Edit};
use super::coerce::Coerce;
use super::edit::patches;
use super::iter::Iter;
use super::page::Page;
use super::pages::{Pages, Patch, Place};
#[cfg(feature = "rayon")]
use super::parallel;
use super::reader::Reader;
use crate::Span;
use crate::lexer::{Lexable, Tokens};

/// The items of a whole text, each with its span: those of `Token::lexer(text).spanned()`.
///
/// It is filled faster than an iterator can be collected, and [`edit`](Self::edit) lexes again only
/// what a change of the text may affect. It holds no reference to the text, unless its tokens do; so
/// for edits, they should not borrow. The text may be of any size that fits in memory.
///
/// ```
/// use lexgen::{Lexer, TokenList};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let mut list = TokenList::<Token>::new("add x y");
/// assert_eq!(list.get(1), Some((Ok(Token::Word), 4..5)));
///
/// // The old bytes 4..5 became 3 new ones.
/// let change = list.edit("add 1 2 y", 4..5, 3);
/// assert_eq!((change.old, change.new), (1..2, 1..3));
/// assert_eq!(list.get(3), Some((Ok(Token::Word), 8..9)));
/// ```
///
/// `E` is the lexer's error type. It need be written only if it borrows from the text and the enum
/// does not: then write `TokenList::<Token, _>`.
pub struct TokenList<T, E = <T as Tokens>::Error> {
    pages: Pages<Result<T, E>>,
}

/// Making a list.
impl<T, E> TokenList<T, E> {
    /// The items of `text`, which is anything that `Token::lexer` takes: a `&str` or a `&String`, say.
    #[must_use]
    pub fn new<'s, Steps>(text: &'s (impl Coerce<T::Source, Steps> + ?Sized)) -> Self
    where
        T: Lexable<'s, Error = E, Extras: Default>,
    {
        Self::with_extras(text, T::Extras::default()).0
    }

    /// The items of `text`, from a lexer that starts with these extras; and the extras at its end.
    #[must_use]
    pub fn with_extras<'s, Steps>(
        text: &'s (impl Coerce<T::Source, Steps> + ?Sized),
        extras: T::Extras,
    ) -> (Self, T::Extras)
    where
        T: Lexable<'s, Error = E>,
    {
        let mut list = Self::default();
        let extras = list.fill(text.coerce(), extras, fit);
        (list, extras)
    }

    /// [`new`](Self::new), on the threads of rayon's pool. It gives the same items.
    ///
    /// Text of under 512 kB is lexed in order on this thread. So is any text if making a token may run
    /// your code, as a callback or a `FromStr`: that runs once for each token, and in order.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn parallel<'s, Steps>(text: &'s (impl Coerce<T::Source, Steps> + ?Sized)) -> Self
    where
        T: Lexable<'s, Error = E, Extras: Default> + Send,
        E: Send,
    {
        let text = text.coerce();
        if T::__RUNS_USER_CODE || !parallel::pays(text.as_ref().len()) {
            return Self::new(text);
        }
        let pages = parallel::read(text);
        Self { pages }
    }

    /// What `parallel` does with so many `threads`, but in a fixed order on this one, for the tests and
    /// the benchmark. All shares are read before `between` is called.
    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    #[must_use]
    pub fn __in_shares<'s>(
        text: &'s T::Source,
        threads: usize,
        smallest_share: Option<usize>,
        between: impl FnOnce(),
    ) -> Self
    where
        T: Lexable<'s, Error = E, Extras: Default>,
    {
        let team = parallel::Team::<T>::new(text, threads, smallest_share);
        team.help();
        between();
        Self { pages: team.lead() }
    }

    /// Makes this the list of another text, in the room that it has. It allocates items only where that
    /// is too little, and frees nothing. If a callback panics, the list is left empty.
    pub fn refill<'s>(&mut self, text: &'s T::Source)
    where
        T: Lexable<'s, Error = E, Extras: Default>,
    {
        self.refill_with_extras(text, T::Extras::default());
    }

    /// [`refill`](Self::refill), from these extras. It gives the extras at the end of the text.
    pub fn refill_with_extras<'s>(&mut self, text: &'s T::Source, extras: T::Extras) -> T::Extras
    where
        T: Lexable<'s, Error = E>,
    {
        self.fill(text, extras, |_| {})
    }

    fn fill<'s>(
        &mut self,
        text: &'s T::Source,
        extras: T::Extras,
        finish: fn(&mut Vec<Page<Result<T, E>>>),
    ) -> T::Extras
    where
        T: Lexable<'s, Error = E>,
    {
        let mut reader = Reader::<T>::new(text, extras, false);
        self.pages.rewrite(|pages| {
            let count = reader.read_pages(pages, 0, usize::MAX);
            finish(pages);
            count
        });
        self.pages.depend_on_all = reader.has_seen_all;
        reader.into_extras()
    }
}

fn fit<I>(pages: &mut Vec<Page<I>>) {
    pages.iter_mut().for_each(Page::shrink_to_fit);
    pages.shrink_to_fit();
}

/// Editing.
impl<T: PartialEq, E: PartialEq> TokenList<T, E> {
    /// Makes this the list of `text`, which is the old text with the bytes `replaced` changed to
    /// `inserted` new ones. It then equals `TokenList::new(text)`. Says which items changed.
    ///
    /// Most edits take microseconds in a text of any size, unless the change reaches far, as that of an
    /// opened comment does. It is slower if callbacks use `span` or `remainder`, and lexes the whole
    /// text if the lexer has extras, or a callback uses `source` or lexes on by itself.
    ///
    /// Callbacks may run again for text that has not changed, and must then do the same. If `text`
    /// differs from the old one elsewhere too, the items may be wrong, or this may panic.
    ///
    /// # Panics
    /// If `replaced` is not a range of the old text, or the edit does not lead to the length of
    /// `text`. The list is then as it was, as it is if a callback panics.
    #[track_caller]
    pub fn edit<'s>(&mut self, text: &'s T::Source, replaced: Span, inserted: usize) -> Change
    where
        T: Lexable<'s, Error = E, Extras: Default>,
    {
        (self.edit_with_extras(text, replaced, inserted, T::Extras::default())).0
    }

    /// [`edit`](Self::edit), for a list that then equals `TokenList::with_extras(text, extras)`. It
    /// also gives the extras at the end of the text.
    ///
    /// # Panics
    /// As `edit` does.
    #[track_caller]
    pub fn edit_with_extras<'s>(
        &mut self,
        text: &'s T::Source,
        replaced: Span,
        inserted: usize,
        mut extras: T::Extras,
    ) -> (Change, T::Extras)
    where
        T: Lexable<'s, Error = E>,
    {
        let end = self.pages.end();
        let edit = checked_edit(replaced, inserted, end.offset, text.as_ref().len());
        // Any callback may have changed extras, and any later one read them.
        let has_extras = T::__HAS_CALLBACKS && size_of::<T::Extras>() > 0;
        if !has_extras && !self.pages.depend_on_all && end.page > 0 {
            let mut reader = Reader::<T>::new(text, extras, false);
            let patches = patches(&mut reader, &self.pages, edit);
            if !reader.has_seen_all {
                return (self.apply(patches, edit), reader.into_extras());
            }
            extras = reader.into_extras();
        }
        let (mut reader, mut pages) = (Reader::<T>::new(text, extras, false), Vec::new());
        reader.read_pages(&mut pages, 0, usize::MAX);
        fit(&mut pages);
        let (from, to) = (Place::default(), end);
        let change = self.apply(vec![Patch { from, to, pages }], edit);
        self.pages.depend_on_all = reader.has_seen_all;
        (change, reader.into_extras())
    }

    fn apply(&mut self, patches: Vec<Patch<Result<T, E>>>, edit: Edit) -> Change {
        let change = Change::of(&self.pages, &patches, edit);
        self.pages.apply(patches);
        change
    }
}

#[track_caller]
fn checked_edit(replaced: Span, inserted: usize, old_len: usize, new_len: usize) -> Edit {
    let Span { start, end } = replaced;
    assert!(
        start <= end,
        "cannot replace the bytes {start}..{end}: the range runs backwards"
    );
    assert!(
        end <= old_len,
        "cannot replace the bytes {start}..{end}: the old text has {old_len}"
    );
    let kept = old_len - (end - start);
    assert!(
        kept.checked_add(inserted) == Some(new_len),
        "cannot replace the bytes {start}..{end} of {old_len} by {inserted}: the new text has {new_len}"
    );
    Edit {
        start,
        old_end: end,
        new_end: start + inserted,
    }
}

/// Reading. An item is found in a time that grows with the logarithm of the list's length.
impl<T, E> TokenList<T, E> {
    /// How many items there are, errors included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.pages.end().item
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, and its span.
    #[must_use]
    pub fn get<'s>(&self, index: usize) -> Option<(Result<T, E>, Span)>
    where
        T: Lexable<'s, Error = E> + Clone,
        E: Clone,
    {
        let (page, record, offset) = self.pages.record(index)?;
        Some(page.item(record, offset))
    }

    /// The span of the item at `index`.
    #[must_use]
    pub fn span(&self, index: usize) -> Option<Span> {
        let (page, record, offset) = self.pages.record(index)?;
        Some(page.read(record, offset).1)
    }

    /// All items in order, each with its span.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> Iter<'_, T, E> {
        self.range(..)
    }

    /// The items with these indices, such as those of a [`Change`], or from
    /// [`indices_in`](Self::indices_in).
    ///
    /// # Panics
    /// If the range runs backwards, or past the end of the list.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn range(&self, indices: impl RangeBounds<usize>) -> Iter<'_, T, E> {
        let len = self.len();
        let Range { start, end } = bounded(&indices, len);
        assert!(
            start <= end && end <= len,
            "there are no items {start}..{end} in a list of {len}"
        );
        Iter::new(&self.pages, start..end)
    }

    /// The index of the item that has the byte at `offset`. There is none in skipped text, or at the
    /// end.
    #[must_use]
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_before(offset, |span| span.end <= offset);
        self.span(index)?.contains(&offset).then_some(index)
    }

    /// The indices of the items that have any of the `bytes`. An empty item, as a queued token is,
    /// counts as part of the byte before it, or else the first. An empty range gives the item that it lies inside, or
    /// else an empty range at the item after it.
    #[must_use]
    pub fn indices_in(&self, bytes: impl RangeBounds<usize>) -> Range<usize> {
        let Span { start, end } = bounded(&bytes, usize::MAX);
        let first = self.count_before(start, |span| span.end <= start && start > 0);
        first..first.max(self.count_before(end, |span| span.start < end || span.end <= end))
    }

    /// How many items have a span that `is_before`. All do that end before `offset`, and none that
    /// start after it.
    fn count_before(&self, offset: usize, is_before: impl Fn(Span) -> bool) -> usize {
        let place = self.pages.locate(|end| end.offset > offset);
        let page = self.pages.all().get(place.page);
        place.item + page.map_or(0, |page| page.partition_point(place.offset, is_before))
    }
}

/// `range`, with `open_end` for an end that it lacks.
fn bounded(range: &impl RangeBounds<usize>, open_end: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        Bound::Included(last) => start..last.saturating_add(1),
        Bound::Excluded(&end) => start..end,
        Bound::Unbounded => start..open_end,
    }
}

/// A list with no items, to be [refilled](TokenList::refill).
impl<T, E> Default for TokenList<T, E> {
    fn default() -> Self {
        let pages = Pages::default();
        Self { pages }
    }
}

impl<T: Clone, E: Clone> Clone for TokenList<T, E> {
    fn clone(&self) -> Self {
        let pages = self.pages.clone();
        Self { pages }
    }
}

/// Lists are equal if their items and spans are.
impl<'s, T, E> PartialEq for TokenList<T, E>
where
    T: Lexable<'s, Error = E> + Clone + PartialEq,
    E: Clone + PartialEq,
{
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<'s, T: Lexable<'s, Error = E> + Clone + Eq, E: Clone + Eq> Eq for TokenList<T, E> {}

impl<'s, T, E> fmt::Debug for TokenList<T, E>
where
    T: Lexable<'s, Error = E> + Clone + fmt::Debug,
    E: Clone + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'s, 'l, T: Lexable<'s, Error = E> + Clone, E: Clone> IntoIterator for &'l TokenList<T, E> {
    type Item = (Result<T, E>, Span);
    type IntoIter = Iter<'l, T, E>;

    #[inline]
    fn into_iter(self) -> Iter<'l, T, E> {
        self.iter()
    }
}
