//! What is said about a variant apart from its rules.

use crate::edit::{Edit, Origin, Target};
use crate::fragment::{self, Fragment};

/// A variant of the enum, for [`Builder::variant`](crate::Builder::variant).
///
/// A rule declares its variant by itself. Use this for a variant that has no rule, or to say more
/// about one that has.
#[derive(Clone, Debug)]
#[must_use = "a variant does nothing until it is given to `Builder::variant`"]
pub struct Variant {
    name: String,
    field: Option<String>,
    named_fields: Vec<[String; 2]>,
    attributes: Vec<Fragment>,
    origin: Origin,
}

impl Variant {
    /// The variant called `name`.
    #[track_caller]
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            field: None,
            named_fields: Vec::new(),
            attributes: Vec::new(),
            origin: Origin::caller(),
        }
    }

    /// Gives it a field of type `ty`.
    pub fn field(mut self, ty: impl Into<String>) -> Self {
        self.field = Some(ty.into());
        self
    }

    /// Adds the field `name: ty`, which is filled from the group of that name.
    pub fn named_field(mut self, name: impl Into<String>, ty: impl Into<String>) -> Self {
        self.named_fields.push([name.into(), ty.into()]);
        self
    }

    /// Adds to its doc comment.
    pub fn doc(self, text: impl AsRef<str>) -> Self {
        self.attribute(fragment::doc(text.as_ref()))
    }

    /// `#[lexer(name = "..")]`: what messages call this kind of token.
    pub fn name(self, text: impl AsRef<str>) -> Self {
        let name = fragment::quoted(text.as_ref());
        self.attribute(format!("#[lexer(name = {name})]"))
    }

    /// `#[lexer(end)]`: the lexer gives this variant once, at the end of the input.
    pub fn end(self) -> Self {
        self.attribute("#[lexer(end)]")
    }

    /// `#[lexer(error)]`: the lexer gives this variant in place of `Err`.
    pub fn error(self) -> Self {
        self.attribute("#[lexer(error)]")
    }

    /// Any attribute, with its `#[..]`.
    pub fn attribute(mut self, text: impl AsRef<str>) -> Self {
        self.attributes.push(fragment::attributes(text.as_ref()));
        self
    }

    pub(crate) fn into_edit(self) -> Edit {
        Edit {
            target: Target::Variant {
                name: self.name,
                field: self.field,
                named_fields: self.named_fields,
            },
            text: self.attributes.into_iter().collect(),
            origin: self.origin,
        }
    }
}
