//! Takes whatever `Token::lexer` takes, where the token type is still to be inferred.

use core::ops::Deref;

/// A reference to this coerces to one to the input `S`. The compiler coerces only where it knows `S`
/// already, as it does not in `Document { tokens: TokenList::new(&text) }`. `Steps` is inferred, and
/// keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "this lexer reads `&{S}`, and not `&{Self}`",
    note = "a lexer reads `&str`, or `&[u8]` under `#[lexer(utf8 = false)]`"
)]
pub trait Coerce<S: ?Sized, Steps> {
    fn coerce(&self) -> &S;
}

impl<S: ?Sized> Coerce<S, ()> for S {
    fn coerce(&self) -> &S {
        self
    }
}

impl<const N: usize> Coerce<[u8], [u8; N]> for [u8; N] {
    fn coerce(&self) -> &[u8] {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized, Steps, P: Deref<Target: Coerce<S, Steps>>> Coerce<S, (Steps,)> for P {
    fn coerce(&self) -> &S {
        P::Target::coerce(self)
    }
}
