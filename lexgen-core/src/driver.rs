//! The generator's passes, in order.

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::collect::{Collect, PushAll};
use crate::emit::{self, Destination};
use crate::plan::Plan;
use crate::rules::{self, Compiled, Dialect, Severity};
use crate::syntax::{self, Definition, Findings};

/// What each pass made of an enum.
pub struct Generated {
    /// What the enum says.
    pub definition: Definition,
    /// The automaton, if the rules have no errors. Its diagnostics have moved to `findings`.
    pub compiled: Compiled,
    /// What the lexer scans with, if there are no errors at all.
    pub plan: Option<Plan>,
    /// Every error and warning.
    pub findings: Findings,
    /// The items to put beside the enum. After errors they are stubs, which only type-check.
    pub items: Vec<TokenStream>,
}

/// Turns an annotated enum into a lexer.
pub fn generate(input: &DeriveInput, dialect: Dialect) -> Generated {
    generate_after(Findings::default(), input, dialect, Destination::Macro)
}

/// [`generate`], for an enum in which `findings` are already known.
pub(crate) fn generate_after(
    mut findings: Findings,
    input: &DeriveInput,
    dialect: Dialect,
    destination: Destination,
) -> Generated {
    let definition = syntax::parse(input, dialect, &mut findings);
    let mut compiled = rules::compile(&definition.rules);
    add_diagnostics(&mut findings, &mut compiled, &definition);
    let machine = compiled.machine.as_ref().filter(|_| !findings.has_errors());
    let Definition {
        rules,
        backend,
        mode_depth,
        ..
    } = &definition;
    let plan = machine.map(|it| Plan::new(rules, it, &definition.roles(), *backend, *mode_depth));
    let items = emit::items(&definition, plan.as_ref(), destination);
    Generated {
        definition,
        compiled,
        plan,
        findings,
        items,
    }
}

fn add_diagnostics(findings: &mut Findings, compiled: &mut Compiled, definition: &Definition) {
    // That a rule never wins or a mode is never entered may be the echo of a bad attribute.
    let is_whole = !findings.has_errors();
    let diagnostics = compiled.diagnostics.drain(..);
    let diagnostics = diagnostics.filter(|it| is_whole || it.severity == Severity::Error);
    (findings.0).push_all(diagnostics.map(|it| definition.locate(it)));
}

/// The whole of a derive macro: the items, and the findings in a form that rustc reports.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let generated = match syn::parse2(syntax::hide_constants(input)) {
        Ok(input) => generate(&input, dialect),
        Err(error) => return error.into_compile_error(),
    };
    let findings = generated.findings.0.iter();
    let findings = findings.map(|finding| emit::finding(&generated.definition, finding));
    findings.chain(generated.items).collect_as()
}
