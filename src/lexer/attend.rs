//! The slow way to the next item, which minds pending items and a host.

#[cfg(feature = "alloc")]
use {super::perform::Flow, core::ops::ControlFlow::Continue};

use core::ops::ControlFlow::Break;

use lexgen_abi::code;

use super::lists::Peeked;
use super::running::{MOST_NESTED, RunningStore};
use super::state::{Item, Lexable, Lexer};
use super::watch::Seen;
use crate::driver::{ModeStore, Step};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// All of `next`, at any time.
    pub(super) fn read_attentively(&mut self) -> Option<Item<'s, T>> {
        let is_recorded = self.running.get().is_peeked;
        if self.running.get().depth > MOST_NESTED {
            return None;
        }
        if T::__Modes::IN_USE && is_recorded {
            // Read again, their changes of mode go into the record of the callback that takes them.
            self.forget_peeked();
        }
        loop {
            if self.has_pending() && self.pass_pending() {
                return self.pending().loose.take();
            }
            self.mind_host();
            let task = match self.step(code::SKIP, is_recorded) {
                Step::Token(code) => return T::__plain(code).map(Ok),
                Step::Task(task) => task,
            };
            if let Break(item) = self.perform(task) {
                return item;
            }
        }
    }

    /// Tells a list or a stream that a callback is about to scan.
    pub(super) fn mind_host(&mut self) {
        self.note(Seen::All);
        if let Some(link) = self.link() {
            link.confine_scan(&mut self.driver.scanner);
        }
    }

    /// Gives the first item that is queued, or else the first that is peeked.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_pending(&mut self) -> Flow<'s, T> {
        match self.pass_pending() {
            true => Break(self.pending().loose.take()),
            false => Continue(()),
        }
    }

    /// Makes that item the present one, leaves it loose, and says whether there was one.
    fn pass_pending(&mut self) -> bool {
        self.leave_queued_span();
        let items = self.pending().lists();
        let mut next = items
            .queue
            .pop_front()
            .map(|(item, span)| (Some(item), Some(span)));
        if next.is_none()
            && let Some(Peeked {
                item,
                change,
                queued_at,
                ..
            }) = items.peeked.pop_front()
        {
            // What its callback queued now outlasts a change of mode.
            while items.peeked.front().is_some_and(|it| it.change.is_none())
                && let Some(Peeked {
                    item: Some(item),
                    queued_at: Some(span),
                    ..
                }) = items.peeked.pop_front()
            {
                items.queue.push_back((item, span));
            }
            change.into_iter().for_each(|change| self.apply(change));
            next = Some((item, queued_at));
        }
        if let Some((_, Some(own_span))) = next {
            self.leave_queued_span();
            let end = self.driver.scanner.span().end;
            let [from, to] = own_span.unwrap_or([end; 2]);
            self.driver.scanner.show_span(from..to);
            self.pending().lists().true_end = (to != end).then_some(end);
        }
        // A peek will go back, and may have the text before this read again.
        let start = if self.running.get().is_peeked {
            0
        } else {
            self.driver.scanner.span().start
        };
        self.pending().tidy(start);
        next.map(|(item, _)| self.pending().loose = item).is_some()
    }
}
