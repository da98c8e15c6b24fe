//! `lexgen expand`.

use lexgen_analysis::rules::FoundEnum;
use lexgen_analysis::text;
use quote::quote;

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
        let (plain, items) = (found.plain(), generated.items);
        let code = progress::during("formatting the code", || {
            syn::parse2(quote!(#plain #(#items)*)).map(|file| prettyplease::unparse(&file))
        });
        // Callbacks and types are passed on as they were written, and may not be Rust.
        let code = code.map_err(|error| {
            console::report(&selection.file.syntax_error(&error));
            Failure::BadRules
        })?;
        parts.push(format!("// The lexer `{name}`.\n{code}"));
    }
    console::print(text::printable_lines(&parts.join("\n")))?;
    Ok(Verdict::Success)
}
