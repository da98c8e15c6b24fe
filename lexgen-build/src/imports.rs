//! Keeps an import that was there for the derive from being reported as unused once the derive is gone.
//!
//! Such a name is taken out of its `use lexgen::..;`, and imported through a macro of the run time,
//! which no lint looks into. The rest of the line stays as it was written.

use proc_macro2::TokenTree;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Ident, ItemUse, UseTree, Visibility};

use crate::items::{contents, has_word, split};
use crate::patch::{Patch, extent, indentation};
use crate::spell::{is_punct, spell};

const IMPORT: &str = "::lexgen::__private::import!";

pub(crate) struct Importer<'a> {
    text: &'a str,
    /// The file's top-level items.
    items: &'a [&'a [TokenTree]],
    /// How the name of each module made here begins.
    module: String,
    module_count: usize,
}

impl<'a> Importer<'a> {
    pub fn new(text: &'a str, items: &'a [&'a [TokenTree]], first_enum: &str) -> Self {
        // In hexadecimal, any enum's name is in snake case.
        let name: String = first_enum.bytes().map(|it| format!("{it:02x}")).collect();
        Self {
            text,
            items,
            module: format!("__lexgen_imports_{name}"),
            module_count: 0,
        }
    }

    /// Changes the imports in `item`, and returns whether any of the item is left. An item at the top
    /// level comes with the `cfg` attributes of the file.
    pub fn adapt(&mut self, item: &[TokenTree], of_file: Option<&str>, patch: &mut Patch) -> bool {
        let Some((import, tree)) = runtime_import(item) else {
            let holds_items = has_word(item, "mod") || has_word(item, "fn");
            if let Some(body) = item.last().filter(|_| holds_items) {
                for inner in split(&contents(body)).1 {
                    self.adapt(inner, None, patch);
                }
            }
            return true;
        };
        let (mut taken, mut kept) = (Vec::new(), Vec::new());
        let leaves = match &tree {
            UseTree::Group(list) => Vec::from_iter(list.items.pairs().map(|it| it.into_tuple())),
            leaf => vec![(leaf, None)],
        };
        for (leaf, comma) in leaves {
            match for_derive(leaf) {
                Some((path, name)) => taken.push((path, name, quote!(#leaf #comma))),
                None => kept.push(comma),
            }
        }
        if taken.is_empty() {
            return true;
        }

        let place = extent(item);
        let conditions = import.attrs.iter().filter(|it| it.path().is_ident("cfg"));
        let conditions = conditions.map(|it| spell(it.to_token_stream()) + " ");
        let conditions = of_file.unwrap_or_default().to_owned() + &String::from_iter(conditions);
        let (mut calls, mut removed) = (Vec::new(), Vec::new());
        for (path, name, tokens) in taken {
            // Every file imports the derive, and two in one module would clash but for the glob.
            let mut module = String::new();
            if of_file.is_some() && !name.is_some_and(|it| self.must_shadow_globs(it)) {
                module = format!("mod {}_{}: ", self.module, self.module_count);
                self.module_count += 1;
            }
            calls.push(format!("{conditions}{IMPORT}({module}{path});"));
            removed.extend(tokens.into_iter().map(|it| it.span()));
        }
        let new_line = format!("\n{}", indentation(self.text, place.start));
        let calls = calls.join(&new_line);
        if let UseTree::Group(list) = &tree
            && kept.len() < 2
        {
            // `unused_import_braces` reports braces around one name.
            removed.extend([list.brace_token.span.open(), list.brace_token.span.close()]);
            removed.extend(kept.iter().flatten().map(|comma| comma.span()));
        }
        if kept.is_empty() {
            // Token by token, so that comments stay.
            let (semicolon, rest) = item.split_last().expect("an import has tokens");
            let list_start = tree.span().byte_range().start;
            let is_list = matches!(tree, UseTree::Group(_));
            let outside = rest.iter().map(TokenTree::span);
            removed.extend(outside.filter(|it| !is_list || it.byte_range().start < list_start));
            patch.replace(semicolon.span().byte_range(), calls);
        } else {
            patch.replace(place.end..place.end, new_line + &calls);
        }
        for span in removed {
            patch.remove(span.byte_range());
        }
        !kept.is_empty()
    }

    /// Whether the file uses `name`, and has a glob that may give it another meaning.
    fn must_shadow_globs(&self, name: &Ident) -> bool {
        let others = || self.items.iter().filter(|it| runtime_import(it).is_none());
        let is_star = |tree: &TokenTree, _: &[TokenTree]| is_punct(tree, '*');
        // Generated code gives the whole path.
        let is_name = |tree: &TokenTree, before: &[TokenTree]| {
            matches!(tree, TokenTree::Ident(it) if it == name)
                && !matches!(before, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'))
        };
        others().any(|it| as_import(it).is_some() && has_tree(it, &is_star))
            && others().any(|it| has_tree(it, &is_name))
    }
}

/// Whether any of `trees`, at any depth, passes `test`, which also gets those before it.
fn has_tree(trees: &[TokenTree], test: &dyn Fn(&TokenTree, &[TokenTree]) -> bool) -> bool {
    let mut indexed = trees.iter().enumerate();
    indexed.any(|(index, tree)| test(tree, &trees[..index]) || has_tree(&contents(tree), test))
}

fn as_import(item: &[TokenTree]) -> Option<ItemUse> {
    syn::parse2(has_word(item, "use").then(|| item.iter().cloned().collect())?).ok()
}

/// `item` and what follows its `lexgen::`, if it is a private import from the run time.
fn runtime_import(item: &[TokenTree]) -> Option<(ItemUse, UseTree)> {
    let import = as_import(item).filter(|it| matches!(it.vis, Visibility::Inherited))?;
    match import.tree.clone() {
        UseTree::Path(root) if root.ident == "lexgen" => Some((import, *root.tree)),
        _ => None,
    }
}

/// If the derive can be named through `leaf`: the path for the macro, and any new name that it binds.
fn for_derive(leaf: &UseTree) -> Option<(String, Option<&Ident>)> {
    Some(match leaf {
        UseTree::Glob(_) => ("*".to_owned(), None),
        UseTree::Name(it) if it.ident == "self" => ("{ self as lexgen }".to_owned(), None),
        UseTree::Name(it) if it.ident == "Lexer" => ("Lexer".to_owned(), Some(&it.ident)),
        UseTree::Rename(it) if it.ident == "self" => {
            (format!("{{ self as {} }}", it.rename), Some(&it.rename))
        }
        UseTree::Rename(it) if it.ident == "Lexer" => {
            (format!("Lexer as {}", it.rename), Some(&it.rename))
        }
        _ => return None,
    })
}
