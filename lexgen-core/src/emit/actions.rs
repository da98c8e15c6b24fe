//! What happens after a scan: tokens, callbacks and error items.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Fields;

use super::Emitter;
use crate::collect::Collect;
use crate::plan::{Plan, Role};
use crate::rules::RuleId;
use crate::syntax::Variant;

/// A variable of the generated code, which the user's callbacks must not see.
///
/// Hygiene does not keep a constant of the same name from turning it into a pattern, so the name
/// is a reserved one. Its underscores also excuse it from being used.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(&format!("__lexgen_{name}"), Span::mixed_site())
}

/// A span that makes rustc point at `tokens`, but still tells lints that the code is generated.
pub(super) fn blaming(tokens: &impl ToTokens) -> Span {
    let first = tokens.to_token_stream().into_iter().next();
    first.map_or_else(Span::call_site, |it| {
        Span::call_site().located_at(it.span())
    })
}

/// `#[inline(always)]` where that pays. Clippy objects both to that and to no attribute.
pub(super) fn always_inline() -> TokenStream {
    quote! {
        #[cfg_attr(any(debug_assertions, clippy), inline)]
        #[cfg_attr(not(any(debug_assertions, clippy)), inline(always))]
    }
}

impl Emitter<'_> {
    /// The rules that have `role`, with their codes.
    pub(super) fn rules_with(&self, role: Role, plan: &Plan) -> Vec<(usize, u32)> {
        let rules = self.definition.roles().into_iter().zip(0..);
        let rules = rules.filter(|(its, _)| *its == role);
        rules
            .map(|(_, id)| (id as usize, plan.code(RuleId(id))))
            .collect_vec()
    }

    pub(super) fn variant_of(&self, rule: usize) -> Option<&Variant> {
        Some(&self.definition.variants[self.definition.actions[rule].variant?])
    }

    pub(super) fn plain_body(&self, plan: &Plan) -> TokenStream {
        let (core, code, variants) = (&self.core, local("code"), &self.definition.variants);
        let (rt, none) = (&self.rt, quote!(#core::option::Option::None));
        let rules = self.rules_with(Role::Plain, plan).into_iter();
        let rules =
            rules.filter_map(|(rule, code)| Some((code, self.definition.actions[rule].variant?)));
        let (codes, indices) = rules.collect_vecs();
        if codes.is_empty() {
            return none;
        }
        let arm = |(number, index): (u32, usize)| {
            let variant = &variants[index].ident;
            (number, quote!(Self::#variant))
        };
        let has_only_units = variants.iter().all(|it| matches!(it.shape, Fields::Unit));
        if !has_only_units || variants.len() > usize::from(u8::MAX) {
            let arms = codes.into_iter().zip(indices).map(arm).collect_vec();
            let token = self.match_number(&code, arms, quote!(return #none));
            return quote!(#core::option::Option::Some(#token));
        }
        // A `match` from each variant's index to that variant is no code at all, so `next` stays small
        // enough to inline into adapters.
        let (first, index) = (Literal::u32_unsuffixed(codes[0]), local("index"));
        let index_of_code = match indices.windows(2).all(|it| it[1] == it[0] + 1) {
            true => {
                let [low, count] = [indices[0], indices.len()].map(Literal::usize_unsuffixed);
                quote!(#rt::variant_in_order(#low, #count, #first, #code))
            }
            false => {
                let indices =
                    Literal::byte_string(&indices.iter().map(|&it| it as u8).collect_vec());
                quote!(#rt::variant_index(#indices, #first, #code))
            }
        };
        let arms = (0..).zip(0..variants.len()).map(arm).collect_vec();
        let token = self.match_number(&index, arms, quote!(return #none));
        quote! {
            let #index = #index_of_code?;
            #core::option::Option::Some(#token)
        }
    }

    /// The method `__mode_token`, if any rule needs it.
    pub(super) fn mode_token(&self, plan: &Plan) -> Option<TokenStream> {
        let (core, code) = (&self.core, local("code"));
        let rules = self.rules_with(Role::Active, plan).into_iter();
        let rules = rules.filter(|&(rule, _)| self.definition.actions[rule].callback.is_none());
        let arms = rules.filter_map(|(rule, code)| {
            let variant = &self.variant_of(rule).filter(|it| it.field.is_none())?.ident;
            Some((code, quote!(#core::option::Option::Some(Self::#variant))))
        });
        let arms = arms.collect_vec();
        if arms.is_empty() {
            return None;
        }
        let token = self.match_number(&code, arms, quote!(#core::option::Option::None));
        Some(quote! {
            #[inline]
            fn __mode_token(#code: #core::primitive::u32) -> #core::option::Option<Self> {
                #token
            }
        })
    }

    pub(super) fn act_body(&self, plan: &Plan) -> TokenStream {
        let (rt, code) = (&self.rt, local("code"));
        let arms = self
            .rules_with(Role::Active, plan)
            .into_iter()
            .map(|(rule, code)| (code, self.outcome(rule, plan)));
        // No other code comes here.
        self.match_number(&code, arms.collect_vec(), quote!(#rt::Outcome::Skip))
    }

    /// An expression for the `Outcome` of a match of `rule`.
    fn outcome(&self, rule: usize, plan: &Plan) -> TokenStream {
        let (rt, lexable) = (&self.rt, &self.lexable);
        let variant = self.variant_of(rule);
        let rejects = self.definition.rules.rules[rule].rejects.is_some();
        let rejected = |outcome| match rejects {
            true => quote!(#rt::Outcome::rejected(#outcome)),
            false => outcome,
        };
        let Some(callback) = &self.definition.actions[rule].callback else {
            return match variant {
                Some(variant) => self.filled(rule, variant, plan),
                None => {
                    self.with_captures_on_failure(rule, plan, rejected(quote!(#rt::Outcome::Skip)))
                }
            };
        };
        let (call, span) = (self.call(callback), blaming(callback));
        let (rt, result) = (self.rt_at(span), local_at("result", span));
        let error = quote!(<Self as #lexable>::Error);
        let read = |reader| quote_spanned!(span=> #rt::#reader.__lexgen_read(#result));
        let outcome = match variant.map(|it| (&it.ident, &it.field, it.named_fields.is_empty())) {
            None => {
                let read = read(quote_spanned!(span=> skip_reader::<Self, _>(&#result)));
                quote_spanned!(span=> #rt::SkipResult::<Self, #error>::outcome(#read))
            }
            Some((variant, None, _)) => {
                let read = read(quote_spanned!(span=> unit_reader::<Self, _>(&#result)));
                quote_spanned!(span=> #rt::UnitResult::<Self, #error>::outcome(#read, Self::#variant))
            }
            Some((variant, Some(field), true)) => {
                let field = self.definition.signature.adapt_field(field);
                let read = read(quote_spanned!(span=> field_reader(&#result, Self::#variant)));
                quote_spanned!(span=> #rt::VariantResult::<#field, Self, #error>::outcome(#read, Self::#variant))
            }
            Some(_) => quote_spanned!(span=> #rt::FieldResult::<Self, #error>::outcome(#result)),
        };
        // The result may be `()`, which clippy does not want in a plain `let`.
        let outcome = quote!({ let (#result,) = (#call,); #outcome });
        self.with_captures(rule, plan, rejected(outcome))
    }

    /// `variant`, holding the match if it has a field.
    pub(super) fn with_slice(&self, variant: &Variant) -> TokenStream {
        let Variant { ident, field, .. } = variant;
        let Some(field) = field else {
            return quote!(Self::#ident);
        };
        let span = blaming(field);
        let (rt, lexer) = (self.rt_at(span), local_at("lexer", span));
        let field = self.definition.signature.adapt_field(field);
        let runtime = located_at(self.definition.runtime.to_token_stream(), span);
        let slice = quote_spanned!(span=> #runtime::Lexer::slice(#lexer));
        quote_spanned!(span=> Self::#ident(#rt::SliceField::<#field>::into_field(#slice)))
    }

    pub(super) fn call(&self, callback: &TokenStream) -> TokenStream {
        let span = blaming(callback);
        let (rt, lexer) = (self.rt_at(span), local_at("lexer", span));
        let written = self.as_written(callback);
        // A function that is called directly may take `&Lexer`. A closure has to learn its
        // parameter's type from `call` before its body is checked.
        if syn::parse2::<syn::ExprPath>(callback.clone()).is_ok() {
            quote_spanned!(span=> #written(#lexer))
        } else {
            quote_spanned!(span=> #rt::call(#lexer, #written))
        }
    }

    /// An expression for the error that the `callback` in `error(Type, callback)` makes.
    pub(super) fn error_from(&self, callback: &TokenStream) -> TokenStream {
        let (core, span) = (&self.core, blaming(callback));
        let (made, convert) = (self.call(callback), local_at("convert", span));
        // Lints call a direct `into` useless where the callback returns the error type itself.
        self.pass(made, |made| {
            quote_spanned! {span=> {
                let #convert = #core::convert::Into::into;
                #convert(#made)
            }}
        })
    }

    /// The path of the run time's `__private`, placed so that an expression that begins with it
    /// is reported at `span`.
    pub(super) fn rt_at(&self, span: Span) -> TokenStream {
        located_at(self.rt.clone(), span)
    }

    fn catch_all(&self) -> Option<TokenStream> {
        let token = self.with_slice(&self.definition.variants[self.definition.error_variant?]);
        let core = &self.core;
        Some(quote!(#core::result::Result::Ok(#token)))
    }

    /// Whether `fail_body` has no use for the lexer.
    pub(super) fn has_plain_errors(&self) -> bool {
        match self.definition.error_variant {
            Some(variant) => self.definition.variants[variant].field.is_none(),
            None => self.definition.error_callback.is_none(),
        }
    }

    pub(super) fn fail_body(&self) -> TokenStream {
        let (core, error) = (&self.core, local("error"));
        if let Some(token) = self.catch_all() {
            return token;
        }
        let (imports, made) = match (&self.definition.error_callback, self.error_type()) {
            (Some(callback), _) => (None, self.error_from(callback)),
            (None, Some(ty)) => {
                let span = blaming(&ty);
                let rt = self.rt_at(span);
                let imports = quote! {
                    #rt::import!(__private::ViaDefault as _);
                    #rt::import!(__private::ViaFrom as _);
                };
                let made =
                    quote_spanned!(span=> (&#rt::Convert::<#ty>::NEW).__lexgen_convert(#error));
                (Some(imports), made)
            }
            (None, None) => return quote!(#core::result::Result::Err(#error)),
        };
        let item = self.pass(made, |made| quote!(#core::result::Result::Err(#made)));
        quote!(#imports #item)
    }

    pub(super) fn callback_error_body(&self) -> TokenStream {
        let (rt, lexer, error) = (&self.rt, local("lexer"), local("error"));
        let (core, runtime) = (&self.core, &self.definition.runtime);
        match (self.error_type(), self.catch_all()) {
            // A catch-all variant has no room for an error of the user's own type.
            (Some(_), _) => quote!(#core::result::Result::Err(#error)),
            (None, None) => quote!(#core::result::Result::Err(#rt::locate(#error, #lexer))),
            (None, Some(token)) => quote! {
                let _: #runtime::Error = #rt::locate(#error, #lexer);
                #token
            },
        }
    }
}

fn located_at(path: TokenStream, span: Span) -> TokenStream {
    let moved = path.into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(span));
        tree
    });
    moved.collect_as()
}

pub(super) fn local_at(name: &str, span: Span) -> Ident {
    let mut variable = local(name);
    variable.set_span(variable.span().located_at(span));
    variable
}
