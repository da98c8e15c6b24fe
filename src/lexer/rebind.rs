//! The impls that generated code provides for streams.

use super::state::{Item, Lexable};

/// Names a token enum with `'w` in place of the input's lifetime `'s`, since each window of a
/// stream lends its text for a lifetime of its own.
pub trait Rebind<'s, 'w>: Lexable<'s> {
    /// The enum, for input that lives for `'w`.
    type Rebound: Lexable<'w>;

    /// The same item, unless it may borrow from the input.
    fn rebind(item: Item<'s, Self>) -> Option<Item<'w, Self::Rebound>>;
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
