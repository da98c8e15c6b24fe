//! The impls that part an enum from its input's lifetime: each window of a stream lends tokens for its
//! own, and a token list has none.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Fields, Lifetime, Type, TypeParamBound, WherePredicate};

use super::Emitter;
use super::actions::local;
use crate::collect::PushAll;
use crate::rules::Dialect;
use crate::syntax::{Signature, Variant};

impl Emitter<'_> {
    /// Names the error type of a `TokenList`.
    pub(super) fn tokens_impl(&self) -> TokenStream {
        let (rt, runtime) = (&self.rt, &self.definition.runtime);
        let signature = &self.definition.signature;
        let (source, self_type) = (&signature.source, &signature.self_type);
        let (parameters, predicates) = (&signature.parameters, self.predicates());
        let borrows = |ty: &TokenStream| {
            let to = source.clone();
            Rebinder { signature, to }.apply(ty).is_some()
        };
        let undeclared =
            (!signature.declares_source && borrows(self_type)).then(|| quote!(#source,));
        let error = match self.error_type() {
            None => quote!(#runtime::Error),
            Some(error) if borrows(self_type) || !borrows(&error) => error,
            Some(_) => quote!(#rt::ErrorBorrowsSoGiveTheListAnUnderscoreForIt),
        };
        let clause = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
        quote! {
            #[automatically_derived]
            impl<#undeclared #(#parameters),*> #rt::Tokens for #self_type #clause {
                type Error = #error;
            }
        }
    }

    /// `None` for an enum that cannot stream.
    pub(super) fn stream_impls(&self) -> Option<TokenStream> {
        if self.dialect() == Dialect::Logos {
            return None;
        }
        let (rt, lexable, runtime) = (&self.rt, &self.lexable, &self.definition.runtime);
        let signature = &self.definition.signature;
        let (source, self_type) = (&signature.source, &signature.self_type);
        let (parameters, predicates) = (&signature.parameters, self.predicates());
        let undeclared = (!signature.declares_source).then(|| quote!(#source,));
        let [window, forever] = ["'__lexgen_window", "'static"].map(|name| Rebinder {
            signature,
            to: Lifetime::new(name, Span::call_site()),
        });
        let (window_bounds, forever_bounds) = (window.bounds()?, forever.bounds()?);
        let (rebound, unbound) = (window.self_type(), forever.self_type());
        let in_self_type = window.apply(self_type).and(undeclared.as_ref());
        let (item, body) = (local("item"), self.rebind_body(&window));
        // Extras outlive each batch. A bound that cannot hold makes rustc say so where it matters.
        let borrowing = (self.definition.extras.as_ref()).and_then(|it| window.apply(it));
        let (core, window) = (&self.core, &window.to);
        let refusal = borrowing.map(|extras| quote!(for<#window> #extras: #rt::StreamExtras,));
        Some(quote! {
            #[automatically_derived]
            impl<#in_self_type #(#parameters),*> #rt::Unbound for #self_type
            where
                #(#predicates,)* #forever_bounds #refusal
            {
                type Static = #unbound;
            }

            #[automatically_derived]
            impl<#window, #undeclared #(#parameters),*> #rt::Rebind<#source, #window> for #self_type
            where
                #(#predicates,)* #window_bounds
            {
                type Rebound = #rebound;

                #[inline]
                fn rebind(
                    #item: #core::result::Result<Self, <Self as #lexable>::Error>,
                ) -> #core::option::Option<
                    #core::result::Result<#rebound, <#rebound as #runtime::Lexable<#window>>::Error>,
                > {
                    #body
                }
            }
        })
    }

    /// Passes on whatever surely does not borrow: of an enum that may, the variants whose fields do not
    /// have the input's lifetime.
    fn rebind_body(&self, rebinder: &Rebinder) -> TokenStream {
        let (item, token, error) = (local("item"), local("token"), local("error"));
        let (core, rt) = (&self.core, &self.rt);
        let (option, result) = (quote!(#core::option::Option), quote!(#core::result::Result));
        let (name, signature) = (&self.definition.name, &self.definition.signature);
        let may_borrow = |ty: &Type| {
            let ty = signature.spell_out(ty);
            rebinder.apply(&ty).is_some() || ty.to_string().contains('!')
        };
        let (mut units, mut owners) = (Vec::new(), Vec::new());
        for variant @ Variant { ident, shape, .. } in &self.definition.variants {
            let values = (0..shape.len()).map(|index| local(&format!("field_{index}")));
            let names = shape.iter().map(|field| &field.ident);
            let (list, fields) = match shape {
                Fields::Unit => (&mut units, quote!()),
                _ if variant.fields().any(may_borrow) => continue,
                Fields::Unnamed(_) => (&mut owners, quote!((#(#values),*))),
                Fields::Named(_) => (&mut owners, quote!({ #(#names: #values),* })),
            };
            list.push(quote! {
                #result::Ok(Self::#ident #fields) => #option::Some(#result::Ok(#name::#ident #fields)),
            });
        }
        let otherwise = match &owners[..] {
            [] => quote!(#result::Ok(_) => #option::None),
            _ => quote! {
                #result::Ok(ref #token) => {
                    #rt::movable(#token).__lexgen_check()?.__lexgen_pass();
                    match #item { #(#owners)* _ => #option::None }
                }
            },
        };
        let on_token = match rebinder.apply(&signature.self_type) {
            None => quote!(#result::Ok(#token) => #option::Some(#result::Ok(#token))),
            Some(_) => quote!(#(#units)* #otherwise),
        };
        let on_error = match self.error_type().and_then(|ty| rebinder.apply(&ty)) {
            None => quote!(#result::Err(#error) => #option::Some(#result::Err(#error))),
            Some(_) => quote!(#result::Err(_) => #option::None),
        };
        quote!(match #item { #on_token, #on_error })
    }
}

/// Puts another lifetime in the place of the input's.
struct Rebinder<'a> {
    signature: &'a Signature,
    to: Lifetime,
}

impl Rebinder<'_> {
    fn self_type(&self) -> TokenStream {
        self.apply(&self.signature.self_type)
            .unwrap_or_else(|| quote!(Self))
    }

    /// The predicates under which the rebound enum is a type.
    fn bounds(&self) -> Option<TokenStream> {
        let declarations = self
            .signature
            .parameters
            .iter()
            .chain(&self.signature.predicates);
        let mut bounds = TokenStream::new();
        for declaration in declarations {
            bounds.push_one(self.bounds_in(declaration)?);
        }
        Some(bounds)
    }

    /// `None` if `tokens` do not depend on the lifetime.
    fn apply(&self, tokens: &TokenStream) -> Option<TokenStream> {
        let (mut output, mut changed, mut in_lifetime) = (TokenStream::new(), false, false);
        for tree in tokens.clone() {
            let rebound = match &tree {
                TokenTree::Ident(name) if in_lifetime && *name == self.signature.source.ident => {
                    Some(self.to.ident.to_token_stream())
                }
                TokenTree::Ident(name) if name == "Self" => self.apply(&self.signature.self_type),
                TokenTree::Group(group) => self
                    .apply(&group.stream())
                    .map(|inside| Group::new(group.delimiter(), inside).into_token_stream()),
                _ => None,
            };
            in_lifetime = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
            changed |= rebound.is_some();
            match rebound {
                Some(rebound) => output.push_all(rebound),
                None => output.push_all([tree]),
            }
        }
        changed.then_some(output)
    }

    /// What a parameter or a predicate asks of the new lifetime, with a comma. `None` if that
    /// includes a trait: rustc finds two bounds ambiguous that differ only in a lifetime.
    fn bounds_in(&self, declaration: &TokenStream) -> Option<TokenStream> {
        if self.apply(declaration).is_none() {
            return Some(TokenStream::new());
        }
        let outlives = match syn::parse2(declaration.clone()) {
            Ok(WherePredicate::Type(it)) => {
                let (ty, mut lifetimes) = (it.bounded_ty, Vec::new());
                for bound in it.bounds {
                    if let TypeParamBound::Lifetime(lifetime) = bound {
                        lifetimes.push(lifetime);
                    } else if self.apply(&quote!(#ty: #bound)).is_some() {
                        return None;
                    }
                }
                let binder = it.lifetimes;
                quote!(#binder #ty: #(#lifetimes)+*,)
            }
            Ok(lifetimes) => quote!(#lifetimes,),
            // The input's lifetime, with no bounds.
            Err(_) => TokenStream::new(),
        };
        Some(self.apply(&outlives).unwrap_or_default())
    }
}
