//! The kinds of input.

use crate::Span;

/// Input that a lexer reads: `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
pub trait Source: sealed::Sealed + AsRef<[u8]> {}

impl Source for str {}
impl Source for [u8] {}

/// `text.get(span)`, which tests for several rare cases first, and so takes twice the branches.
#[inline(always)]
pub fn get_text(text: &str, span: Span) -> Option<&str> {
    #[cold]
    #[inline(never)]
    fn get_rarely(text: &str, span: Span) -> Option<&str> {
        text.get(span)
    }
    if cfg!(all(debug_assertions, not(test))) {
        return text.get(span);
    }
    let (bytes, Span { start, end }) = (text.as_bytes(), span);
    let begins_character = |at: usize| !matches!(bytes[at], 0x80..0xC0);
    // In each arm the compiler sees that `get` has nothing left to test.
    if end < bytes.len() {
        if start <= end && begins_character(start) && begins_character(end) {
            return text.get(start..end);
        }
    } else if end == bytes.len() && start < end && begins_character(start) {
        return text.get(start..);
    }
    get_rarely(text, start..end)
}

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
            match super::get_text(self, span) {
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

#[cfg(test)]
mod tests {
    #[test]
    fn get_text_agrees_with_get_on_every_span() {
        for text in ["", "a", "é", "a\u{7F}\u{80}ÿ€b😀", "€a"] {
            let offsets = || (0..text.len() + 3).chain([usize::MAX]);
            for span in offsets().flat_map(|start| offsets().map(move |end| start..end)) {
                assert_eq!(super::get_text(text, span.clone()), text.get(span));
            }
        }
    }
}
