//! The wording of findings about groups and closers.

use super::Report;
use crate::automata::Error;
use crate::collect::Collect;
use crate::rules::describe::name;
use crate::rules::diagnostic::{Part, Site};
use crate::rules::model::{Closer, RuleId};
use crate::rules::pattern::RegexText;

/// What is wrong with a rule's groups or its closer. A `String` is the name of a group.
pub(in crate::rules) enum SequelFault {
    TooLarge(Error),
    TooManyRegisters,
    /// With the groups that the rule has.
    UnknownGroup(Part, String, Vec<String>),
    /// By its index among those that the rule uses.
    OptionalGroup(usize),
    SplitsCharacters(Part),
    EmptyDelimiter(Part),
    NeverCloses,
    ClosesAtOnce,
    Overruns,
    OpenerOverruns,
    MisplacedEcho,
    EchoHasNoPlace(String),
    EchoOverlaps(String),
    RestOverlaps(String),
}

impl From<Error> for SequelFault {
    fn from(error: Error) -> Self {
        Self::TooLarge(error)
    }
}

impl Report<'_> {
    pub(in crate::rules) fn bad_sequel(&mut self, id: RuleId, fault: SequelFault) {
        if let SequelFault::TooLarge(error) = fault {
            let subject = format!(
                "finding the groups or the closer of {} needs",
                name(self.set, id)
            );
            return self.exceeded(Site::Rule(id, Part::Pattern), &subject, "", &error);
        }
        let (part, problem, help) = self.explain(id, fault);
        self.error(
            Site::Rule(id, part),
            None,
            format!("{problem}\nhelp: {help}"),
        );
    }

    /// The rule works, but nothing can ask for its groups.
    pub(in crate::rules) fn groups_not_offered(&mut self, id: RuleId, fault: SequelFault) {
        let (_, problem, _) = self.explain(id, fault);
        let message = format!(
            "{problem}, so `capture` does not have its groups\n\
             help: if they are not needed, write them without names, as `(?:...)`"
        );
        self.warning(Site::Rule(id, Part::Pattern), message);
    }

    pub(in crate::rules) fn closes_only_at_the_end(&mut self, id: RuleId) {
        let message = format!(
            "the closer of {} is a regex, and matches only at the end of the input\n\
             help: write `\\$` for a dollar sign, `(?m:$)` for the end of a line, or `\\z` if this is meant",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, Part::Closer), message);
    }

    pub(in crate::rules) fn exact_closer_is_escaped(&mut self, id: RuleId) {
        let message = format!(
            "the closer of {} is exact text, so its `\\` must be in the input\n\
             help: `nested` takes no regex: write the text as it stands",
            name(self.set, id)
        );
        self.warning(Site::Rule(id, Part::Closer), message);
    }

    /// Where the fault is, what it is, and what to do.
    fn explain(&self, id: RuleId, fault: SequelFault) -> (Part, String, String) {
        let rule = name(self.set, id);
        let quadratic = "so lexing could take quadratic time";
        let closer = |problem: String, help: &str| (Part::Closer, problem, help.to_owned());
        match fault {
            SequelFault::TooLarge(_) | SequelFault::TooManyRegisters => (
                Part::Pattern,
                format!("{rule} has too many groups, or too many ways to match them"),
                "name fewer groups, or make each end at a character that it cannot hold".to_owned(),
            ),
            SequelFault::UnknownGroup(part, group, known) => {
                let known = known
                    .iter()
                    .take(12)
                    .map(|it| format!("`{it}`"))
                    .collect_vec();
                let in_closer = matches!(&self.rule(id).closer, Some(Closer::Until(regex))
                    if RegexText::new(regex).text.contains(&format!("?<{group}>")));
                let help = match known.is_empty() {
                    _ if in_closer => {
                        "only the opener has groups; to get other parts of the token, \
                                       slice it in a callback"
                            .to_owned()
                    }
                    true => format!("write `(?<{group}>...)` around that part of a regex"),
                    false => format!(
                        "write `(?<{group}>...)` around that part of it; it has {}",
                        known.join(", ")
                    ),
                };
                (part, format!("{rule} has no group `{group}`"), help)
            }
            SequelFault::OptionalGroup(index) => (
                Part::Group(index),
                format!(
                    "{rule} can match without its group `{}`",
                    self.rule(id).groups[index].name
                ),
                "write the field's type as `Option<..>`".to_owned(),
            ),
            SequelFault::SplitsCharacters(part) => (
                part,
                format!("{rule} has a pattern that takes characters apart into bytes"),
                "with groups or a closer, write whole characters, or lex `[u8]`".to_owned(),
            ),
            SequelFault::EmptyDelimiter(part) => (
                part,
                format!("a nested delimiter of {rule} can be empty"),
                "write the text that opens or closes, as in `nested = (\"/*\", \"*/\")`".to_owned(),
            ),
            SequelFault::NeverCloses => closer(
                format!("the closer of {rule} can never match"),
                "it is sought after the opener, where `^` holds only as `(?m:^)`",
            ),
            SequelFault::ClosesAtOnce => closer(
                format!(
                    "the closer of {rule} matches the empty string, so it is always found at once"
                ),
                "write only what ends the token, with `\\` before a special character such as `|` or `*`; \
                 the text before that needs no pattern",
            ),
            SequelFault::Overruns => closer(
                format!(
                    "the search for the closer of {rule} can read any distance past its end, {quadratic}"
                ),
                "bound its repeats, or take the optional part that has one off its end",
            ),
            SequelFault::OpenerOverruns => closer(
                format!(
                    "the search for a nested {rule} can read any distance in vain, {quadratic}"
                ),
                "give the exact text that nests, as in `nested = (\"/*\", \"*/\")`",
            ),
            SequelFault::MisplacedEcho => closer(
                format!(
                    "the closer of {rule} must have just one `\\k<name>`, outside any repeat, choice or group"
                ),
                "write it as `before\\k<name>after`, where either side may be any regex",
            ),
            SequelFault::EchoHasNoPlace(group) => closer(
                format!("in the closer of {rule}, it is not clear where `\\k<{group}>` starts"),
                "give what comes before it a fixed length; or keep the group from being empty, and from \
                 starting with any character of that",
            ),
            SequelFault::EchoOverlaps(group) => closer(
                format!(
                    "the closer of {rule} can start again inside its `\\k<{group}>`, {quadratic}"
                ),
                "put a character before it that the group cannot hold, such as `\\n`; or bound the \
                 group's length, as with `{1,16}`",
            ),
            SequelFault::RestOverlaps(group) => closer(
                format!(
                    "the closer of {rule} can start again inside what follows its `\\k<{group}>`, {quadratic}"
                ),
                "bound the repeats that follow it, or keep them from matching what comes before it",
            ),
        }
    }
}
