//! `lexgen explain`.

mod attempt;
mod text;

use lexgen_core::__private::{ModeId, Rule, inspect};

use crate::arguments::Explain;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::rules::{Lexer, Selection};
use crate::{console, progress};

pub fn run(arguments: &Explain) -> Outcome {
    let lexer = Selection::read(&arguments.rules.path, &arguments.rules.choice)?.only()?;
    let mode = lexer.mode_named(arguments.mode.as_deref())?;
    let mut verdict = Verdict::Success;
    if let Some(name) = &arguments.rule {
        verdict = print_winnings(&lexer, name, mode)?;
    }
    if let Some(text) = &arguments.text {
        verdict = verdict.max(text::explain(&lexer, text.as_encoded_bytes(), mode)?);
    }
    Ok(verdict)
}

/// The regex stands alone on standard output, so that it can be passed to another command.
fn print_winnings(lexer: &Lexer, name: &str, mode: Option<ModeId>) -> Outcome {
    let rules = lexer.rules_named(name, mode)?;
    let regex = progress::during("working out the regex", || {
        let won = inspect::winnings(lexer.set(), &lexer.machine, &rules, mode)?;
        (!won.is_empty().holds())
            .then(|| won.to_regex())
            .transpose()
    });
    let regex = regex.map_err(|error| {
        Failure::Refused(format!(
            "cannot write what `{name}` wins as a regex: {error}"
        ))
    })?;
    let Some(regex) = regex else {
        console::note(&format!(
            "`{name}` wins nothing: its rivals take all that it matches"
        ));
        return Ok(Verdict::Finding);
    };
    console::print(crate::text::printable(regex.as_str()) + "\n")?;

    let is_anchored = |starts: &[_; 5]| starts.iter().any(|start| *start != starts[0]);
    let has_modes = |rule: &Rule| rule.modes.len() > 1 || rule.modes != lexer.rule(rules[0]).modes;
    if !lexer.machine.probes.is_empty() || lexer.machine.starts.iter().any(is_anchored) {
        console::note("the lexer has anchors or look-ahead: each text is won in some surroundings");
    }
    if mode.is_none() && rules.iter().any(|&id| has_modes(lexer.rule(id))) {
        console::note("this is for all modes together; `--mode` picks one");
    }
    Ok(Verdict::Success)
}
