//! Why a text lexes as it does, and what a rule wins.

mod attempt;
mod candidates;
mod winnings;
mod wording;

pub use attempt::{Attempt, Obstacle};
pub use candidates::{Candidate, Decider, Explanation, explain};
pub use winnings::{Winnings, winnings};
