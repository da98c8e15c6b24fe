//! The iterator that users hold: the driver's steps, turned into tokens.
//!
//! `state` has the type and the trait that generated code implements. Each other module adds a group
//! of methods, but for the parts of the state: `capture_store`, `running`, `feed`, and `cold`, which holds `link`, `watch`,
//! `pending`, `lists`, `records` and `deque`.

mod attend;
mod callback;
mod capture_store;
mod captures;
mod checkpoint;
mod cold;
mod deque;
mod diagnose;
mod feed;
mod link;
mod lists;
mod methods;
mod modes;
mod morph;
mod next;
mod peek;
mod peeking;
mod pending;
mod perform;
mod rebind;
mod records;
mod resize;
mod running;
#[cfg(feature = "alloc")]
mod saved;
mod spanned;
mod state;
mod triples;
mod watch;

pub use callback::{call, field_reader, locate, skip, skip_reader, unit_reader};
pub use capture_store::Captures;
pub use captures::{captures_on_failure, close_captures, field, group_texts, open_captures};
pub use checkpoint::{Checkpoint, copier};
pub use rebind::{Rebind, StreamExtras, Unbound, movable};
pub use running::Running;
#[cfg(feature = "alloc")]
pub use saved::SavedState;
pub use spanned::SpannedIter;
pub use state::{ErrorBorrowsSoGiveTheListAnUnderscoreForIt, Lexable, Lexer, Mode, Tokens};
pub use triples::{SpannedError, Triples};
#[cfg(feature = "alloc")]
pub(crate) use {
    capture_store::CaptureStore,
    cold::Host,
    link::Link,
    pending::Pending,
    perform::{Flow, out_of_line},
    records::Queued,
    state::Item,
    watch::{Seen, Watch},
};
