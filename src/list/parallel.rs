//! Fills pages on several threads.
//!
//! The calling thread *leads*: it reads from the start of the text, and so is never wrong. *Helpers*
//! claim shares from the end, each of which they read from a guess. When the leader comes to a share it
//! takes it, finished or not, and any rest can be claimed anew. It reads on until it is in step with the
//! share, as after an edit, and then passes to its last page. So it never reads more than it would alone,
//! and waits only for a helper to notice.
//!
//! The leader frees what was guessed wrong, which is slow for tokens that own text. Meanwhile helpers
//! could guess as much again, so it dismisses them once they have wasted more items than it has.

use alloc::{sync::Arc, vec::Vec};
use core::error::Error;
use core::mem;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::available_parallelism;

use super::change::Edit;
use super::edit::{catch_up, expect_to_stop};
use super::helpers::with_helpers;
use super::page::Page;
use super::pages::{Pages, Place};
use super::reader::Reader;
use super::share;
use crate::Span;
use crate::lexer::{Item, Lexable};

/// With less text, waking the threads costs more than they gain.
const SHORTEST_TEXT: usize = 512 << 10;
/// With less, guessing and getting in step would be much of a share's cost.
const SMALLEST_SHARE: usize = 64 << 10;
/// Even a right guess wastes its first few items.
const TOLERATED_WASTE: usize = 1024;

/// Whether threads pay for a text of `len` bytes.
pub(super) fn pays(len: usize) -> bool {
    // Asking how many threads there are starts them.
    len >= SHORTEST_TEXT && thread_count() > 1
}

/// The pool's threads, up to the number of cores: more would take the leader's time for their guesses.
fn thread_count() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| match available_parallelism() {
        // Tests want many threads. With one core, this thread may be pinned and the pool not.
        Ok(cores) if cores.get() > 1 && !cfg!(feature = "__trace") => cores.get(),
        _ => usize::MAX,
    });
    match rayon_core::current_thread_index().is_some() || *HAS_GLOBAL_POOL {
        true => rayon_core::current_num_threads().min(*CORES),
        false => 1,
    }
}

/// Whether rayon's global pool runs. Left to start itself, it panics if the system refuses a thread.
static HAS_GLOBAL_POOL: LazyLock<bool> = LazyLock::new(|| {
    // Where threads do not exist, rayon's own start falls back on the calling one.
    if cfg!(target_family = "wasm") {
        return true;
    }
    // The error for a pool that was running already has no source.
    let started = rayon_core::ThreadPoolBuilder::new().build_global();
    started.err().is_none_or(|error| error.source().is_none())
});

/// The pages of `text`, for a `T` that runs none of the user's code.
pub(super) fn read<'s, T>(text: &'s T::Source) -> Pages<Item<'s, T>>
where
    T: Lexable<'s, Extras: Default, Error: Send> + Send,
{
    let threads = thread_count();
    let team = Team::<T>::new(text, threads, None);
    with_helpers(threads - 1, &|| team.help(), || team.lead())
}

/// The text's items, as threads work on them.
pub(super) struct Team<'s, T: Lexable<'s>> {
    text: &'s T::Source,
    threads: usize,
    smallest_share: usize,
    claims: Mutex<Claims<Item<'s, T>>>,
    /// The leader wants the shares that start before this offset.
    wanted: AtomicUsize,
}

struct Claims<I> {
    unclaimed: Span,
    /// From the end of the text backwards.
    shares: Vec<Arc<Share<I>>>,
}

struct Share<I> {
    span: Span,
    /// Locked while its helper reads.
    pages: Mutex<Pages<I>>,
}

enum Next<I> {
    ReadTo(usize),
    Take(Arc<Share<I>>),
}

impl<'s, T: Lexable<'s, Extras: Default>> Team<'s, T> {
    pub(super) fn new(text: &'s T::Source, threads: usize, smallest_share: Option<usize>) -> Self {
        let (unclaimed, shares) = (0..text.as_ref().len(), Vec::new());
        Self {
            text,
            threads,
            smallest_share: smallest_share.unwrap_or(SMALLEST_SHARE).max(1),
            claims: Mutex::new(Claims { unclaimed, shares }),
            wanted: AtomicUsize::new(0),
        }
    }

    /// Reads shares until there are no more.
    pub(super) fn help(&self) {
        while let Some(share) = self.claim_from_end() {
            let mut pages = lock(&share.pages);
            let is_wanted = || share.span.start < self.wanted.load(Relaxed);
            *pages = share::read::<T>(
                self.text,
                share.span.clone(),
                self.smallest_share,
                is_wanted,
            );
            let rest = pages.end().offset.max(self.wanted.load(Relaxed))..share.span.end;
            if is_wanted() && !rest.is_empty() {
                lock(&self.claims).unclaimed = rest;
            }
        }
    }

    /// Shares shrink with what is left, so that the threads finish together.
    fn claim_from_end(&self) -> Option<Arc<Share<Item<'s, T>>>> {
        let Claims { unclaimed, shares } = &mut *lock(&self.claims);
        let len = unclaimed.len() / (self.threads + self.threads / 2);
        let len = len.max(self.smallest_share);
        if len >= unclaimed.len() {
            return None;
        }
        unclaimed.end -= len;
        let (span, pages) = (unclaimed.end..unclaimed.end + len, Mutex::default());
        shares.push(Arc::new(Share { span, pages }));
        shares.last().cloned()
    }

    /// What the leader, at `position`, is to do next.
    fn claim_from_start(&self, position: usize) -> Next<Item<'s, T>> {
        let Claims { unclaimed, shares } = &mut *lock(&self.claims);
        let end = position + self.smallest_share.div_ceil(4);
        unclaimed.start = end.max(unclaimed.start);
        if let Some(share) = shares.pop_if(|it| it.span.start < end) {
            self.wanted.fetch_max(end, Relaxed);
            return Next::Take(share);
        }
        Next::ReadTo(end)
    }

    /// The pages of the whole text, with whatever help comes.
    pub(super) fn lead(&self) -> Pages<Item<'s, T>> {
        let mut reader = Reader::<T>::new(self.text, T::Extras::default(), false);
        let (mut pages, mut items, mut wasted) = (Vec::new(), 0, 0);
        while !reader.has_ended {
            let (count, mut wrong) = (pages.len(), Vec::new());
            match self.claim_from_start(reader.start) {
                Next::ReadTo(end) => {
                    reader.read_pages(&mut pages, count, end);
                    pages[count..].iter_mut().for_each(Page::shrink_to_fit);
                }
                Next::Take(share) => {
                    let guessed = mem::take(&mut *lock(&share.pages));
                    wrong = join(guessed, &mut reader, &mut pages);
                }
            }
            items += item_count(&pages[count..]);
            wasted += item_count(&wrong);
            if wasted > items + TOLERATED_WASTE {
                self.dismiss_helpers();
            }
        }
        // After a long token, the leader may reach the end with text unclaimed and shares unfinished.
        self.dismiss_helpers();
        reader.into_extras();
        pages.shrink_to_fit();
        pages.into()
    }

    /// Stops them at once. What they have read can still be taken.
    fn dismiss_helpers(&self) {
        self.wanted.store(usize::MAX, Relaxed);
        lock(&self.claims).unclaimed = 0..0;
    }
}

/// Reads on into the `guessed` pages, takes those that turn out to be right, and gives back the others.
fn join<'s, T: Lexable<'s>>(
    guessed: Pages<Item<'s, T>>,
    reader: &mut Reader<'s, T>,
    pages: &mut Vec<Page<Item<'s, T>>>,
) -> Vec<Page<Item<'s, T>>> {
    let (end, no_edit) = (guessed.end(), Edit::default());
    if reader.start >= end.offset {
        return guessed.into_all();
    }
    let range = (Place::default(), end.offset);
    let right = catch_up(reader, &guessed, range, no_edit, pages);
    reader.pass(&guessed, right.page, end, |offset| offset);
    expect_to_stop(reader);
    let mut guessed = guessed.into_all();
    pages.extend(guessed.drain(right.page..));
    guessed
}

fn item_count<I>(pages: &[Page<I>]) -> usize {
    pages.iter().map(Page::len).sum()
}

/// A helper that panics leaves a share with no pages. The leader then reads that text itself.
fn lock<D>(mutex: &Mutex<D>) -> MutexGuard<'_, D> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
