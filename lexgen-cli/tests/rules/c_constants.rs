use lexgen::Lexer;

/// The numeric constants of C.
#[derive(Lexer)]
#[lexer(subpattern size = "[uU](ll|LL|[lL])?|(ll|LL|[lL])[uU]?")]
#[lexer(subpattern hex = "[0-9a-fA-F]", subpattern power = "[+-]?[0-9]+")]
pub enum Constant {
    #[regex("[1-9][0-9]*(?&size)?")]
    Decimal,
    #[regex("0[0-7]*(?&size)?")]
    Octal,
    #[regex("0[xX](?&hex)+(?&size)?")]
    Hex,
    #[regex("0[bB][01]+(?&size)?")]
    Binary,
    #[regex(r"(([0-9]*\.[0-9]+|[0-9]+\.)([eE](?&power))?|[0-9]+[eE](?&power))[fFlL]?")]
    Float,
    #[regex(r"0[xX]((?&hex)*\.(?&hex)+|(?&hex)+\.?)[pP](?&power)[fFlL]?")]
    HexFloat,
}
