//! The kinds of input.

/// Input that a lexer reads: `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
pub trait Source: sealed::Sealed + AsRef<[u8]> {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    use crate::Span;
    #[cfg(feature = "alloc")]
    use crate::store::{Decoded, Store};

    pub trait Sealed: Sync + 'static {
        /// What a stream keeps this input in.
        #[cfg(feature = "alloc")]
        type Store: Store<Self>;
        const EMPTY: &Self;
        /// Checked, so that no span, wherever it came from, can make an invalid `&str`.
        fn cut(&self, span: Span) -> &Self;
        /// Whether a span may begin or end at `offset`.
        fn can_cut_at(&self, offset: usize) -> bool;
    }

    impl Sealed for str {
        #[cfg(feature = "alloc")]
        type Store = Decoded;
        const EMPTY: &Self = "";

        #[inline]
        fn cut(&self, span: Span) -> &Self {
            match self.get(span) {
                Some(text) => text,
                None => panic!("a lexer's span lies on boundaries of its source"),
            }
        }

        #[inline]
        fn can_cut_at(&self, offset: usize) -> bool {
            self.is_char_boundary(offset)
        }
    }

    impl Sealed for [u8] {
        #[cfg(feature = "alloc")]
        type Store = alloc::vec::Vec<u8>;
        const EMPTY: &Self = &[];

        #[inline]
        fn cut(&self, span: Span) -> &Self {
            &self[span]
        }

        #[inline]
        fn can_cut_at(&self, offset: usize) -> bool {
            offset <= self.len()
        }
    }
}
