//! Reads an annotated enum into a [`Definition`].
//!
//! No mistake stops the parser. It records a [`Finding`], keeps what it understood and goes on, so
//! that one build reports everything, and there is always enough for a stub impl.

mod arguments;
mod byte_fields;
mod captures;
mod constants;
mod definition;
mod finding;
mod fragments;
mod generics;
mod logos;
mod logos_spelling;
mod options;
mod places;
mod projections;
mod rule;
mod suggest;
mod trees;
mod unused;
mod variant;

pub(crate) use captures::{holds_text, is_standard, optional};
pub use constants::hide_constants;
pub use definition::{Action, Definition, Variant};
pub use finding::{Finding, Findings};
pub use generics::Signature;
pub use suggest::nearest;
pub(crate) use trees::{is_named, refill};
pub(crate) use unused::unused_lints;

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Ident};

use crate::collect::{Collect, PushAll};
use crate::rules::{Dialect, ModeId, RuleSet, Subpattern};
use arguments::PatternLiteral;
use definition::RuleLiterals;
use options::Options;
use rule::RuleSyntax;
use variant::VariantSyntax;

/// The attribute that holds a dialect's options.
pub(crate) fn attribute_name(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Lexgen => "lexer",
        Dialect::Logos => "logos",
    }
}

/// Reads `input`, and adds its mistakes to `findings`.
pub fn parse(input: &DeriveInput, dialect: Dialect, findings: &mut Findings) -> Definition {
    let input = match dialect {
        Dialect::Lexgen => input,
        Dialect::Logos => &logos_spelling::respell(input),
    };
    let options = Options::parse(&input.attrs, dialect, findings);
    let mut signature = Signature::new(input, &options, dialect, findings);
    let variants = parse_variants(input, dialect, findings);
    let modes = options.modes.unwrap_or_default();
    let mode_names = modes
        .iter()
        .map(|mode| mode.name.unraw().to_string())
        .collect_vec();
    let parents = modes
        .iter()
        .map(|mode| rule::find_mode(mode.parent.as_ref()?, &mode_names, findings));
    let mode_parents = parents.collect_vec();
    let final_modes = (0..)
        .map(ModeId)
        .zip(&modes)
        .filter(|(_, mode)| mode.may_end);
    let (error, error_callback) = options.error.unzip();
    let (subpatterns, subpattern_literals) = (options.subpatterns.into_iter())
        .map(|(name, PatternLiteral { value, token })| {
            let pattern = value;
            (Subpattern { name, pattern }, token)
        })
        .collect_vecs();
    let mut adapt_type = |ty: syn::Type| {
        let adapted = signature.adapt_type(ty);
        signature.borrowing(adapted, false)
    };
    let allowed_lints = input.attrs.iter().filter(|it| it.path().is_ident("allow"));
    let mut definition = Definition {
        name: input.ident.clone(),
        visibility: input.vis.clone(),
        allowed_lints: quote::quote!(#(#allowed_lints)*),
        is_deprecated: is_deprecated(input),
        runtime: options.runtime.unwrap_or_else(|| match dialect {
            Dialect::Lexgen => syn::parse_quote!(::lexgen),
            Dialect::Logos => syn::parse_quote!(::logos),
        }),
        custom_source: options.custom_source.map(&mut adapt_type),
        extras: options.extras.map(&mut adapt_type),
        error: error.map(&mut adapt_type),
        error_callback: error_callback.flatten(),
        backend: options.backend.unwrap_or_default(),
        mode_depth: options.limits.mode_depth,
        variants: variants.iter().map(|it| it.variant.clone()).collect_vec(),
        end_variant: only_marked(&variants, |it| it.end.as_ref(), findings),
        error_variant: only_marked(&variants, |it| it.error.as_ref(), findings),
        rules: RuleSet {
            allow_unreachable_modes: options.allow_unreachable_modes,
            rules: Vec::new(),
            subpatterns,
            modes: mode_names,
            mode_labels: modes.iter().map(|it| it.label.clone()).collect_vec(),
            mode_parents,
            final_modes: final_modes.map(|(id, _)| id).collect_vec(),
            byte_input: options.utf8 == Some(false),
            skip_bom: options.skip_bom,
            dialect,
            max_nesting: options.limits.nesting,
            max_nfa_states: options.limits.nfa_states,
            max_dfa_states: options.limits.dfa_states,
            max_work: options.limits.work,
            max_table_cells: options.limits.table_cells,
        },
        actions: Vec::new(),
        rule_literals: Vec::new(),
        subpattern_literals,
        modes: modes.iter().map(|mode| mode.name.clone()).collect_vec(),
        signature,
    };
    if let (Some(callback), Some(_)) = (&definition.error_callback, definition.error_variant) {
        let message = "this would never run: the `#[lexer(error)]` variant takes its errors";
        findings.error(callback, message);
    }
    for rule in &options.rules {
        add_rule(&mut definition, rule, None, findings);
    }
    for (index, it) in variants.iter().enumerate() {
        for rule in &it.rules {
            let variant = Some((index, &it.variant));
            add_rule(&mut definition, rule, variant, findings);
        }
    }
    if dialect == Dialect::Logos {
        logos::adjust(&mut definition, options.utf8.is_some());
    }
    for rule in &mut definition.rules.rules {
        let has_asker = rule.has_callback || definition.error_callback.is_some();
        rule.offers_groups = has_asker && dialect == Dialect::Lexgen;
        rule.ignore_case |= options.ignore_case;
        rule.ignore_ascii_case |= options.ignore_ascii_case;
    }
    // Only now: `adjust` reads the tokens that the user wrote, and adapting adds brackets.
    let callbacks = definition.actions.iter_mut().map(|it| &mut it.callback);
    for callback in callbacks.chain([&mut definition.error_callback]).flatten() {
        *callback = definition.signature.adapt_callback(callback.clone());
    }
    byte_fields::check(&definition, findings);
    captures::check_lists(&definition, findings);
    definition
}

/// Whether the enum or any of its variants is.
fn is_deprecated(input: &DeriveInput) -> bool {
    let mut attributes = input.attrs.iter().collect_vec();
    if let Data::Enum(data) = &input.data {
        attributes.push_all(data.variants.iter().flat_map(|variant| &variant.attrs));
    }
    attributes.iter().any(|it| it.path().is_ident("deprecated"))
}

fn parse_variants(
    input: &DeriveInput,
    dialect: Dialect,
    findings: &mut Findings,
) -> Vec<VariantSyntax> {
    let Data::Enum(data) = &input.data else {
        let message = "a lexer is derived on an enum, with a variant for each kind of token";
        findings.error(&input.ident, message);
        return Vec::new();
    };
    let own = attribute_name(dialect);
    let mut variants = Vec::new();
    for variant in &data.variants {
        variants.push(VariantSyntax::parse(variant, dialect, findings));
        // logos ignores these.
        let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
        for path in on_fields.map(syn::Attribute::path) {
            if dialect == Dialect::Lexgen
                && ["token", "regex", own].iter().any(|it| is_named(path, it))
            {
                findings.error(path, "this attribute goes on the variant, not on its field");
            }
        }
    }
    variants
}

/// The index of the one variant that has `mark`.
fn only_marked(
    variants: &[VariantSyntax],
    mark: impl Fn(&VariantSyntax) -> Option<&Ident>,
    findings: &mut Findings,
) -> Option<usize> {
    let first = variants.iter().position(|it| mark(it).is_some())?;
    for again in variants[first + 1..].iter().filter_map(mark) {
        let holder = &variants[first].variant.ident;
        let message = format!("`{holder}` is already the `{again}` variant; there is only one");
        findings.error(again, message);
    }
    Some(first)
}

fn add_rule(
    definition: &mut Definition,
    syntax: &RuleSyntax,
    variant: Option<(usize, &Variant)>,
    findings: &mut Findings,
) {
    let set = &mut definition.rules;
    let spare_priority = usize::MAX - set.rules.len();
    let (rule, action) = syntax.resolve(variant, set, spare_priority, findings);
    set.rules.push(rule);
    definition.actions.push(action);
    let token = |literal: &PatternLiteral| literal.token.clone();
    let given = &syntax.arguments;
    definition.rule_literals.push(RuleLiterals {
        pattern: token(&syntax.pattern),
        and: given.and.iter().map(token).collect_vec(),
        except: given.except.iter().map(token).collect_vec(),
        followed_by: given.followed_by.as_ref().map(token),
        not_followed_by: given.not_followed_by.as_ref().map(token),
        closer: given.closer.as_ref().map(|(_, closer)| token(closer)),
        nested_opener: given.nested_opener.as_ref().map(token),
    });
}
