//! From the text of a regex to its tree, regex-syntax's [`Hir`], within the [`Limits`].
//!
//! regex-syntax [parses](parse) the text and translates each [atom](atoms). Putting the atoms together
//! is done here, in [`class`] and [`tree`], and gives the same tree as its own translator. That one
//! cannot be stopped part way, and a short pattern can take it seconds or gigabytes: it copies 6 kB
//! for each `\w`, and visits a million characters for each `(?i)[\s\S]`. Nor does it know subpatterns.

mod atoms;
mod class;
mod flags;
mod parse;
mod reference;
mod tree;

use regex_syntax::hir::Hir;

use super::limits::Budget;
use super::{Error, Limits};
use atoms::Atoms;
pub(crate) use atoms::CASED;
pub(crate) use class::RANGE_COST;
pub(crate) use flags::Flags;
pub(crate) use parse::BYTE_COST;
pub(crate) use reference::Reference;
use reference::Resolve;

/// Translates patterns, all on one budget.
pub(crate) struct Translator {
    pub budget: Budget,
    /// Whether `\k<name>` is a reference, and not an error.
    pub may_echo: bool,
    atoms: Atoms,
}

impl Translator {
    pub fn new(limits: Limits) -> Self {
        Self {
            budget: Budget::new(limits),
            may_echo: false,
            atoms: Atoms::default(),
        }
    }

    /// The tree of a pattern that can include no subpattern. It may match invalid UTF-8.
    #[cfg(feature = "library")]
    pub fn translate(&mut self, pattern: &str, flags: Flags) -> Result<Hir, Error> {
        let ast = parse::to_ast(pattern, pattern, flags, false, &mut self.budget)?;
        let (atoms, budget) = (&mut self.atoms, &mut self.budget);
        tree::build(&ast, pattern, flags, atoms, budget, &mut |_| Hir::fail())
    }

    /// The tree of a pattern, with what `resolve` gives for each `(?&name)`.
    pub fn translate_with(
        &mut self,
        pattern: &str,
        flags: Flags,
        resolve: Resolve,
    ) -> Result<Hir, Error> {
        let masked = reference::mask(pattern, self.may_echo);
        let ast = parse::to_ast(&masked, pattern, flags, self.may_echo, &mut self.budget)?;
        let (atoms, budget) = (&mut self.atoms, &mut self.budget);
        tree::build(&ast, pattern, flags, atoms, budget, resolve)
    }
}

#[cfg(all(test, feature = "library"))]
mod tests;
