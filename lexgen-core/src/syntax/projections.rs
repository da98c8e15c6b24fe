//! Associated types of the parameters that `type P = ..` fixes.
//!
//! With `type D = Small`, `D::Int` cannot become `Small::Int`: Rust wants the trait's name there,
//! and only rustc knows which of the bounds on `D`, or which of their supertraits, declares `Int`.
//! So it becomes `Alias<Small>`, where `type Alias<D: Bounds> = D::Int`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Generics, Type, WherePredicate};

use super::trees::{at_path_separator, is_punct, is_word, mentions, refill};

/// One associated type, such as `D::Int` or `D::Text<'a>`.
#[derive(Clone)]
pub(super) struct Projection {
    /// The tokens as they were written.
    written: Vec<String>,
    /// `type Alias<..> = ..;`.
    pub alias: TokenStream,
    /// `Alias::<..>`, in terms of the enum's parameters.
    pub usage: TokenStream,
}

impl Projection {
    /// How many of `trees` spell this type, if they begin with it.
    pub fn length_at(&self, trees: &[TokenTree]) -> Option<usize> {
        let spelling = trees
            .get(..self.written.len())?
            .iter()
            .map(ToString::to_string);
        spelling
            .eq(self.written.iter().cloned())
            .then_some(self.written.len())
    }
}

/// Finds the projections in the user's code.
pub(super) struct Finder<'a> {
    pub generics: &'a Generics,
    pub fixed: Vec<&'a Ident>,
    pub found: Vec<Projection>,
}

impl Finder<'_> {
    /// Searches a type if `is_type`, and else an expression, where `D::NAME` may be a value too.
    pub fn search(&mut self, tokens: TokenStream, is_type: bool) {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let mut is_type = is_type;
        for (index, tree) in trees.iter().enumerate() {
            let (before, rest) = trees.split_at(index);
            match tree {
                TokenTree::Group(group) => {
                    let is_block = group.delimiter() == proc_macro2::Delimiter::Brace;
                    self.search(group.stream(), is_type && !is_block);
                }
                // An array's length follows.
                _ if is_punct(Some(tree), ';') => is_type = false,
                TokenTree::Ident(name)
                    if self.fixed.contains(&name) && !follows_separator(before) =>
                {
                    if let Some(length) = path_length(rest)
                        && (is_type || must_be_type(before, &rest[length..]))
                    {
                        self.add(name, &rest[..with_arguments(rest, length)]);
                    }
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, parameter: &Ident, trees: &[TokenTree]) {
        if self
            .found
            .iter()
            .any(|it| it.length_at(trees) == Some(trees.len()))
        {
            return;
        }
        let (bounds, ty) = (
            self.bounds_on(parameter),
            TokenStream::from_iter(trees.to_vec()),
        );
        let whole = quote!(#bounds #ty);
        let (mut declarations, mut arguments) = (Vec::new(), Vec::new());
        for it in &self.generics.params {
            let (name, declaration, argument) = match it {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
                    (&lifetime.ident, quote!(#lifetime), quote!(#lifetime))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (ident, quote!(const #ident: #ty), quote!(#ident))
                }
                GenericParam::Type(syn::TypeParam { ident, .. }) => {
                    let bounds = (ident == parameter).then(|| quote!(: #bounds));
                    (ident, quote!(#ident #bounds), quote!(#ident))
                }
            };
            if mentions(&whole, name) {
                declarations.push(declaration);
                arguments.push(argument);
            }
        }
        let name = format_ident!("__LexgenAssociated{}", self.found.len());
        self.found.push(Projection {
            written: trees.iter().map(ToString::to_string).collect(),
            alias: as_generated(quote!(type #name<#(#declarations),*> = #ty;)),
            usage: quote!(#name::<#(#arguments),*>),
        });
    }

    /// The bounds on `parameter`, from its declaration and from the `where` clause.
    fn bounds_on(&self, parameter: &Ident) -> TokenStream {
        let declared = self
            .generics
            .type_params()
            .filter(|it| it.ident == *parameter);
        let predicates = self
            .generics
            .where_clause
            .iter()
            .flat_map(|it| &it.predicates);
        let in_clause = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) if it.lifetimes.is_none() => {
                matches!(&it.bounded_ty, Type::Path(ty) if ty.path.is_ident(parameter))
                    .then_some(&it.bounds)
            }
            _ => None,
        });
        let bounds = declared.map(|it| &it.bounds).chain(in_clause).flatten();
        quote!(#(#bounds)+*)
    }
}

/// Whether a name after `before` is a member of something else, as in `a.name` or `a::name`.
pub(super) fn follows_separator(before: &[TokenTree]) -> bool {
    match before {
        [.., first, last] if is_punct(Some(last), '.') => !is_punct(Some(first), '.'),
        [.., _, _] => at_path_separator(&before[before.len() - 2..]),
        _ => false,
    }
}

/// The length of `D::Name`, if `trees` begins so.
fn path_length(trees: &[TokenTree]) -> Option<usize> {
    (at_path_separator(&trees[1..]) && matches!(trees.get(3), Some(TokenTree::Ident(_))))
        .then_some(4)
}

/// `length`, and the length of the generic arguments that follow that many `trees`.
fn with_arguments(trees: &[TokenTree], length: usize) -> usize {
    let mut angles = 0_usize;
    for index in length..trees.len() {
        if is_punct(trees.get(index), '<') {
            angles += 1;
        } else if angles == 0 {
            break;
        } else if is_punct(trees.get(index), '>') && !is_punct(trees.get(index - 1), '-') {
            angles -= 1;
            if angles == 0 {
                return index + 1;
            }
        }
    }
    length
}

/// Whether a path in an expression, between `before` and `after`, can only be a type.
fn must_be_type(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let has_member = at_path_separator(after) && matches!(after.get(2), Some(TokenTree::Ident(_)));
    let is_argument = is_punct(before.last(), '<') && is_punct(after.first(), '>');
    let is_annotation = is_punct(before.last(), ':')
        && is_punct(after.first(), '=')
        && !is_punct(after.get(1), '=');
    let is_result = matches!(before, [.., minus, arrow] if is_punct(Some(minus), '-') && is_punct(Some(arrow), '>'));
    has_member || is_argument || is_annotation || is_result || is_word(before.last(), "as")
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
    tokens.into_iter().map(mark).collect()
}
