//! Rule sets, through `compile` and a plain simulator of the machine that it makes.

mod classes;
mod diagnostics;
mod differential;
mod lazy;
mod limits;
mod matching;
mod openers;
mod oracle;
mod random;
mod shape;
mod sizes;
mod support;
