//! `lexgen check`.

use std::collections::HashMap;

use lexgen_analysis::check::{self, Backups, Flip, NonStarters, Summary};
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::text;
use lexgen_core::__private::{Dialect, ModeId, Severity};
use lexgen_core::automata::Error;

use crate::arguments::Check;
use crate::outcome::{Outcome, Verdict};
use crate::selection::Selection;
use crate::terminal::{Palette, Style};
use crate::{columns, console, progress};

/// How many places of backing up are shown for a mode.
const BACKUPS: usize = 10;
/// A longer class of characters is cut short.
const LONGEST_CLASS: usize = 160;

pub fn run(arguments: &Check) -> Outcome {
    let selection = Selection::read(&arguments.rules.path, &arguments.rules.choice)?;
    let (enums, palette) = (&selection.enums, Palette::for_results());
    let mut verdict = Verdict::Success;
    for (index, (found, name)) in enums.all.iter().zip(enums.names()).enumerate() {
        let built = selection.build(found);
        let (errors, warnings) = (built.count(Severity::Error), built.count(Severity::Warning));
        let fails = errors > 0 || warnings > 0 && arguments.deny_warnings;
        verdict = verdict.max(Verdict::finding_if(fails));

        let mut result = format!(
            "{}{}: {}, {}, {}\n",
            if index == 0 { "" } else { "\n" },
            palette.paint(if fails { Style::BAD } else { Style::GOOD }, name),
            text::counted(built.rule_count, "rule"),
            text::counted(errors, "error"),
            text::counted(warnings, "warning"),
        );
        if let Some(lexer) = &built.lexer {
            let summary = progress::during("surveying the automaton", || {
                check::summarize(lexer, BACKUPS)
            });
            result += &describe(lexer, summary);
        }
        console::print(result)?;
    }
    Ok(verdict)
}

/// Labels and their text. The lines of one text are set below each other.
#[derive(Default)]
struct Facts(Vec<[String; 2]>);

impl Facts {
    fn add(&mut self, label: &str, text: Result<String, Error>) {
        let text = text.unwrap_or_else(|error| format!("not worked out: {error}"));
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        let row = |(label, line): (&str, &str)| [label.to_owned(), line.to_owned()];
        self.0.extend(labels.zip(text.lines()).map(row));
    }
}

fn describe(lexer: &Lexer, summary: Summary) -> String {
    let mut facts = Facts::default();
    let states = summary.states.map(|counts| {
        let (nfa, dfa, minimal) = (counts.nfa, counts.dfa, counts.minimal);
        format!("{nfa} in the NFA, {dfa} in the DFA, {minimal} once minimised")
    });
    facts.add("states", states);
    let (size, classes) = (text::size(summary.table_bytes as u64), summary.byte_classes);
    facts.add(
        "table",
        Ok(format!("{size}, with {classes} classes of bytes")),
    );
    facts.add(
        "back end",
        Ok(summary
            .backend
            .replacen(": ", ":\n", 1)
            .replacen("; ", ";\n", 1)),
    );
    let time = match summary.needs_guard {
        false => "linear, with no need for a guard",
        true => "linear: a guard keeps long overruns from being read again and again",
    };
    facts.add("time", Ok(time.to_owned()));
    if summary.looks_ahead {
        let text = "yes: some matches are decided by the text after them, which is then read again";
        facts.add("looks ahead", Ok(text.to_owned()));
    }
    // A list of several lines is shown for the first mode that has it.
    let mut listed = HashMap::new();
    for mode in summary.modes {
        let in_mode = lexer.in_mode(mode.mode);
        let backups = (mode.backups).map(|it| describe_backups(lexer, &it, summary.looks_ahead));
        let backups = backups.map(
            |list| match listed.entry(list.clone()).or_insert(mode.mode) {
                &mut first if first != mode.mode && list.contains('\n') => {
                    format!("as{}", lexer.in_mode(first))
                }
                _ => list,
            },
        );
        facts.add(&format!("backs up{in_mode}"), backups);
        let non_starters = (mode.non_starters).map(|it| describe_non_starters(lexer, it));
        facts.add(&format!("starts no token{in_mode}"), non_starters);
        for flip in mode
            .flips
            .iter()
            .filter(|_| lexer.set().dialect == Dialect::Lexgen)
        {
            facts.add(
                &format!("flips quotes{in_mode}"),
                Ok(describe_flip(lexer, mode.mode, flip)),
            );
        }
    }
    columns::table("  ", &facts.0)
}

fn describe_backups(lexer: &Lexer, backups: &Backups, looks_ahead: bool) -> String {
    let mut lines = Vec::from_iter(backups.worst.iter().map(|it| it.describe(lexer)));
    match backups.more {
        0 if lines.is_empty() && looks_ahead => lines.push("only where it looks ahead".to_owned()),
        0 if lines.is_empty() => lines.push("never".to_owned()),
        0 => {}
        more => lines.push(format!("and in {}", text::counted(more, "more way"))),
    }
    lines.join("\n")
}

fn describe_non_starters(lexer: &Lexer, non_starters: Option<NonStarters>) -> String {
    let Some(NonStarters { class, example }) = non_starters else {
        return format!("none: every {} can start one", lexer.unit());
    };
    let class = text::shortened(text::printable(class.as_str()), LONGEST_CLASS);
    format!("{class}, such as {example}")
}

fn describe_flip(lexer: &Lexer, mode: ModeId, Flip { input, reject }: &Flip) -> String {
    let mode = match lexer.set().modes.get(mode.0 as usize) {
        Some(name) if mode.0 > 0 => format!(", mode = {name}"),
        _ => String::new(),
    };
    let (prefix, hash) = (
        if lexer.set().byte_input { "br" } else { "r" },
        if reject.contains('"') { "#" } else { "" },
    );
    format!(
        "after the mistake in {input}, its closing quote opens a token; to make it one error, add\n\
         #[lexer(reject({prefix}{hash}\"{reject}\"{hash}{mode}))]"
    )
}
