//! Items that are made but not yet given out.

use core::mem;

use lexgen_abi::ModeChange;

use super::lists::{Change, Lists, Peeked};
use super::records::{Call, Key, ModeCalls};
use crate::Span;

#[cfg(feature = "alloc")]
pub(crate) type Holder<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
pub(crate) type Holder<T> = T;

/// For items of the type `I`, in a lexer whose mode stack is an `M`.
pub(crate) struct Pending<I, M> {
    holding: Holding,
    /// The item of [`Holding::OneMove`], or an item on its way out of the lists.
    pub(super) loose: Option<I>,
    /// The span of a [`Holding::OneMove`], and where its item came from.
    next_move: (Span, Origin),
    lists: Option<Holder<Lists<I, M>>>,
}

#[derive(Clone, Copy)]
enum Holding {
    Nothing,
    /// One peeked token, and nothing else. Taking it only moves the lexer. This is what most peeks come to.
    OneMove,
    /// Anything may be in the lists.
    Lists,
}

/// How a peeked token was made.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// From this code alone, as it can be again.
    Plain(u32),
    /// By the callback of this match, if it ran one.
    Action(Option<Key>),
}

impl Origin {
    fn key(self) -> Option<Key> {
        match self {
            Self::Plain(_) => None,
            Self::Action(key) => key,
        }
    }
}

impl<I, M> Pending<I, M> {
    pub(crate) const EMPTY: Self = Self {
        holding: Holding::Nothing,
        loose: None,
        next_move: (0..0, Origin::Action(None)),
        lists: None,
    };

    fn of(lists: Lists<I, M>) -> Self {
        Self {
            holding: Holding::Lists,
            lists: Some(Holder::from(lists)),
            ..Self::EMPTY
        }
    }

    /// Whether there may be items here, or records.
    #[inline(always)]
    pub(crate) fn is_in_use(&self) -> bool {
        !matches!(self.holding, Holding::Nothing)
    }

    /// The lists, with all peeked items in them.
    pub(crate) fn lists(&mut self) -> &mut Lists<I, M> {
        if let Holding::OneMove = mem::replace(&mut self.holding, Holding::Lists) {
            let item = self.loose.take();
            let peeked = self.one_move(item);
            self.lists().peeked.push_back(peeked);
        }
        self.lists.get_or_insert_default()
    }

    #[inline(always)]
    pub(super) fn lists_in_use(&self) -> Option<&Holder<Lists<I, M>>> {
        match self.holding {
            Holding::Lists => self.lists.as_ref(),
            Holding::Nothing | Holding::OneMove => None,
        }
    }

    /// A [`Holding::OneMove`] of `item`, as it would stand in the lists.
    fn one_move(&self, item: Option<I>) -> Peeked<I, M> {
        let (span, origin) = self.next_move.clone();
        let call = origin.key().map(|key| Call {
            key,
            span: span.clone(),
            mode_calls: ModeCalls::default(),
            error: None,
            has_ended: false,
        });
        Peeked {
            item,
            change: Some(Change::Move(span)),
            call,
            queued_at: None,
        }
    }

    /// The item that is to be given after `count` others, if it has been made. It is `None` within if the
    /// input ends before that.
    pub(super) fn nth(&self, count: usize) -> Option<Option<&I>> {
        match self.holding {
            Holding::OneMove => (count == 0).then_some(self.loose.as_ref()),
            _ => self.lists_in_use()?.nth(count),
        }
    }

    /// The span of the next item in the scanner's text, for a scanner whose span ends at `end`.
    #[inline]
    pub(super) fn first_span(&self, end: usize) -> Option<Span> {
        match self.holding {
            Holding::OneMove => Some(self.next_move.0.clone()),
            _ => self.lists_in_use()?.first_span(end),
        }
    }

    #[inline(always)]
    pub(super) fn true_end(&self) -> Option<usize> {
        self.lists_in_use()?.true_end
    }

    #[inline]
    pub(super) fn take_true_end(&mut self) -> Option<usize> {
        self.lists.as_mut()?.true_end.take()
    }

    /// Notes a change of mode by the callback that is running for a peek.
    #[cold]
    pub(super) fn record(&mut self, change: ModeChange<u32>) {
        self.lists().mode_calls.push_back(change);
    }

    /// Makes `item` the one thing held. Taking it moves the lexer to `span`.
    #[inline(always)]
    pub(super) fn set_move(&mut self, item: I, span: Span, origin: Origin) -> &I {
        (self.holding, self.next_move) = (Holding::OneMove, (span, origin));
        self.loose.insert(item)
    }

    #[inline(always)]
    pub(super) fn has_one_move(&self) -> bool {
        matches!(self.holding, Holding::OneMove)
    }

    /// Ends such a peek if its token is plain, and gives the code to make that again.
    #[inline(always)]
    pub(super) fn take_plain(&mut self) -> Option<(Span, u32)> {
        let (Holding::OneMove, (span, Origin::Plain(code))) = (self.holding, &self.next_move)
        else {
            return None;
        };
        self.holding = Holding::Nothing;
        Some((span.clone(), *code))
    }

    /// Ends any such peek. The caller must take the item.
    #[inline(always)]
    pub(super) fn take_move(&mut self) -> Option<(Span, &mut Option<I>)> {
        if !self.has_one_move() {
            return None;
        }
        self.holding = Holding::Nothing;
        Some((self.next_move.0.clone(), &mut self.loose))
    }

    /// Turns the peeked items into records, if `keeps_records`, and says whether there were any.
    #[inline(never)]
    pub(super) fn drop_peeked(&mut self, keeps_records: bool) -> bool {
        if self.has_one_move() && self.next_move.1.key().is_none() {
            (self.holding, self.loose) = (Holding::Nothing, None);
            return true;
        }
        self.lists().drop_peeked(keeps_records)
    }

    /// Lets `next` pass by again, if nothing here matters to a lexer whose last item starts at `offset`.
    pub(super) fn tidy(&mut self, offset: usize) {
        if self.lists().pass(offset) {
            self.holding = Holding::Nothing;
        }
    }
}

impl<I, M: Clone> Pending<I, M> {
    /// See [`Lists::try_copy`].
    #[inline]
    pub(super) fn try_copy(
        &self,
        copy: impl Fn(&I) -> Option<I>,
        with_peeked: bool,
    ) -> Option<Self> {
        Some(match self.lists_in_use() {
            Some(lists) => Self::of(lists.try_copy(&copy, with_peeked)?),
            None if self.has_one_move() && with_peeked => {
                match self.loose.as_ref().and_then(copy) {
                    Some(item) => Self {
                        holding: Holding::OneMove,
                        loose: Some(item),
                        next_move: self.next_move.clone(),
                        lists: None,
                    },
                    None => Self::EMPTY,
                }
            }
            None => Self::EMPTY,
        })
    }
}

#[cfg(feature = "alloc")]
impl<I, M> Pending<I, M> {
    /// See [`Lists::rebind`].
    pub(crate) fn rebind<J>(&mut self, rebind: fn(I) -> Option<J>) -> Option<Pending<J, M>> {
        Some(Pending::of(mem::take(self.lists()).rebind(rebind)?))
    }
}
