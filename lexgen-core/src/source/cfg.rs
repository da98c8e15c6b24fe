//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as rustc does before it calls a derive.

use std::mem::take;

use proc_macro2::TokenTree;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Fields, GenericParam, Meta, Token};

use super::predicate::{Configuration, Predicate};
use crate::syntax::{Findings, is_named};

/// Decides conditions, and reports those that it cannot decide.
pub(super) struct Configurer<'a> {
    pub configuration: Configuration<'a>,
    /// Whether the generator reads an attribute. A `cfg_attr` that holds none is left to rustc.
    pub matters: &'a dyn Fn(&Meta) -> bool,
    pub findings: &'a mut Findings,
}

/// What becomes of a part whose condition cannot be decided.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unknown {
    Refuse,
    /// It stays, with its condition, for rustc to decide.
    Keep,
}

impl Configurer<'_> {
    /// Drops the generic parameters, variants and fields that are off. The enum's own `#[cfg]`
    /// stays, since rustc can apply it to the generated items.
    pub fn apply(&mut self, item: &mut DeriveInput) {
        self.expand(&mut item.attrs);
        self.retain(
            &mut item.generics.params,
            Unknown::Refuse,
            |parameter| match parameter {
                GenericParam::Lifetime(it) => &mut it.attrs,
                GenericParam::Type(it) => &mut it.attrs,
                GenericParam::Const(it) => &mut it.attrs,
            },
        );
        let Data::Enum(data) = &mut item.data else {
            return;
        };
        self.retain(&mut data.variants, Unknown::Refuse, |variant| {
            &mut variant.attrs
        });
        for variant in &mut data.variants {
            let fields = match &mut variant.fields {
                Fields::Named(fields) => &mut fields.named,
                Fields::Unnamed(fields) => &mut fields.unnamed,
                Fields::Unit => continue,
            };
            self.retain(fields, Unknown::Keep, |field| &mut field.attrs);
            // A tuple variant has exactly one field, so the lexer needs to know only if there is a choice.
            if (fields.len() > 1 || fields.iter().any(|it| it.ident.is_some()))
                && variant.attrs.iter().any(makes_variant)
            {
                self.retain(fields, Unknown::Refuse, |field| &mut field.attrs);
            }
        }
    }

    /// Keeps the `parts` that are on, without their conditions.
    fn retain<T>(
        &mut self,
        parts: &mut Punctuated<T, Token![,]>,
        unknown: Unknown,
        attributes_of: fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        for mut part in take(parts).into_pairs() {
            let attributes = attributes_of(part.value_mut());
            let condition = condition(attributes);
            if unknown == Unknown::Keep && condition.holds(self.configuration).is_err() {
                parts.extend([part]);
            } else if self.decide(&condition) {
                // What is left of the conditions holds, so only other attributes need deciding.
                let matters = self.matters;
                self.expand_where(attributes, &|meta| matters(meta) && !is_cfg(meta));
                attributes.retain(|it| !is_cfg(&it.meta));
                parts.extend([part]);
            }
        }
    }

    /// Replaces each `#[cfg_attr]` that holds something that matters.
    pub fn expand(&mut self, attributes: &mut Vec<Attribute>) {
        self.expand_where(attributes, self.matters);
    }

    fn expand_where(&mut self, attributes: &mut Vec<Attribute>, matters: &dyn Fn(&Meta) -> bool) {
        let mut pending = take(attributes);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            match cfg_attr(&attribute.meta) {
                Some((predicate, inner)) if self.may_give(&inner, matters) => {
                    let plain = |meta| Attribute {
                        meta,
                        ..attribute.clone()
                    };
                    if self.decide(&predicate) {
                        pending.extend(inner.into_iter().rev().map(plain));
                    }
                }
                _ => attributes.push(attribute),
            }
        }
    }

    /// Whether one of `metas` matters, or is a `cfg_attr` that may give one that does.
    fn may_give(&self, metas: &[Meta], matters: &dyn Fn(&Meta) -> bool) -> bool {
        metas.iter().any(|meta| match cfg_attr(meta) {
            Some((predicate, inner)) => {
                self.may_give(&inner, matters)
                    && predicate.holds(self.configuration).unwrap_or(true)
            }
            None => matters(meta),
        })
    }

    /// What is unknown is reported and taken as on, so that its other mistakes are found too.
    fn decide(&mut self, predicate: &Predicate) -> bool {
        predicate.holds(self.configuration).unwrap_or_else(|error| {
            self.findings.push(error);
            true
        })
    }
}

/// Whether `attribute` has the lexer construct its variant: a rule, or `#[lexer(error)]`.
fn makes_variant(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else {
        return false;
    };
    let is_error = |tree| matches!(tree, TokenTree::Ident(word) if word == "error");
    is_named(&list.path, "token")
        || is_named(&list.path, "regex")
        || is_named(&list.path, "lexer") && list.tokens.clone().into_iter().any(is_error)
}

pub(super) fn is_cfg(meta: &Meta) -> bool {
    is_named(meta.path(), "cfg")
}

/// When rustc keeps the thing that has these attributes.
pub(super) fn condition(attributes: &[Attribute]) -> Predicate {
    let conditions = attributes.iter().filter_map(|it| condition_of(&it.meta));
    Predicate::All(conditions.collect())
}

/// `None` for an attribute that can turn nothing off.
fn condition_of(meta: &Meta) -> Option<Predicate> {
    if is_cfg(meta) {
        let parser = |input: ParseStream| {
            let predicate = input.parse()?;
            input.parse::<Option<Token![,]>>()?;
            Ok(predicate)
        };
        let predicate = meta
            .require_list()
            .and_then(|it| it.parse_args_with(parser));
        return Some(predicate.unwrap_or_else(Predicate::Malformed));
    }
    let (predicate, inner) = cfg_attr(meta)?;
    let inner = Vec::from_iter(inner.iter().filter_map(condition_of));
    let does_not_apply = Predicate::Not(Box::new(predicate));
    (!inner.is_empty()).then(|| Predicate::Any(vec![does_not_apply, Predicate::All(inner)]))
}

/// The predicate of a `cfg_attr`, and the attributes inside it.
fn cfg_attr(meta: &Meta) -> Option<(Predicate, Vec<Meta>)> {
    let list = meta.require_list().ok()?;
    if !is_named(&list.path, "cfg_attr") {
        return None;
    }
    let parts = list.parse_args_with(|input: ParseStream| {
        let predicate = input.parse()?;
        input.parse::<Token![,]>()?;
        let inner = Punctuated::<Meta, Token![,]>::parse_terminated(input)?;
        Ok((predicate, Vec::from_iter(inner)))
    });
    parts.ok()
}
