//! Finds annotated enums among a file's tokens.
//!
//! Nothing else in the file is parsed, so syntax that is newer than syn does no harm.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Path, Result, Token};

use super::cfg::{self, Configurer};
use super::predicate::{Configuration, Predicate};
use crate::driver::{Generated, generate_after};
use crate::emit::Destination;
use crate::rules::Dialect;
use crate::syntax::{Findings, attribute_name, is_named};

/// An enum that derives `Lexer` or `Logos`.
pub struct FoundEnum {
    /// The inline modules around it, outermost first.
    pub modules: Vec<String>,
    /// Which of the two it derives.
    pub dialect: Dialect,
    /// The enum's tokens in the file.
    pub written: TokenStream,
    /// The enum as a derive would get it: without what `cfg` turns off.
    pub input: DeriveInput,
    derive_names: DeriveNames,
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
            let count = all.len();
            let others = all
                .into_pairs()
                .filter(|it| self.derive_names.dialect_of(it.value()).is_none());
            let mut others: Derives = others.collect();
            if let (Meta::List(list), true) = (&mut attribute.meta, others.len() < count) {
                others.pop_punct();
                list.tokens = others.to_token_stream();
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
    derive_names: DeriveNames,
    found: Vec<FoundEnum>,
    modules: Vec<String>,
    /// Of the items around the present place, outermost first.
    conditions: Vec<Predicate>,
}

impl<'a> Finder<'a> {
    /// The annotated enums among the `tokens` of a file, in order.
    pub fn enums(tokens: TokenStream, configuration: Configuration<'a>) -> Result<Vec<FoundEnum>> {
        let mut finder = Self {
            configuration,
            derive_names: DeriveNames::new(tokens.clone()),
            found: Vec::new(),
            modules: Vec::new(),
            conditions: Vec::new(),
        };
        finder.items(tokens)?;
        Ok(finder.found)
    }

    /// Searches `tokens`, which are a file or the inside of braces.
    fn items(&mut self, tokens: TokenStream) -> Result<()> {
        let walk = |input: ParseStream| {
            let inner = Attribute::parse_inner(input)?;
            self.conditions.push(cfg::condition(&inner));
            while !input.is_empty() {
                self.item(input)?;
            }
            self.conditions.pop();
            Ok(())
        };
        walk.parse2(tokens)
    }

    /// Takes an item, a statement, a field or a match arm, as far as its first `{..}`, `;` or `,`.
    /// The conditions in front of it cover at least that much.
    fn item(&mut self, input: ParseStream) -> Result<()> {
        let start = input.fork();
        let mut attrs = Attribute::parse_outer(input)?;
        self.conditions.push(cfg::condition(&attrs));
        let mut findings = Findings::default();
        if let Some(dialect) = self.derived_dialect(&mut attrs, &mut findings) {
            let mut found = FoundEnum {
                modules: self.modules.clone(),
                dialect,
                written: TokenStream::new(),
                input: DeriveInput {
                    attrs,
                    ..input.parse()?
                },
                derive_names: self.derive_names.clone(),
                condition: Predicate::All(self.conditions.clone()),
                findings,
            };
            while start.cursor() < input.cursor() {
                found.written.extend([start.parse::<TokenTree>()?]);
            }
            found.configure(self.configuration);
            self.found.push(found);
        } else {
            self.other_item(input)?;
        }
        self.conditions.pop();
        Ok(())
    }

    /// Takes the rest of an item that is no lexer.
    fn other_item(&mut self, input: ParseStream) -> Result<()> {
        // In the header of a generic item, a comma ends nothing.
        let (mut before, mut in_header) = (Vec::new(), false);
        while !input.is_empty() {
            // A forgotten `;` should not hide the enum after it.
            if !in_header && input.peek(Token![#]) && input.peek2(syn::token::Bracket) {
                break;
            }
            let tree = input.parse()?;
            match &tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    return self.block(&before, group.stream());
                }
                TokenTree::Ident(word) => {
                    in_header |= word == "fn" || word == "impl" || word == "trait";
                }
                TokenTree::Punct(it) if it.as_char() == ';' => break,
                TokenTree::Punct(it) if it.as_char() == ',' && !in_header => break,
                _ => {}
            }
            before.push(tree);
        }
        Ok(())
    }

    /// Looks into the braces that follow `before`, unless they belong to a macro.
    fn block(&mut self, before: &[TokenTree], inside: TokenStream) -> Result<()> {
        use TokenTree::{Ident, Punct};
        match before {
            [.., Ident(_), Punct(bang)] if bang.as_char() == '!' => {}
            [.., Ident(keyword), Punct(_), Ident(_)] if keyword == "macro_rules" => {}
            [.., Ident(keyword), Ident(name)] if keyword == "mod" => {
                self.modules.push(name.to_string());
                self.items(inside)?;
                self.modules.pop();
            }
            _ => self.items(inside)?,
        }
        Ok(())
    }

    /// Which of the two derives is among `attributes`, once any `cfg_attr` around it is decided.
    fn derived_dialect(
        &self,
        attributes: &mut Vec<Attribute>,
        findings: &mut Findings,
    ) -> Option<Dialect> {
        let dialect = |meta: &Meta| {
            derives(meta)
                .iter()
                .find_map(|it| self.derive_names.dialect_of(it))
        };
        let mut configurer = Configurer {
            configuration: self.configuration,
            matters: &|meta| dialect(meta).is_some(),
            findings,
        };
        configurer.expand(attributes);
        attributes.iter().find_map(|it| dialect(&it.meta))
    }
}

type Derives = Punctuated<Path, Token![,]>;

/// The paths in `derive(..)`; none for any other attribute.
fn derives(meta: &Meta) -> Derives {
    let list = meta
        .require_list()
        .ok()
        .filter(|it| is_named(&it.path, "derive"));
    let paths = list.and_then(|list| list.parse_args_with(Derives::parse_terminated).ok());
    paths.unwrap_or_default()
}

/// What a file may call the two derives: their own names, and any that `Lexer as ..` gives them.
#[derive(Clone)]
struct DeriveNames(Vec<(String, Dialect)>);

impl DeriveNames {
    fn new(file: TokenStream) -> Self {
        let own = [
            ("Lexer".into(), Dialect::Lexgen),
            ("Logos".into(), Dialect::Logos),
        ];
        let (mut names, mut pending) = (Vec::from(own.clone()), vec![file]);
        while let Some(tokens) = pending.pop() {
            let trees = Vec::from_iter(tokens);
            for (index, tree) in trees.iter().enumerate() {
                use TokenTree::{Group, Ident, Punct};
                match (tree, &trees[index + 1..]) {
                    (Group(group), _) => pending.push(group.stream()),
                    // `<Lexer as Debug>` is no import.
                    (_, [_, _, Punct(end), ..]) if !matches!(end.as_char(), ',' | ';') => {}
                    (Ident(name), [Ident(word), Ident(alias), ..]) if word == "as" => {
                        let derive = own.iter().find(|it| name.unraw() == it.0);
                        names.extend(derive.map(|it| (alias.unraw().to_string(), it.1)));
                    }
                    _ => {}
                }
            }
        }
        Self(names)
    }

    fn dialect_of(&self, derive: &Path) -> Option<Dialect> {
        let name = derive.segments.last()?.ident.unraw();
        self.0.iter().find(|it| name == it.0).map(|it| it.1)
    }
}

fn is_helper(meta: &Meta, dialect: Dialect) -> bool {
    let names = ["token", "regex", attribute_name(dialect)];
    names.iter().any(|name| is_named(meta.path(), name))
}

#[cfg(test)]
mod tests {
    use crate::rules::Dialect::{Lexgen, Logos};
    use crate::source::SourceFile;

    #[test]
    fn enums_are_found_everywhere_but_in_macros() {
        let text = "#!/usr/bin/env cargo
            #[derive(Debug)] enum Plain {} const F: F = <Lexer as Debug>::fmt;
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
