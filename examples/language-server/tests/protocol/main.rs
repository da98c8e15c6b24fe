//! Runs the built server, and talks to it as an editor would.

mod answers;
mod client;
mod mistakes;
mod random_edits;
