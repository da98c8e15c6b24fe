//! Fields that are made from a match or from its groups, and the groups that a callback can ask for.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::Emitter;
use super::actions::{blaming, local, local_at};
use crate::collect::{Collect, PushAll};
use crate::plan::{Plan, Role};
use crate::rules::{GroupData, RuleId};
use crate::sort::sort_unique;
use crate::syntax::{Variant, holds_text, is_standard, optional};

impl Emitter<'_> {
    /// An expression for the `Outcome` of `rule`, which has no callback and makes `variant`.
    pub(super) fn filled(&self, rule: usize, variant: &Variant, plan: &Plan) -> TokenStream {
        let (rt, lexer, ident) = (&self.rt, local("lexer"), &variant.ident);
        let (core, takes_slice) = (&self.core, self.takes_slice(rule, variant));
        let ok = quote!(#core::result::Result::Ok);
        let (Some(ty), false) = (&variant.field, takes_slice) else {
            let token = self.with_slice(variant);
            return quote!(#rt::Outcome::Emit(#token));
        };
        let used = self.definition.rules.rules[rule].groups.len();
        let Some((_, groups)) = self.groups_of(rule, plan).filter(|_| used > 0) else {
            let runtime = &self.definition.runtime;
            let text = quote!(#core::option::Option::Some(#runtime::Lexer::slice(#lexer)));
            let field = self.field(variant, (quote!(0), ty), text, false);
            let outcome = quote!(#rt::Outcome::of_fields(|| #ok(Self::#ident(#field?))));
            return self.with_captures_on_failure(rule, plan, outcome);
        };
        let texts = (0..used)
            .map(|index| local(&format!("group_{index}")))
            .collect_vec();
        let token = match &variant.named_fields[..] {
            [] => {
                let field = self.field(variant, (quote!(0), ty), texts[0].to_token_stream(), true);
                quote!(Self::#ident(#field?))
            }
            named => {
                let fields = named.iter().zip(&texts).map(|((name, ty), text)| {
                    let field = self.field(variant, (quote!(#name), ty), quote!(#text), true);
                    quote!(#name: #field?)
                });
                quote!(Self::#ident { #(#fields),* })
            }
        };
        let outcome = quote!(#rt::Outcome::of_fields(|| #ok(#token)));
        let outcome = self.with_captures_on_failure(rule, plan, outcome);
        quote!({
            let [#(#texts),*] = #rt::group_texts(#lexer, #groups);
            #outcome
        })
    }

    /// `outcome`, which makes the fields of `rule` or rejects its match, with the rule's groups at hand for the error callback.
    pub(super) fn with_captures_on_failure(
        &self,
        rule: usize,
        plan: &Plan,
        outcome: TokenStream,
    ) -> TokenStream {
        if self.definition.error_callback.is_none() || self.groups_of(rule, plan).is_none() {
            return outcome;
        }
        let (rt, lexer) = (&self.rt, local("lexer"));
        let code = Literal::u32_unsuffixed(plan.code(RuleId(rule as u32)));
        quote!(#rt::captures_on_failure(#outcome, #lexer, #code))
    }

    /// Whether the field is plainly the whole match, which needs no choice of a way to make it.
    fn takes_slice(&self, rule: usize, variant: &Variant) -> bool {
        self.definition.rules.rules[rule].groups.is_empty()
            && variant.field.as_ref().is_some_and(holds_text)
    }

    /// Whether making a field may run the user's code: a `FromStr`, or their error type's `From`.
    pub(super) fn fields_run_user_code(&self) -> bool {
        let definition = self.definition;
        let mut variants = definition.actions.iter().filter_map(|it| it.variant);
        let may_parse = definition.error.is_none();
        variants.any(|it| (definition.variants[it].fields()).any(|ty| !is_standard(ty, may_parse)))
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

    /// A `Result` of the field `member` of `variant`, whose type is `ty`, from `text`, which is an `Option`.
    /// The field is one too if it `may_be_absent`, and is written so.
    fn field(
        &self,
        variant: &Variant,
        (member, ty): (TokenStream, &Type),
        text: TokenStream,
        may_be_absent: bool,
    ) -> TokenStream {
        let inner = optional(ty).filter(|_| may_be_absent);
        let span = blaming(inner.unwrap_or(ty));
        let (rt, maker) = (
            self.rt_at(span),
            self.maker(variant, (member, ty), may_be_absent),
        );
        let field = quote_spanned!(span=> #maker.__lexgen_make(#text));
        match inner {
            Some(_) => quote!(#rt::optional_field(#text, || #field)),
            None => field,
        }
    }

    /// The run time's `Field` for that, or for what its `Option` holds.
    fn maker(
        &self,
        variant: &Variant,
        (member, ty): (TokenStream, &Type),
        may_be_absent: bool,
    ) -> TokenStream {
        let inner = optional(ty).filter(|_| may_be_absent);
        let (made, span) = (inner.unwrap_or(ty), blaming(inner.unwrap_or(ty)));
        let (core, rt, lexer) = (&self.core, self.rt_at(span), local_at("lexer", span));
        let made = self.definition.signature.adapt_field(made);
        let maker = quote_spanned!(span=> #rt::field::<#made, _>(#lexer));
        if made.to_string() != "_" {
            return maker;
        }
        let (ident, token, value) = (&variant.ident, local("token"), local("value"));
        let held = match inner {
            None => quote!(#core::option::Option::Some(#value)),
            Some(_) => quote!(#core::option::Option::as_ref(#value)),
        };
        let others =
            (self.definition.variants.len() > 1).then(|| quote!(_ => #core::option::Option::None,));
        quote!(#rt::Field::of(#maker, |#token: &Self| match #token { Self::#ident { #member: #value, .. } => #held, #others }))
    }

    /// The method `__check_fields`, if any field may be parsed.
    pub(super) fn check_fields(&self, plan: &Plan) -> Option<TokenStream> {
        let (core, rt, lexer_type) = (&self.core, &self.rt, &self.lexer_type);
        let (code, lexer, check) = (local("code"), local("lexer"), local("check"));
        let mut checks = Vec::new();
        for (rule, own) in self.rules_with(Role::Active, plan) {
            let has_callback = self.definition.actions[rule].callback.is_some();
            let Some(variant) = self.variant_of(rule).filter(|_| !has_callback) else {
                continue;
            };
            let has_groups = !self.definition.rules.rules[rule].groups.is_empty();
            let (groups, own) = (format_ident!("GROUPS_{own}"), Literal::u32_unsuffixed(own));
            let fields = variant.members().zip(variant.fields()).enumerate();
            let fields = fields.filter(|(_, (_, ty))| !holds_text(optional(ty).unwrap_or(ty)));
            let calls = fields.map(|(index, (member, ty))| {
                let maker = self.maker(variant, (quote!(#member), ty), has_groups);
                let parser = quote!(#rt::Reparse::of(&#maker).__lexgen_parser());
                let index = Literal::usize_unsuffixed(index);
                match has_groups {
                    true => quote!(#rt::FieldCheck::group(#check, __LexgenEngine::#groups, #index, #parser);),
                    false => quote!(#rt::FieldCheck::whole(#check, #parser);),
                }
            });
            let calls = calls.collect_vec();
            checks.push_all((!calls.is_empty()).then(|| quote!(if #code == #own { #(#calls)* })));
        }
        (!checks.is_empty()).then(|| quote! {
            #[inline]
            fn __check_fields(#code: #core::primitive::u32, #lexer: &#lexer_type, #check: &mut #rt::FieldCheck<'_, '_>) {
                #(#checks)*
            }
        })
    }

    /// `outcome`, which runs the callback of `rule`, with the rule's groups at hand.
    pub(super) fn with_captures(
        &self,
        rule: usize,
        plan: &Plan,
        outcome: TokenStream,
    ) -> TokenStream {
        let Some(open) = self.open_captures(rule, plan) else {
            return outcome;
        };
        let (rt, lexer) = (&self.rt, local("lexer"));
        quote!({
            #open;
            #rt::close_captures(#outcome, #lexer)
        })
    }

    /// The call that finds the groups of `rule` for a callback, if it has any.
    fn open_captures(&self, rule: usize, plan: &Plan) -> Option<TokenStream> {
        let (GroupData { names, .. }, groups) = self.groups_of(rule, plan)?;
        let (rt, lexer) = (&self.rt, local("lexer"));
        Some(quote!(#rt::open_captures(#lexer, #groups, &[#(#names),*])))
    }

    /// The method `__open_captures`, if the error callback has any groups to ask for.
    fn captures_for_errors(&self, plan: &Plan) -> Option<TokenStream> {
        let groups = &plan.sequels.groups;
        if self.definition.error_callback.is_none() || groups.is_empty() {
            return None;
        }
        let (core, lexer_type, code, lexer) =
            (&self.core, &self.lexer_type, local("code"), local("lexer"));
        let calls = groups.iter().filter_map(|&(id, _)| {
            let (own, open) = (plan.code(id), self.open_captures(id.0 as usize, plan)?);
            let own = Literal::u32_unsuffixed(own);
            Some(quote!(if #code == #own { #open; }))
        });
        Some(quote! {
            fn __open_captures(#code: #core::primitive::u32, #lexer: &mut #lexer_type) {
                #(#calls)*
            }
        })
    }

    /// The items of `Lexable` that say what groups callbacks have, and whether rules have closers.
    pub(super) fn sequel_items(&self, plan: Option<&Plan>) -> TokenStream {
        let (rt, core) = (&self.rt, &self.core);
        let rules = &self.definition.rules.rules;
        let groups = plan.map_or(&[][..], |plan| &plan.sequels.groups);
        let offered = groups
            .iter()
            .filter(|(id, _)| rules[id.0 as usize].offers_groups)
            .collect_vec();
        let store = match offered.iter().map(|(_, data)| data.names.len()).max() {
            Some(most) => {
                let most = Literal::usize_unsuffixed(most);
                quote!(#rt::Captures<#most>)
            }
            None => quote!(()),
        };
        let mut names = offered
            .iter()
            .flat_map(|(_, data)| &data.names)
            .collect_vec();
        sort_unique(&mut names);
        let has_closers = rules.iter().any(|rule| rule.closer.is_some());
        let for_errors = plan.and_then(|plan| self.captures_for_errors(plan));
        quote! {
            #for_errors
            type __Captures = #store;
            const __GROUP_NAMES: &'static [&'static #core::primitive::str] = &[#(#names),*];
            const __HAS_CLOSERS: #core::primitive::bool = #has_closers;
        }
    }
}
