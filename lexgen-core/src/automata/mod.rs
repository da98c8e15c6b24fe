//! Regular languages: automata, regexes and grammars.
//!
//! All but [`Limits`] and [`Error`] needs the feature `library`, which is on by default.
#![cfg_attr(
    feature = "library",
    doc = r#"
| Type | What it is |
|---|---|
| [`Regex`], [`Grammar`] | A language as text, and the routes from it to automata |
| [`Nfa`] | ε-moves, concatenation, star, reversal, homomorphisms |
| [`Dfa`] | Minimisation, set operations, and questions that are answered with a [`Word`] |
| [`Builder`] | Automata made by hand |
| [`Alphabet`] | All characters, all bytes, or some characters |
| [`Diagram`] | DOT and Mermaid |

```
use lexgen_core::automata::{Dfa, Relation};

let comparison = Dfa::new("[0-9]+")?.compare(&Dfa::new("0|[1-9][0-9]*")?)?;
assert_eq!(comparison.relation(), Relation::Superset);
assert_eq!(comparison.only_left.unwrap(), "00");
# Ok::<(), lexgen_core::automata::Error>(())
```

Values never change: an operation returns a new one. Whatever can outgrow its input counts against
the [`Limits`] that the value carries, and returns an [`Error`] when it reaches one.
"#
)]

pub(crate) mod bytewise;
mod error;
#[cfg(feature = "library")]
pub(crate) mod library;
mod limits;
pub(crate) mod pattern;

pub use error::Error;
#[cfg(feature = "library")]
pub use library::{
    Alphabet, Builder, Comparison, Dfa, Diagram, Grammar, Nfa, Pumping, Regex, Relation, Verdict,
    Word,
};
pub use limits::{Limit, Limits};

#[cfg(all(doctest, feature = "library"))]
#[doc = include_str!("../../../docs/automata.md")]
struct Manual;
