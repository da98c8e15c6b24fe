//! Which instantiations of the enum are lexers, and which lifetime is the input's.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Ident, Lifetime, Type};

use super::Findings;
use super::options::{Options, SourceLifetime};
use super::suggest::unknown;
use crate::rules::Dialect;

/// The pieces of `impl<..> Trait<'source> for Enum<..> where ..`.
#[derive(Clone)]
pub struct Signature {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// Whether the enum declares `source`. If not, it is missing from `parameters`.
    pub declares_source: bool,
    /// The enum's parameters that `type P = ..` left open, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The enum with its arguments.
    pub self_type: TokenStream,
    /// The predicates of the `where` clause.
    pub predicates: Vec<TokenStream>,
    /// `type P = ..`.
    fixed: Vec<(Ident, TokenStream)>,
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
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|it| &it.lifetime).collect();
        let source = source_lifetime(input, &declared, options.lifetime.as_ref(), findings);
        let mut signature = Self {
            declares_source: declared.contains(&&source),
            alias_s: declared.iter().all(|lifetime| lifetime.ident != "s"),
            source,
            parameters: Vec::new(),
            self_type: TokenStream::new(),
            predicates: Vec::new(),
            fixed: Vec::new(),
        };
        // Until it has read `lifetime = ..`, logos turns every lifetime in a `type` into `'s`.
        let s_is_source = options.lifetime.is_none() || signature.source.ident == "s";
        for (index, (parameter, ty)) in options.types.iter().enumerate() {
            let every_lifetime =
                dialect == Dialect::Logos && s_is_source && index < options.early_types;
            if signature.check_fixable(input, parameter, findings) {
                let ty = signature.borrowing(ty.to_token_stream(), every_lifetime);
                signature.fixed.push((parameter.clone(), ty));
            }
        }
        signature.add_parameters(input);
        signature
    }

    fn check_fixable(&self, input: &DeriveInput, name: &Ident, findings: &mut Findings) -> bool {
        let parameters = input.generics.type_params();
        let known: Vec<String> = parameters.map(|it| it.ident.to_string()).collect();
        let known: Vec<&str> = known.iter().map(String::as_str).collect();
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
                        arguments.push(self.adapt(ty));
                        continue;
                    }
                    let (ident, colon, bounds) = (&it.ident, &it.colon_token, &it.bounds);
                    (quote!(#ident), quote!(#ident #colon #bounds))
                }
            };
            arguments.push(argument);
            self.parameters.push(self.adapt(declaration));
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
        let open = predicates.filter(|predicate| !is_on_fixed(predicate));
        self.predicates = open.map(|predicate| self.adapt(predicate)).collect();
    }

    fn fixed_type(&self, name: &Ident) -> Option<&TokenStream> {
        let found = self.fixed.iter().find(|(parameter, _)| parameter == name);
        found.map(|(_, ty)| ty)
    }

    /// Makes the user's type or expression mean inside the impl what it meant on the enum.
    pub fn adapt(&self, tokens: impl ToTokens) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.into_token_stream().into_iter().collect();
        let punct = |index: usize, c| is_punct(trees.get(index), c);
        let mut adapted = TokenStream::new();
        for (index, tree) in trees.iter().enumerate() {
            let (before, twice_before) = (index.wrapping_sub(1), index.wrapping_sub(2));
            let is_member = punct(before, '.') || punct(before, ':') && punct(twice_before, ':');
            match tree {
                TokenTree::Group(group) => adapted.extend(refill(group, |it| self.adapt(it))),
                TokenTree::Ident(name) if punct(before, '\'') => {
                    let is_alias = self.alias_s && name == "s";
                    let name = if is_alias { &self.source.ident } else { name };
                    name.to_tokens(&mut adapted);
                }
                TokenTree::Ident(name) if !is_member => match self.fixed_type(name) {
                    Some(ty) if punct(index + 1, ':') && punct(index + 2, ':') => {
                        adapted.extend(quote!(<#ty>));
                    }
                    Some(ty) => ty.to_tokens(&mut adapted),
                    None => name.to_tokens(&mut adapted),
                },
                other => other.to_tokens(&mut adapted),
            }
        }
        adapted
    }

    /// Gives the input's lifetime to the references in `ty` that name none, or to `every` one.
    pub(super) fn borrowing(&self, ty: TokenStream, every: bool) -> TokenStream {
        let trees: Vec<TokenTree> = ty.into_iter().collect();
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
                    output.extend(refill(group, |inside| self.borrowing(inside, every)));
                }
                TokenTree::Ident(name)
                    if is_punct(before, '\'')
                        && (every || name == "_" || self.alias_s && name == "s") =>
                {
                    self.source.ident.to_tokens(&mut output);
                }
                _ if is_punct(Some(tree), '&') && !is_punct(trees.get(index + 1), '\'') => {
                    let source = &self.source;
                    output.extend(quote!(&#source));
                }
                _ => tree.to_tokens(&mut output),
            }
        }
        output
    }
}

fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// `group` with other contents.
pub(crate) fn refill(
    group: &Group,
    change: impl FnOnce(TokenStream) -> TokenStream,
) -> [TokenTree; 1] {
    let mut changed = Group::new(group.delimiter(), change(group.stream()));
    changed.set_span(group.span());
    [changed.into()]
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
