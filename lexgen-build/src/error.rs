//! Why no lexer was written.

use std::fmt;

use lexgen_core::__private::source::Report;

/// Everything that is wrong with a lexer's rules, or a failure to read or write a file.
///
/// `Debug` prints the same as `Display`, so that returning it from `main` reads well.
#[derive(Clone)]
pub struct Error {
    pub(crate) reports: Vec<Report>,
}

impl Error {
    pub(crate) fn new(report: Report) -> Self {
        let reports = vec![report];
        Self { reports }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("could not generate the lexer")?;
        let mut reports = self.reports.iter();
        reports.try_for_each(|report| write!(formatter, "\n\n{report}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
