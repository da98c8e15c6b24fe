//! Finds annotated enums among a file's tokens.
//!
//! Nothing else in the file is parsed, so syntax that is newer than syn does no harm.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Path, Result, Token};

use super::cfg::{self, Configurer};
use super::predicate::{Configuration, Predicate};
use crate::driver::{Generated, generate_after};
use crate::emit::Destination;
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
    /// When it is compiled at all: its own `cfg`, and those of the items around it.
    condition: Predicate,
    /// Mistakes in the conditions inside it.
    findings: Findings,
}

impl FoundEnum {
    /// The name of the enum after those of its modules, as in `syntax::Token`.
    pub fn path(&self) -> String {
        let modules = self.modules.iter().map(|module| format!("{module}::"));
        modules.chain([self.input.ident.to_string()]).collect()
    }

    /// Whether `cfg` is known to turn the whole enum off. rustc would then not check it.
    pub fn is_off(&self, configuration: Configuration) -> bool {
        matches!(self.condition.holds(configuration), Ok(false))
    }

    /// Applies the conditions in [`Self::input`]. Those that were in the file are applied already.
    pub fn configure(&mut self, configuration: Configuration) {
        let dialect = self.dialect;
        let mut configurer = Configurer {
            configuration,
            matters: &|meta| is_helper(meta, dialect) || cfg::is_cfg(meta),
            findings: &mut self.findings,
        };
        configurer.apply(&mut self.input);
    }

    /// Runs the generator. [`SourceFile::reports`](super::SourceFile::reports) places its findings.
    pub fn generate(&self) -> Generated {
        generate_after(
            self.findings.clone(),
            &self.input,
            self.dialect,
            Destination::File,
        )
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
    /// Of the items around the present place, outermost first.
    conditions: Vec<Predicate>,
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
            conditions: Vec::new(),
        }
    }

    /// `tokens`, which are a file or the inside of braces, with each annotated enum replaced.
    pub fn items(&mut self, tokens: TokenStream) -> Result<TokenStream> {
        let depth = self.conditions.len();
        let walk = |input: ParseStream| {
            let inner = Attribute::parse_inner(input)?;
            self.conditions.push(cfg::condition(&inner));
            let mut output = quote!(#(#inner)*);
            while !input.is_empty() {
                output.extend(self.item(input)?);
            }
            Ok(output)
        };
        let output = walk.parse2(tokens);
        self.conditions.truncate(depth);
        output
    }

    /// Takes an item, a statement, a field or a match arm, as far as its first `{..}`, `;` or `,`.
    /// The conditions in front of it cover at least that much.
    fn item(&mut self, input: ParseStream) -> Result<Vec<TokenTree>> {
        let mut attributes = Attribute::parse_outer(input)?;
        self.conditions.push(cfg::condition(&attributes));
        let mut findings = Findings::default();
        let output = match self.derived_dialect(&mut attributes, &mut findings) {
            Some(dialect) => Vec::from_iter(self.lexer(input, attributes, dialect, findings)?),
            None => self.other_item(input, Vec::from_iter(quote!(#(#attributes)*)))?,
        };
        self.conditions.pop();
        Ok(output)
    }

    /// Adds the rest of an item that is no lexer to `output`.
    fn other_item(
        &mut self,
        input: ParseStream,
        mut output: Vec<TokenTree>,
    ) -> Result<Vec<TokenTree>> {
        // In the header of a generic item, a comma ends nothing.
        let mut in_header = false;
        while !input.is_empty() {
            // A forgotten `;` should not hide the enum after it.
            if !in_header && input.peek(Token![#]) && input.peek2(syn::token::Bracket) {
                break;
            }
            let tree = input.parse()?;
            let is_last = match &tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    let inside = self.block(&output, group.stream())?;
                    output.extend(refill(group, |_| inside));
                    break;
                }
                TokenTree::Ident(word) => {
                    in_header |= word == "fn" || word == "impl" || word == "trait";
                    false
                }
                TokenTree::Punct(mark) => {
                    mark.as_char() == ';' || mark.as_char() == ',' && !in_header
                }
                _ => false,
            };
            output.push(tree);
            if is_last {
                break;
            }
        }
        Ok(output)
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

    /// Which of the two derives is among `attributes`, once any `cfg_attr` around it is decided.
    fn derived_dialect(
        &self,
        attributes: &mut Vec<Attribute>,
        findings: &mut Findings,
    ) -> Option<Dialect> {
        let dialect = |meta: &Meta| derives(meta).iter().find_map(dialect_of);
        let mut configurer = Configurer {
            configuration: self.configuration,
            matters: &|meta| dialect(meta).is_some(),
            findings,
        };
        configurer.expand(attributes);
        attributes.iter().find_map(|it| dialect(&it.meta))
    }

    /// Takes the enum that follows `attributes`, and gives its replacement.
    fn lexer(
        &mut self,
        input: ParseStream,
        attributes: Vec<Attribute>,
        dialect: Dialect,
        findings: Findings,
    ) -> Result<TokenStream> {
        let mut found = FoundEnum {
            modules: self.modules.clone(),
            dialect,
            input: DeriveInput {
                attrs: attributes,
                ..input.parse()?
            },
            condition: Predicate::All(self.conditions.clone()),
            findings,
        };
        found.configure(self.configuration);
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
