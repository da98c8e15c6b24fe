//! Associated types of the parameters that `type P = ..` fixes.
//!
//! With `type D = Small`, `D::Int` cannot become `<Small>::Int`: Rust wants the trait's name there,
//! and only rustc knows which of the bounds on `D`, or which of their supertraits, declares `Int`.
//! So it becomes `Alias<D>`, where `type Alias<D: Bounds> = D::Int`.
//!
//! `<Small>::Int` is always an error as a type, and an alias is one as a value. So a path is
//! rewritten only where the grammar leaves no doubt that it is a type.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{
    AngleBracketedGenericArguments, GenericArgument, GenericParam, Generics, Lifetime, Type,
    TypeParamBound, WherePredicate,
};

use super::places::{Place, parse_prefix};
use super::trees::{at_path_separator, follows_separator, is_word, mentions, refill};
use crate::collect::{Collect, PushAll};

/// The aliases that the code rewritten so far needs.
#[derive(Clone)]
pub(super) struct Projections {
    generics: Generics,
    fixed: Vec<Ident>,
    pub aliases: Vec<Alias>,
}

/// A type alias for one associated type, such as `D::Int` or `D::Text<'a>`.
#[derive(Clone)]
pub(super) struct Alias {
    name: Ident,
    parameters: TokenStream,
    target: TokenStream,
    /// The type parameters that may occur in the bounds alone.
    idle: Vec<Ident>,
}

impl Alias {
    /// `type Alias<..> = ..;`, where `core` is the path of that crate.
    pub fn item(&self, core: &TokenStream) -> TokenStream {
        let Self {
            name,
            parameters,
            target,
            idle,
        } = self;
        if idle.is_empty() {
            return as_generated(quote!(type #name<#parameters> = #target;));
        }
        // An alias must use each type parameter. This is still `target`.
        let carrier = quote!(#core::result::Result<#target, (#(*const #idle,)*)>);
        as_generated(
            quote!(type #name<#parameters> = <#carrier as #core::iter::IntoIterator>::Item;),
        )
    }
}

impl Projections {
    pub fn new(generics: &Generics, types: &[(Ident, Type)]) -> Self {
        // With `type D = E`, rustc resolves `<E>::Int` by itself if `E` stays a parameter.
        let is_open = |name: &Ident| types.iter().all(|(fixed, _)| fixed != name);
        let is_parameter = |ty: &Type| {
            (generics.type_params()).any(|it| is_open(&it.ident) && is_named(ty, &it.ident))
        };
        let fixed = types.iter().filter(|(_, ty)| !is_parameter(ty));
        Self {
            generics: generics.clone(),
            fixed: fixed.map(|(name, _)| name.clone()).collect_vec(),
            aliases: Vec::new(),
        }
    }

    /// `tokens`, which stand in `place`, with an alias for each associated type.
    pub fn rewrite(&mut self, tokens: TokenStream, place: Place) -> TokenStream {
        if !self.fixed.iter().any(|name| mentions(&tokens, name)) {
            return tokens;
        }
        let trees: Vec<TokenTree> = tokens.collect_vec();
        let places = place.of_each(&trees);
        let (mut output, mut index) = (TokenStream::new(), 0);
        while index < trees.len() {
            let ((before, rest), place) = (trees.split_at(index), places[index]);
            let alias = (!follows_separator(before)).then(|| self.alias_at(rest, place));
            if let Some((usage, length)) = alias.flatten() {
                output.push_all(usage);
                index += length;
                continue;
            }
            match &rest[0] {
                TokenTree::Group(group) => {
                    let inside = place.inside(before, group.delimiter());
                    output.push_all(refill(group, |it| self.rewrite(it, inside)));
                }
                other => other.to_tokens(&mut output),
            }
            index += 1;
        }
        output
    }

    /// What stands for the associated type that begins `trees`, and for how many of them.
    fn alias_at(&mut self, trees: &[TokenTree], place: Place) -> Option<(TokenStream, usize)> {
        let [
            TokenTree::Ident(parameter),
            _,
            _,
            TokenTree::Ident(member),
            rest @ ..,
        ] = trees
        else {
            return None;
        };
        if !self.fixed.contains(parameter) || !at_path_separator(&trees[1..]) {
            return None;
        }
        let may_have_arguments = place == Place::Type || at_path_separator(rest);
        let list = may_have_arguments.then(|| parse_prefix(rest, |input| input.parse()));
        let (list, length): (Option<AngleBracketedGenericArguments>, _) = list.flatten().unzip();
        let after = &rest[length.unwrap_or(0)..];
        let has_member =
            at_path_separator(after) && matches!(after.get(2), Some(TokenTree::Ident(_)));
        if place != Place::Type && !has_member {
            return None;
        }
        let given = list.into_iter().flat_map(|it| it.args).collect_vec();
        Some((
            self.alias(parameter, member, given),
            trees.len() - after.len(),
        ))
    }

    /// Declares an alias for `parameter::member<given>`, and gives its use.
    fn alias(
        &mut self,
        parameter: &Ident,
        member: &Ident,
        given: Vec<GenericArgument>,
    ) -> TokenStream {
        // Each is a parameter of the alias with its argument. Lifetimes must come first.
        let (mut lifetimes, mut others) = (Vec::new(), Vec::new());
        // What is given may name `Self`, `'_` or a lifetime from `for<..>`, so it stays outside.
        let mut passed = Vec::new();
        for (index, argument) in given.into_iter().enumerate() {
            passed.push(match &argument {
                GenericArgument::Lifetime(it) => {
                    let name = Lifetime::new(&format!("'__lexgen_{index}"), Span::call_site());
                    lifetimes.push((quote!(#name), quote!(#it)));
                    quote!(#name)
                }
                GenericArgument::Type(it) if !self.may_be_constant(it) => {
                    let name = format_ident!("__LexgenArgument{index}");
                    others.push((quote!(#name), self.rewrite(quote!(#it), Place::Type)));
                    quote!(#name)
                }
                constant => quote!(#constant),
            });
        }
        let passed = (!passed.is_empty()).then(|| quote!(<#(#passed),*>));
        let target = quote!(#parameter::#member #passed);
        let (scope, mut idle) = (self.with_bounds(&target), Vec::new());
        for it in &self.generics.params {
            match it {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. })
                    if mentions(&scope, &lifetime.ident) =>
                {
                    lifetimes.push((quote!(#lifetime), quote!(#lifetime)));
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. })
                    if mentions(&scope, ident) =>
                {
                    others.push((quote!(const #ident: #ty), quote!(#ident)));
                }
                GenericParam::Type(syn::TypeParam { ident, .. }) if mentions(&scope, ident) => {
                    let bounds = self.bounds_on(ident);
                    others.push((quote!(#ident: #bounds), quote!(#ident)));
                    idle.push_all((ident != parameter).then(|| ident.clone()));
                }
                _ => {}
            }
        }
        let (parameters, arguments) = lifetimes.into_iter().chain(others).collect_vecs();
        let name = format_ident!("__LexgenAssociated{}", self.aliases.len());
        let usage = quote!(#name::<#(#arguments),*>);
        self.aliases.push(Alias {
            name,
            parameters: quote!(#(#parameters),*),
            target,
            idle,
        });
        usage
    }

    /// Whether `argument` is a bare name that is not known to be a type.
    fn may_be_constant(&self, argument: &Type) -> bool {
        matches!(argument, Type::Path(it) if it.path.get_ident().is_some_and(|name| {
            name != "Self" && self.generics.type_params().all(|it| it.ident != *name)
        }))
    }

    /// `tokens`, the bounds on the parameters in them, the bounds on the parameters in those, and so on.
    fn with_bounds(&self, tokens: &TokenStream) -> TokenStream {
        let mut all = tokens.clone();
        let mut pending = self
            .generics
            .type_params()
            .map(|it| &it.ident)
            .collect_vec();
        while let Some(index) = pending.iter().position(|name| mentions(&all, name)) {
            all.push_all(self.bounds_on(pending.swap_remove(index)));
        }
        all
    }

    /// The traits that bound `parameter`, from its declaration and from the `where` clause.
    fn bounds_on(&self, parameter: &Ident) -> TokenStream {
        let declared = self.generics.type_params();
        let declared = declared.filter(|it| it.ident == *parameter);
        let clauses = self.generics.where_clause.iter();
        let in_clause = clauses
            .flat_map(|it| &it.predicates)
            .filter_map(|it| match it {
                WherePredicate::Type(it) if is_named(&it.bounded_ty, parameter) => {
                    Some((it.lifetimes.as_ref(), &it.bounds))
                }
                _ => None,
            });
        let mut traits = Vec::new();
        for (binder, bounds) in declared.map(|it| (None, &it.bounds)).chain(in_clause) {
            let bounds = bounds
                .iter()
                .filter(|it| matches!(it, TypeParamBound::Trait(_)));
            traits.push_all(bounds.map(|bound| quote!(#binder #bound)));
        }
        // An alias has no `Self`.
        traits.retain(|it| !mentions(it, &format_ident!("Self")));
        quote!(#(#traits)+*)
    }
}

fn is_named(ty: &Type, name: &Ident) -> bool {
    matches!(ty, Type::Path(it) if it.qself.is_none() && it.path.is_ident(name))
}

/// Marks `tokens` as the macro's own, so that rustc does not warn that an alias's bounds are unchecked.
fn as_generated(tokens: TokenStream) -> TokenStream {
    let mark = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            [tree] = refill(group, as_generated);
        }
        // `$crate` means nothing without its own span.
        if !is_word(Some(&tree), "$crate") {
            tree.set_span(Span::call_site().located_at(tree.span()));
        }
        tree.into_token_stream()
    };
    tokens.into_iter().map(mark).collect_as()
}
