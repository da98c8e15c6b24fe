//! `lexgen expand`.

use std::io::{self, IsTerminal};

use lexgen_analysis::rules::FoundEnum;
use lexgen_analysis::text;
use lexgen_build::__private::print_lexer;

use crate::arguments::RulesFile;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::selection::Selection;
use crate::{console, progress};

pub fn run(arguments: &RulesFile) -> Outcome {
    let selection = Selection::read(&arguments.path, &arguments.choice)?;
    let enums = &selection.enums;
    let generate = |found: &FoundEnum| {
        let generated = progress::during("building the automaton", || found.generate());
        let reports = selection.file.reports(&generated.findings.0);
        reports.iter().for_each(console::report);
        generated
    };
    let generated = Vec::from_iter(enums.all.iter().map(generate));
    if generated.iter().any(|it| it.findings.has_errors()) {
        return Err(Failure::BadRules);
    }
    let mut parts = Vec::new();
    for ((found, generated), name) in enums.all.iter().zip(generated).zip(enums.names()) {
        let printed = progress::during("formatting the code", || {
            print_lexer(&selection.file, found, &generated.items)
        });
        let (_, code) = printed.map_err(|error| {
            console::report(&selection.file.syntax_error(&error));
            Failure::BadRules
        })?;
        parts.push(format!("// The lexer `{name}`.\n{code}\n"));
    }
    let mut code = parts.join("\n");
    // An escape would change a raw string, so a file or a pipe gets none.
    if io::stdout().is_terminal() {
        code = text::escaped(&code, |c| c != '\n' && c != '\t');
    }
    console::print_exactly(code.as_bytes())?;
    Ok(Verdict::Success)
}
