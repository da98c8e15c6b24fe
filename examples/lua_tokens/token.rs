//! The tokens of Lua 5.4. The values of escapes are checked at a later stage.
//!
//! In the 283 files that `.ci/outside` compares, all 63,140 tokens have luaparse's kinds and spans.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern space = r"[ \t\n\v\f\r]")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
// `\z` takes the white space after it, line breaks included.
#[lexer(subpattern escape = r"\\(z(?&space)*|\r\n|\n\r|(?s:.))")]
#[lexer(skip "(?&space)+", skip(r"\A#[^\r\n]*", priority = 3))]
#[lexer(skip(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]", name = "long comment"))]
// Only its opener competes for a long comment, and the rest of the line would be longer.
#[lexer(skip(r"--[^\r\n]*", except = r"--\[=*\[.*"))]
// Lua reads all that looks like a numeral before it converts it, so `1..2` and `3x` are errors.
#[lexer(reject(r"\.?[0-9]([0-9A-Za-z_.]|[eE][+-])*", "malformed number", except = "0[xX].*"))]
#[lexer(reject(r"0[xX]([0-9A-Za-z_.]|[pP][+-])*", "malformed hexadecimal number"))]
pub enum Token {
    #[regex("[A-Za-z_][0-9A-Za-z_]*")]
    Name,
    #[regex("[0-9]+|0[xX](?&hex)+")]
    Integer,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", except = "[0-9]+")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?", except = "..(?&hex)+")]
    Float,
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[lexer(name = "string")]
    Str,
    #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")]
    #[lexer(name = "long string")]
    LongStr,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Amp,
    #[token("~")] Tilde,
    #[token("|")] Pipe,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("==")] EqEq,
    #[token("~=")] NotEq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("=")] Eq,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
}
