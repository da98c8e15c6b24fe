//! `lexgen graph`.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use lexgen_analysis::graph::{self, DrawError, READABLE_STATES};
use lexgen_core::automata::Diagram;

use super::compare::note_lazy_repeat;
use crate::arguments::{Format, Graph, Stage};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::selection::Selection;
use crate::{console, progress};

/// Mermaid's `maxEdges` and `maxTextSize`. Only the page that shows a chart can raise them.
const MERMAID_EDGES: usize = 500;
const MERMAID_CHARACTERS: usize = 50_000;

pub fn run(arguments: &Graph) -> Outcome {
    let stage = match arguments.stage {
        Stage::Nfa => graph::Stage::Nfa,
        Stage::Dfa => graph::Stage::Dfa,
        Stage::Min => graph::Stage::Minimal,
    };
    let diagram = match &arguments.path {
        Some(path) => draw_lexer(path, stage, arguments)?,
        None => draw_regex(stage, arguments)?,
    };
    let help = match arguments.path {
        Some(_) => "; `--rule` and `--mode` draw a part",
        None => "",
    };
    let states = diagram.state_count();
    if states > READABLE_STATES {
        console::note(&format!(
            "{states} states are slow to lay out and hard to read{help}"
        ));
    }
    console::print_exactly(&match arguments.format {
        Format::Dot => diagram.to_dot().into_bytes(),
        Format::Mermaid => mermaid(&diagram, help).into_bytes(),
        Format::Svg => progress::during("running Graphviz", || lay_out(&diagram.to_dot()))?,
    })?;
    Ok(Verdict::Success)
}

/// The chart, with a note if Mermaid will show an error in its place.
fn mermaid(diagram: &Diagram, help: &str) -> String {
    let chart = diagram.to_mermaid();
    let length = chart.encode_utf16().count();
    for (count, what, most, setting) in [
        (diagram.arrow_count(), "edges", MERMAID_EDGES, "maxEdges"),
        (length, "characters", MERMAID_CHARACTERS, "maxTextSize"),
    ] {
        if count > most {
            console::note(&format!(
                "the chart has {count} {what}, and Mermaid refuses over {most} unless the page raises `{setting}`\n\
                 `--format dot` and `--format svg` have no such limit{help}"
            ));
        }
    }
    chart
}

fn draw_regex(stage: graph::Stage, arguments: &Graph) -> Outcome<Diagram> {
    let pattern = arguments.regex.as_deref().unwrap_or_default();
    let alphabet = arguments.symbols.alphabet();
    let drawn = progress::during("drawing", || graph::draw_regex(pattern, &alphabet, stage));
    let diagram = drawn.map_err(|error| Failure::Refused(format!("in the regex: {error}")))?;
    note_lazy_repeat("the regex", pattern);
    Ok(diagram)
}

fn draw_lexer(path: &Path, stage: graph::Stage, arguments: &Graph) -> Outcome<Diagram> {
    let lexer = Selection::read(path, &arguments.choice)?.only()?;
    let mode = lexer.mode_named(arguments.mode.as_deref())?;
    let mut rules = Vec::new();
    for name in &arguments.rule {
        rules.extend(lexer.rules_named(name, mode)?);
    }
    let drawn = progress::during("drawing", || match rules.is_empty() {
        true => graph::draw_lexer(&lexer, stage, mode),
        false => graph::draw_rules(&lexer, rules, stage, mode),
    });
    drawn.map_err(|error| {
        let help = match error {
            DrawError::NeedsOtherRules(_) => "\nadd the rule that wins there with `--rule`",
            DrawError::TooLarge(_) => "",
        };
        Failure::Refused(format!("{error}{help}"))
    })
}

fn lay_out(dot: &str) -> Outcome<Vec<u8>> {
    let cannot_run = |cause: io::Error| {
        Failure::Refused(match cause.kind() {
            io::ErrorKind::NotFound => "SVG needs Graphviz, and its `dot` is not on the PATH\n\
                install it (`apt install graphviz`, `brew install graphviz`, \
                `winget install graphviz`), or use `--format dot` or `--format mermaid`"
                .to_owned(),
            _ => format!("cannot run Graphviz's `dot`: {cause}"),
        })
    };
    let mut graphviz = (Command::new("dot").arg("-Tsvg"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    let stdin = graphviz.stdin.take();
    let output = std::thread::scope(|scope| {
        // If it stops reading, its exit status says why.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(dot.as_bytes())));
        graphviz.wait_with_output().map_err(cannot_run)
    })?;
    if !output.status.success() {
        let (status, said) = (output.status, String::from_utf8_lossy(&output.stderr));
        let message = format!("Graphviz's `dot` failed ({status})\n{said}");
        return Err(Failure::Refused(message.trim_end().to_owned()));
    }
    Ok(output.stdout)
}
