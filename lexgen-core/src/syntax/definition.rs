//! What an annotated enum says, with every name resolved.

use proc_macro2::{Span, TokenStream};
use syn::{Fields, Ident, Lit, Member, Path, Type, Visibility};

use super::{Finding, Signature};
use crate::collect::Collect;
use crate::plan::{Backend, Role};
use crate::rules::{Diagnostic, Part, RuleSet, Site};

/// A variant of the token enum.
#[derive(Clone)]
pub struct Variant {
    /// Its identifier.
    pub ident: Ident,
    /// The type of its first field. A tuple variant that the lexer makes has just one.
    pub field: Option<Type>,
    /// Those of a struct variant.
    pub named_fields: Vec<(Ident, Type)>,
    /// Its fields as they are written.
    pub shape: Fields,
    /// What messages to the user call it.
    pub name: String,
}

impl Variant {
    /// The names or the numbers of its fields.
    pub(crate) fn members(&self) -> impl Iterator<Item = Member> {
        let fields = self.shape.iter().enumerate();
        fields.map(|(index, field)| field.ident.clone().map_or(index.into(), Member::Named))
    }

    /// The types of its fields.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Type> {
        self.shape.iter().map(|field| &field.ty)
    }
}

/// What to do with a rule's match.
#[derive(Clone)]
pub struct Action {
    /// An index into [`Definition::variants`]; `None` for a skip or a `reject`.
    pub variant: Option<usize>,
    /// An expression that can be called with the lexer.
    pub callback: Option<TokenStream>,
    /// Where each of the rule's `groups` is named.
    pub(super) group_spans: Vec<Span>,
}

/// The literals of one rule, kept for their spans.
#[derive(Clone)]
pub(super) struct RuleLiterals {
    pub pattern: Lit,
    pub and: Vec<Lit>,
    pub except: Vec<Lit>,
    pub followed_by: Option<Lit>,
    pub not_followed_by: Option<Lit>,
    pub closer: Option<Lit>,
    pub nested_opener: Option<Lit>,
}

/// An annotated enum. After errors it holds whatever could be understood.
#[derive(Clone)]
pub struct Definition {
    /// The enum's name.
    pub name: Ident,
    /// The enum's visibility.
    pub visibility: Visibility,
    /// The enum's `#[allow(..)]` attributes, which cover the code made from it too.
    pub allowed_lints: TokenStream,
    /// Whether the enum or any of its variants is `#[deprecated]`.
    pub is_deprecated: bool,
    /// The generics of the impl. The types and callbacks here are already adapted to them.
    pub signature: Signature,
    /// The path of the run-time crate.
    pub runtime: Path,
    /// logos's `source = ..`, unless it is `str` or `[u8]`.
    pub custom_source: Option<TokenStream>,
    /// `extras = ..`.
    pub extras: Option<TokenStream>,
    /// `error = ..`.
    pub error: Option<TokenStream>,
    /// The callback in `error(Type, callback)`.
    pub error_callback: Option<TokenStream>,
    /// `backend = ..`.
    pub backend: Backend,
    /// `modes(..)`, by [`ModeId`](crate::rules::ModeId).
    pub modes: Vec<Ident>,
    /// `limits(mode_depth = ..)`.
    pub mode_depth: Option<usize>,
    /// In order of declaration.
    pub variants: Vec<Variant>,
    /// The index of the variant marked `#[lexer(end)]`.
    pub end_variant: Option<usize>,
    /// The index of the variant marked `#[lexer(error)]`.
    pub error_variant: Option<usize>,
    /// The rules, the enum's own first, and the dialect.
    pub rules: RuleSet,
    /// By [`RuleId`](crate::rules::RuleId).
    pub actions: Vec<Action>,
    pub(super) rule_literals: Vec<RuleLiterals>,
    pub(super) subpattern_literals: Vec<Lit>,
}

impl Definition {
    /// How much each rule's match needs done, by [`RuleId`](crate::rules::RuleId).
    pub fn roles(&self) -> Vec<Role> {
        let rules = self.rules.rules.iter().zip(&self.actions);
        let roles = rules.map(|(rule, action)| match action.variant {
            _ if action.callback.is_some() || rule.rejects.is_some() => Role::Active,
            Some(_) if rule.mode_change.is_some() || rule.closer.is_some() => Role::Active,
            Some(index) if self.variants[index].field.is_some() => Role::Active,
            Some(_) => Role::Plain,
            None => Role::Dropped,
        });
        roles.collect_vec()
    }

    /// Where `site` was written.
    pub fn span(&self, site: Site) -> Span {
        let span = match site {
            Site::Rule(rule, part) => {
                let literals = &self.rule_literals[rule.0 as usize];
                let literal = match part {
                    Part::Pattern => None,
                    Part::And(index) => literals.and.get(index),
                    Part::Except(index) => literals.except.get(index),
                    Part::FollowedBy => literals.followed_by.as_ref(),
                    Part::NotFollowedBy => literals.not_followed_by.as_ref(),
                    Part::Closer => literals.closer.as_ref(),
                    Part::NestedOpener => literals.nested_opener.as_ref(),
                    Part::Group(index) => return self.actions[rule.0 as usize].group_spans[index],
                };
                Some(literal.unwrap_or(&literals.pattern).span())
            }
            Site::Subpattern(index) => self.subpattern_literals.get(index).map(Lit::span),
            Site::Mode(mode) => self.modes.get(mode.0 as usize).map(Ident::span),
            Site::Lexer => None,
        };
        span.unwrap_or_else(|| self.name.span())
    }

    /// Places a diagnostic about the rules in the user's code.
    pub fn locate(&self, diagnostic: Diagnostic) -> Finding {
        Finding {
            severity: diagnostic.severity,
            report: syn::Error::new(self.span(diagnostic.site), diagnostic.message),
            within: diagnostic.within,
        }
    }
}
