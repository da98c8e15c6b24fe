//! How a command ends, and its exit status.

use std::process::ExitCode;

use lexgen_core::__private::source::Report;

use crate::console;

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

pub fn conclude(outcome: Outcome) -> ExitCode {
    match &outcome {
        Err(Failure::Refused(message)) => console::error(message),
        Err(Failure::Unreadable(report)) => console::report(report),
        Ok(_) | Err(Failure::BadRules) => {}
    }
    ExitCode::from(match outcome {
        Ok(Verdict::Success) => 0,
        Ok(Verdict::Finding) | Err(Failure::BadRules) => 1,
        Err(Failure::Refused(_) | Failure::Unreadable(_)) => 2,
    })
}
