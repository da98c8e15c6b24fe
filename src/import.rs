//! Imports for generated code, which cannot know whether they will be used.

/// `use lexgen::..;`, which lints pass over because another crate's macro wrote it. An
/// `allow(unused_imports)` would be an error under the user's `forbid`.
///
/// With `mod name:` first, the import passes through a module of that name and a glob. It then does
/// not clash with the same import made again, but neither does it shadow other globs.
#[doc(hidden)]
#[macro_export]
macro_rules! __import {
    (mod $module:ident: $($path:tt)*) => {
        mod $module {
            pub(super) use $crate::$($path)*;
        }
        use self::$module::*;
    };
    ($($path:tt)*) => {
        use $crate::$($path)*;
    };
}
