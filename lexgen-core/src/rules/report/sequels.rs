//! The wording of findings about groups and closers.

use super::Report;
use crate::automata::Error;
use crate::collect::{Collect, PushAll};
use crate::rules::describe::{Example, name, short_name, show};
use crate::rules::diagnostic::{Part, Site};
use crate::rules::model::{Closer, Pattern, RuleId, RuleKind, RuleSet};
use crate::rules::overrun_opener::{Mend, OpenerEnd};
use crate::rules::pattern::RegexText;

/// What is wrong with a rule's groups or its closer. A `String` is the name of a group.
pub(in crate::rules) enum SequelFault {
    TooLarge(Error),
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
        match self.explain(id, fault) {
            Ok((part, problem, help)) => {
                let message = format!("{problem}\nhelp: {help}");
                self.error(Site::Rule(id, part), None, message);
            }
            Err(error) => {
                let rule = name(self.set, id);
                let subject = format!("finding the groups or the closer of {rule} needs");
                self.exceeded(Site::Rule(id, Part::Pattern), &subject, "", &error);
            }
        }
    }

    /// The rule `longer` keeps `opener` from its match in the `example`.
    pub(in crate::rules) fn opener_is_overrun(
        &mut self,
        [opener, longer]: [RuleId; 2],
        end: OpenerEnd,
        mend: Mend,
        example: &Example,
    ) {
        let (except, allow) = match (
            opener_and_rest(self.set, [opener, longer], end, &mend),
            self.for_builder,
        ) {
            (Some(regex), false) => (format!("`except = {regex}`"), "`allow(shadowed)`"),
            (Some(regex), true) => (format!("`.except({regex})`"), "`.allow_shadowed()`"),
            (None, false) => (
                "an `except` for the text that opens".to_owned(),
                "`allow(shadowed)`",
            ),
            (None, true) => (
                "an `.except(..)` for the text that opens".to_owned(),
                "`.allow_shadowed()`",
            ),
        };
        let short = short_name(self.set, longer);
        let context = |regex: &str| match self.for_builder {
            true => format!("`.not_followed_by({})`", literal(regex)),
            false => format!("`not_followed_by = {}`", literal(regex)),
        };
        let opens_in = |mode| self.rule(opener).named_modes().contains(mode);
        let elsewhere = match self.rule(longer).named_modes().iter().all(opens_in) {
            true => "",
            false => ", in the opener's modes alone",
        };
        let mend = match mend {
            Mend::Except => format!("give {short} {except}"),
            Mend::StopBefore(_) => {
                format!("give {short} {except}, so that it stops wherever the opener may start")
            }
            Mend::StopInside(text) if text.len() > 1 => {
                let rests = (1..text.len())
                    .map(|at| text[at..].iter().map(|&it| in_class(it)).collect_as());
                let rests: Vec<String> = rests.collect_vec();
                format!("give {short} {except} and {}", context(&rests.join("|")))
            }
            Mend::StopInside(_) => format!("give {short} {except}"),
            Mend::OneLine => format!("have {short} take one line at a time, and give it {except}"),
            Mend::ExceptUnless(byte) => {
                format!(
                    "give {short} {except}, and the opener's rule {}",
                    context(&in_class(byte))
                )
            }
            Mend::Split => format!(
                "split {short} in two: a skip of white space alone, and a rule that starts after it and has {except}"
            ),
            Mend::Remove => format!("remove {short}, which always starts with the opener"),
        };
        let message = format!(
            "{} can run on past the opener of {}, and the longer match wins: on {} nothing is opened\n\
             help: for the opener to win{elsewhere}, {mend}; if the longer match should, give the opener's rule {allow}",
            name(self.set, longer),
            name(self.set, opener),
            show(example),
        );
        self.error(Site::Rule(longer, Part::Pattern), None, message);
    }

    pub(in crate::rules) fn closes_only_at_the_end(&mut self, id: RuleId) {
        let message = format!(
            "the closer of {} is a regex, and matches only at the end of the input\n\
             help: write `\\$` for a dollar sign, `(?mR:$)` for the end of a line, or `\\z` if this is meant",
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

    /// Where the fault is, what it is, and what to do; or the limit that was reached.
    fn explain(&self, id: RuleId, fault: SequelFault) -> Result<(Part, String, String), Error> {
        let rule = name(self.set, id);
        let quadratic = "so lexing could take quadratic time";
        let closer = |problem: String, help: &str| (Part::Closer, problem, help.to_owned());
        Ok(match fault {
            SequelFault::TooLarge(error) => return Err(error),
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
                "with named groups or a closer, write whole characters, or lex `[u8]`".to_owned(),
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
        })
    }
}

/// The string literal of a regex for any text that starts with the opener of one rule, to be an `except` of
/// the other. `None` if the opener is more than its pattern, or that cannot be included as it is written.
fn opener_and_rest(
    set: &RuleSet,
    rules: [RuleId; 2],
    end: OpenerEnd,
    mend: &Mend,
) -> Option<String> {
    let [rule, longer] = rules.map(|id| &set.rules[id.0 as usize]);
    let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
    if has_context || rule.and.len() + rule.except.len() > 0 {
        return None;
    }
    let mut pattern = rule.pattern.clone();
    if rule.kind == RuleKind::Token {
        let mut escaped = Vec::new();
        for &byte in pattern.as_bytes() {
            escaped.push_all(br"\.+*?()|[]{}^$".contains(&byte).then_some(b'\\'));
            escaped.push(byte);
        }
        pattern = match pattern {
            Pattern::Text(_) => Pattern::Text(String::from_utf8(escaped).ok()?),
            Pattern::Bytes(_) => Pattern::Bytes(escaped),
        };
    }
    let mut regex = RegexText::new(&pattern).text.into_owned();
    if regex.contains("(?x") && regex.contains('#') {
        return None;
    }
    let is_caseless = rule.ignore_case || rule.ignore_ascii_case;
    let flags = match (is_caseless, longer.ignore_case, &pattern) {
        (true, _, Pattern::Text(_)) => "i",
        (true, _, Pattern::Bytes(_)) => "i-u",
        (false, true, Pattern::Text(_)) => "-i",
        (false, true, Pattern::Bytes(_)) => "-iu",
        (false, false, Pattern::Text(_)) => "",
        (false, false, Pattern::Bytes(_)) => "-u",
    };
    if !flags.is_empty() || regex.contains('|') || regex.contains("(?") {
        regex = format!("(?{flags}:{regex})");
    }
    let rest = if set.byte_input {
        "(?s-u:.*)"
    } else {
        "(?s:.*)"
    };
    if let Mend::ExceptUnless(byte) = mend {
        regex += &format!("[^{}]", in_class(*byte));
    }
    regex += &match end {
        OpenerEnd::Anything => rest.to_owned(),
        OpenerEnd::AsciiWord => format!(r"(?-u:\b){rest}"),
        OpenerEnd::Word => format!(r"(\W{rest})?"),
    };
    if let Mend::StopBefore(firsts) = mend {
        let firsts: String = firsts.iter().map(|&it| in_class(it)).collect_as();
        regex += &format!("|{}[{firsts}]{rest}", rest.replace('*', "+"));
    }
    if let Mend::StopInside(_) = mend {
        regex.insert_str(0, rest);
    }
    Some(literal(&regex))
}

fn literal(regex: &str) -> String {
    match regex.contains(|c: char| c == '"' || c.is_control()) {
        true => format!("{regex:?}"),
        false => format!("r\"{regex}\""),
    }
}

/// ASCII, as a regex has it inside a class or outside.
fn in_class(byte: u8) -> String {
    if byte.is_ascii_control() {
        return format!("\\x{byte:02X}");
    }
    let is_special = br"\.+*?()|[]{}^$-&~".contains(&byte);
    format!("{}{}", if is_special { "\\" } else { "" }, char::from(byte))
}
