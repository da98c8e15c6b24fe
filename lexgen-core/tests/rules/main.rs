//! Rule sets, through `compile` and a plain simulator of the machine that it makes.

mod diagnostics;
mod differential;
mod limits;
mod matching;
mod oracle;
mod random;
mod shape;
mod support;
