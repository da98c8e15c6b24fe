//! What a call on the builder does to the enum, and where that call was made.

use std::collections::HashMap;
use std::panic::Location;
use std::path::{Path, PathBuf};

use lexgen_core::__private::Severity;
use lexgen_core::__private::source::{Place, Position, Report, SourceFile};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, Data, DataEnum, DeriveInput, Fields, Lifetime};

use crate::fragment::{self, Fragment};

/// The place to blame for a mistake in an [`Edit`].
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Call(&'static Location<'static>),
    Line(PathBuf, usize),
}

impl Origin {
    #[track_caller]
    pub fn caller() -> Self {
        Self::Call(Location::caller())
    }

    pub fn report(&self, severity: Severity, message: String) -> Report {
        let (path, line, column) = match self {
            Self::Call(call) => (Path::new(call.file()), call.line() as usize, call.column()),
            Self::Line(path, line) => (path.as_path(), *line, 1),
        };
        // A call's path is relative to the workspace, and a build script runs in its package.
        let here = std::env::current_dir().unwrap_or_default();
        let file = (here.ancestors()).find_map(|root| SourceFile::read(&root.join(path)).ok());
        let text = file.as_ref().map_or("", SourceFile::text);
        let source_line = text.lines().nth(line.wrapping_sub(1)).unwrap_or("");
        let column = column as usize;
        let start = Position { line, column };
        let marked = source_line.chars().skip(column - 1);
        let width = match self {
            Self::Call(_) => marked.take_while(|&c| c != '(').count(),
            Self::Line(..) => marked.count(),
        };
        let column = column + width;
        Report {
            severity,
            message,
            path: path.to_owned(),
            place: Some(Place {
                start,
                end: Position { line, column },
                source_line: source_line.to_owned(),
            }),
        }
    }
}

/// The part of the enum that an [`Edit`] changes.
#[derive(Clone, Debug)]
pub(crate) enum Target {
    /// Adds attributes to the enum.
    Attributes,
    /// Adds attributes to a variant, and the variant if it is new.
    Variant {
        name: String,
        field: Option<String>,
        named_fields: Vec<[String; 2]>,
    },
    Derives,
    Visibility,
    Generics,
}

#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub target: Target,
    pub text: Fragment,
    pub origin: Origin,
}

/// Applies edits to an enum, and remembers which tokens came from which.
struct Editor<'a> {
    variants: HashMap<String, usize>,
    /// A span from each string that was parsed. Spans join only within one string.
    anchors: Vec<(Span, &'a Edit)>,
}

/// Finds the edit that a span came from.
#[derive(Default)]
pub(crate) struct Blame<'a>(Vec<(Span, &'a Edit)>);

impl Blame<'_> {
    pub fn report(&self, severity: Severity, error: &syn::Error) -> Option<Report> {
        let span = error.span();
        let (_, edit) = self.0.iter().find(|(it, _)| it.join(span).is_some())?;
        let text = edit.text.as_deref().unwrap_or_default();
        let message = match &edit.target {
            Target::Variant { name, .. } => format!("{error}\nin {text} {name}"),
            _ => format!("{error}\nin {text}"),
        };
        Some(edit.origin.report(severity, message))
    }
}

/// Applies `edits` to `input`. Those that cannot be applied go to `reports`.
pub(crate) fn apply<'a>(
    edits: &'a [Edit],
    input: &mut DeriveInput,
    reports: &mut Vec<Report>,
) -> Blame<'a> {
    let mut editor = Editor {
        variants: HashMap::new(),
        anchors: Vec::new(),
    };
    if let Data::Enum(data) = &input.data {
        let names = data.variants.iter().map(|it| it.ident.unraw().to_string());
        editor.variants.extend(names.zip(0..));
    }
    for edit in edits {
        if let Err(message) = editor.apply(edit, input) {
            reports.push(edit.origin.report(Severity::Error, message));
        }
    }
    Blame(editor.anchors)
}

impl<'a> Editor<'a> {
    fn apply(&mut self, edit: &'a Edit, input: &mut DeriveInput) -> Result<(), String> {
        let tokens = self.tokens(&edit.text.clone()?, edit)?;
        let attributes = |tokens| Attribute::parse_outer.parse2(tokens).map_err(words);
        match (&edit.target, &mut input.data) {
            (Target::Attributes, _) => input.attrs.extend(attributes(tokens)?),
            (Target::Derives, _) => {
                input.attrs.retain(|it| !it.path().is_ident("derive"));
                input.attrs.splice(..0, attributes(tokens)?);
            }
            (Target::Visibility, _) => input.vis = syn::parse2(tokens).map_err(words)?,
            (Target::Generics, _) => {
                let header = |input: syn::parse::ParseStream| {
                    let generics: syn::Generics = input.parse()?;
                    let where_clause = input.parse()?;
                    Ok(syn::Generics {
                        where_clause,
                        ..generics
                    })
                };
                input.generics = header.parse2(tokens).map_err(words)?;
            }
            (
                Target::Variant {
                    name,
                    field,
                    named_fields,
                },
                Data::Enum(data),
            ) => {
                let index = self.variant(name, edit, data)?;
                let variant = &mut data.variants[index];
                variant.attrs.extend(attributes(tokens)?);
                if let Some(field) = field {
                    self.set_field(variant, field, edit)?;
                }
                for [name, ty] in named_fields {
                    self.add_named_field(variant, name, ty, edit)?;
                }
            }
            (Target::Variant { .. }, _) => return Err("only an enum has variants".to_owned()),
        }
        Ok(())
    }

    fn tokens(&mut self, text: &str, edit: &'a Edit) -> Result<TokenStream, String> {
        let tokens: TokenStream = text.parse().map_err(words)?;
        let first = tokens.clone().into_iter().next();
        self.anchors.extend(first.map(|it| (it.span(), edit)));
        Ok(tokens)
    }

    fn variant(
        &mut self,
        name: &str,
        edit: &'a Edit,
        data: &mut DataEnum,
    ) -> Result<usize, String> {
        let tokens = self.tokens(&fragment::identifier("variant", name)?, edit)?;
        let variant: syn::Variant = syn::parse2(tokens).map_err(words)?;
        let entry = self.variants.entry(variant.ident.unraw().to_string());
        Ok(*entry.or_insert_with(|| {
            data.variants.push(variant);
            data.variants.len() - 1
        }))
    }

    fn set_field(
        &mut self,
        variant: &mut syn::Variant,
        ty: &str,
        edit: &'a Edit,
    ) -> Result<(), String> {
        let text = format!("({})", fragment::code::<syn::Type>("a type", ty)?);
        let fields = Fields::Unnamed(syn::parse2(self.tokens(&text, edit)?).map_err(words)?);
        let spelling = |fields: &Fields| {
            Vec::from_iter(fields.iter().map(|it| it.to_token_stream().to_string()))
        };
        if variant.fields.is_empty() {
            variant.fields = fields;
        } else if spelling(&variant.fields) != spelling(&fields) {
            let name = &variant.ident;
            return Err(format!(
                "`{name}` already has a field, and not of type `{ty}`"
            ));
        }
        Ok(())
    }

    fn add_named_field(
        &mut self,
        variant: &mut syn::Variant,
        name: &str,
        ty: &str,
        edit: &'a Edit,
    ) -> Result<(), String> {
        let (name, ty) = (
            fragment::identifier("field", name)?,
            fragment::code::<syn::Type>("a type", ty)?,
        );
        let added: syn::FieldsNamed =
            syn::parse2(self.tokens(&format!("{{ {name}: {ty} }}"), edit)?).map_err(words)?;
        match &mut variant.fields {
            fields if fields.is_empty() => *fields = Fields::Named(added),
            Fields::Named(fields)
                if fields
                    .named
                    .iter()
                    .all(|it| it.ident != added.named[0].ident) =>
            {
                fields.named.extend(added.named)
            }
            Fields::Named(_) => {
                return Err(format!("`{}` already has a field `{name}`", variant.ident));
            }
            _ => {
                return Err(format!(
                    "`{}` already has a field with no name",
                    variant.ident
                ));
            }
        }
        Ok(())
    }
}

fn words(error: impl ToString) -> String {
    error.to_string()
}

/// Declares the lifetimes that the fields use, on an enum with no generics of its own.
pub(crate) fn declare_lifetimes(input: &mut DeriveInput) {
    let (Data::Enum(data), true) = (&input.data, input.generics.params.is_empty()) else {
        return;
    };
    let mut lifetimes = Vec::new();
    for variant in &data.variants {
        find_lifetimes(variant.fields.to_token_stream(), &mut lifetimes);
    }
    let names = Vec::from_iter(lifetimes.iter().map(Lifetime::to_string));
    let declared = syn::parse_str(&format!("<{}>", names.join(", "))).unwrap_or_default();
    input.generics = syn::Generics {
        where_clause: input.generics.where_clause.take(),
        ..declared
    };
}

/// Documents the enum, and the variants and named fields that have no docs, so that `missing_docs` finds none.
pub(crate) fn complete_docs(input: &mut DeriveInput) {
    let complete = |attributes: &mut Vec<Attribute>, doc: String| {
        if !attributes.iter().any(|it| it.path().is_ident("doc")) {
            let doc = Attribute::parse_outer.parse_str(&doc);
            attributes.splice(..0, doc.unwrap_or_default());
        }
    };
    complete(&mut input.attrs, "/// The tokens of a lexer.".to_owned());
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            complete(
                &mut variant.attrs,
                format!("/// The token `{}`.", variant.ident.unraw()),
            );
            for field in &mut variant.fields {
                if let Some(name) = &field.ident {
                    // A variant is printed on one line, which has no room for a comment.
                    let doc = format!("#[doc = \"Its `{}`.\"]", name.unraw());
                    complete(&mut field.attrs, doc);
                }
            }
        }
    }
}

fn find_lifetimes(tokens: TokenStream, found: &mut Vec<Lifetime>) {
    let mut after_quote = false;
    for tree in tokens {
        match &tree {
            TokenTree::Group(group) => find_lifetimes(group.stream(), found),
            TokenTree::Ident(name) if after_quote && name != "static" && name != "_" => {
                let (apostrophe, ident) = (name.span(), name.clone());
                let lifetime = Lifetime { apostrophe, ident };
                found.extend(Some(lifetime).filter(|it| !found.contains(it)));
            }
            _ => {}
        }
        after_quote = matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
    }
}
