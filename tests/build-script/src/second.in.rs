use lexgen::Lexer;

/// Counts what `inner::Second` finds.
#[must_use]
pub fn count(text: &str) -> usize {
    Lexer::<inner::Second>::new(text).count()
}

mod inner {
    use lexgen::Lexer;

    #[derive(Lexer)]
    pub(super) enum Second {
        #[regex("[a-z]")]
        Letter,
    }
}
