//! `lexgen graph`.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use lexgen_core::__private::{Severity, compile, inspect};
use lexgen_core::automata::{Diagram, Error, Regex};

use crate::arguments::{Format, Graph, Stage};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::rules::Selection;
use crate::{console, progress};

/// Past about this many states, Graphviz slows down sharply and the picture is of little use.
const READABLE_STATES: usize = 150;

pub fn run(arguments: &Graph) -> Outcome {
    let diagram = match (&arguments.path, &arguments.regex) {
        (Some(path), _) => draw_lexer(path, arguments)?,
        (None, regex) => {
            let regex = regex.as_deref().unwrap_or_default();
            let drawn = progress::during("drawing", || draw_regex(regex, arguments));
            drawn.map_err(|error| Failure::Refused(format!("in the regex: {error}")))?
        }
    };
    let states = diagram.state_count();
    if states > READABLE_STATES {
        let help = if arguments.path.is_some() {
            "; `--rule` and `--mode` draw a part"
        } else {
            ""
        };
        console::note(&format!(
            "{states} states are slow to lay out and hard to read{help}"
        ));
    }
    console::print(match arguments.format {
        Format::Dot => diagram.to_dot().into_bytes(),
        Format::Mermaid => diagram.to_mermaid().into_bytes(),
        Format::Svg => progress::during("running Graphviz", || lay_out(&diagram.to_dot()))?,
    })?;
    Ok(Verdict::Success)
}

fn draw_regex(pattern: &str, arguments: &Graph) -> Result<Diagram, Error> {
    let regex = Regex::over(pattern, &arguments.symbols.alphabet())?;
    let diagram = match arguments.stage {
        Stage::Nfa => regex.to_nfa()?.diagram(),
        Stage::Dfa => regex.to_nfa()?.determinize()?.diagram(),
        Stage::Min => regex.to_dfa()?.diagram(),
    };
    Ok(diagram.title(pattern))
}

fn draw_lexer(path: &Path, arguments: &Graph) -> Outcome<Diagram> {
    let lexer = Selection::read(path, &arguments.choice)?.only()?;
    let mode = lexer.mode_named(arguments.mode.as_deref())?;
    let stage = match arguments.stage {
        Stage::Nfa => inspect::Stage::Nfa,
        Stage::Dfa => inspect::Stage::Dfa,
        Stage::Min => inspect::Stage::Minimal,
    };
    let draw = |set, machine| {
        let drawn = progress::during("drawing", || inspect::draw(set, machine, stage, mode));
        drawn.map_err(|error| Failure::Refused(format!("cannot draw the automaton: {error}")))
    };
    if arguments.rule.is_empty() {
        return draw(lexer.set(), &lexer.machine);
    }
    let mut rules = Vec::new();
    for name in &arguments.rule {
        rules.extend(lexer.rules_named(name, mode)?);
    }
    rules.sort_unstable();
    rules.dedup();
    let set = lexer.cut_down_to(&rules);
    let compiled = progress::during("building the automaton", || compile(&set));
    let Some(machine) = &compiled.machine else {
        // Rules can tie on text that a third one took from both.
        let mut errors = compiled
            .diagnostics
            .iter()
            .filter(|it| it.severity == Severity::Error);
        let cause = errors.next().and_then(|it| it.message.lines().next());
        return Err(Failure::Refused(format!(
            "without the other rules, {}\nadd the rule that wins there with `--rule`",
            cause.unwrap_or_default()
        )));
    };
    draw(&set, machine)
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
