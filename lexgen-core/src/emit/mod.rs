//! Writes Rust.
//!
//! The user's callbacks and types are pasted into this code, in a build script with no hygiene to
//! protect them. So every path here is absolute, the engine's items sit in a block of their own,
//! and the few names that user code can see begin with `__lexgen`.
//!
//! A user's trait can take a method call unless the receiver has exactly the type of an inherent
//! method's `self`. Any other call goes through a path, or has a reserved name.
//!
//! An `allow` is an error under the user's `forbid`, so the code is written to need none. Lints pass
//! over much of a macro's output but none of a file's: [`mod@file`] has what a file needs besides.
//!
//! The dialects share the engine and the calls of callbacks. The impls for logos are in [`logos`].

mod actions;
pub mod engine;
mod fields;
mod file;
mod lexable;
mod logos;
mod modes;
mod rebind;

pub use engine::MaskData;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::collect::Collect;
use crate::plan::Plan;
use crate::rules::{Dialect, Severity};
use crate::syntax::{Definition, Finding};

/// Where generated code goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    /// To the compiler, from a derive.
    Macro,
    /// Into a source file, which a crate of any edition may include.
    File,
}

/// The items that make `definition` a lexer. Without a `plan` they are stubs, so that the errors
/// which prevented one are the only errors.
pub fn items(definition: &Definition, plan: Option<&Plan>, to: Destination) -> Vec<TokenStream> {
    let emitter = Emitter::new(definition, to);
    let aliases = definition.signature.aliases(&emitter.core);
    let allowed_lints = &definition.allowed_lints;
    let engine = plan.map(|plan| emitter.engine(plan));
    if emitter.dialect() == Dialect::Logos {
        let (impls, engine) = (emitter.logos_impls(plan), engine.map(|it| it.items));
        let impls = emitter.excuse(quote!(#aliases #impls #engine));
        return vec![quote!(#allowed_lints const _: () = { #impls };)];
    }
    let lexable = emitter.lexable_impl(plan, engine.as_ref().map_or(0, |it| it.memo_slots));
    let engine = engine.map(|it| it.items);
    let (mode_impl, entry_points) = (emitter.mode_impl(), emitter.entry_points());
    let (stream_impls, uses) = (emitter.stream_impls(), emitter.uses_of_entry_points());
    let tokens_impl = emitter.tokens_impl();
    let impls = emitter.excuse(quote! {
        #aliases
        #lexable
        #entry_points
        #uses
        #mode_impl
        #stream_impls
        #tokens_impl
        #engine
    });
    let impls = quote!(const _: () = { #impls };);
    let items = emitter.mode_enum().into_iter().chain([impls]);
    items.map(|item| quote!(#allowed_lints #item)).collect_vec()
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

/// Items that free `names` for variables in the block that holds them.
///
/// A variable cannot have the name of a constant, a static or a unit struct that is in scope, but
/// a function can hide those, and a variable can hide a function.
fn shield(names: &[&str]) -> TokenStream {
    let names: Vec<_> = names
        .iter()
        .map(|name| format_ident!("{name}"))
        .collect_vec();
    quote! {
        #(const fn #names() {})*
        const _: &[fn()] = &[#(#names),*];
    }
}

/// A definition, and the paths that all parts of its code use.
struct Emitter<'a> {
    definition: &'a Definition,
    destination: Destination,
    /// The crate `core`.
    core: TokenStream,
    /// The run time's `__private` module.
    rt: TokenStream,
    /// The trait, with its lifetime.
    lexable: TokenStream,
    /// The iterator over `Self`.
    lexer_type: TokenStream,
}

struct Engine {
    items: TokenStream,
    memo_slots: usize,
}

impl<'a> Emitter<'a> {
    fn new(definition: &'a Definition, destination: Destination) -> Self {
        let (runtime, source) = (&definition.runtime, &definition.signature.source);
        Self {
            definition,
            destination,
            core: match destination {
                Destination::Macro => quote!(::core),
                Destination::File => file::path_of_core(runtime),
            },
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
        let parameters = self.impl_parameters();
        let implemented = implemented.map(|name| quote!(#name for));
        let (self_type, predicates) = (&signature.self_type, self.predicates());
        let clause = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
        quote!(impl<#parameters> #implemented #self_type #clause)
    }

    /// The predicates of an impl's `where` clause.
    fn predicates(&self) -> Vec<TokenStream> {
        let signature = &self.definition.signature;
        // Lints want `'_` for a lifetime that an impl names only once, so each is named again.
        let lifetimes = signature.lifetimes.iter();
        let linted = lifetimes
            .filter(|it| self.destination == Destination::File || **it != signature.source);
        let mentions = linted.map(|lifetime| quote!(#lifetime: #lifetime));
        signature
            .predicates
            .iter()
            .cloned()
            .chain(mentions)
            .collect_vec()
    }

    /// A `match` on `value` with `arms` and a `default` one; or just the default, if it is alone.
    fn match_number(
        &self,
        value: &Ident,
        mut arms: Vec<(u32, TokenStream)>,
        default: TokenStream,
    ) -> TokenStream {
        if self.destination == Destination::File {
            let default = default.to_string();
            arms.retain(|(_, body)| body.to_string() != default);
        }
        if arms.is_empty() {
            return default;
        }
        let arms = self.merge_arms(arms).into_iter().map(|(numbers, body)| {
            let runs = numbers.chunk_by(|low, high| low + 1 == *high).map(|run| {
                let [low, high] = [run[0], run[run.len() - 1]].map(Literal::u32_unsuffixed);
                if run.len() == 1 {
                    quote!(#low)
                } else {
                    quote!(#low..=#high)
                }
            });
            quote!(#(#runs)|* => #body,)
        });
        quote!(match #value { #(#arms)* _ => #default, })
    }

    /// What goes between the brackets of `impl<..>`.
    fn impl_parameters(&self) -> TokenStream {
        let signature = &self.definition.signature;
        let source = (!signature.declares_source).then(|| signature.source.to_token_stream());
        let parameters = source.iter().chain(&signature.parameters);
        quote!(#(#parameters),*)
    }

    fn source_type(&self) -> TokenStream {
        let core = &self.core;
        if self.definition.rules.byte_input {
            quote!([#core::primitive::u8])
        } else {
            quote!(#core::primitive::str)
        }
    }

    /// `None` for the run time's own `Error`.
    fn error_type(&self) -> Option<TokenStream> {
        let default = (self.dialect() == Dialect::Logos).then(|| quote!(()));
        self.definition.error.clone().or(default)
    }

    /// `__LexgenEngine`, which hands out the tables and the direct code.
    fn engine(&self, plan: &Plan) -> Engine {
        let (rt, core) = (&self.rt, &self.core);
        let (items, memo_slots) = engine::items(plan, &core.to_string());
        let items: TokenStream = items.parse().expect("the engine's text is Rust");
        let items = quote! {
            struct __LexgenEngine;
            const _: () = {
                use #rt as rt;
                impl __LexgenEngine {
                    const ENGINE: &'static rt::Engine<'static> = ENGINE;
                    #[inline]
                    const fn tables() -> &'static rt::Tables<'static> {
                        &TABLES
                    }
                }
                #items
            };
        };
        Engine { items, memo_slots }
    }

    /// The predicate that the function `lexer` needs.
    fn has_default_extras(&self) -> TokenStream {
        let (core, lexable) = (&self.core, &self.lexable);
        if !self.definition.signature.has_aliases() {
            return quote!(<Self as #lexable>::Extras: #core::default::Default);
        }
        // rustc cannot resolve `Extras` in a predicate while another has an associated type to resolve.
        // The binder keeps it from refusing a predicate that does not hold.
        let extras = self.definition.extras.clone().unwrap_or_else(|| quote!(()));
        quote!(for<'__lexgen_any> #extras: #core::default::Default)
    }

    /// How a user gets a lexer. These are inherent functions, so that one import is enough.
    fn entry_points(&self) -> TokenStream {
        let Self {
            definition,
            lexable,
            lexer_type,
            ..
        } = self;
        let has_default_extras = self.has_default_extras();
        let runtime = &definition.runtime;
        let visibility = match self.destination {
            // The user's own token would make lints take the function for the user's.
            Destination::Macro => quote!(pub),
            Destination::File => definition.visibility.to_token_stream(),
        };
        let (lifetime, source) = (&definition.signature.source, self.source_type());
        let header = self.impl_header(None);
        let shield = shield(&["source", "extras"]);
        let functions = quote! {
            #header {
                /// An iterator over the tokens of `source`.
                #[inline]
                #[must_use]
                #visibility fn lexer(source: &#lifetime #source) -> #lexer_type
                where
                    #has_default_extras,
                {
                    #runtime::Lexer::new(source)
                }

                /// An iterator over the tokens of `source`, which starts with these `extras`.
                #[inline]
                #[must_use]
                #visibility fn lexer_with_extras(
                    source: &#lifetime #source,
                    extras: <Self as #lexable>::Extras,
                ) -> #lexer_type {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        };
        quote!(const _: () = { #shield #functions };)
    }
}
