//! The predicates of `#[cfg]` and `#[cfg_attr]`, judged where some options cannot be known.
//!
//! The logic has three values. An unknown option matters only if the answer depends on it, so
//! `any(unix, test)` holds on Unix whatever `test` is.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Ident, LitBool, LitStr, Result, Token};

/// Whether the option `name` or `name = "value"` is set; `None` if that cannot be known.
pub type Configuration<'a> = &'a dyn Fn(&str, Option<&str>) -> Option<bool>;

/// An option that is set, as by rustc's `--cfg`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CfgOption {
    /// What stands before the `=`.
    pub name: String,
    /// What stands after it. `name = ""` is not the same option as `name`.
    pub value: Option<String>,
}

impl CfgOption {
    /// The option `name` or `name = "value"`.
    pub fn new(name: &str, value: Option<&str>) -> Self {
        Self {
            name: name.to_owned(),
            value: value.map(str::to_owned),
        }
    }

    /// Reads `name`, `name="value"`, or `name=value`, as a shell leaves it.
    pub fn parse(text: &str) -> Self {
        let (name, value) = text.split_once('=').unzip();
        let name = name.unwrap_or(text).trim();
        let unquote = |value: &str| match syn::parse_str::<LitStr>(value) {
            Ok(literal) => literal.value(),
            Err(_) => value.trim().to_owned(),
        };
        Self {
            name: name.strip_prefix("r#").unwrap_or(name).to_owned(),
            value: value.map(unquote),
        }
    }
}

#[derive(Clone)]
pub(super) enum Predicate {
    Literal(bool),
    Option(Ident, Option<String>),
    All(Vec<Self>),
    Any(Vec<Self>),
    Not(Box<Self>),
    /// One that did not parse, whose value is unknown.
    Malformed(Error),
}

impl Predicate {
    /// The error is at an unknown option on which the answer depends.
    pub fn holds(&self, configuration: Configuration) -> Result<bool> {
        // One operand with the `decisive` value settles the whole. Every operand is looked at all
        // the same, so that the configuration learns of each option.
        let combine = |operands: &[Self], decisive: bool| {
            let values = Vec::from_iter(operands.iter().map(|it| it.holds(configuration)));
            if values.iter().flatten().any(|&value| value == decisive) {
                return Ok(decisive);
            }
            let unknown = values.into_iter().find(Result::is_err);
            unknown.unwrap_or(Ok(!decisive))
        };
        match self {
            Self::Literal(value) => Ok(*value),
            Self::Option(key, value) => {
                let (name, value) = (key.unraw().to_string(), value.as_deref());
                configuration(&name, value).ok_or_else(|| unknown(key, value))
            }
            Self::All(operands) => combine(operands, false),
            Self::Any(operands) => combine(operands, true),
            Self::Not(operand) => operand.holds(configuration).map(|value| !value),
            Self::Malformed(error) => Err(error.clone()),
        }
    }
}

fn unknown(key: &Ident, value: Option<&str>) -> Error {
    let option = match value {
        Some(value) => format!("{key} = {value:?}"),
        None => key.to_string(),
    };
    let help = if key == "feature" {
        "the build system does not set `CARGO_CFG_FEATURE`, as Cargo does"
    } else {
        "use a Cargo feature"
    };
    let message =
        format!("whether `{option}` is set is not known when this lexer is generated; {help}");
    Error::new(key.span(), message)
}

impl Parse for Predicate {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.peek(LitBool) {
            return Ok(Self::Literal(input.parse::<LitBool>()?.value));
        }
        let key = Ident::parse_any(input)?;
        if !input.peek(syn::token::Paren) {
            let value = match input.parse::<Option<Token![=]>>()? {
                Some(_) => Some(input.parse::<LitStr>()?.value()),
                None => None,
            };
            return Ok(Self::Option(key, value));
        }
        let inside;
        syn::parenthesized!(inside in input);
        let mut operands =
            Vec::from_iter(Punctuated::<Self, Token![,]>::parse_terminated(&inside)?);
        match key.unraw().to_string().as_str() {
            "all" => Ok(Self::All(operands)),
            "any" => Ok(Self::Any(operands)),
            "not" if operands.len() == 1 => Ok(Self::Not(Box::new(operands.remove(0)))),
            _ => {
                let message = "expected `all(..)`, `any(..)` or `not(one)`";
                Err(Error::new(key.span(), message))
            }
        }
    }
}
