//! The language: C-like, with comments that nest, and strings that hold code in `${..}`.

use lexgen::Lexer;

/// No token borrows the text, so a list of them can be kept while the text changes.
///
/// `Hole` is code inside a string. Braces push a mode only there: if they did in `Code`, typing one
/// would change the stack of modes, and so the lexer's state, for all the rest of the file.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Hole, Text, Comment), skip(r"\s+", mode(Code, Hole)))]
pub enum Token {
    #[regex("else|false|fn|for|if|let|return|true|while", mode(Code, Hole), priority = 3)]
    Keyword,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", mode(Code, Hole))]
    Name,

    #[regex(r"[0-9]+(\.[0-9]+)?", mode(Code, Hole))]
    Number,

    #[regex(r"[-+*/%=!<>]=?|&&|\|\|", mode(Code, Hole))]
    Operator,

    #[regex(r"[()\[\],;.]", mode(Code, Hole))]
    #[regex("[{}]")]
    #[token("${", mode = Text, push = Hole)]
    #[token("{", mode = Hole, push = Hole)]
    #[token("}", mode = Hole, pop)]
    Punctuation,

    /// A quote, or a part of the text between quotes.
    #[token("\"", mode(Code, Hole), push = Text)]
    #[regex(r#"([^"$\\]|\\(?s:.))+|[$\\]"#, mode = Text)]
    #[token("\"", mode = Text, pop)]
    String,

    /// A line comment, or a part of a block comment.
    #[regex(r"//[^\r\n]*", mode(Code, Hole))]
    #[token("/*", mode(Code, Hole, Comment), push = Comment)]
    #[regex("[^*/]+|[*/]", mode = Comment)]
    #[token("*/", mode = Comment, pop)]
    Comment,
}
