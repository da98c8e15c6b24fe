//! The tokens of Rust 2021. As in rustc, escapes, digits and suffixes are checked at a later stage.

use lexgen::{Filter, Lexer};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern ident = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(skip r"\p{Pattern_White_Space}+")]
// Rust lets a plain comment hold a CR, so one ends it only where no LF follows.
#[lexer(skip(r"//([^\r\n]*|.*\n)", except = "(?s)//(!|/[^/]).*"))]
#[lexer(skip(r"/\*", nested = "*/", name = "comment"))]
// Without this, the second quote of `''` or `'ab'` would open a character.
#[lexer(reject(r"'\p{XID_Continue}*'", "a character literal holds exactly one character"))]
pub enum Token {
    #[regex(r"//[/!][^\r\n]*", except = "////.*")]
    LineDoc,
    #[token("/**", not_followed_by = "[*/]", nested = ("/*", "*/"))]
    #[token("/*!", nested = ("/*", "*/"))]
    #[lexer(name = "doc comment")]
    BlockDoc,

    #[regex("(r#)?(?&ident)")]
    Ident,
    /// `'a'` is a longer match, and so a `Char`.
    #[regex("'(r#)?(?&ident)")]
    Lifetime,
    /// With its radix and its suffix.
    #[regex(r"[0-9]\p{XID_Continue}*")]
    Integer,
    /// A bare point is not part of the number in `1..2`, `1.max(2)` and `1._x`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&ident)?")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\.[^'\n]*)'(?&ident)?")]
    #[lexer(name = "character")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&ident)?"#)]
    #[lexer(name = "string")]
    Str,
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = r#""\k<hashes>(?&ident)?"#)]
    #[lexer(name = "raw string")]
    RawStr,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("Self")] SelfType,
    #[token("_")] Underscore,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Not,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,
    #[token("&=")] AndEq,
    #[token("|=")] OrEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("!=")] NotEq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] DotDotDot,
    #[token("..=")] DotDotEq,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] PathSep,
    #[token("->")] RArrow,
    #[token("<-")] LArrow,
    #[token("=>")] FatArrow,
    #[token("#")]
    #[regex(r"\A#", skip_shebang, followed_by = "!")]
    Pound,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
}

/// A file's first `#!` opens an attribute if the next token is `[`, and otherwise a line to skip. No
/// rule can tell, since comments that nest may come between.
fn skip_shebang(lexer: &mut Lexer<'_, Token>) -> Filter<()> {
    let mut ahead = Token::lexer(lexer.source()).starting_at(lexer.span().end + 1);
    if ahead.next() == Some(Ok(Token::LBracket)) {
        return Filter::Emit(());
    }
    lexer.bump_with(|rest| rest.find(['\r', '\n']));
    Filter::Skip
}
