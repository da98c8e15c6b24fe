//! Errors and warnings at places in the user's Rust code.

use std::fmt::Display;

use quote::ToTokens;

use crate::collect::PushAll;
use crate::rules::Severity;

/// An error or a warning, with its span.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Whether it stops the build.
    pub severity: Severity,
    /// The message and the tokens it is about.
    pub report: syn::Error,
    /// The bytes at fault in the value of the literal that `report` points at.
    pub within: Option<std::ops::Range<usize>>,
}

/// Collects findings, so that one build shows every mistake.
#[derive(Clone, Debug, Default)]
pub struct Findings(pub Vec<Finding>);

impl Findings {
    /// Records an error about `tokens`.
    pub fn error(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    /// Records every message in `errors`.
    pub fn push(&mut self, errors: syn::Error) {
        self.0.push_all(errors.into_iter().map(|report| Finding {
            severity: Severity::Error,
            report,
            within: None,
        }));
    }

    /// Whether any finding stops the build.
    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|found| found.severity == Severity::Error)
    }

    /// Fills `slot`, unless an earlier argument called `key` did.
    pub(super) fn set_once<T>(&mut self, slot: &mut Option<T>, key: &syn::Ident, value: T) {
        match slot {
            Some(_) => self.error(key, format!("`{key}` is given twice; keep one")),
            None => *slot = Some(value),
        }
    }
}
