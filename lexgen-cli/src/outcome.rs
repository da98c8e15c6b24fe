//! How a command ends.

use lexgen_analysis::lexer::NameError;
use lexgen_analysis::rules::Report;

/// What a command that ran to its end has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Success,
    Finding,
}

impl Verdict {
    pub fn finding_if(found: bool) -> Self {
        if found { Self::Finding } else { Self::Success }
    }
}

/// Why a command stopped short.
pub enum Failure {
    /// The rules have errors, which have been reported.
    BadRules,
    /// A wrong call, or something else that is no fault of the rules.
    Refused(String),
    /// A file that is of no use.
    Unreadable(Report),
}

pub type Outcome<T = Verdict> = Result<T, Failure>;

impl From<NameError> for Failure {
    fn from(error: NameError) -> Self {
        Self::Refused(error.to_string())
    }
}
