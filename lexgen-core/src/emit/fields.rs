//! Fields that are made from a match or from its groups, and the groups that a callback can ask for.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::Emitter;
use super::actions::{blaming, local, local_at};
use crate::plan::Plan;
use crate::rules::{GroupData, RuleId};
use crate::sort::sort_unique;
use crate::syntax::{Variant, optional};

impl Emitter<'_> {
    /// An expression for the `Outcome` of `rule`, which has no callback and makes `variant`.
    pub(super) fn filled(&self, rule: usize, variant: &Variant, plan: &Plan) -> TokenStream {
        let (rt, lexer, ident) = (&self.rt, local("lexer"), &variant.ident);
        let (Some(ty), false) = (&variant.field, self.takes_slice(rule, variant)) else {
            let token = self.with_slice(variant);
            return quote!(#rt::Outcome::Emit(#token));
        };
        let Some((data, groups)) = self.groups_of(rule, plan) else {
            let runtime = &self.definition.runtime;
            let field = self.field(
                variant,
                quote!(0),
                ty,
                ty,
                quote!(#runtime::Lexer::slice(#lexer)),
            );
            return quote!(#rt::Outcome::Emit(Self::#ident(#field)));
        };
        let texts =
            Vec::from_iter((0..data.names.len()).map(|index| local(&format!("group_{index}"))));
        let token = match &variant.named_fields[..] {
            [] => {
                let field = self.field_of_group(variant, quote!(0), ty, &texts[0]);
                quote!(Self::#ident(#field))
            }
            named => {
                let fields = named.iter().zip(&texts).map(|((name, ty), text)| {
                    let field = self.field_of_group(variant, quote!(#name), ty, text);
                    quote!(#name: #field)
                });
                quote!(Self::#ident { #(#fields),* })
            }
        };
        quote!({
            let [#(#texts),*] = #rt::group_texts(#lexer, #groups);
            #rt::Outcome::Emit(#token)
        })
    }

    /// Whether the field is plainly the whole match, which needs no choice of a way to make it.
    fn takes_slice(&self, rule: usize, variant: &Variant) -> bool {
        self.definition.rules.rules[rule].groups.is_empty()
            && matches!(variant.field, Some(Type::Reference(_)))
    }

    /// How to find the groups of `rule`, and the arguments that tell the run time so.
    fn groups_of<'p>(&self, rule: usize, plan: &'p Plan) -> Option<(&'p GroupData, TokenStream)> {
        let (id, all) = (RuleId(rule as u32), &plan.sequels.groups);
        let (_, data) = &all[all.binary_search_by_key(&id, |it| it.0).ok()?];
        let (code, constant) = (
            Literal::u32_unsuffixed(plan.code(id)),
            format_ident!("GROUPS_{}", plan.code(id)),
        );
        Some((data, quote!(#code, __LexgenEngine::#constant)))
    }

    /// The field `member` of `variant`, whose type is `ty`, from a `group` that may be `None`.
    fn field_of_group(
        &self,
        variant: &Variant,
        member: TokenStream,
        ty: &Type,
        group: &impl ToTokens,
    ) -> TokenStream {
        let (core, text) = (&self.core, local("text"));
        let Some(inner) = optional(ty) else {
            // It takes part in every match.
            return self.field(
                variant,
                member,
                ty,
                ty,
                quote!(#core::option::Option::unwrap_or_default(#group)),
            );
        };
        let field = self.field(variant, member, ty, inner, quote!(#text));
        quote! {
            match #group {
                #core::option::Option::Some(#text) => #core::option::Option::Some(#field),
                #core::option::Option::None => #core::option::Option::None,
            }
        }
    }

    /// A value of the type `made` from `text`, or else a `return` from `__act`. The field's `declared` type
    /// is that, or an `Option` of it.
    fn field(
        &self,
        variant: &Variant,
        member: TokenStream,
        declared: &Type,
        made: &Type,
        text: TokenStream,
    ) -> TokenStream {
        let (core, lexable, span) = (&self.core, &self.lexable, blaming(made));
        let (rt, value) = (self.rt_at(span), local_at("value", span));
        let (lifetime, source) = (&self.definition.signature.source, self.source_type());
        let ty = self.definition.signature.adapt_field(made);
        let maker =
            quote_spanned!(span=> #rt::Field::<#ty, &#lifetime #source, <Self as #lexable>::Error>);
        let maker = if ty.to_string() == "_" {
            let (ident, token) = (&variant.ident, local("token"));
            let inner = match std::ptr::eq(declared, made) {
                true => quote!(#core::option::Option::Some(#value)),
                false => quote!(#core::option::Option::as_ref(#value)),
            };
            let others = (self.definition.variants.len() > 1)
                .then(|| quote!(_ => #core::option::Option::None,));
            quote!(#maker::of(|#token: &Self| match #token { Self::#ident { #member: #value, .. } => #inner, #others }))
        } else {
            quote_spanned!(span=> #maker::NEW)
        };
        quote_spanned! {span=>
            match #maker.__lexgen_make(#text) {
                #core::result::Result::Ok(#value) => #value,
                #core::result::Result::Err(#value) => return #rt::Outcome::failed(#value),
            }
        }
    }

    /// `outcome`, which runs the callback of `rule`, with the rule's groups at hand.
    pub(super) fn with_captures(
        &self,
        rule: usize,
        plan: &Plan,
        outcome: TokenStream,
    ) -> TokenStream {
        let Some((GroupData { names, .. }, groups)) = self.groups_of(rule, plan) else {
            return outcome;
        };
        let (rt, lexer) = (&self.rt, local("lexer"));
        quote!({
            #rt::open_captures(#lexer, #groups, &[#(#names),*]);
            #rt::close_captures(#outcome, #lexer)
        })
    }

    /// The items of `Lexable` that say what groups callbacks have, and whether rules have closers.
    pub(super) fn sequel_items(&self, plan: Option<&Plan>) -> TokenStream {
        let (rt, core) = (&self.rt, &self.core);
        let rules = &self.definition.rules.rules;
        let groups = plan.map_or(&[][..], |plan| &plan.sequels.groups);
        let offered = Vec::from_iter(
            groups
                .iter()
                .filter(|(id, _)| rules[id.0 as usize].offers_groups),
        );
        let store = match offered.iter().map(|(_, data)| data.names.len()).max() {
            Some(most) => {
                let most = Literal::usize_unsuffixed(most);
                quote!(#rt::Captures<#most>)
            }
            None => quote!(()),
        };
        let mut names = Vec::from_iter(offered.iter().flat_map(|(_, data)| &data.names));
        sort_unique(&mut names);
        let has_closers = rules.iter().any(|rule| rule.closer.is_some());
        quote! {
            type __Captures = #store;
            const __GROUP_NAMES: &'static [&'static #core::primitive::str] = &[#(#names),*];
            const __HAS_CLOSERS: #core::primitive::bool = #has_closers;
        }
    }
}
