//! Which instantiations of the enum are lexers, and which lifetime is the input's.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Ident, Lifetime, Type};

use super::Findings;
use super::constants::reveal;
use super::fragments::regroup;
use super::options::{Options, SourceLifetime};
use super::places::Place;
use super::projections::Projections;
use super::suggest::unknown;
use super::trees::{at_path_separator, follows_separator, is_punct, mentions, refill};
use crate::collect::{Collect, PushAll};
use crate::rules::Dialect;

/// The pieces of `impl<..> Trait<'source> for Enum<..> where ..`.
#[derive(Clone)]
pub struct Signature {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// Whether the enum declares `source`. If not, it is missing from `parameters`.
    pub declares_source: bool,
    /// The lifetimes that the enum declares.
    pub lifetimes: Vec<Lifetime>,
    /// The enum's parameters that `type P = ..` left open, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The enum with its arguments.
    pub self_type: TokenStream,
    /// The predicates of the `where` clause.
    pub predicates: Vec<TokenStream>,
    /// `type P = ..`.
    fixed: Vec<(Ident, TokenStream)>,
    /// The associated types of the fixed parameters that the attributes and the bounds name.
    projections: Projections,
    /// Whether `'s` is free to be another name for `source`, as it is under logos.
    alias_s: bool,
}

impl Signature {
    pub(super) fn new(
        input: &DeriveInput,
        options: &Options,
        dialect: Dialect,
        findings: &mut Findings,
    ) -> Self {
        let generics = &input.generics;
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|it| &it.lifetime).collect_vec();
        let source = source_lifetime(input, &declared, options.lifetime.as_ref(), findings);
        let mut signature = Self {
            declares_source: declared.contains(&&source),
            alias_s: declared.iter().all(|lifetime| lifetime.ident != "s"),
            source,
            lifetimes: declared.into_iter().cloned().collect_vec(),
            parameters: Vec::new(),
            self_type: TokenStream::new(),
            predicates: Vec::new(),
            fixed: Vec::new(),
            projections: Projections::new(generics, &options.types),
        };
        // Until it has read `lifetime = ..`, logos turns every lifetime in a `type` into `'s`.
        let s_is_source = options.lifetime.is_none() || signature.source.ident == "s";
        for (index, (parameter, ty)) in options.types.iter().enumerate() {
            let every_lifetime =
                dialect == Dialect::Logos && s_is_source && index < options.early_types;
            if signature.check_fixable(input, parameter, findings) {
                let ty = signature.borrowing(reveal(ty.to_token_stream()), every_lifetime);
                signature.fixed.push((parameter.clone(), ty));
            }
        }
        // One fixed type may name another parameter, as in `type N = D::Int`.
        for index in 0..signature.fixed.len() {
            signature.fixed[index].1 = signature.adapt_type(signature.fixed[index].1.clone());
        }
        signature.add_parameters(input);
        signature
    }

    fn check_fixable(&self, input: &DeriveInput, name: &Ident, findings: &mut Findings) -> bool {
        let parameters = input.generics.type_params();
        let known: Vec<String> = parameters.map(|it| it.ident.to_string()).collect_vec();
        let known: Vec<&str> = known.iter().map(String::as_str).collect_vec();
        let message = if self.fixed_type(name).is_some() {
            format!("`type {name}` is given twice; keep one")
        } else if known.is_empty() {
            format!("`{}` has no type parameters", input.ident)
        } else if !known.iter().any(|known| name == known) {
            unknown("type parameter", &name.to_string(), &known)
        } else {
            return true;
        };
        findings.error(name, message);
        false
    }

    fn add_parameters(&mut self, input: &DeriveInput) {
        let mut arguments = Vec::new();
        for parameter in &input.generics.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(it) => (it.lifetime.to_token_stream(), quote!(#it)),
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(#ident), quote!(const #ident: #ty))
                }
                GenericParam::Type(it) => {
                    if let Some(ty) = self.fixed_type(&it.ident) {
                        arguments.push(ty.clone());
                        continue;
                    }
                    let (ident, colon, bounds) = (&it.ident, &it.colon_token, &it.bounds);
                    (quote!(#ident), quote!(#ident #colon #bounds))
                }
            };
            arguments.push(argument);
            let declaration = self.adapt_type(declaration);
            self.parameters.push(declaration);
        }
        let name = &input.ident;
        self.self_type = if arguments.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        };
        let clauses = input.generics.where_clause.iter();
        let predicates = clauses.flat_map(|clause| &clause.predicates);
        // rustc checks the bounds on a fixed parameter against its type, without our help.
        let is_on_fixed = |predicate: &syn::WherePredicate| {
            matches!(predicate, syn::WherePredicate::Type(it)
                if matches!(&it.bounded_ty, Type::Path(ty)
                    if self.fixed_type(&ty.path.segments[0].ident).is_some()))
        };
        let open = predicates.filter(|it| !is_on_fixed(it)).collect_vec();
        self.predicates = open.iter().map(|it| self.adapt_type(it)).collect_vec();
    }

    fn fixed_type(&self, name: &Ident) -> Option<&TokenStream> {
        let found = self.fixed.iter().find(|(parameter, _)| parameter == name);
        found.map(|(_, ty)| ty)
    }

    /// Makes the user's type or bounds mean inside the impl what they meant on the enum.
    pub(super) fn adapt_type(&mut self, tokens: impl ToTokens) -> TokenStream {
        self.adapt(tokens.into_token_stream(), Place::Type)
    }

    /// [`Self::adapt_type`] for an expression.
    pub(super) fn adapt_callback(&mut self, callback: TokenStream) -> TokenStream {
        self.adapt(callback, Place::Expression)
    }

    fn adapt(&mut self, tokens: TokenStream, place: Place) -> TokenStream {
        let tokens = self.projections.rewrite(reveal(tokens), place);
        regroup(self.substitute(tokens))
    }

    /// A field's type inside the impl, for a place where rustc can also infer it.
    pub fn adapt_field(&self, field: &Type) -> TokenStream {
        let written = field.to_token_stream();
        // rustc knows the type from the variant, however the field reaches it from a parameter.
        let depends_on_bounds = self.fixed.iter().any(|(name, _)| mentions(&written, name))
            && written.to_string().contains("::");
        if depends_on_bounds {
            quote!(_)
        } else {
            self.spell_out(field)
        }
    }

    /// `ty` with the fixed parameters replaced. rustc would refuse an associated type in it.
    pub(crate) fn spell_out(&self, ty: &Type) -> TokenStream {
        regroup(self.substitute(reveal(ty.to_token_stream())))
    }

    /// Whether adapted code refers to any of [`Self::aliases`].
    pub fn has_aliases(&self) -> bool {
        !self.projections.aliases.is_empty()
    }

    /// The type aliases that adapted code refers to. `core` is the path of that crate.
    pub fn aliases(&self, core: &TokenStream) -> TokenStream {
        let aliases = self.projections.aliases.iter();
        aliases.map(|it| it.item(core)).collect_as()
    }

    /// Replaces fixed parameters and `'s`.
    fn substitute(&self, tokens: TokenStream) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.collect_vec();
        let mut output = TokenStream::new();
        for (index, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            match tree {
                TokenTree::Group(group) => output.push_all(refill(group, |it| self.substitute(it))),
                TokenTree::Ident(name) if is_punct(before.last(), '\'') => {
                    let is_alias = self.alias_s && name == "s";
                    let name = if is_alias { &self.source.ident } else { name };
                    name.to_tokens(&mut output);
                }
                TokenTree::Ident(name) if !follows_separator(before) => match self.fixed_type(name)
                {
                    Some(ty) if at_path_separator(after) => output.push_all(quote!(<#ty>)),
                    Some(ty) => ty.to_tokens(&mut output),
                    None => name.to_tokens(&mut output),
                },
                other => other.to_tokens(&mut output),
            }
        }
        output
    }

    /// Gives the input's lifetime to the references in `ty` that name none, or to `every` one.
    pub(super) fn borrowing(&self, ty: TokenStream, every: bool) -> TokenStream {
        let trees: Vec<TokenTree> = ty.collect_vec();
        let mut output = TokenStream::new();
        // In `fn(&str) -> &str`, a missing lifetime already has a meaning.
        let mut in_function = false;
        for (index, tree) in trees.iter().enumerate() {
            let before = trees.get(index.wrapping_sub(1));
            match tree {
                TokenTree::Group(group)
                    if group.delimiter() == Delimiter::Parenthesis
                        && matches!(before, Some(TokenTree::Ident(name))
                            if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| name == it)) =>
                {
                    in_function = true;
                    tree.to_tokens(&mut output);
                }
                _ if in_function => {
                    in_function = !is_punct(Some(tree), ',');
                    tree.to_tokens(&mut output);
                }
                TokenTree::Group(group) => {
                    output.push_all(refill(group, |inside| self.borrowing(inside, every)));
                }
                TokenTree::Ident(name)
                    if is_punct(before, '\'')
                        && (every || name == "_" || self.alias_s && name == "s") =>
                {
                    self.source.ident.to_tokens(&mut output);
                }
                _ if is_punct(Some(tree), '&') && !is_punct(trees.get(index + 1), '\'') => {
                    let source = &self.source;
                    output.push_all(quote!(&#source));
                }
                _ => tree.to_tokens(&mut output),
            }
        }
        output
    }
}

fn source_lifetime(
    input: &DeriveInput,
    declared: &[&Lifetime],
    choice: Option<&SourceLifetime>,
    findings: &mut Findings,
) -> Lifetime {
    match (choice, declared) {
        (Some(SourceLifetime::Named(named)), _) if declared.contains(&named) => {
            return named.clone();
        }
        (Some(SourceLifetime::Named(named)), _) => {
            let message = format!("`{}` has no lifetime parameter `{named}`", input.ident);
            findings.error(named, message);
        }
        (None, [first, second, ..]) => {
            let message = format!(
                "say which lifetime is the input's, with `lifetime = {first}` or `lifetime = none`"
            );
            findings.error(second, message);
        }
        (Some(SourceLifetime::None), _) | (None, [] | [_]) => {}
    }
    if let (Some(first), false) = (
        declared.first(),
        matches!(choice, Some(SourceLifetime::None)),
    ) {
        return (*first).clone();
    }
    let mut name = String::from("s");
    while declared.iter().any(|lifetime| lifetime.ident == name) {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}
