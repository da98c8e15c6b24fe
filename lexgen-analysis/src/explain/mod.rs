//! Why a text lexes as it does, and what a rule wins.

mod attempt;
mod candidates;
mod rivals;
mod winnings;
mod wording;

pub use attempt::{Attempt, Obstacle};
pub use candidates::{Candidate, Decider, Explanation, explain, explain_some};
pub use rivals::rivals;
pub use winnings::{Winnings, winnings};
pub use wording::rule_text;
