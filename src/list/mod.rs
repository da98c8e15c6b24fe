//! A whole text's items, kept through edits. [`TokenList`] is the list.

// The list is a sequence of *pages* of about 256 items, with offsets that count from the page's
// start. Lexing can resume between any two, and a page knows how far its scans read. So an edit
// lexes a few pages again and moves none, and threads can fill pages apart.
//
// Each module uses only those after it in this order: `token_list`, `coerce`, `parallel`, `helpers`,
// `share`, `edit`, `change`, `iter`, `reader`, `pages`, `page`.

mod change;
mod coerce;
mod edit;
#[cfg(feature = "rayon")]
mod helpers;
mod iter;
mod page;
mod pages;
#[cfg(feature = "rayon")]
mod parallel;
mod reader;
#[cfg(feature = "rayon")]
mod share;
mod token_list;

pub use change::Change;
pub use iter::Iter;
pub use token_list::TokenList;
