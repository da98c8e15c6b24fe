//! What is wrong with a set of rules.

use std::fmt;

use lexgen_core::__private::{self as generator, Severity, Site};

/// An error or a warning. It displays as its message, which may have several lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    rule: Option<usize>,
    message: String,
}

impl Diagnostic {
    pub(crate) fn error(rule: Option<usize>, message: String) -> Self {
        Self {
            severity: Severity::Error,
            rule,
            message,
        }
    }

    pub(crate) fn from_generator(found: generator::Diagnostic) -> Self {
        Self {
            severity: found.severity,
            rule: match found.site {
                Site::Rule(rule, _) => Some(rule.0 as usize),
                Site::Subpattern(_) | Site::Mode(_) | Site::Lexer => None,
            },
            message: found.message,
        }
    }

    /// Whether it prevents a lexer, which a warning does not.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The rule that it is about, counted from 0 in the order of adding, skips included.
    #[must_use]
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Why no lexer was built.
///
/// `Debug` prints the same as `Display`, so that `unwrap` and returning it from `main` read well.
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl BuildError {
    /// Every error and warning, in the order of the rules. At least one is an error.
    #[must_use]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("could not build the lexer")?;
        for found in &self.diagnostics {
            let label = if found.is_error() { "error" } else { "warning" };
            match found.rule {
                Some(rule) => write!(f, "\n\n{label} in rule {rule}: {found}")?,
                None => write!(f, "\n\n{label}: {found}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
