//! Extends the match of a rule with `until` or `nested` through its closer.

use super::Scanner;
#[cfg(feature = "alloc")]
use super::State;
use crate::search::{Haystack, Search};
use crate::tables::{Tables, Text};

/// How the search for a closer came out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closed {
    /// The span ends with the closer.
    Yes,
    /// There is none, and the span runs to the end of the input.
    Never,
    /// The input is partial. The span is empty, before the opener, and the next scan gives that again.
    NeedMore,
}

impl Scanner {
    /// Finds the closer of the last match, whose rule has one and has `code`.
    #[inline(never)]
    pub fn close(&mut self, input: &[u8], tables: &Tables, code: u32) -> Closed {
        let (start, closer) = (self.cursor.start, tables.closer(code).expect("it has one"));
        let hay = Haystack {
            text: &input[start..],
            partial: self.cursor.partial,
            data: tables.closer_data,
        };
        let begun = self.take_search();
        let mut search = begun.unwrap_or_else(|| {
            Search::new(tables, code, self.match_at(input, tables, self.span()), hay)
        });
        let (closed, end, furthest) = match search.run(closer, hay, true) {
            Ok(Some(end)) => (Closed::Yes, start + end, start + search.furthest),
            Ok(None) => (Closed::Never, input.len(), input.len()),
            Err(_) => (Closed::NeedMore, start, input.len()),
        };
        self.workspace.note_reach(furthest);
        self.extend_to(Text { input, tables }.round_up(end));
        if closed != Closed::Yes {
            self.restart();
        }
        #[cfg(feature = "alloc")]
        if closed == Closed::NeedMore {
            self.workspace.parts().search = Some(search);
            self.state = State::Closing;
        }
        closed
    }

    /// Whether the closer that is waited for would end with `input`, if there were no more. It does not
    /// go back to later places of an echo, which would read a long one again for each chunk.
    #[cfg(feature = "alloc")]
    pub(super) fn could_close(&self, input: &[u8], tables: &Tables) -> bool {
        let hay = Haystack {
            text: &input[self.cursor.end..],
            partial: false,
            data: tables.closer_data,
        };
        let search = self.workspace.existing_parts().and_then(|it| it.search);
        let end = search.and_then(|mut it| it.run(tables.closer(it.code)?, hay, false).ok()?);
        end == Some(hay.text.len())
    }

    /// The search that waited for more input, if the last scan gave its opener.
    fn take_search(&mut self) -> Option<Search> {
        #[cfg(feature = "alloc")]
        if self.state == State::Closing {
            self.restart();
            return self.workspace.parts().search.take();
        }
        None
    }
}
