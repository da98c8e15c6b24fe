//! A few hundred items in a row, and what an edit must know of how they were found.

use alloc::{boxed::Box, vec::Vec};

use lexgen_abi::code;

use crate::Span;
use crate::driver::Frame;
use crate::error::{Error, ErrorKind, Origin};
use crate::lexer::{Lexable, out_of_line};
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
    /// The code of a rule that is plain, but for any change of mode.
    Plain(u32),
    /// An error, whose item is made when it is asked for, so that it has the span of that time.
    Error(ErrorKind, Origin),
    /// The error for a mode that was opened from one offset of the whole text to another.
    Unclosed([usize; 2], Origin),
    Made(I),
}

/// An item in six bytes.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(super) struct Record {
    start: u16,
    /// The end, and above it the tag. As one number, they are copied from the scanner at once.
    end_and_tag: u32,
}

impl Record {
    #[inline(always)]
    fn new(start: u16, end: u16, tag: u16) -> Self {
        let end_and_tag = u32::from(end) | u32::from(tag) << 16;
        Self { start, end_and_tag }
    }

    /// The mode in which no rule matched; a plain rule's code; `MADE` and an index into `made`; or `FAR`.
    #[inline(always)]
    fn tag(&self) -> u16 {
        (self.end_and_tag >> 16) as u16
    }

    #[inline(always)]
    fn end(&self) -> u16 {
        self.end_and_tag as u16
    }

    /// For a page at `offset`, unless the tag is `FAR`.
    #[inline(always)]
    fn span(&self, offset: usize) -> Span {
        offset + usize::from(self.start)..offset + usize::from(self.end())
    }
}

const FIRST_RULE: u16 = code::FIRST_RULE as u16;
const MADE: u16 = 1 << 15;
/// The item does not fit a record, whose offsets are the two halves of an index into `far`.
const FAR: u16 = u16::MAX;

/// A page of the items `I`. Its offsets count from its start.
#[derive(Clone)]
pub(super) struct Page<I> {
    records: Vec<Record>,
    /// Most pages of plain tokens have none.
    annex: Option<Box<Annex<I>>>,
    pub(super) summary: Summary,
    /// The mode at the end.
    pub(super) mode: u32,
}

#[derive(Clone)]
struct Annex<I> {
    made: Vec<I>,
    far: Vec<(Stored<I>, Span)>,
    pushed: Vec<Frame>,
}

impl<I> Page<I> {
    pub(super) fn with_capacity(items: usize) -> Self {
        Self {
            records: Vec::with_capacity(items),
            annex: None,
            summary: Summary::default(),
            mode: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.records.clear();
        if let Some(annex) = &mut self.annex {
            annex.made.clear();
            annex.far.clear();
            annex.pushed.clear();
        }
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.records.shrink_to_fit();
        if let Some(annex) = &mut self.annex {
            annex.made.shrink_to_fit();
            annex.far.shrink_to_fit();
        }
    }

    #[inline]
    fn annex(&mut self) -> &mut Annex<I> {
        self.annex.get_or_insert_with(|| {
            let (made, far, pushed) = Default::default();
            Box::new(Annex { made, far, pushed })
        })
    }

    #[inline(always)]
    fn made(&self) -> &[I] {
        self.annex.as_ref().map_or(&[], |annex| &annex.made)
    }

    /// The modes that are pushed at the end, after the `kept_modes`. The innermost is first.
    pub(super) fn pushed(&self) -> &[Frame] {
        self.annex.as_ref().map_or(&[], |annex| &annex.pushed)
    }

    pub(super) fn add_pushed(&mut self, frame: Frame) {
        self.annex().pushed.push(frame);
    }

    /// How many modes are pushed at the end.
    pub(super) fn depth(&self) -> usize {
        self.summary.kept_modes + self.pushed().len()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    #[inline(always)]
    pub(super) fn records(&self) -> &[Record] {
        &self.records
    }

    /// What one of this page's records stands for, and its span, for a page at `offset`.
    #[inline(always)]
    pub(super) fn read(&self, record: &Record, offset: usize) -> (Stored<&I>, Span) {
        let stored = match record.tag() {
            tag @ FIRST_RULE..MADE => Stored::Plain(tag.into()),
            tag @ MADE..FAR => Stored::Made(&self.made()[usize::from(tag - MADE)]),
            tag @ ..FIRST_RULE => Stored::Error(ErrorKind::NoMatch, Origin::of_number(tag.into())),
            FAR => return self.get_far([record.start, record.end()], offset),
        };
        (stored, record.span(offset))
    }

    #[cold]
    fn get_far(&self, [low, high]: [u16; 2], offset: usize) -> (Stored<&I>, Span) {
        let far = self.annex.as_ref().map_or(&[][..], |annex| &annex.far);
        let (stored, span) = &far[(u32::from(high) << 16 | u32::from(low)) as usize];
        let stored = match stored {
            Stored::Plain(code) => Stored::Plain(*code),
            Stored::Error(kind, origin) => Stored::Error(*kind, *origin),
            Stored::Unclosed(opener, origin) => Stored::Unclosed(*opener, *origin),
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
        (self.records).partition_point(|record| is_before(self.read(record, offset).1))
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
            Stored::Error(ErrorKind::NoMatch, origin) => match origin.number() {
                Some(mode) if mode < FIRST_RULE.into() => mode as u16,
                _ => return self.push_far(stored, span),
            },
            Stored::Made(item) if self.made().len() < usize::from(FAR - MADE) => {
                let room = self.records.capacity() - self.records.len();
                let made = &mut self.annex().made;
                if made.capacity() == 0 {
                    made.reserve_exact(room);
                }
                made.push(item);
                MADE + (made.len() - 1) as u16
            }
            _ => return self.push_far(stored, span),
        };
        self.records.push(Record::new(start, end, tag));
    }

    #[cold]
    fn push_far(&mut self, stored: Stored<I>, span: Span) {
        let far = &mut self.annex().far;
        let index = u32::try_from(far.len()).expect("callbacks queue under 2^32 tokens at once");
        let (start, end, tag) = (index as u16, (index >> 16) as u16, FAR);
        far.push((stored, span));
        self.records.push(Record::new(start, end, tag));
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
        if first_plain > code::FIRST_RULE {
            let is_plain = |[_, after]: &&Entry| u32::from(after.code) >= first_plain;
            entries = &entries[..entries.iter().take_while(is_plain).count()];
        }
        // Each end fits its 16 bits once it is shifted, so nothing carries into the tag.
        let shift = (base as u32).wrapping_sub(offset as u32);
        let records = entries.iter().map(|[before, after]| {
            let Record { start, end_and_tag } =
                Record::new(before.offset, after.offset, after.code);
            Record {
                start: start.wrapping_add(shift as u16),
                end_and_tag: end_and_tag.wrapping_add(shift),
            }
        });
        self.records.extend(records);
        entries.len()
    }
}

impl<T: Clone, E: Clone> Page<Result<T, E>> {
    /// `read`, as a user gets it.
    #[inline(always)]
    pub(super) fn item<'s>(&self, record: &Record, offset: usize) -> (Result<T, E>, Span)
    where
        T: Lexable<'s, Error = E>,
    {
        let tag = record.tag();
        if tag < MADE
            && let Some(token) = T::__plain(tag.into())
        {
            return (Ok(token), record.span(offset));
        }
        if tag < MADE
            && let Some(token) = T::__mode_token(tag.into())
        {
            return (Ok(token), record.span(offset));
        }
        let made = usize::from(tag.wrapping_sub(MADE));
        if let Some(item) = self.made().get(made) {
            return (item.clone(), record.span(offset));
        }
        let (item, span) = out_of_line(move || {
            let (stored, span) = self.read(record, offset);
            let item = match stored {
                Stored::Plain(code) => Ok(T::__plain(code)
                    .or_else(|| T::__mode_token(code))
                    .expect("the rule is plain")),
                Stored::Error(kind, origin) => {
                    T::__plain_error(Error::with_origin(kind, span.clone(), origin))
                }
                Stored::Unclosed([start, end], origin) => {
                    let kind = ErrorKind::UnclosedMode;
                    T::__plain_error(Error::with_origin(kind, start..end, origin))
                }
                Stored::Made(item) => item.clone(),
            };
            (item, span)
        });
        (item, span)
    }
}
