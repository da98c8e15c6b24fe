//! `lexgen compare`.

use lexgen_core::automata::{Error, Regex, Relation, Word};

use crate::arguments::Compare;
use crate::console::{self, Palette, Style};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::{progress, text};

pub fn run(arguments: &Compare) -> Outcome {
    let comparison = progress::during("comparing", || {
        let blame = |which: &str, error: Error| format!("in the {which} regex: {error}");
        let automaton = |regex| Regex::over(regex, &arguments.symbols.alphabet())?.to_dfa();
        let first = automaton(&arguments.first).map_err(|error| blame("first", error));
        let second = automaton(&arguments.second).map_err(|error| blame("second", error));
        match (first, second) {
            (Ok(first), Ok(second)) => (first.compare(&second))
                .map_err(|error| format!("cannot compare the regexes: {error}")),
            (Err(message), Ok(_)) | (Ok(_), Err(message)) => Err(message),
            (Err(first), Err(second)) => {
                console::error(&first);
                Err(second)
            }
        }
    });
    let comparison = comparison.map_err(Failure::Refused)?;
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
        result += &text::table("  ", &Vec::from_iter(parts.into_iter().filter_map(row)));
    }
    console::print(result)?;
    Ok(Verdict::finding_if(relation != Relation::Equal))
}
