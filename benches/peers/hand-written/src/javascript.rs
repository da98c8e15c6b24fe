//! The JavaScript example. It is a crate of its own because it, like the Python example, has to
//! find its tokens at `crate::token`.

#[path = "../../../../examples/javascript_tokens/nesting.rs"]
mod nesting;
#[path = "../../../../examples/javascript_tokens/token.rs"]
mod token;

pub use nesting::Nesting;
pub use token::Token;
