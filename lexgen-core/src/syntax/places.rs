//! Tells which of the user's tokens are surely part of a type.
//!
//! syn parses a callback only with its feature `full`, but it always parses types. So this looks
//! for the tokens after which only a type can come, and asks syn how far that type reaches.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{AngleBracketedGenericArguments, ExprPath, Type};

use super::trees::{at_path_separator, is_one_of, is_punct, is_word};
use crate::collect::Collect;

/// The kind of code that tokens stand in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// A type, or bounds.
    Type,
    /// An expression or a pattern.
    Expression,
    /// A block, or the fields of a struct.
    Braces,
    /// The input of a macro, whose grammar is its own.
    Macro,
}

impl Place {
    /// The place of each of `trees`, which as a whole stand in `self`.
    pub fn of_each(mut self, trees: &[TokenTree]) -> Vec<Self> {
        let mut places = Vec::with_capacity(trees.len());
        while places.len() < trees.len() {
            let (before, rest) = trees.split_at(places.len());
            // An array's length follows.
            if self == Self::Type && is_punct(rest.first(), ';') {
                self = Self::Expression;
            }
            match self.type_length(before, rest) {
                Some(length @ 1..) => places.resize(before.len() + length, Self::Type),
                _ => places.push(self),
            }
        }
        places
    }

    /// The place inside a group that stands in `self`, after `before`.
    pub fn inside(self, before: &[TokenTree], delimiter: Delimiter) -> Self {
        let is_call =
            matches!(before, [.., TokenTree::Ident(_), bang] if is_punct(Some(bang), '!'));
        match (self, delimiter) {
            _ if is_call || self == Self::Macro => Self::Macro,
            (_, Delimiter::Brace) => Self::Braces,
            (Self::Type, _) => Self::Type,
            _ => Self::Expression,
        }
    }

    /// The length of the type, the generic arguments or the qualified path that must begin `rest`.
    fn type_length(self, before: &[TokenTree], rest: &[TokenTree]) -> Option<usize> {
        let back = |distance: usize| before.get(before.len().checked_sub(distance)?);
        if self == Self::Type {
            return None;
        }
        if at_path_separator(rest) && is_punct(rest.get(2), '<') {
            let arguments = parse_prefix(rest, |it| it.parse::<AngleBracketedGenericArguments>());
            return Some(arguments?.1);
        }
        if self == Self::Macro {
            return None;
        }
        let may_be_field = self == Self::Braces
            && (matches!(back(3), None | Some(TokenTree::Group(_))) || is_punct(back(3), ','));
        let is_annotation = is_punct(back(1), ':')
            && !is_punct(back(2), ':')
            && !is_punct(rest.first(), ':')
            && !may_be_field;
        let is_result = is_punct(back(2), '-') && is_punct(back(1), '>');
        if is_annotation || is_result || is_word(back(1), "as") {
            return Some(parse_prefix(rest, Type::without_plus)?.1);
        }
        // With no operand before it, `<` is no comparison.
        if is_punct(rest.first(), '<') && (before.is_empty() || is_one_of(back(1), "=|,;:&*!+-/")) {
            return Some(parse_prefix(rest, |it| it.parse::<ExprPath>())?.1);
        }
        None
    }
}

/// What `parse` makes of the beginning of `trees`, and how many of them it takes.
pub(super) fn parse_prefix<T>(
    trees: &[TokenTree],
    parse: impl FnOnce(ParseStream) -> syn::Result<T>,
) -> Option<(T, usize)> {
    let parser = |input: ParseStream| Ok((parse(input)?, input.parse::<TokenStream>()?));
    let (parsed, rest) = parser.parse2(trees.iter().cloned().collect_as()).ok()?;
    Some((parsed, trees.len().checked_sub(rest.into_iter().count())?))
}
