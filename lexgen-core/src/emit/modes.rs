//! The enum that `modes(..)` declares.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Emitter;
use super::actions::local;
use crate::collect::Collect;

impl Emitter<'_> {
    /// `TokenMode` for `Token`, if it has modes.
    pub(super) fn mode_type(&self) -> Option<Ident> {
        let has_modes = !self.definition.modes.is_empty();
        has_modes.then(|| format_ident!("{}Mode", self.definition.name))
    }

    pub(super) fn mode_enum(&self) -> Option<TokenStream> {
        let (name, visibility) = (self.mode_type()?, &self.definition.visibility);
        let doc = format!(
            " The modes of the `{}` lexer.",
            self.definition.name.unraw()
        );
        let variants = self
            .definition
            .modes
            .iter()
            .enumerate()
            .map(|(index, mode)| {
                let start = if index == 0 {
                    ", in which lexing starts"
                } else {
                    ""
                };
                let doc = format!(" The mode `{}`{start}.", mode.unraw());
                quote!(#[doc = #doc] #mode)
            });
        let (core, excuse) = (&self.core, self.mode_enum_excuses());
        Some(quote! {
            #[doc = #doc]
            #excuse
            #[derive(
                #core::fmt::Debug,
                #core::clone::Clone,
                #core::marker::Copy,
                #core::cmp::PartialEq,
                #core::cmp::Eq,
                #core::hash::Hash,
            )]
            #visibility enum #name {
                #(#variants,)*
            }
        })
    }

    pub(super) fn mode_impl(&self) -> Option<TokenStream> {
        let (name, rt) = (self.mode_type()?, &self.rt);
        let (last, others) = self.definition.modes.split_last()?;
        let (core, index, modes) = (&self.core, local("index"), &self.definition.modes);
        let indices = (0..modes.len()).map(Literal::usize_unsuffixed);
        let arms = (0..).zip(others.iter().map(|mode| quote!(Self::#mode)));
        let from_index = self.match_number(&index, arms.collect_vec(), quote!(Self::#last));
        Some(quote! {
            #[automatically_derived]
            impl #rt::Mode for #name {
                #[inline]
                fn index(self) -> #core::primitive::u32 {
                    match self {
                        #(Self::#modes => #indices,)*
                    }
                }
                #[inline]
                fn from_index(#index: #core::primitive::u32) -> Self {
                    #from_index
                }
            }
        })
    }
}
