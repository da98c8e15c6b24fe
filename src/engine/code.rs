//! What a scan can find. Rules have the codes from [`FIRST_RULE`] up.
//!
//! These are numbers and not an enum because they are stored in tables and in vector registers.
//! The generator holds the same values.

/// In a table: nothing is accepted, or no token ends here.
pub const NONE: u32 = 0;
/// A match with no token and no action. The caller scans again.
pub const SKIP: u32 = 1;
/// A fast engine met backing up, an error or a cold state; the exact scanner takes this token.
pub const UNSURE: u32 = 2;
/// The input has ended.
pub const END: u32 = 3;
/// No rule matches the span.
pub const ERROR: u32 = 4;
/// The input is partial, and what follows could change the next token.
pub const MORE: u32 = 5;
/// The first code that stands for a rule.
pub const FIRST_RULE: u32 = 6;
