//! `lexgen explain`.

use lexgen_analysis::explain::{self, Explanation, Winnings};
use lexgen_analysis::items::Kind;
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::text::{self, Quoted};
use lexgen_core::__private::{ModeId, RuleId, RuleKind};

use crate::arguments::Explain;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::selection::{self, Selection};
use crate::terminal::{Palette, Style};
use crate::{columns, console, input, progress};

/// Nobody reads a longer regex.
const LONGEST_REGEX: usize = 600;

pub fn run(arguments: &Explain) -> Outcome {
    let lexer = Selection::read(&arguments.rules.path, &arguments.rules.choice)?.only()?;
    let mode = lexer.mode_named(arguments.mode.as_deref())?;
    let mut verdict = Verdict::Success;
    if let Some(name) = &arguments.rule {
        verdict = print_winnings(&lexer, name, mode, arguments.exact)?;
    }
    if let Some(text) = &arguments.text {
        verdict = verdict.max(print_explanations(&lexer, text.as_encoded_bytes(), mode)?);
    }
    Ok(verdict)
}

/// A regex stands alone on standard output, so that it can be passed to another command.
fn print_winnings(lexer: &Lexer, name: &str, mode: Option<ModeId>, exact: bool) -> Outcome {
    let rules = lexer.rules_named(name, mode)?;
    let won = progress::during("working out the regex", || {
        explain::winnings(lexer, &rules, mode)
    });
    let is_readable = |won: &Option<Winnings>| {
        won.as_ref()
            .is_none_or(|it| it.regex.as_str().len() <= LONGEST_REGEX)
    };
    if !exact && !won.as_ref().is_ok_and(is_readable) {
        console::print(in_words(lexer, name, &rules, mode))?;
        console::note("as one regex that is too long to read; `--exact` asks for it all the same");
        return Ok(Verdict::Success);
    }
    let won = won.map_err(|error| {
        Failure::Refused(format!(
            "cannot write what `{name}` wins as a regex: {error}"
        ))
    })?;
    let Some(won) = won else {
        console::note(&format!(
            "`{name}` wins nothing: its rivals take all that it matches"
        ));
        return Ok(Verdict::Finding);
    };
    console::print(text::printable(won.regex.as_str()) + "\n")?;
    if won.depends_on_surroundings {
        console::note("the lexer has anchors or look-ahead: each text is won in some surroundings");
    }
    if won.spans_modes {
        console::note("this is for all modes together; `--mode` picks one");
    }
    Ok(Verdict::Success)
}

/// What the `rules` of the variant `name` match, and who takes some of that.
fn in_words(lexer: &Lexer, name: &str, rules: &[RuleId], mode: Option<ModeId>) -> String {
    let mut words = format!("{name} wins what it matches:\n");
    for &rule in rules {
        words += &format!("  {}\n", explain::rule_text(lexer, rule, LONGEST_REGEX));
    }
    let rivals = explain::rivals(lexer, rules, mode);
    if !rivals.is_empty() {
        words += &format!(
            "but for what it loses to {}:\n",
            text::counted(rivals.len(), "rule")
        );
    }
    let row = |(rule, example): &(RuleId, Vec<u8>)| match lexer.rule(*rule).kind {
        RuleKind::Token => [
            lexer.kind(*rule).to_owned(),
            explain::rule_text(lexer, *rule, 60),
        ],
        RuleKind::Regex => [
            lexer.kind(*rule).to_owned(),
            format!(
                "{}, such as {}",
                explain::rule_text(lexer, *rule, 60),
                Quoted(example)
            ),
        ],
    };
    words + &columns::table("  ", &Vec::from_iter(rivals.iter().map(row)))
}

fn print_explanations(lexer: &Lexer, text: &[u8], mode: Option<ModeId>) -> Outcome {
    if !lexer.set().byte_input && str::from_utf8(text).is_err() {
        let message =
            "the text is not UTF-8, which this lexer reads; check the terminal's encoding";
        return Err(Failure::Refused(message.to_owned()));
    }
    selection::note_callbacks(lexer);
    let explanations = explain::explain(lexer, text, mode);
    let explanations = explanations.map_err(|error| input::failure("the text", error))?;
    if explanations.is_empty() {
        console::note("the text is empty, so it has no tokens");
    }
    let palette = Palette::for_results();
    let paragraphs = explanations
        .iter()
        .map(|it| paragraph(it, lexer, text, palette));
    console::print(Vec::from_iter(paragraphs).join("\n"))?;
    let is_error = |it: &Explanation| matches!(it.token.kind, Kind::Error(_));
    Ok(Verdict::finding_if(explanations.iter().any(is_error)))
}

/// A heading for the item, and a row for each candidate.
fn paragraph(explanation: &Explanation, lexer: &Lexer, text: &[u8], palette: Palette) -> String {
    let token = &explanation.token;
    let name = token.kind.name(lexer);
    let name = match token.kind {
        Kind::Match(_) => palette.paint(Style::GOOD, name),
        Kind::Error(_) => palette.paint(Style::BAD, name),
        Kind::End => name.to_owned(),
    };
    let mut paragraph = format!(
        "{} at {:?}{}: {name}, {}\n",
        palette.paint(Style::STRONG, Quoted(&text[token.span.clone()])),
        token.span,
        lexer.in_mode(token.mode),
        explanation.reason(lexer),
    );
    let (rows, others) = explanation.rows(lexer, text);
    paragraph += &columns::table("  ", &rows);
    if others > 0 {
        paragraph += &format!("  and {others} more with no match\n");
    }
    paragraph
}
