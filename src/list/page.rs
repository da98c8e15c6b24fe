//! A few hundred items in a row, and what an edit must know of how they were found.

use alloc::vec::Vec;

use lexgen_abi::code;

use crate::Span;
use crate::driver::Frame;
use crate::error::{Error, ErrorKind};
use crate::lexer::Lexable;
use lexgen_scan::Entry;

/// How many items a page is filled with.
#[inline]
pub(super) fn page_len() -> usize {
    lexgen_scan::trace::page_len().unwrap_or(256)
}

/// A page also ends after this many bytes, which leaves its last token room within 16 bits.
pub(super) const PAGE_BYTES: usize = 48_usize.saturating_mul(1024);

/// What is known of a page, or of several in a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    /// From the end of the item before the first, to the end of the last.
    pub(super) bytes: usize,
    pub(super) items: usize,
    /// The items depend on no text from this offset on.
    pub(super) reach: usize,
    /// How many of the modes that were pushed at the start are never popped.
    pub(super) kept_modes: usize,
    /// Whether an item may hold an offset, and so must be made again if the text before it changes.
    pub(super) knows_place: bool,
}

impl Summary {
    #[inline]
    pub(super) fn then(&self, next: &Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            items: self.items + next.items,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            kept_modes: self.kept_modes.min(next.kept_modes),
            knows_place: self.knows_place | next.knows_place,
        }
    }
}

/// An item, as it is kept. `I` is a whole item, or a reference to one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stored<I> {
    /// The code of a plain rule.
    Plain(u32),
    /// An error, whose item is made when it is asked for, so that it has the span of that time.
    Error(ErrorKind),
    Made(I),
}

impl<T: Clone, E: Clone> Stored<&Result<T, E>> {
    #[inline(always)]
    pub(super) fn into_item<'s>(self, span: &Span) -> Result<T, E>
    where
        T: Lexable<'s, Error = E>,
    {
        match self {
            Self::Plain(code) => Ok(T::__plain(code).expect("the rule is plain")),
            Self::Error(kind) => T::__plain_error(Error::new(kind, span.clone())),
            Self::Made(item) => item.clone(),
        }
    }
}

/// An item in six bytes.
#[derive(Clone, Copy)]
struct Record {
    start: u16,
    end: u16,
    /// An index into `ERRORS`; a plain rule's code; `MADE` and an index into `made`; or `FAR`.
    tag: u16,
}

const ERRORS: [ErrorKind; 4] = [
    ErrorKind::NoMatch,
    ErrorKind::Rejected,
    ErrorKind::UnbalancedPop,
    ErrorKind::TooDeep,
];
const FIRST_RULE: u16 = code::FIRST_RULE as u16;
const _: () = assert!(ERRORS.len() <= FIRST_RULE as usize);
const MADE: u16 = 1 << 15;
/// The item does not fit a record, whose offsets are the two halves of an index into `far`.
const FAR: u16 = u16::MAX;

/// A page of the items `I`. Its offsets count from its start.
#[derive(Clone)]
pub(super) struct Page<I> {
    records: Vec<Record>,
    made: Vec<I>,
    far: Vec<(Stored<I>, Span)>,
    pub(super) summary: Summary,
    /// The mode at the end.
    pub(super) mode: u32,
    /// The modes that are pushed at the end, after the `kept_modes`. The innermost is first.
    pub(super) pushed: Vec<Frame>,
}

impl<I> Default for Page<I> {
    fn default() -> Self {
        Self {
            records: Vec::new(),
            made: Vec::new(),
            far: Vec::new(),
            summary: Summary::default(),
            mode: 0,
            pushed: Vec::new(),
        }
    }
}

impl<I> Page<I> {
    pub(super) fn with_capacity(items: usize) -> Self {
        Self {
            records: Vec::with_capacity(items),
            ..Self::default()
        }
    }

    pub(super) fn clear(&mut self) {
        self.records.clear();
        self.made.clear();
        self.far.clear();
        self.pushed.clear();
        self.summary = Summary::default();
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.records.shrink_to_fit();
        self.made.shrink_to_fit();
        self.far.shrink_to_fit();
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    /// The item at `index` and its span, for a page at `offset`.
    #[inline(always)]
    pub(super) fn get(&self, index: usize, offset: usize) -> Option<(Stored<&I>, Span)> {
        let &Record { start, end, tag } = self.records.get(index)?;
        let stored = match tag {
            FIRST_RULE..MADE => Stored::Plain(tag.into()),
            MADE..FAR => Stored::Made(&self.made[usize::from(tag - MADE)]),
            ..FIRST_RULE => Stored::Error(ERRORS[usize::from(tag)]),
            FAR => return Some(self.get_far([start, end], offset)),
        };
        Some((
            stored,
            offset + usize::from(start)..offset + usize::from(end),
        ))
    }

    #[cold]
    fn get_far(&self, [low, high]: [u16; 2], offset: usize) -> (Stored<&I>, Span) {
        let (stored, span) = &self.far[(u32::from(high) << 16 | u32::from(low)) as usize];
        let stored = match stored {
            Stored::Plain(code) => Stored::Plain(*code),
            Stored::Error(kind) => Stored::Error(*kind),
            Stored::Made(item) => Stored::Made(item),
        };
        // A callback that goes back can make an item before its page.
        (
            stored,
            offset.wrapping_add(span.start)..offset.wrapping_add(span.end),
        )
    }

    /// How many items at the front have a span that `is_before`, for a page at `offset`.
    pub(super) fn partition_point(&self, offset: usize, is_before: impl Fn(Span) -> bool) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.get(middle, offset).is_some_and(|it| is_before(it.1)) {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        low
    }

    /// Adds an item, to a page at `offset`.
    #[inline(always)]
    pub(super) fn push(&mut self, stored: Stored<I>, span: Span, offset: usize) {
        let span = span.start.wrapping_sub(offset)..span.end.wrapping_sub(offset);
        let (Ok(start), Ok(end)) = (span.start.try_into(), span.end.try_into()) else {
            return self.push_far(stored, span);
        };
        let tag = match stored {
            Stored::Plain(code) if code < MADE.into() => code as u16,
            Stored::Error(kind) if (kind as usize) < ERRORS.len() => kind as u16,
            Stored::Made(item) if self.made.len() < usize::from(FAR - MADE) => {
                if self.made.capacity() == 0 {
                    (self.made).reserve_exact(self.records.capacity() - self.records.len());
                }
                self.made.push(item);
                MADE + (self.made.len() - 1) as u16
            }
            _ => return self.push_far(stored, span),
        };
        self.records.push(Record { start, end, tag });
    }

    #[cold]
    fn push_far(&mut self, stored: Stored<I>, span: Span) {
        let index =
            u32::try_from(self.far.len()).expect("callbacks queue under 2^32 tokens at once");
        let (start, end, tag) = (index as u16, (index >> 16) as u16, FAR);
        self.far.push((stored, span));
        self.records.push(Record { start, end, tag });
    }

    /// Adds the first of the scanner's `entries`, whose offsets count from `base`, to a page at
    /// `offset`. It takes those of plain rules, from `first_plain` on, that end before `stop`, and
    /// says how many they are.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        (mut entries, base): (&[Entry], usize),
        first_plain: u32,
        Span {
            start: offset,
            end: stop,
        }: Span,
    ) -> usize {
        debug_assert!(stop - offset <= PAGE_BYTES);
        let is_early = |[_, after]: &Entry| base + usize::from(after.offset) < stop;
        if !entries.last().is_some_and(is_early) {
            entries = &entries[..entries.partition_point(is_early)];
        }
        let plain = first_plain.min(MADE.into()) as u16..MADE;
        let is_plain = |[_, after]: &Entry| plain.contains(&after.code);
        // Where all rules are plain, so are nearly all entries: test them with no branch for each.
        let all_are_plain = || entries.iter().fold(true, |all, it| all & is_plain(it));
        if first_plain != code::FIRST_RULE || !all_are_plain() {
            entries = &entries[..entries.iter().take_while(|it| is_plain(it)).count()];
        }
        let shift = base.wrapping_sub(offset) as u16;
        let records = entries.iter().map(|[before, after]| Record {
            start: before.offset.wrapping_add(shift),
            end: after.offset.wrapping_add(shift),
            tag: after.code,
        });
        self.records.extend(records);
        entries.len()
    }
}
