//! Finds annotated enums among a file's tokens.
//!
//! Nothing else in the file is parsed, so syntax that is newer than syn does no harm.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Path, Result, Token};

use super::{Configuration, cfg};
use crate::driver::{Generated, generate_after};
use crate::rules::Dialect;
use crate::syntax::{Findings, attribute_name, refill};

/// An enum that derives `Lexer` or `Logos`.
pub struct FoundEnum {
    /// The inline modules around it, outermost first.
    pub modules: Vec<String>,
    /// Which of the two it derives.
    pub dialect: Dialect,
    /// The enum as a derive would get it: without what `cfg` turns off.
    pub input: DeriveInput,
    /// Mistakes in its conditions.
    findings: Findings,
}

impl FoundEnum {
    /// The name of the enum after those of its modules, as in `syntax::Token`.
    pub fn path(&self) -> String {
        let modules = self.modules.iter().map(|module| format!("{module}::"));
        modules.chain([self.input.ident.to_string()]).collect()
    }

    /// Runs the generator. [`SourceFile::reports`](super::SourceFile::reports) places its findings.
    pub fn generate(&self) -> Generated {
        generate_after(self.findings.clone(), &self.input, self.dialect)
    }

    /// The enum without the derive and the attributes that only the derive understands.
    pub fn plain(&self) -> DeriveInput {
        let strip = |attributes: &mut Vec<Attribute>| {
            attributes.retain(|attribute| !is_helper(&attribute.meta, self.dialect));
        };
        let mut plain = self.input.clone();
        strip(&mut plain.attrs);
        plain.attrs.retain_mut(|attribute| {
            let all = derives(&attribute.meta);
            let others: Vec<&Path> = all.iter().filter(|it| dialect_of(it).is_none()).collect();
            if let (Meta::List(list), true) = (&mut attribute.meta, others.len() < all.len()) {
                list.tokens = quote!(#(#others),*);
                return !others.is_empty();
            }
            true
        });
        if let Data::Enum(data) = &mut plain.data {
            data.variants.iter_mut().for_each(|it| strip(&mut it.attrs));
        }
        plain
    }
}

pub(super) struct Finder<'a> {
    configuration: Configuration<'a>,
    replace: &'a mut dyn FnMut(FoundEnum) -> TokenStream,
    modules: Vec<String>,
}

impl<'a> Finder<'a> {
    pub fn new(
        configuration: Configuration<'a>,
        replace: &'a mut dyn FnMut(FoundEnum) -> TokenStream,
    ) -> Self {
        Self {
            configuration,
            replace,
            modules: Vec::new(),
        }
    }

    /// `tokens`, with each annotated enum replaced.
    pub fn items(&mut self, tokens: TokenStream) -> Result<TokenStream> {
        let walk = |input: ParseStream| {
            let mut output: Vec<TokenTree> = Vec::new();
            while !input.is_empty() {
                if input.peek(Token![#]) && input.peek2(syn::token::Bracket) {
                    output.extend(self.attributed(input)?);
                    continue;
                }
                match input.parse()? {
                    TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                        let inside = self.block(&output, group.stream())?;
                        output.extend(refill(&group, |_| inside));
                    }
                    other => output.push(other),
                }
            }
            Ok(output.into_iter().collect())
        };
        walk.parse2(tokens)
    }

    /// Looks into the braces that follow `before`, unless they belong to a macro.
    fn block(&mut self, before: &[TokenTree], inside: TokenStream) -> Result<TokenStream> {
        use TokenTree::{Ident, Punct};
        match before {
            [.., Ident(_), Punct(bang)] if bang.as_char() == '!' => Ok(inside),
            [.., Ident(keyword), Punct(_), Ident(_)] if keyword == "macro_rules" => Ok(inside),
            [.., Ident(keyword), Ident(name)] if keyword == "mod" => {
                self.modules.push(name.to_string());
                let inside = self.items(inside);
                self.modules.pop();
                inside
            }
            _ => self.items(inside),
        }
    }

    /// Takes a run of attributes, and the item too if they make it a lexer.
    fn attributed(&mut self, input: ParseStream) -> Result<TokenStream> {
        let mut attributes = Attribute::parse_outer(input)?;
        let mut findings = Findings::default();
        let configuration = self.configuration;
        let is_derive = |meta: &Meta| derives(meta).iter().any(|it| dialect_of(it).is_some());
        cfg::expand(&mut attributes, &is_derive, configuration, &mut findings);
        let mut derived = attributes.iter().flat_map(|it| derives(&it.meta));
        let Some(dialect) = derived.find_map(|path| dialect_of(&path)) else {
            return Ok(quote!(#(#attributes)*));
        };
        let matters = |meta: &Meta| is_helper(meta, dialect) || meta.path().is_ident("cfg");
        cfg::expand(&mut attributes, &matters, configuration, &mut findings);
        let mut item: DeriveInput = input.parse()?;
        item.attrs = attributes;
        if let Data::Enum(data) = &mut item.data {
            for mut variant in std::mem::take(&mut data.variants) {
                cfg::expand(&mut variant.attrs, &matters, configuration, &mut findings);
                if cfg::is_enabled(&variant.attrs, configuration, &mut findings) {
                    variant.attrs.retain(|it| !it.path().is_ident("cfg"));
                    data.variants.push(variant);
                }
            }
        }
        let found = FoundEnum {
            modules: self.modules.clone(),
            dialect,
            input: item,
            findings,
        };
        Ok((self.replace)(found))
    }
}

/// The paths in `derive(..)`; none for any other attribute.
fn derives(meta: &Meta) -> Vec<Path> {
    let list = meta
        .require_list()
        .ok()
        .filter(|it| it.path.is_ident("derive"));
    let parser = Punctuated::<Path, Token![,]>::parse_terminated;
    let paths = list.and_then(|list| list.parse_args_with(parser).ok());
    paths.into_iter().flatten().collect()
}

fn dialect_of(derive: &Path) -> Option<Dialect> {
    match derive.segments.last()?.ident.to_string().as_str() {
        "Lexer" => Some(Dialect::Lexgen),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

fn is_helper(meta: &Meta, dialect: Dialect) -> bool {
    let names = ["token", "regex", attribute_name(dialect)];
    names.iter().any(|name| meta.path().is_ident(name))
}

#[cfg(test)]
mod tests {
    use crate::rules::Dialect::{Lexgen, Logos};
    use crate::source::SourceFile;

    #[test]
    fn enums_are_found_everywhere_but_in_macros() {
        let text = "#!/usr/bin/env cargo
            #[derive(Debug)] enum Plain {}
            mod a { pub mod b { #[derive(Debug, ::logos::Logos)] pub(crate) enum Nested {} } }
            fn f() { #[cfg_attr(on, derive(Lexer))] enum Local {} }
            #[cfg_attr(off, derive(Lexer))] enum Off {}
            macro_rules! m { ($name:ident) => { #[derive(Lexer)] enum $name {} } }
            quote! { #[derive(Lexer)] enum #name {} }";
        let file = SourceFile::new("rules.rs".as_ref(), text);
        let enums = file.enums(&|name, _| Some(name == "on")).unwrap();
        let found: Vec<_> = enums.iter().map(|it| (it.path(), it.dialect)).collect();
        assert_eq!(
            found,
            [("a::b::Nested".into(), Logos), ("Local".into(), Lexgen)]
        );
    }
}
