//! `lexgen expand`.

use quote::quote;

use crate::arguments::RulesFile;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::rules::{Selection, distinct_names};
use crate::{console, progress, text};

pub fn run(arguments: &RulesFile) -> Outcome {
    let selection = Selection::read(&arguments.path, &arguments.choice)?;
    let enums = &selection.enums;
    let generated: Vec<_> = enums.iter().map(|it| selection.generate(it)).collect();
    if generated.iter().any(|it| it.findings.has_errors()) {
        return Err(Failure::BadRules);
    }
    let mut parts = Vec::new();
    for ((found, generated), name) in enums.iter().zip(generated).zip(distinct_names(enums)) {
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
