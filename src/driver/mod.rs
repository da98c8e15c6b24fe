//! The one loop between the scanner and every kind of lexer: skips, modes, errors and the end of
//! the input, in memory and in a stream. It knows nothing of tokens or callbacks.
//!
//! The derive's lexer, its streams, lexgen-logos and lexgen-dynamic are adapters: each calls
//! [`Driver::step`], and turns the [`Step`] into an item of its own.
//!
//! Each module uses only those after it in this order: `pump`, `input`, `window`, `buffer`, `status`,
//! `step`, `room`, `modes`, `shared_stack`.

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
mod input;
mod modes;
#[cfg(feature = "std")]
mod pump;
mod room;
#[cfg(feature = "alloc")]
mod shared_stack;
#[cfg(feature = "alloc")]
mod status;
mod step;
#[cfg(feature = "alloc")]
mod window;

pub use modes::{DEFAULT_MODE_DEPTH, ModeStack, ModeStore, inline_modes};
pub use room::Room;
pub use step::{Driver, Feed, Rules, Step, Task};
pub(crate) use step::{Snapshot, Unclosed, Visible};
#[cfg(feature = "alloc")]
pub use {
    input::{DEFAULT_LIMIT, Input},
    modes::{Frame, SavedModes},
    status::{Status, StreamError},
    window::Window,
};
#[cfg(feature = "std")]
pub use {modes::DeepModes, pump::Pump};
