//! The impls that generated code provides for streams.

use core::marker::PhantomData;
use core::ops::Deref;

use super::state::{Item, Lexable};

/// Names a token enum with `'w` in place of the input's lifetime `'s`, since each window of a
/// stream lends its text for a lifetime of its own.
pub trait Rebind<'s, 'w>: Lexable<'s> {
    /// The enum, for input that lives for `'w`.
    type Rebound: Lexable<'w>;

    /// The same item, unless it may borrow from the input.
    fn rebind(item: Item<'s, Self>) -> Option<Item<'w, Self::Rebound>>;
}

/// `movable(&token).__lexgen_check()?.__lexgen_pass();` goes before code that moves fields out of `token`.
///
/// No field can be moved out of a type that implements `Drop`. For one that does, method resolution
/// finds a check that cannot succeed, and the borrow checker then ignores the code after it.
#[inline]
pub fn movable<T>(_: &T) -> Movable<T> {
    Movable(PhantomData)
}

pub struct Movable<T>(PhantomData<T>);
pub struct WithoutDrop;
pub enum Never {}

#[allow(drop_bounds, reason = "just the types that implement it are meant")]
impl<T: Drop> Movable<T> {
    pub fn __lexgen_check(&self) -> Option<Never> {
        None
    }
}

impl Never {
    pub fn __lexgen_pass(self) -> Self {
        self
    }
}

impl<T> Deref for Movable<T> {
    type Target = WithoutDrop;

    #[inline]
    fn deref(&self) -> &WithoutDrop {
        &WithoutDrop
    }
}

impl WithoutDrop {
    #[inline]
    pub fn __lexgen_check(&self) -> Option<Self> {
        Some(Self)
    }

    #[inline]
    pub fn __lexgen_pass(self) {}
}

/// Names a token enum with `'static` in place of the input's lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer's token type",
    note = "put `#[derive(lexgen::Lexer)]` on the enum, or generate it with lexgen-build"
)]
pub trait Unbound {
    /// The enum, for input that lives for ever.
    type Static: Lexable<'static>;
}

/// Nothing implements this. Generated code asks it of extras that have the input's lifetime.
#[diagnostic::on_unimplemented(
    message = "a stream's extras cannot have the input's lifetime",
    note = "extras outlive each batch, but the input's lifetime is that of one batch",
    note = "own the value, or share it in an `Rc` or `Arc`; or give the enum another lifetime `'e` for it, and write `lifetime = ..` for the input's: see \"Extras\" in `lexgen::stream`"
)]
pub trait StreamExtras {}
