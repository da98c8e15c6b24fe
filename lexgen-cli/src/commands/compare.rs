//! `lexgen compare`.

use lexgen_analysis::regex::{self, CompareError};
use lexgen_core::automata::{Relation, Word};

use crate::arguments::Compare;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal::{Palette, Style};
use crate::{columns, console, progress};

const NAMES: [&str; 2] = ["the first regex", "the second regex"];

pub fn run(arguments: &Compare) -> Outcome {
    let patterns = [arguments.first.as_str(), arguments.second.as_str()];
    let alphabet = arguments.symbols.alphabet();
    let comparison = progress::during("comparing", || regex::compare(patterns, &alphabet));
    let comparison = comparison.map_err(refusal)?;
    for (name, pattern) in NAMES.into_iter().zip(patterns) {
        note_lazy_repeat(name, pattern);
    }
    let relation = comparison.relation();
    let meaning = match relation {
        Relation::Equal => "they match the same texts",
        Relation::Subset => "the second matches all that the first does, and more",
        Relation::Superset => "the first matches all that the second does, and more",
        Relation::Overlapping => "they share some texts, and each matches others",
        Relation::Disjoint => "no text matches both",
    };
    let heading = Palette::for_results().paint(Style::STRONG, relation);
    let mut result = format!("{heading}: {meaning}\n");
    if relation != Relation::Equal {
        let row = |(label, word): (&str, Option<Word>)| Some([label.to_owned(), word?.to_string()]);
        let parts = [
            ("only the first", comparison.only_left),
            ("only the second", comparison.only_right),
            ("both", comparison.both),
        ];
        result += &columns::table("  ", &Vec::from_iter(parts.into_iter().filter_map(row)));
    }
    console::print(result)?;
    Ok(Verdict::finding_if(relation != Relation::Equal))
}

/// If both regexes are wrong, the first is reported here.
fn refusal(error: CompareError) -> Failure {
    let errors = match error {
        CompareError::Regexes(errors) => NAMES.into_iter().zip(*errors),
        CompareError::TooLarge(error) => {
            return Failure::Refused(format!("cannot compare the regexes: {error}"));
        }
    };
    let blame = |(name, error): (_, Option<_>)| Some(format!("in {name}: {}", error?));
    let mut messages = Vec::from_iter(errors.filter_map(blame));
    let last = messages.pop().unwrap_or_default();
    messages.iter().for_each(|message| console::error(message));
    Failure::Refused(last)
}

pub fn note_lazy_repeat(name: &str, pattern: &str) {
    if regex::has_lazy_repeat(pattern) {
        console::note(&format!(
            "{name} has a lazy repeat, which is read as greedy here, since whole texts are matched\n\
             in a rule it stops early; `lexgen explain RULES.rs --rule NAME` gives that as a regex"
        ));
    }
}
