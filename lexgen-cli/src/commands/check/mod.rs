//! `lexgen check`.

mod backup;
mod survey;

use lexgen_core::__private::{Severity, inspect};
use lexgen_core::automata::Error;

use crate::arguments::Check;
use crate::console::{self, Palette, Style};
use crate::outcome::{Outcome, Verdict};
use crate::rules::{Lexer, Selection, distinct_names};
use crate::{progress, text};
use backup::Backup;
use survey::Survey;

/// How many places of backing up are shown for a mode.
const BACKUPS: usize = 10;

pub fn run(arguments: &Check) -> Outcome {
    let selection = Selection::read(&arguments.rules.path, &arguments.rules.choice)?;
    let (enums, palette) = (&selection.enums, Palette::for_results());
    let mut verdict = Verdict::Success;
    for (index, (found, name)) in enums.iter().zip(distinct_names(enums)).enumerate() {
        let generated = selection.generate(found);
        let findings = &generated.findings.0;
        let count = |severity| findings.iter().filter(|it| it.severity == severity).count();
        let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
        let fails = errors > 0 || warnings > 0 && arguments.deny_warnings;
        verdict = verdict.max(Verdict::finding_if(fails));

        let mut result = format!(
            "{}{}: {}, {}, {}\n",
            if index == 0 { "" } else { "\n" },
            palette.paint(if fails { Style::BAD } else { Style::GOOD }, name),
            text::counted(generated.definition.rules.rules.len(), "rule"),
            text::counted(errors, "error"),
            text::counted(warnings, "warning"),
        );
        if let Some(lexer) = Lexer::new(generated) {
            result += &progress::during("surveying the automaton", || describe(&lexer));
        }
        console::print(result)?;
    }
    Ok(verdict)
}

/// Labels and their text. The lines of one text are set below each other.
#[derive(Default)]
struct Facts(Vec<[String; 2]>);

impl Facts {
    /// A survey can reach a limit that the lexer itself does not, which is no fault of the rules.
    fn add(&mut self, label: &str, text: Result<String, Error>) {
        let text = text.unwrap_or_else(|error| format!("not worked out: {error}"));
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        let row = |(label, line): (&str, &str)| [label.to_owned(), line.to_owned()];
        self.0.extend(labels.zip(text.lines()).map(row));
    }
}

fn describe(lexer: &Lexer) -> String {
    let mut facts = Facts::default();
    let states = inspect::state_counts(lexer.set(), &lexer.machine).map(|counts| {
        let inspect::StateCounts { nfa, dfa, minimal } = counts;
        format!("{nfa} in the NFA, {dfa} in the DFA, {minimal} once minimised")
    });
    facts.add("states", states);
    let tables = lexer.plan.tables();
    let size = text::size((tables.cells.len() + tables.classes.len()) as u64);
    let classes = tables.class_count;
    facts.add(
        "table",
        Ok(format!("{size}, with {classes} classes of bytes")),
    );
    facts.add(
        "back end",
        Ok(lexer.plan.explain_backend().replacen(": ", ":\n", 1)),
    );
    let time = match tables.guard_slots {
        0 => "linear, with no need for a guard",
        _ => "linear: a guard keeps long overruns from being read again and again",
    };
    facts.add("time", Ok(time.to_owned()));
    if !lexer.machine.probes.is_empty() {
        let text = "yes: some matches are decided by the text after them, which is then read again";
        facts.add("looks ahead", Ok(text.to_owned()));
    }
    for mode in lexer.mode_ids() {
        let label = |label: &str| label.to_owned() + &lexer.in_mode(mode);
        let survey = Survey::new(lexer, mode);
        let survey = survey.as_ref().map_err(Error::clone);
        facts.add(
            &label("backs up"),
            survey.clone().and_then(|it| backups(lexer, it)),
        );
        facts.add(&label("starts no token"), survey.and_then(non_starters));
    }
    text::table("  ", &facts.0)
}

fn backups(lexer: &Lexer, survey: &Survey) -> Result<String, Error> {
    let all = Backup::worst_of_each_kind(lexer, survey);
    let mut lines = Vec::new();
    for backup in all.iter().take(BACKUPS) {
        lines.push(backup.describe(lexer, survey)?);
    }
    match all.len().saturating_sub(BACKUPS) {
        _ if all.is_empty() && lexer.machine.probes.is_empty() => lines.push("never".to_owned()),
        _ if all.is_empty() => lines.push("only where it looks ahead".to_owned()),
        0 => {}
        more => lines.push(format!("and in {}", text::counted(more, "more way"))),
    }
    Ok(lines.join("\n"))
}

fn non_starters(survey: &Survey) -> Result<String, Error> {
    const SHOWN: usize = 160;
    let symbols = survey.non_starters()?;
    let verdict = symbols.is_empty();
    let Some(example) = verdict.counterexample() else {
        return Ok(format!("none: every {} can start one", survey.unit()));
    };
    let class = text::printable(symbols.to_regex()?.as_str());
    Ok(format!(
        "{}, such as {example}",
        text::shortened(class, SHOWN)
    ))
}
