//! Imports for generated code, which cannot know whether they will be used.

/// `use lexgen::..;`, which lints pass over because another crate's macro wrote it. An
/// `allow(unused_imports)` would be an error under the user's `forbid`.
///
/// With `mod name:` first, the imports pass through a module of that name and a glob, so that they
/// do not clash with the same imports made again.
#[doc(hidden)]
#[macro_export]
macro_rules! __import {
    (mod $module:ident: $($(#[$condition:meta])* [$($path:tt)*])*) => {
        mod $module {
            $($(#[$condition])* pub(super) use $crate::$($path)*;)*
        }
        use self::$module::*;
    };
    ($($path:tt)*) => {
        use $crate::$($path)*;
    };
}
