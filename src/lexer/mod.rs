//! The iterator that users hold: the driver's steps, turned into tokens.
//!
//! `state` has the type and the trait that generated code implements. Each other module adds a group
//! of methods, but for `pending`, `records`, `deque`, `capture_store`, `link` and `watch`, which are parts of the state.

mod callback;
mod capture_store;
mod captures;
mod checkpoint;
mod deque;
mod link;
mod methods;
mod modes;
mod morph;
mod next;
mod peek;
mod peeking;
mod pending;
mod rebind;
mod records;
mod resize;
#[cfg(feature = "alloc")]
mod saved;
mod spanned;
mod state;
mod triples;
mod watch;

pub use callback::{call, locate, skip};
pub use capture_store::Captures;
pub use captures::{captures_on_failure, close_captures, field, group_texts, open_captures};
pub use checkpoint::{Checkpoint, copier};
pub use rebind::{Rebind, StreamExtras, Unbound, movable};
#[cfg(feature = "alloc")]
pub use saved::SavedState;
pub use spanned::SpannedIter;
pub use state::{ErrorBorrowsSoGiveTheListAnUnderscoreForIt, Lexable, Lexer, Mode, Tokens};
pub use triples::{SpannedError, Triples};
#[cfg(feature = "alloc")]
pub(crate) use {
    capture_store::CaptureStore,
    link::Link,
    next::{Flow, out_of_line},
    pending::Pending,
    records::Queued,
    state::Item,
    watch::{Seen, Watch, Watcher},
};
