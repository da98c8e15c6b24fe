//! The rules that find C23's numbers and say what each is.
//!
//! A compiler first takes the longest *preprocessing number*, and then asks whether it is a
//! constant. Here the last `reject` matches every preprocessing number, and all other number rules
//! match only some of them. So the longest match finds the extent. At that length a constant beats
//! any `reject`, and among those priority picks the message.

use lexgen::Lexer;

#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "each rule has its own arguments")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")]
#[lexer(subpattern name_part = r"[\p{XID_Continue}$]|(?&universal)")]
#[lexer(subpattern tail = r"([0-9A-Za-z_$.]|'[0-9A-Za-z_]|[eEpP][+-])*")]
#[lexer(subpattern dec = r"[0-9]('?[0-9])*")]
#[lexer(subpattern hex = r"[0-9a-fA-F]('?[0-9a-fA-F])*")]
#[lexer(subpattern size = r"l|L|ll|LL|wb|WB")]
#[lexer(subpattern int_suffix = r"[uU](?&size)?|(?&size)[uU]?")]
#[lexer(subpattern fraction = r"(?&dec)?\.(?&dec)|(?&dec)\.")]
#[lexer(subpattern mantissa = r"(?&dec)|(?&fraction)")]
#[lexer(subpattern float = r"(?&fraction)|(?&mantissa)[eE][+-]?(?&dec)")]
#[lexer(subpattern hex_fraction = r"0[xX]((?&hex)?\.(?&hex)|(?&hex)\.)")]
#[lexer(subpattern hex_mantissa = r"0[xX](?&hex)|(?&hex_fraction)")]
#[lexer(subpattern hex_float = r"(?&hex_mantissa)[pP][+-]?(?&dec)")]
#[lexer(subpattern exponent_start = r"((?&mantissa)[eE]|(?&hex_mantissa)[pP])[+-]?")]
// The suffixes with a width are those of Annex H.
#[lexer(subpattern binary_suffix = r"[fFlL]|[fF](16|32x?|64x?|128)")]
#[lexer(subpattern decimal_suffix = r"d[fdl]|D[FDL]|[dD](32|64x?|128)")]
#[lexer(subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern gap = r"([ \t\v\f]|(?&comment))*")]
#[lexer(subpattern header = r#"(?&gap)(<[^>\n]*>|"[^"\n]*")"#)]
// Whatever may hold digits that are not numbers, and then any character but a quote.
#[lexer(skip r"([\p{XID_Start}_$]|(?&universal))(?&name_part)*")]
#[lexer(skip r"//[^\n]*", skip(r"/\*", until = r"\*/", name = "comment", allow(shadowed)))]
#[lexer(skip(r#""([^"\\\n]|\\.)*""#, name = "string"))]
#[lexer(skip(r"'([^'\\\n]|\\.)*'", name = "character constant"))]
#[lexer(skip r"(?m:^)(?&gap)(#|%:)(?&gap)(include|include_next|import|embed)(?&header)")]
#[lexer(skip r"__has_(include|include_next|embed)(?&gap)\((?&header)")]
#[lexer(skip(r#"[ \t]+|\.\.\.|[^"']"#, priority = 0))]
#[lexer(reject(r"(\.[0-9]|[0-9](?&tail)\.)(?&tail)\.(?&tail)",
    "more than one point", priority = 11))]
#[lexer(reject(r"((0[xXbB]|(0[xX](?&hex)?|(?&dec))\.|(?&exponent_start))'[0-9A-Za-z_]|((?&mantissa)|(?&float)|(?&hex_float))'[A-Za-z_]|(?&hex_mantissa)'[G-Zg-z_])(?&tail)",
    "a digit separator must stand between digits", priority = 10))]
#[lexer(reject(r"0('?[0-9])+(?&int_suffix)?",
    "8 and 9 are not octal digits", priority = 9))]
#[lexer(reject(r"0[bB](?&dec)(?&int_suffix)?",
    "only 0 and 1 are binary digits", priority = 8))]
#[lexer(reject(r"0[xX]\.?([G-Zg-z_](?&tail))?|0[bB]([A-Za-z_.](?&tail))?|0[xX]\.?[pP][+-](?&tail)",
    "no digits after the prefix", priority = 7))]
#[lexer(reject(r"(?&exponent_start)([A-Za-z_.](?&tail))?",
    "the exponent has no digits", priority = 6))]
#[lexer(reject(r"(?&hex_fraction)([G-OQ-Zg-oq-z_](?&tail))?",
    "a hexadecimal float needs a p exponent", priority = 5))]
#[lexer(reject(r"0[xX](?&hex)?[eE][+-](?&tail)",
    "a sign after e is part of the number; put a space before it", priority = 4))]
#[lexer(reject(r"((?&float)|(?&hex_float)|(?&exponent_start)[0-9])(?&tail)",
    "invalid suffix on a floating constant", priority = 3))]
#[lexer(reject(r"[0-9](?&tail)",
    "invalid suffix on an integer constant", priority = 2))]
#[lexer(reject(r"\.?[0-9]((?&name_part)|\.|'[0-9A-Za-z_]|[eEpP][+-])*",
    "invalid suffix", priority = 1))]
pub enum Token {
    #[regex(r"[1-9]('?[0-9])*(?&int_suffix)?")]
    Decimal,
    #[regex(r"0('?[0-7])*(?&int_suffix)?")]
    Octal,
    #[regex(r"0[xX](?&hex)(?&int_suffix)?")]
    Hex,
    #[regex(r"0[bB][01]('?[01])*(?&int_suffix)?")]
    Binary,
    #[regex(r"(?&float)((?&binary_suffix)|(?&decimal_suffix))?")]
    Float,
    #[regex(r"(?&hex_float)(?&binary_suffix)?")]
    HexFloat,
}
