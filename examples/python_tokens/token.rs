//! The tokens of Python 3.11. F-strings are split into their parts, as they are from 3.12 on.

use lexgen::Lexer;

use crate::layout::{Indents, LexError, first_line, next_line};

/// A bracket pushes `Code`, so a line break counts only where no mode is pushed. `Field` is the top
/// level of an f-string's `{..}`, where `!` and `:` end the expression, and `Spec` follows that `:`.
/// The other modes are the text of f-strings, by their quotes: single or double, or tripled. Each
/// part of an f-string has a raw twin, in which `\N{..}` is no escape.
#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "each skip has its own arguments")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = Indents, error = LexError)]
#[lexer(modes(
    Code(name = "bracket"), Field, RawField(name = "field"): Field,
    Spec(name = "format spec"): RawSpec, RawSpec(name = "format spec"),
    S(name = "f-string"), D(name = "f-string"), Sss(name = "f-string"), Ddd(name = "f-string"),
    RawS(name = "f-string"), RawD(name = "f-string"), RawSss(name = "f-string"), RawDdd(name = "f-string"),
))]
#[lexer(subpattern eol = r"\r\n?|\n")]
#[lexer(subpattern comment = r"#[^\r\n]*")]
// The anchor keeps a CRLF whole. Its LF could otherwise end a blank line.
#[lexer(subpattern blank = r"[ \t\f]|\\(?&eol)(?mR:^)")]
#[lexer(subpattern blank_line = "(?&blank)*(?&comment)?(?&eol)")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern prefix = r"(?i-u)[rub]|br|rb")]
#[lexer(subpattern digits = r"[0-9](_?[0-9])*")]
#[lexer(subpattern point = r"(?&digits)?\.(?&digits)|(?&digits)\.")]
#[lexer(subpattern float = r"(?&point)|((?&point)|(?&digits))[eE][+-]?(?&digits)")]
#[lexer(skip(r"[ \t\f]+|\\(?&eol)|(?&comment)", mode(Code, Field)))]
#[lexer(skip("(?&eol)", mode = Field))]
#[lexer(skip(r"\A(?&blank_line)*(?<margin>(?&blank)*)", first_line, except = "", priority = 9))]
pub enum Token {
    /// The end of a logical line, with the blank lines and the indentation after it. Finding a
    /// group takes time, so only indentation that holds a backslash is left to the second rule.
    #[regex(r"(?&eol)(?&blank_line)*[ \t\f]*", next_line, priority = 3)]
    #[regex("(?&eol)(?&blank_line)*(?<margin>(?&blank)*)", next_line)]
    Newline,
    Indent,
    Dedent,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode(Code, Field))]
    Name,
    #[regex(r"[1-9](_?[0-9])*|0(_?0)*", mode(Code, Field))]
    #[regex(r"0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)", mode(Code, Field))]
    Integer,
    #[regex("(?&float)", mode(Code, Field))]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]", mode(Code, Field))]
    Imaginary,
    // Two quotes are an empty string only if no third follows.
    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))+'", mode(Code, Field))]
    #[regex(r"(?&prefix)?''", not_followed_by = "'", mode(Code, Field))]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''", mode(Code, Field))]
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))+""#, mode(Code, Field))]
    #[regex(r#"(?&prefix)?"""#, not_followed_by = "\"", mode(Code, Field))]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#, mode(Code, Field))]
    #[lexer(name = "string")]
    Str,

    #[regex("[fF]'", mode(Code, Field), push = S)]
    #[regex("[fF]\"", mode(Code, Field), push = D)]
    #[regex("[fF]'{3}", mode(Code, Field), push = Sss)]
    #[regex("[fF]\"{3}", mode(Code, Field), push = Ddd)]
    #[regex("(?i)(fr|rf)'", mode(Code, Field), push = RawS)]
    #[regex("(?i)(fr|rf)\"", mode(Code, Field), push = RawD)]
    #[regex("(?i)(fr|rf)'{3}", mode(Code, Field), push = RawSss)]
    #[regex("(?i)(fr|rf)\"{3}", mode(Code, Field), push = RawDdd)]
    FStringStart,
    /// A piece of an f-string's text: a plain run, an escape or a doubled brace.
    #[regex(r#"[^{}\\'"\r\n]+|\{\{|\}\}"#, mode(S, D, Sss, Ddd, RawS, RawD, RawSss, RawDdd))]
    #[regex(r"\\(\r\n|[^{}])?", mode(RawSpec, S, D, Sss, Ddd, RawS, RawD, RawSss, RawDdd))]
    #[regex(r"\\N\{[-0-9A-Za-z ]+\}", mode(Spec, S, D, Sss, Ddd))]
    #[regex("(?&eol)", mode(Sss, Ddd, RawSss, RawDdd))]
    #[token("'", mode(D, Sss, Ddd, RawD, RawSss, RawDdd))]
    #[token("\"", mode(S, Sss, Ddd, RawS, RawSss, RawDdd))]
    #[regex(r"[^{}\\]+", mode = RawSpec)]
    #[lexer(name = "f-string")]
    FStringText,
    #[token("{", mode(Spec, S, D, Sss, Ddd), push = Field)]
    #[token("{", mode(RawSpec, RawS, RawD, RawSss, RawDdd), push = RawField)]
    FieldStart,
    #[regex("![ars]", mode = Field)]
    Conversion,
    #[token(":", mode = Field, switch = Spec)]
    #[token(":", mode = RawField, switch = RawSpec)]
    SpecStart,
    #[token("}", mode(Field, RawSpec), pop)]
    FieldEnd,
    #[token("'", mode(S, RawS), pop)]
    #[token("\"", mode(D, RawD), pop)]
    #[token("'''", mode(Sss, RawSss), pop)]
    #[token("\"\"\"", mode(Ddd, RawDdd), pop)]
    FStringEnd,

    #[token("(", mode(Code, Field), push = Code)] LParen,
    #[token("[", mode(Code, Field), push = Code)] LBracket,
    #[token("{", mode(Code, Field), push = Code)] LBrace,
    #[token(")", pop)] RParen,
    #[token("]", pop)] RBracket,
    #[token("}", pop)] RBrace,

    #[token("+", mode(Code, Field))] Plus,
    #[token("-", mode(Code, Field))] Minus,
    #[token("*", mode(Code, Field))] Star,
    #[token("**", mode(Code, Field))] StarStar,
    #[token("/", mode(Code, Field))] Slash,
    #[token("//", mode(Code, Field))] SlashSlash,
    #[token("%", mode(Code, Field))] Percent,
    #[token("@", mode(Code, Field))] At,
    #[token("<<", mode(Code, Field))] Shl,
    #[token(">>", mode(Code, Field))] Shr,
    #[token("&", mode(Code, Field))] Amp,
    #[token("|", mode(Code, Field))] Pipe,
    #[token("^", mode(Code, Field))] Caret,
    #[token("~", mode(Code, Field))] Tilde,
    #[token("<", mode(Code, Field))] Lt,
    #[token(">", mode(Code, Field))] Gt,
    #[token("<=", mode(Code, Field))] LtEq,
    #[token(">=", mode(Code, Field))] GtEq,
    #[token("==", mode(Code, Field))] EqEq,
    #[token("!=", mode(Code, Field))] NotEq,
    #[token("=", mode(Code, Field))] Eq,
    #[token(",", mode(Code, Field))] Comma,
    #[token(".", mode(Code, Field))] Dot,
    #[token("...", mode(Code, Field))] Ellipsis,
    #[token("False", mode(Code, Field))] False,
    #[token("None", mode(Code, Field))] None,
    #[token("True", mode(Code, Field))] True,
    #[token("and", mode(Code, Field))] And,
    #[token("async", mode(Code, Field))] Async,
    #[token("await", mode(Code, Field))] Await,
    #[token("else", mode(Code, Field))] Else,
    #[token("for", mode(Code, Field))] For,
    #[token("from", mode(Code, Field))] From,
    #[token("if", mode(Code, Field))] If,
    #[token("in", mode(Code, Field))] In,
    #[token("is", mode(Code, Field))] Is,
    #[token("lambda", mode(Code, Field))] Lambda,
    #[token("not", mode(Code, Field))] Not,
    #[token("or", mode(Code, Field))] Or,
    #[token("yield", mode(Code, Field))] Yield,

    // These cannot stand at the top level of a field.
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token("->")] Arrow,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("**=")] StarStarEq,
    #[token("/=")] SlashEq,
    #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,
    #[token("@=")] AtEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token(":=")] Walrus,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("global")] Global,
    #[token("import")] Import,
    #[token("nonlocal")] Nonlocal,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
}
