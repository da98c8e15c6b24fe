//! The impl of `Lexable`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Fields;

use super::actions::{always_inline, local};
use super::{Emitter, engine};
use crate::collect::Collect;
use crate::plan::{Plan, Role};
use crate::sort::sort_unique;
use crate::syntax::Variant;

impl Emitter<'_> {
    pub(super) fn lexable_impl(&self, plan: Option<&Plan>, memo_slots: usize) -> TokenStream {
        let Self {
            definition,
            rt,
            lexable,
            lexer_type,
            core,
            ..
        } = self;
        let runtime = &definition.runtime;
        let header = self.impl_header(Some(lexable));
        let source = self.source_type();
        let extras = definition.extras.clone().unwrap_or_else(|| quote!(()));
        let error_type = self.error_type().unwrap_or_else(|| quote!(#runtime::Error));
        let depth = (definition.mode_depth.map(Literal::usize_unsuffixed))
            .map_or_else(|| quote!(#rt::DEFAULT_MODE_DEPTH), |depth| quote!(#depth));
        let (mode, mode_store) = match self.mode_type() {
            Some(mode) => (
                quote!(#mode),
                quote!(#rt::ModeStack<{ #rt::inline_modes(#depth) }>),
            ),
            None => (quote!(()), quote!(())),
        };
        let memo_slots = Literal::usize_unsuffixed(memo_slots);

        let body = |real: &dyn Fn(&Plan) -> TokenStream| {
            plan.map_or_else(|| quote!(#core::unreachable!()), real)
        };
        let name = body(&|_| self.name_body());
        let tables = body(&|_| quote!(__LexgenEngine::tables()));
        let plain = body(&|plan| self.plain_body(plan));
        let mode_token = plan.and_then(|plan| self.mode_token(plan));
        let act = body(&|plan| self.act_body(plan));
        let always_inline = always_inline();
        let callback_error = body(&|_| self.callback_error_body());
        let end = body(&|_| self.end_body());
        let engine = plan.map(
            |_| quote!(const __ENGINE: &'static #rt::Engine<'static> = __LexgenEngine::ENGINE;),
        );

        let (code, lexer, error) = (local("code"), local("lexer"), local("error"));
        // `Self::Error` would be ambiguous beside a variant called `Error`.
        let own_error = quote!(<Self as #lexable>::Error);
        let has_plain_errors = self.has_plain_errors();
        let (fail, lexer_parameter) = match has_plain_errors {
            true => (quote!(__plain_error), None),
            false => (quote!(__fail), Some(quote!(#lexer: &mut #lexer_type,))),
        };
        let fail_body = body(&|_| self.fail_body());
        let fail = quote! {
            #[inline]
            fn #fail(
                #error: #runtime::Error,
                #lexer_parameter
            ) -> #core::result::Result<Self, #own_error> {
                #fail_body
            }
        };
        let sequel_items = self.sequel_items(plan);
        let first_simple = Literal::u32_unsuffixed(plan.map_or(0, |it| it.first_simple));
        let first_plain = Literal::u32_unsuffixed(plan.map_or(0, Plan::first_plain));
        let has_callbacks = definition.error_callback.is_some()
            || definition.actions.iter().any(|it| it.callback.is_some());
        let has_closers = plan.is_some_and(|it| !it.sequels.closers.is_empty());
        let [openers, running] =
            [has_closers, has_callbacks].map(|it| Literal::u8_unsuffixed(it.into()));
        let callback_codes = self.callback_codes(plan);
        let try_clone = plan.map(|_| self.try_clone());
        let for_diagnoses = plan.map(|plan| self.for_diagnoses(plan));
        let runs_user_code = has_callbacks || self.fields_run_user_code();
        let is_blank = self.error_type().is_none().then(|| {
            quote! {
                #[inline]
                fn __is_blank(#error: &#own_error) -> #core::primitive::bool {
                    #rt::is_blank(#error)
                }
            }
        });
        quote! {
            #[automatically_derived]
            #header {
                type Source = #source;
                type Extras = #extras;
                type Error = #error_type;
                type Mode = #mode;
                type __Modes = #mode_store;
                type __Room = (
                    [#core::primitive::u32; #rt::inline_slots(#memo_slots)],
                    [#core::primitive::usize; #openers],
                );
                type __Running = [#rt::Running; #running];
                #sequel_items
                #engine
                const __FIRST_SIMPLE: #core::primitive::u32 = #first_simple;
                const __FIRST_PLAIN: #core::primitive::u32 = #first_plain;
                const __HAS_CALLBACKS: #core::primitive::bool = #has_callbacks;
                #callback_codes
                const __RUNS_USER_CODE: #core::primitive::bool = #runs_user_code;
                const __HAS_PLAIN_ERRORS: #core::primitive::bool = #has_plain_errors;

                #[inline]
                fn name(&self) -> &'static #core::primitive::str {
                    #name
                }
                #[inline]
                fn __end() -> #core::option::Option<Self> {
                    #end
                }
                #[inline]
                fn __tables() -> &'static #rt::Tables<'static> {
                    #tables
                }
                #always_inline
                fn __plain(#code: #core::primitive::u32) -> #core::option::Option<Self> {
                    #plain
                }
                #mode_token
                #always_inline
                fn __act(
                    #code: #core::primitive::u32,
                    #lexer: &mut #lexer_type,
                ) -> #rt::Outcome<Self, #own_error> {
                    #act
                }
                #fail
                #[inline]
                fn __callback_error(
                    #error: #own_error,
                    #lexer: &mut #lexer_type,
                ) -> #core::result::Result<Self, #own_error> {
                    #callback_error
                }
                #is_blank
                #try_clone
                #for_diagnoses
            }
        }
    }

    /// The methods that only a diagnosis calls.
    fn for_diagnoses(&self, plan: &Plan) -> TokenStream {
        let (core, rt, check_fields) = (&self.core, &self.rt, self.check_fields(plan));
        let notes: TokenStream = engine::notes(plan).parse().expect("they are literals");
        quote! {
            #[inline]
            fn __notes() -> #rt::Notes<&'static [#core::primitive::u8]> {
                #rt::Notes { #notes }
            }
            #check_fields
        }
    }

    /// The constant `__CALLBACK_CODES`, unless any item may run the error callback.
    fn callback_codes(&self, plan: Option<&Plan>) -> Option<TokenStream> {
        let (core, actions) = (&self.core, &self.definition.actions);
        let plan = plan.filter(|_| self.definition.error_callback.is_none())?;
        let rules = self.rules_with(Role::Active, plan).into_iter();
        let rules = rules.filter(|&(rule, _)| actions[rule].callback.is_some());
        let mut codes = rules.map(|(_, code)| code).collect_vec();
        sort_unique(&mut codes);
        let codes = codes.into_iter().map(Literal::u32_unsuffixed);
        Some(quote! {
            const __CALLBACK_CODES: #core::option::Option<&'static [#core::primitive::u32]> =
                #core::option::Option::Some(&[#(#codes),*]);
        })
    }

    /// The method `__try_clone`. Where the enum is not `Clone`, a variant's fields may be.
    fn try_clone(&self) -> TokenStream {
        let (core, rt, lexable) = (&self.core, &self.rt, &self.lexable);
        let (item, value) = (local("item"), local("value"));
        let (option, result) = (quote!(#core::option::Option), quote!(#core::result::Result));
        let copy = |value: &_| quote!(#rt::copier(#value).__lexgen_copy());
        let by_fields = |whole @ Variant { ident, shape, .. }: &Variant| {
            let members = whole.members().collect_vec();
            let [fields, copies] = ["field", "copy"].map(|name| {
                let names = (0..members.len()).map(|it| local(&format!("{name}_{it}")));
                names.collect_vec()
            });
            let variant = |binding: TokenStream, names: &[_]| match shape {
                Fields::Unit => quote!(Self::#ident),
                Fields::Unnamed(_) => quote!(Self::#ident(#(#binding #names),*)),
                Fields::Named(_) => quote!(Self::#ident { #(#members: #binding #names),* }),
            };
            let (pattern, made) = (variant(quote!(ref), &fields), variant(quote!(), &copies));
            let values = fields.iter().map(copy);
            match fields.is_empty() {
                true => quote!(#pattern => #made,),
                false => quote!(#pattern => { #(let #copies = #values?;)* #made }),
            }
        };
        let arms = self.definition.variants.iter().map(by_fields).collect_vec();
        let (copy, whole) = (copy(&value), local("whole"));
        let token = match arms.is_empty() {
            true => quote!(#copy?),
            false => quote!(match (#copy, #value) {
                (#option::Some(#whole), _) => #whole,
                (#option::None, #whole) => match *#whole { #(#arms)* },
            }),
        };
        let own = quote!(#result<Self, <Self as #lexable>::Error>);
        quote! {
            #[inline]
            fn __try_clone(#item: &#own) -> #option<#own> {
                #option::Some(match #result::as_ref(#item) {
                    #result::Ok(#value) => #result::Ok(#token),
                    #result::Err(#value) => #result::Err(#copy?),
                })
            }
        }
    }

    fn name_body(&self) -> TokenStream {
        let arms = self
            .definition
            .variants
            .iter()
            .map(|Variant { ident, name, .. }| (ident, quote!(#name)));
        let arms = self.merge_arms(arms.collect_vec());
        if arms.is_empty() {
            return quote!("");
        }
        let arms = arms
            .iter()
            .map(|(idents, name)| quote!(#(Self::#idents { .. })|* => #name,));
        quote!(match *self { #(#arms)* })
    }

    fn end_body(&self) -> TokenStream {
        let (core, variants) = (&self.core, &self.definition.variants);
        match self.definition.end_variant.map(|it| &variants[it].ident) {
            Some(variant) => quote!(#core::option::Option::Some(Self::#variant)),
            None => quote!(#core::option::Option::None),
        }
    }
}
