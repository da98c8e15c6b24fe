//! What generated code needs in a file, where every lint sees it and the edition is the user's.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Path, Visibility};

use super::actions::local;
use super::{Destination, Emitter};
use crate::collect::Collect;
use crate::rules::Dialect;
use crate::sort::sort_unique;
use crate::syntax::{refill, unused_lints};

/// In edition 2015, `::core` is whatever the crate's root calls so: usually nothing. The run time
/// passes it on, but lints find a path needlessly long unless it begins with `::`.
pub(super) fn path_of_core(runtime: &Path) -> TokenStream {
    match runtime.leading_colon {
        Some(_) => quote!(#runtime::__private::core),
        None => quote!(::core),
    }
}

impl Emitter<'_> {
    /// `items`, in a block that allows only what would otherwise be reported.
    pub(super) fn excuse(&self, items: TokenStream) -> TokenStream {
        if self.destination == Destination::Macro {
            return items;
        }
        let definition = self.definition;
        let mut lints = vec![
            "absolute_paths",
            "arbitrary_source_item_ordering",
            "implicit_return",
            "single_call_fn",
            "single_char_lifetime_names",
        ];
        if self.dialect() == Dialect::Logos {
            lints.push("missing_trait_methods");
        }
        if definition.variants.iter().any(|it| !it.name.is_ascii()) {
            lints.push("non_ascii_literal");
        }
        let style = allow_in_clippy(&lints);
        let has_aliases = definition.signature.has_aliases();
        let of_rustc = [
            (definition.is_deprecated, quote!(deprecated)),
            (has_aliases, quote!(type_alias_bounds, unused_lifetimes)),
            (
                definition.runtime.leading_colon.is_none(),
                quote!(unused_qualifications),
            ),
        ];
        let of_rustc = of_rustc
            .iter()
            .filter(|(fires, _)| *fires)
            .map(|(_, lints)| lints.clone());
        let callbacks = definition.actions.iter().map(|it| &it.callback);
        let callbacks = callbacks.chain([&definition.error_callback]).flatten();
        let mut in_callbacks = callbacks.flat_map(unused_lints).collect_vec();
        sort_unique(&mut in_callbacks);
        let in_callbacks = in_callbacks.iter().map(|lint| format_ident!("{lint}"));
        let of_rustc = of_rustc.chain(in_callbacks.map(|lint| quote!(#lint)));
        // These are inner attributes, which clippy's `allow_attributes` lets be.
        quote!({ #!#style #(#![allow(#of_rustc, reason = "generated")])* #items })
    }

    /// An attribute for the enum of modes, to which the user cannot add `#[non_exhaustive]`.
    pub(super) fn mode_enum_excuses(&self) -> Option<TokenStream> {
        let mut lints = vec![];
        if !self.definition.modes.is_sorted() {
            lints.push("arbitrary_source_item_ordering");
        }
        if matches!(self.definition.visibility, Visibility::Public(_)) {
            lints.push("exhaustive_enums");
        }
        if self.destination == Destination::Macro || lints.is_empty() {
            return None;
        }
        lints.push("allow_attributes");
        let allow = allow_in_clippy(&lints);
        Some(quote!(# #allow))
    }

    /// The arms of a `match`, each as its keys and its body. In a file, equal bodies share an arm.
    pub(super) fn merge_arms<K>(&self, arms: Vec<(K, TokenStream)>) -> Vec<(Vec<K>, TokenStream)> {
        let (mut merged, mut by_text) = (Vec::<(Vec<K>, _)>::new(), HashMap::new());
        for (key, body) in arms {
            let text = (self.destination == Destination::File).then(|| body.to_string());
            // Callbacks that read the same may still declare a `static` each.
            let text = text.filter(|it| !it.contains(" static ") && !it.contains("thread_local"));
            match text.map(|it| *by_text.entry(it).or_insert(merged.len())) {
                Some(index) if index < merged.len() => merged[index].0.push(key),
                _ => merged.push((vec![key], body)),
            }
        }
        merged
    }

    /// `callback`, which in a file is in an invisible group, so that the printer can keep its text.
    pub(super) fn as_written(&self, callback: &TokenStream) -> TokenStream {
        match self.destination {
            Destination::Macro => callback.clone(),
            Destination::File => Group::new(Delimiter::None, callback.clone()).into_token_stream(),
        }
    }

    /// The expression that `call` makes of `argument`. In a file that goes through a pattern, since
    /// it may be `()`, which clippy wants neither as an argument nor in a plain `let`.
    pub(super) fn pass(
        &self,
        argument: TokenStream,
        call: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.destination == Destination::Macro {
            return call(argument);
        }
        let value = local("value");
        let call = call(quote!(#value));
        quote!({ let (#value,) = (#argument,); #call })
    }

    /// Keeps `dead_code` from reporting the enum, or whichever of its functions the user never calls.
    ///
    /// The lint takes `const _` as used, and with a used type, its impls of other crates' traits.
    pub(super) fn uses_of_entry_points(&self) -> Option<TokenStream> {
        if self.destination == Destination::Macro {
            return None;
        }
        let (core, has_default_extras) = (&self.core, self.has_default_extras());
        let signature = &self.definition.signature;
        let (token, predicates) = (&signature.self_type, self.predicates());
        let parameters = self.impl_parameters();
        let header = quote! {
            impl<#parameters> #core::convert::From<Self> for __LexgenUser
            where
                #(#predicates,)*
                #has_default_extras,
        };
        let header = replace_self(header, token);
        Some(quote! {
            struct __LexgenUser;
            const _: __LexgenUser = __LexgenUser;
            #[automatically_derived]
            #header {
                #[inline]
                fn from(_: #token) -> Self {
                    let (_, _) = (<#token>::lexer, <#token>::lexer_with_extras);
                    Self
                }
            }
        })
    }
}

/// The brackets of an attribute that allows `lints` of clippy's group `restriction`. Each asks for a
/// style that generated code cannot have.
fn allow_in_clippy(lints: &[&str]) -> TokenStream {
    let lints = lints.iter().map(|lint| format_ident!("{lint}"));
    quote!([cfg_attr(clippy, allow(#(clippy::#lints,)* reason = "generated"))])
}

fn replace_self(tokens: TokenStream, with: &TokenStream) -> TokenStream {
    let replace = |tree| match tree {
        TokenTree::Ident(name) if name == "Self" => with.clone(),
        TokenTree::Group(group) => refill(&group, |it| replace_self(it, with)).collect_as(),
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect_as()
}
