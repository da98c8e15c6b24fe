//! Finds an argument that is misspelt, and so is taken for a callback.
//!
//! The derive cannot tell, since it does not see what is in scope. A whole file gives a good guess.

use lexgen_core::__private::{Definition, Dialect, Finding, Severity};

/// A warning for each callback that is one of the usual slips, and that `source` does not define or import.
pub(crate) fn misspelt_arguments(definition: &Definition, source: &str) -> Vec<Finding> {
    let runtime = match definition.rules.dialect {
        Dialect::Lexgen => "lexgen",
        Dialect::Logos => "logos",
    };
    let callbacks = definition
        .actions
        .iter()
        .filter_map(|it| it.callback.as_ref());
    let findings = callbacks.filter_map(|callback| {
        let name = callback.to_string();
        let meant = match name.as_str() {
            "skip" => format!("to drop the match, write `{runtime}::skip`, or move the rule to the enum as a `skip`"),
            "ignore_case" | "ignorecase" | "case_insensitive" => "write `ignore(case)`".to_owned(),
            "ignore_ascii_case" => "write `ignore(ascii_case)`".to_owned(),
            "allow_shadowed" => "write `allow(shadowed)`".to_owned(),
            _ => return None,
        };
        let message = format!("`{name}` is taken for a callback, and this file has no such function\nhelp: {meant}");
        (!may_be_in_scope(&name, source)).then(|| Finding {
            severity: Severity::Warning,
            report: syn::Error::new_spanned(callback, message),
            within: None,
        })
    });
    findings.collect()
}

fn may_be_in_scope(name: &str, source: &str) -> bool {
    let words = |text| {
        Vec::from_iter(
            str::split(text, |c: char| !(c.is_alphanumeric() || "_*".contains(c)))
                .filter(|it| !it.is_empty()),
        )
    };
    source.split(';').map(words).any(|statement| {
        let imported = statement.iter().skip_while(|&&it| it != "use");
        statement.windows(2).any(|it| it == ["fn", name]) || { imported }
            .any(|&it| it == name || it == "*")
    })
}
