//! Any annotated enum gives a lexer or errors, never a panic, and the output is Rust.

use lexgen_core::__private::{Dialect, derive, generate};
use proc_macro2::TokenStream;

/// The first byte picks the dialect, and the rest is the source of an enum.
pub fn check(data: &[u8]) {
    if let Some((&first, source)) = data.split_first()
        && let Ok(source) = str::from_utf8(source)
        && !is_slow_or_deep(source)
    {
        let (dialect, attribute) = match first % 2 {
            0 => (Dialect::Lexgen, "lexer"),
            _ => (Dialect::Logos, "logos"),
        };
        let limits = "limits(nfa_states = 3000, dfa_states = 600, work = 100000)";
        check_source(&format!("#[{attribute}({limits})] {source}"), dialect);
    }
    // Outside a macro, the text of every span is kept until this is called.
    proc_macro2::extra::invalidate_current_thread_spans();
}

/// syn recurses on nesting, as rustc has before a derive sees it.
fn is_slow_or_deep(source: &str) -> bool {
    source
        .bytes()
        .filter(|byte| b"<&*-!".contains(byte))
        .count()
        > 100
}

fn check_source(source: &str, dialect: Dialect) {
    let Ok(tokens) = source.parse::<TokenStream>() else {
        return;
    };
    let Ok(input) = syn::parse2(tokens.clone()) else {
        assert!(
            derive(tokens, dialect)
                .to_string()
                .contains("compile_error")
        );
        return;
    };
    let generated = generate(&input, dialect);
    assert_eq!(generated.plan.is_none(), generated.findings.has_errors());
    // Callbacks are passed on unread, for rustc to judge.
    let definition = &generated.definition;
    let callbacks = definition.actions.iter().map(|action| &action.callback);
    let mut callbacks = callbacks.chain([&definition.error_callback]).flatten();
    if generated.plan.is_some() && callbacks.all(|it| syn::parse2::<syn::Expr>(it.clone()).is_ok())
    {
        let items: TokenStream = generated.items.into_iter().collect();
        if let Err(error) = syn::parse2::<syn::File>(items.clone()) {
            panic!("{error} in\n{items}");
        }
    }
}
