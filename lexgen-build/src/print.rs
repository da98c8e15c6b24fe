//! Prints an enum as the user wrote it, and then the items that were generated for it.
//!
//! Only generated code goes through the formatter, which refuses some editions' syntax, drops comments
//! and guesses at what is inside a macro call. While it runs, a name stands in for each piece of the user's.

use std::ops::Range;

use lexgen_core::__private::source::{FoundEnum, SourceFile};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{AttrStyle, Attribute, Expr, File, ImplItem, Item, Stmt, parse_quote};

use crate::patch::{Patch, extent, indentation};
use crate::spell::{is_punct, spell};

/// Clippy's default for `too_many_lines`.
const MAX_FUNCTION_LINES: usize = 100;

/// Where `found` is in `file`, and the text to put there: the enum without its rules, and then `items`.
///
/// # Errors
/// If something that the user wrote, such as a type, does not fit its place among the items.
pub fn lexer(
    file: &SourceFile,
    found: &FoundEnum,
    items: &[TokenStream],
) -> syn::Result<(Range<usize>, String)> {
    let place = extent(&Vec::from_iter(found.written.clone()));
    let (plain, mut patch) = (found.plain(), Patch::new(file.text()));
    patch.rewrite(found.written.clone(), plain.to_token_stream());
    let mut text = patch.apply(place.clone());

    let conditions = Vec::from_iter(plain.attrs.iter().filter(|it| it.path().is_ident("cfg")));
    let items = items.iter().map(|item| quote!(#(#conditions)* #item));
    let items = TokenStream::from_iter(items);
    let mut pieces = Pieces::new(&items);
    let indent = indentation(file.text(), place.start);
    for mut item in syn::parse2::<File>(pieces.hide(items))?.items {
        if let Item::Const(constant) = &mut item {
            excuse_long_functions(&mut constant.expr, &pieces);
        }
        text.push('\n');
        for line in prettyplease::unparse(&file_of(item)).lines() {
            text += &format!("\n{indent}{}", pieces.restore(line));
        }
    }
    Ok((place, text))
}

fn file_of(item: Item) -> File {
    let mut file: File = parse_quote!();
    file.items.push(item);
    file
}

/// The user's code within generated code: callbacks, and the arguments of macros in types.
struct Pieces {
    /// The name of a piece is its index between two of these. The code has it nowhere else.
    marker: String,
    texts: Vec<String>,
}

impl Pieces {
    fn new(code: &TokenStream) -> Self {
        let (code, mut marker) = (code.to_string(), "_Z".to_owned());
        while code.contains(&marker) {
            marker.push('Z');
        }
        let texts = Vec::new();
        Self { marker, texts }
    }

    /// `code`, with a name in place of each piece.
    fn hide(&mut self, code: TokenStream) -> TokenStream {
        let mut trees = Vec::from_iter(code);
        for index in 0..trees.len() {
            let TokenTree::Group(group) = &trees[index] else {
                continue;
            };
            let is_users_macro = matches!(&trees[..index], [.., name, bang] if is_punct(bang, '!')
                && syn::parse2::<syn::Ident>(name.to_token_stream()).is_ok()
                && group.span().source_text().is_some());
            // The generator puts each callback in an invisible group.
            let inside = if is_users_macro || group.delimiter() == Delimiter::None {
                let name = format_ident!("{0}{1}{0}", self.marker, self.texts.len());
                self.texts.push(spell(group.stream()));
                name.into_token_stream()
            } else {
                self.hide(group.stream())
            };
            let mut changed = Group::new(group.delimiter(), inside);
            changed.set_span(group.span());
            trees[index] = changed.into();
        }
        trees.into_iter().collect()
    }

    /// `code`, with each piece in place of its name.
    fn restore(&self, code: &str) -> String {
        let parts = code.split(&self.marker).enumerate();
        let parts = parts.map(|(position, part)| match part.parse::<usize>() {
            Ok(index) if position % 2 == 1 => &self.texts[index],
            _ => part,
        });
        parts.collect()
    }
}

/// Some generated functions have an arm for each rule, and splitting them would slow the lexer.
fn excuse_long_functions(expression: &mut Expr, pieces: &Pieces) {
    let Expr::Block(it) = expression else { return };
    for statement in &mut it.block.stmts {
        match statement {
            Stmt::Expr(inner, _) => excuse_long_functions(inner, pieces),
            Stmt::Item(Item::Impl(block)) if block.attrs.iter().any(marks_generated) => {
                (block.items.iter_mut()).for_each(|item| excuse_if_long(item, pieces));
            }
            _ => {}
        }
    }
}

fn marks_generated(attribute: &Attribute) -> bool {
    attribute.path().is_ident("automatically_derived")
}

fn excuse_if_long(item: &mut ImplItem, pieces: &Pieces) {
    let ImplItem::Fn(function) = item else { return };
    // It is indented as it will be, since that decides where lines break.
    let in_place: File = parse_quote!(const _: () = {{ #![a] impl T { #function } }};);
    let text = pieces.restore(&prettyplease::unparse(&in_place));
    if text.lines().count() > MAX_FUNCTION_LINES {
        let mut attribute: Attribute = parse_quote!(#[cfg_attr(
            clippy,
            allow(clippy::cognitive_complexity, clippy::too_many_lines, reason = "generated")
        )]);
        attribute.style = AttrStyle::Inner(Default::default());
        function.attrs.push(attribute);
    }
}
