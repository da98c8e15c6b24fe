//! The derive macro of lexgen. Depend on the package `lexgen-rs`, which re-exports it.
#![forbid(unsafe_code)]

use lexgen_core::__private::{Dialect, derive};
use proc_macro::TokenStream;

/// The derive reads these attributes.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[token("text", ..)]` | a variant | made from exactly this text |
/// | `#[regex("regex", ..)]` | a variant | made from what the regex matches |
/// | `#[lexer(..)]` | a variant | `end`, `error`, `name = ".."` |
/// | `#[lexer(..)]` | the enum | `skip`, `reject`, `subpattern`, `extras`, `error`, `utf8`, `modes`, `ignore`, `backend`, `limits`, `allow`, `type`, `lifetime`, `crate` |
///
/// After its pattern a rule may have a callback, `priority`, `ignore`, `mode`, `push`, `pop`,
/// `switch`, `followed_by`, `not_followed_by`, `and`, `except`, `capture`, `until`, `nested` and
/// `allow`.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Lexgen).into()
}

/// Implements lexgen-logos's trait `Logos`, from the attributes that logos reads.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[token("text", ..)]` | a variant | made from exactly this text |
/// | `#[regex("regex", ..)]` | a variant | made from what the regex matches |
/// | `#[logos(..)]` | the enum | `skip`, `subpattern`, `extras`, `error`, `utf8`, `source`, `type`, `lifetime`, `crate` |
///
/// The repository's `docs/logos.md` lists what is added, and every known difference.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Logos).into()
}
