//! The impls of `#[derive(Logos)]`, for lexgen-logos's run time.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Emitter;
use super::actions::{always_inline, blaming, local};
use crate::collect::Collect;
use crate::plan::{Plan, Role};
use crate::rules::ModeChange;

impl Emitter<'_> {
    /// `Logos`, and the hidden trait that its methods run on. Without a `plan`, a stub of the first.
    pub(super) fn logos_impls(&self, plan: Option<&Plan>) -> TokenStream {
        let Self {
            definition,
            rt,
            lexable: logos,
            lexer_type,
            core,
            ..
        } = self;
        let header = self.impl_header(Some(logos));
        let source = (definition.custom_source.clone()).unwrap_or_else(|| self.source_type());
        let extras = definition.extras.clone().unwrap_or_else(|| quote!(()));
        let error = self.error_type();
        let (lexer, always_inline) = (local("lexer"), always_inline());
        let signature = quote! {
            (#lexer: &mut #lexer_type)
                -> #core::option::Option<#core::result::Result<Self, <Self as #logos>::Error>>
        };
        let methods = match plan {
            None => quote!(fn lex #signature { #core::unreachable!() }),
            Some(_) => quote! {
                #[inline]
                fn lex #signature {
                    #rt::rewind(#lexer);
                    #rt::next(#lexer)
                }
                #always_inline
                fn __next #signature {
                    #rt::next(#lexer)
                }
            },
        };
        let derived = plan.map(|plan| self.derived_impl(plan));
        quote! {
            #[automatically_derived]
            #header {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;
                #methods
            }
            #derived
        }
    }

    fn derived_impl(&self, plan: &Plan) -> TokenStream {
        let Self {
            definition,
            rt,
            lexable: logos,
            lexer_type,
            core,
            ..
        } = self;
        let (runtime, source) = (&definition.runtime, &definition.signature.source);
        let header = self.impl_header(Some(&quote!(#rt::Derived<#source>)));
        let (code, lexer) = (local("code"), local("lexer"));
        let always_inline = always_inline();
        let [first_simple, first_plain] =
            [plan.first_simple, plan.first_plain()].map(proc_macro2::Literal::u32_unsuffixed);
        let looks_ahead = !plan.rows.lookaheads.is_empty();
        let has_closers = !plan.sequels.closers.is_empty();
        let plain = self.plain_body(plan);
        let active = self.rules_with(Role::Active, plan).into_iter();
        let arms = active.map(|(rule, code)| (code, self.callback_result(rule)));
        let mut changes = definition
            .rules
            .rules
            .iter()
            .filter_map(|rule| rule.mode_change);
        let changes_modes = changes.clone().next().is_some();
        let needs_stack = changes.any(|change| !matches!(change, ModeChange::Switch(_)));
        let check = needs_stack.then(|| quote!(const _: () = <() as #rt::HasModeStack>::CHECK;));
        let act = self.match_number(&code, arms.collect_vec(), quote!(#rt::CallbackResult::Skip));
        let error = match &definition.error_callback {
            None if definition.error.is_none() => TokenStream::new(),
            None => quote!(<<Self as #logos>::Error as #core::default::Default>::default()),
            Some(callback) => self.error_from(callback),
        };
        quote! {
            // Callbacks may use the methods of these traits without importing them.
            use #runtime::{Logos as __LexgenLogos, internal::LexerInternal as __LexgenInternal};
            const fn __lexgen_uses_imports<'s, T: __LexgenLogos<'s> + __LexgenInternal<'s>>(_: &'s T) {}
            #check

            #[automatically_derived]
            #header {
                const __ENGINE: &'static #rt::Engine<'static> = __LexgenEngine::ENGINE;
                const __FIRST_SIMPLE: #core::primitive::u32 = #first_simple;
                const __FIRST_PLAIN: #core::primitive::u32 = #first_plain;
                const __CHANGES_MODES: #core::primitive::bool = #changes_modes;
                const __LOOKS_AHEAD: #core::primitive::bool = #looks_ahead;
                const __HAS_CLOSERS: #core::primitive::bool = #has_closers;
                #[inline]
                fn __tables() -> &'static #rt::Tables<'static> {
                    __LexgenEngine::tables()
                }
                #always_inline
                fn __plain(#code: #core::primitive::u32) -> #core::option::Option<Self> {
                    #plain
                }
                #always_inline
                fn __act(
                    #code: #core::primitive::u32,
                    #lexer: &mut #lexer_type,
                ) -> #rt::CallbackResult<#source, Self> {
                    #act
                }
                #[inline]
                fn __error(#lexer: &mut #lexer_type) -> <Self as #logos>::Error {
                    #error
                }
            }
        }
    }

    /// An expression for the `CallbackResult` of a match of `rule`.
    fn callback_result(&self, rule: usize) -> TokenStream {
        let (rt, variant) = (&self.rt, self.variant_of(rule));
        let Some(callback) = &self.definition.actions[rule].callback else {
            return match variant.map(|variant| self.with_slice(variant)) {
                Some(token) => quote!(#rt::CallbackResult::Emit(#token)),
                None => quote!(#rt::CallbackResult::Skip),
            };
        };
        let (returned, span) = (self.call(callback), blaming(callback));
        let (rt, core) = (self.rt_at(span), &self.core);
        let signature = &self.definition.signature;
        let (field, variant) = match variant.map(|variant| (&variant.ident, &variant.field)) {
            Some((variant, Some(field))) => (signature.adapt_field(field), quote!(Self::#variant)),
            Some((variant, None)) => (quote!(()), quote!(|()| Self::#variant)),
            None => {
                return self.pass(returned, |returned| {
                    quote_spanned! {span=>
                        #core::convert::From::from(#rt::SkipRetVal::<Self>::construct(#returned))
                    }
                });
            }
        };
        self.pass(returned, |returned| {
            quote_spanned!(span=> #rt::CallbackRetVal::<#field, Self>::construct(#returned, #variant))
        })
    }
}
