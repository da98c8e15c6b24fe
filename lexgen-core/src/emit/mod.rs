//! Writes Rust.
//!
//! The user's callbacks and types are pasted into this code, in a build script with no hygiene to
//! protect them. So every path here is absolute, the engine's items sit in a block of their own,
//! and the few names that user code can see begin with `lexgen`.
//!
//! The dialects share the engine and the calls of callbacks. The impls for logos are in [`logos`].

mod actions;
pub mod engine;
mod lexable;
mod logos;
mod modes;
mod rebind;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use crate::plan::Plan;
use crate::rules::{Dialect, Severity};
use crate::syntax::{Definition, Finding};

/// The items that make `definition` a lexer. Without a `plan` they are stubs, so that the errors
/// which prevented one are the only errors.
pub fn items(definition: &Definition, plan: Option<&Plan>) -> Vec<TokenStream> {
    let emitter = Emitter::new(definition);
    let engine = plan.map(|plan| emitter.engine(plan));
    if emitter.dialect() == Dialect::Logos {
        let (impls, engine) = (emitter.logos_impls(plan), engine.map(|it| it.items));
        return vec![quote!(const _: () = { #impls #engine };)];
    }
    let lexable = emitter.lexable_impl(plan, engine.as_ref().map_or(0, |it| it.guard_slots));
    let engine = engine.map(|it| it.items);
    let (mode_impl, entry_points) = (emitter.mode_impl(), emitter.entry_points());
    let stream_impls = emitter.stream_impls();
    let impls = quote! {
        const _: () = {
            #lexable
            #entry_points
            #mode_impl
            #stream_impls
            #engine
        };
    };
    let allowed_lints = &definition.allowed_lints;
    let items = emitter.mode_enum().into_iter().chain([impls]);
    items.map(|item| quote!(#allowed_lints #item)).collect()
}

/// Code that makes rustc report `finding`.
pub fn finding(definition: &Definition, finding: &Finding) -> TokenStream {
    if finding.severity == Severity::Error {
        return finding.report.to_compile_error();
    }
    // Stable Rust has no warnings for macros, but it does warn where a deprecated item is used.
    let note = finding.report.to_string();
    let warning = Ident::new("LEXER_WARNING", finding.report.span());
    let allowed_lints = &definition.allowed_lints;
    quote! {
        #allowed_lints
        const _: () = {
            #[deprecated(note = #note)]
            const #warning: () = ();
            #warning
        };
    }
}

/// A definition, and the paths that all parts of its code use.
struct Emitter<'a> {
    definition: &'a Definition,
    /// The run time's `__private` module.
    rt: TokenStream,
    /// The trait, with its lifetime.
    lexable: TokenStream,
    /// The iterator over `Self`.
    lexer_type: TokenStream,
}

struct Engine {
    items: TokenStream,
    guard_slots: usize,
}

impl<'a> Emitter<'a> {
    fn new(definition: &'a Definition) -> Self {
        let (runtime, source) = (&definition.runtime, &definition.signature.source);
        Self {
            definition,
            rt: quote!(#runtime::__private),
            lexable: match definition.rules.dialect {
                Dialect::Lexgen => quote!(#runtime::Lexable<#source>),
                Dialect::Logos => quote!(#runtime::Logos<#source>),
            },
            lexer_type: quote!(#runtime::Lexer<#source, Self>),
        }
    }

    fn dialect(&self) -> Dialect {
        self.definition.rules.dialect
    }

    /// `impl<..> Trait for Enum<..> where ..`, or an inherent impl without a trait.
    fn impl_header(&self, implemented: Option<&TokenStream>) -> TokenStream {
        let signature = &self.definition.signature;
        let source = (!signature.declares_source).then(|| signature.source.to_token_stream());
        let parameters = source.iter().chain(&signature.parameters);
        let implemented = implemented.map(|name| quote!(#name for));
        let (self_type, predicates) = (&signature.self_type, &signature.predicates);
        let clause = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
        quote!(impl<#(#parameters),*> #implemented #self_type #clause)
    }

    fn source_type(&self) -> TokenStream {
        if self.definition.rules.byte_input {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    /// `None` for the run time's own `Error`.
    fn error_type(&self) -> Option<TokenStream> {
        let default = (self.dialect() == Dialect::Logos).then(|| quote!(()));
        self.definition.error.clone().or(default)
    }

    /// `LexgenEngine`, which hands out the tables and the direct code.
    fn engine(&self, plan: &Plan) -> Engine {
        let rt = &self.rt;
        let text = !self.definition.rules.byte_input;
        let (items, guard_slots) = engine::items(plan, text, self.definition.rules.skips_bom());
        let items: TokenStream = items.parse().expect("the engine's text is Rust");
        let items = quote! {
            struct LexgenEngine;
            const _: () = {
                use #rt as rt;
                impl LexgenEngine {
                    const DIRECT: ::core::option::Option<rt::Direct> = DIRECT;
                    #[inline]
                    fn tables() -> &'static rt::Tables<'static> {
                        &TABLES
                    }
                }
                #items
            };
        };
        Engine { items, guard_slots }
    }

    /// How a user gets a lexer. These are inherent functions, so that one import is enough.
    fn entry_points(&self) -> TokenStream {
        let Self {
            definition,
            lexable,
            lexer_type,
            ..
        } = self;
        let runtime = &definition.runtime;
        let (lifetime, source) = (&definition.signature.source, self.source_type());
        let header = self.impl_header(None);
        quote! {
            #header {
                /// An iterator over the tokens of `source`.
                #[inline]
                #[must_use]
                pub fn lexer(source: &#lifetime #source) -> #lexer_type
                where
                    <Self as #lexable>::Extras: ::core::default::Default,
                {
                    #runtime::Lexer::new(source)
                }

                /// An iterator over the tokens of `source`, which starts with these `extras`.
                #[inline]
                #[must_use]
                pub fn lexer_with_extras(
                    source: &#lifetime #source,
                    extras: <Self as #lexable>::Extras,
                ) -> #lexer_type {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        }
    }
}
