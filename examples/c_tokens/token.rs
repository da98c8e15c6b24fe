//! The tokens of C23.

use lexgen::Lexer;

/// In a header name, `//`, `'` and `\` are plain text. Look-ahead finds where one may be due, so other
/// lines never leave `Code`. `Include` lasts through `#include`, `__has_include(` or their like, and
/// `Header` through the name. The look-ahead stops at a comment, and the skip of that looks again.
#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "each skip has its own arguments")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Include, Header))]
#[lexer(subpattern blank = r"[ \t\v\f]")]
#[lexer(subpattern gap = r"(?&blank)|/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern line_end = r"(//[^\r\n]*)?[\r\n]")]
#[lexer(subpattern space = "(?&gap)|(?&line_end)")]
#[lexer(subpattern include = "include|include_next|import|embed")]
#[lexer(subpattern to_header = r#"(?&blank)*([<"]|/\*)"#)]
#[lexer(subpattern to_include = r"(?&blank)*((?&include)(?&to_header)|/\*)")]
#[lexer(skip r"(?&space)+|//[^\r\n]*")]
#[lexer(skip(r"(?&space)+|//[^\r\n]*", mode(Include, Header), switch = Code))]
#[lexer(skip(r"(\A(?&gap)|(?&space)*(?&line_end))(?&gap)*", followed_by = "(#|%:)(?&to_include)",
    mode(*), switch = Include, priority = 3))]
#[lexer(skip("(?&gap)+", followed_by = r"((?&include)|\()(?&to_header)", mode = Include, priority = 3))]
#[lexer(skip("(?&gap)+", followed_by = r#"[<"]"#, mode = Header, priority = 3))]
// This wins only if no `*/` follows, as a closed comment is a longer match.
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**", mode(*), name = "comment"))]
#[lexer(reject("''", "empty character constant"))]
#[lexer(subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")]
#[lexer(subpattern name_part = r"[\p{XID_Continue}$]|(?&universal)")]
#[lexer(subpattern name = r"([\p{XID_Start}_$]|(?&universal))(?&name_part)*")]
#[lexer(subpattern dec = r"[0-9]('?[0-9])*")]
#[lexer(subpattern hex = r"[0-9a-fA-F]('?[0-9a-fA-F])*")]
#[lexer(subpattern size = r"l|L|ll|LL|wb|WB")]
#[lexer(subpattern exponent = r"[+-]?(?&dec)")]
#[lexer(subpattern binary_suffix = r"[fFlL]|[fF](16|32x?|64x?|128)")]
#[lexer(subpattern decimal_suffix = r"d[fdl]|D[FDL]|[dD](32|64x?|128)")]
pub enum Token {
    #[regex("(?&name)")]
    #[regex("(?&include)", mode = Include, switch = Header)]
    #[regex("__has_(include|include_next|embed)", followed_by = r"(?&blank)*(\((?&to_header)|/\*)",
        switch = Include)]
    #[lexer(name = "identifier")]
    Ident,
    #[regex(r#"<[^>\r\n]*>|"[^"\r\n]*""#, mode = Header, switch = Code)]
    HeaderName,
    #[regex(r"([1-9]('?[0-9])*|0('?[0-7])*|0[xX](?&hex)|0[bB][01]('?[01])*)([uU](?&size)?|(?&size)[uU]?)?")]
    Integer,
    #[regex(r"(((?&dec)?\.(?&dec)|(?&dec)\.)([eE](?&exponent))?|(?&dec)[eE](?&exponent))((?&binary_suffix)|(?&decimal_suffix))?")]
    #[regex(r"0[xX]((?&hex)?\.(?&hex)|(?&hex)\.?)[pP](?&exponent)(?&binary_suffix)?")]
    Float,
    /// A number to the preprocessor, but no standard constant, such as `09` or `1.2.3`.
    #[regex(r"\.?[0-9]((?&name_part)|'[0-9A-Za-z_]|[eEpP][+-]|\.)*", priority = 0)]
    OtherNumber,
    #[regex(r#"(u8|[uUL])?"([^"\\\r\n]|\\.)*""#)]
    #[lexer(name = "string")]
    Str,
    #[regex(r"(u8|[uUL])?'([^'\\\r\n]|\\.)+'")]
    #[lexer(name = "character constant")]
    Character,

    #[token("alignas")] #[token("_Alignas")] KwAlignas,
    #[token("alignof")] #[token("_Alignof")] KwAlignof,
    #[token("_Atomic")] KwAtomic,
    #[token("auto")] KwAuto,
    #[token("_BitInt")] KwBitInt,
    #[token("bool")] #[token("_Bool")] KwBool,
    #[token("break")] KwBreak,
    #[token("case")] KwCase,
    #[token("char")] KwChar,
    #[token("_Complex")] KwComplex,
    #[token("const")] KwConst,
    #[token("constexpr")] KwConstexpr,
    #[token("continue")] KwContinue,
    #[token("_Decimal128")] KwDecimal128,
    #[token("_Decimal32")] KwDecimal32,
    #[token("_Decimal64")] KwDecimal64,
    #[token("default")] KwDefault,
    #[token("do")] KwDo,
    #[token("double")] KwDouble,
    #[token("else")] KwElse,
    #[token("enum")] KwEnum,
    #[token("extern")] KwExtern,
    #[token("false")] KwFalse,
    #[token("float")] KwFloat,
    #[token("for")] KwFor,
    #[token("_Generic")] KwGeneric,
    #[token("goto")] KwGoto,
    #[token("if")] KwIf,
    #[token("_Imaginary")] KwImaginary,
    #[token("inline")] KwInline,
    #[token("int")] KwInt,
    #[token("long")] KwLong,
    #[token("_Noreturn")] KwNoreturn,
    #[token("nullptr")] KwNullptr,
    #[token("register")] KwRegister,
    #[token("restrict")] KwRestrict,
    #[token("return")] KwReturn,
    #[token("short")] KwShort,
    #[token("signed")] KwSigned,
    #[token("sizeof")] KwSizeof,
    #[token("static")] KwStatic,
    #[token("static_assert")] #[token("_Static_assert")] KwStaticAssert,
    #[token("struct")] KwStruct,
    #[token("switch")] KwSwitch,
    #[token("thread_local")] #[token("_Thread_local")] KwThreadLocal,
    #[token("true")] KwTrue,
    #[token("typedef")] KwTypedef,
    #[token("typeof")] KwTypeof,
    #[token("typeof_unqual")] KwTypeofUnqual,
    #[token("union")] KwUnion,
    #[token("unsigned")] KwUnsigned,
    #[token("void")] KwVoid,
    #[token("volatile")] KwVolatile,
    #[token("while")] KwWhile,

    #[token("[")] #[token("<:")] LBracket,
    #[token("]")] #[token(":>")] RBracket,
    #[token("(")] #[token("(", mode = Include, switch = Header)] LParen,
    #[token(")")] RParen,
    #[token("{")] #[token("<%")] LBrace,
    #[token("}")] #[token("%>")] RBrace,
    #[token(".")] Dot,
    #[token("->")] MinusGt,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("&")] Amp,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("<")] #[token("<", mode = Header, switch = Code)] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("^")] Caret,
    #[token("|")] Pipe,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token("...")] DotDotDot,
    #[token("=")] Eq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("<<=")] LtLtEq,
    #[token(">>=")] GtGtEq,
    #[token("&=")] AmpEq,
    #[token("^=")] CaretEq,
    #[token("|=")] PipeEq,
    #[token(",")] Comma,
    #[regex("#|%:", mode(Code, Include))]
    #[regex(r"\A(#|%:)", followed_by = "(?&to_include)", switch = Include)]
    Hash,
    #[token("##")] #[token("%:%:")] HashHash,
    #[token("::")] ColonColon,
}
