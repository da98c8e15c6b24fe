//! `peek` and `queue`.

use core::mem;

use super::pending::Effects;
use super::state::{Item, Lexable, Lexer};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will give. The span, the slice and the mode stay as they are.
    ///
    /// The item's callback runs now, and not again when it is taken. Only [`bump`](Self::bump),
    /// [`starting_at`](Self::starting_at), a change of mode or [`morph`](Self::morph) drops a
    /// peeked item, since its text must then be read anew. What its callback did to `extras` stays
    /// done, and it runs again if its rule matches again. After `bump` or a change of mode, the
    /// callbacks of skips before the item do not, where they match the same text.
    ///
    /// A callback that needs to look ahead should do so on a clone.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if !self.pending.needs_attention()
            && let Some(token) = self.driver.scanner.peek_queued().and_then(T::__plain)
        {
            return Some(self.pending.lend(Ok(token)));
        }
        self.read_peeked()
    }

    /// Reads the next item, unless one is pending already, and puts the lexer back as it was.
    #[inline(never)]
    fn read_peeked(&mut self) -> Option<&Item<'s, T>> {
        if self.pending.is_empty() {
            let mut place = self.driver.checkpoint();
            let (last_error, ended) = (self.last_error.clone(), self.ended);
            self.pending.skips().is_peeking = true;
            let item = self.next();
            self.pending.skips().is_peeking = false;
            // There is room for one item: a callback's own peek gives way.
            self.forget_peeked();
            self.driver.swap(&mut place);
            let error = mem::replace(&mut self.last_error, last_error);
            let is_error = matches!(item, Some(Err(_)));
            let error = error.filter(|it| is_error || Some(it) != self.last_error.as_ref());
            let ended = mem::replace(&mut self.ended, ended);
            let effects = Effects {
                place,
                error,
                ended,
            };
            self.pending.set_peeked((item, effects));
        }
        self.pending.first()
    }

    /// Gives out `token` after the present item and any queued before it, and before one that is
    /// peeked. It has an empty span at the present item's end. A callback can so turn one match into
    /// several tokens.
    #[cfg(feature = "alloc")]
    pub fn queue(&mut self, token: T) {
        self.pending.enqueue(Ok(token));
    }
}
