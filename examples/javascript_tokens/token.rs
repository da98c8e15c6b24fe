//! The tokens of ECMAScript 2024. Escapes and the insides of regexes are checked at a later stage.
//!
//! Whether `/` divides or opens a regex is up to the grammar. The modes follow enough of it for
//! `if (x) /re/`, `{} /re/`, `x = {} / 2`, `a.if / 2` and `a++ / 2`. These would take a parser:
//!
//! | after | `/` is taken for | which is wrong in |
//! |---|---|---|
//! | a class or an `async function` | a regex | `x = class {} / 2` |
//! | an object or a function that follows `:`, `;`, `=>` or `default` | a regex | `a ? b : {} / 2` |
//! | `await` and `yield`, and `of` after an operand | a regex | `var yield; yield / 2` |
//! | a line break that ends a statement | what it would be with no break | `var a`, then `/re/` |
//!
//! None of them is in the 592 files that `.ci/outside` compares, minified ones among them: all
//! 3,184,385 tokens have acorn's kinds and spans.
//!
//! The `<!--` and `-->` comments of old scripts come as operators. Parentheses, braces and templates
//! nest up to the default `mode_depth`.

use lexgen::{Error, Lexer};

/// Each token switches to the mode for what can follow it. `Code` has the rules that those modes
/// share, and is never entered.
///
/// | mode | what comes next |
/// |---|---|
/// | `Operand` | An expression: `/` opens a regex, and `{` an object |
/// | `Statement` | The same, but `{` opens a block, and `function` a declaration |
/// | `Operator` | What follows an expression: `/` divides |
/// | `Member` | The name after a `.`, which may be spelt like a keyword |
/// | `Condition` | The `(..)` of `if`, `for`, `while` or `with`, which a statement follows |
/// | `Signature` | A function expression, up to its body |
/// | `Template` | The text of a template literal |
#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "each skip has its own arguments")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(
    Statement: Operand, Operand: Code, Operator: Code, Member: Code, Condition: Code,
    Signature: Code, Code, Template,
))]
// Only a callback enters `Template`.
#[lexer(allow(unreachable_modes))]
#[lexer(subpattern eol = r"[\n\r\u2028\u2029]")]
#[lexer(subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern part = r"[\p{ID_Continue}$\u200C\u200D]|(?&unicode)")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&unicode))(?&part)*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexer(subpattern radix = "(?i-u)0(x[0-9a-f](_?[0-9a-f])*|o[0-7](_?[0-7])*|b[01](_?[01])*)")]
// After a leading zero, it takes an 8 or a 9 to make a number decimal.
#[lexer(subpattern whole = "(?&integer)|0[0-9]*[89][0-9]*")]
#[lexer(subpattern decimal = r"(?&whole)(\.(?&digits)?)?|\.(?&digits)")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern class = r"\[([^\]\\(?&eol)]|\\[^(?&eol)])*\]")]
#[lexer(subpattern atom = r"[^/\[\\(?&eol)]|\\[^(?&eol)]|(?&class)")]
#[lexer(subpattern text = r"[^`$\\]|\$*(?&escape)|\$+[^`$\\{]")]
#[lexer(skip(r"[\t\v\f\uFEFF\p{Zs}(?&eol)]+", mode = Code))]
#[lexer(skip(r"(//|\A#!)[^(?&eol)]*", mode = Code))]
#[lexer(skip(r"/\*", until = r"\*/", mode = Code))]
pub enum Token {
    /// With the words that are keywords only in places, such as `let`, `async` and `of`.
    #[regex("(?&name)", mode = Code, switch = Operator)]
    #[regex("(?&name)", mode = Member, switch = Operator, priority = 99)]
    #[regex("(?&name)", mode = Signature, priority = 99)]
    #[token("of", mode = Operator, switch = Operand)]
    Name,
    #[regex("#(?&name)", mode = Code, switch = Operator)]
    PrivateName,
    #[regex("(?&decimal)([eE][+-]?(?&digits))?|(?&radix)|0[0-7]+", mode = Code, switch = Operator)]
    Number,
    #[regex("((?&integer)|(?&radix))n", mode = Code, switch = Operator)]
    BigInt,
    #[regex(r"'([^'\\\r\n]|(?&escape))*'", mode = Code, switch = Operator)]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#, mode = Code, switch = Operator)]
    Str,
    // As a regex, `/* a */` would be longer than the comment's opener, and win.
    #[regex("/(?&atom)+/[a-zA-Z]*", except = r"/\*.*", mode = Operand, switch = Operator)]
    Regex,
    #[token("/", mode = Operator, switch = Operand)] Slash,
    #[token("/=", mode = Operator, switch = Operand)] SlashEq,

    // An opener knows best what follows its closer. It switches to that mode, and its callback
    // pushes the one for the inside.
    #[token("`", open_template, mode = Code, switch = Operator)]
    #[token("`", mode = Template, pop)]
    Backquote,
    #[regex("(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", not_followed_by = r"\{", mode = Template)]
    TemplateText,
    #[token("${", mode = Template, push = Operand)]
    DollarBrace,
    #[token("(", open_parenthesis, mode = Code, switch = Operator)]
    #[token("(", open_parenthesis, mode = Condition, switch = Statement)]
    #[token("(", mode = Signature, push = Operand)]
    LParen,
    #[token("{", open_brace, mode = Code, switch = Statement)]
    #[token("{", open_brace, mode = Statement, switch = Statement)]
    #[token("{", open_brace, mode(Operand, Signature), switch = Operator)]
    LBrace,
    #[token(")", mode = Code, pop)] RParen,
    #[token("}", mode = Code, pop)] RBrace,
    #[token("[", mode = Code, switch = Operand)] LBracket,
    #[token("]", mode = Code, switch = Operator)] RBracket,

    #[token("function", mode = Code, switch = Operator)]
    #[token("function", mode = Statement, switch = Operator)]
    #[token("function", mode = Operand, switch = Signature)]
    Function,
    #[token("await", mode = Code, switch = Operand)]
    #[token("await", mode = Condition)]
    Await,
    #[token("for", mode = Code, switch = Condition)] For,
    #[token("if", mode = Code, switch = Condition)] If,
    #[token("while", mode = Code, switch = Condition)] While,
    #[token("with", mode = Code, switch = Condition)] With,
    #[token("false", mode = Code, switch = Operator)] False,
    #[token("null", mode = Code, switch = Operator)] Null,
    #[token("super", mode = Code, switch = Operator)] Super,
    #[token("this", mode = Code, switch = Operator)] This,
    #[token("true", mode = Code, switch = Operator)] True,
    #[token("break", mode = Code, switch = Statement)] Break,
    #[token("catch", mode = Code, switch = Statement)] Catch,
    #[token("class", mode = Code, switch = Statement)] Class,
    #[token("const", mode = Code, switch = Statement)] Const,
    #[token("continue", mode = Code, switch = Statement)] Continue,
    #[token("debugger", mode = Code, switch = Statement)] Debugger,
    #[token("default", mode = Code, switch = Statement)] Default,
    #[token("do", mode = Code, switch = Statement)] Do,
    #[token("else", mode = Code, switch = Statement)] Else,
    #[token("export", mode = Code, switch = Statement)] Export,
    #[token("finally", mode = Code, switch = Statement)] Finally,
    #[token("import", mode = Code, switch = Statement)] Import,
    #[token("switch", mode = Code, switch = Statement)] Switch,
    #[token("try", mode = Code, switch = Statement)] Try,
    #[token("var", mode = Code, switch = Statement)] Var,
    #[token("case", mode = Code, switch = Operand)] Case,
    #[token("delete", mode = Code, switch = Operand)] Delete,
    #[token("extends", mode = Code, switch = Operand)] Extends,
    #[token("in", mode = Code, switch = Operand)] In,
    #[token("instanceof", mode = Code, switch = Operand)] Instanceof,
    #[token("new", mode = Code, switch = Operand)] New,
    #[token("return", mode = Code, switch = Operand)] Return,
    #[token("throw", mode = Code, switch = Operand)] Throw,
    #[token("typeof", mode = Code, switch = Operand)] Typeof,
    #[token("void", mode = Code, switch = Operand)] Void,
    #[token("yield", mode = Code, switch = Operand)] Yield,

    // These leave the mode as it is: an operand follows a prefix, and an operator a postfix.
    #[token("++", mode = Code)] PlusPlus,
    #[token("--", mode = Code)] MinusMinus,
    #[token(".", mode = Code, switch = Member)] Dot,
    /// `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]", mode = Code, switch = Member)] QuestionDot,
    #[token(";", mode = Code, switch = Statement)] Semi,
    #[token(":", mode = Code, switch = Statement)] Colon,
    #[token("=>", mode = Code, switch = Statement)] Arrow,
    #[token("*", mode = Code, switch = Operand)]
    #[token("*", mode = Signature)]
    Star,
    #[token(",", mode = Code, switch = Operand)] Comma,
    #[token("...", mode = Code, switch = Operand)] Ellipsis,
    #[token("?", mode = Code, switch = Operand)] Question,
    #[token("+", mode = Code, switch = Operand)] Plus,
    #[token("-", mode = Code, switch = Operand)] Minus,
    #[token("**", mode = Code, switch = Operand)] StarStar,
    #[token("%", mode = Code, switch = Operand)] Percent,
    #[token("<<", mode = Code, switch = Operand)] Shl,
    #[token(">>", mode = Code, switch = Operand)] Shr,
    #[token(">>>", mode = Code, switch = Operand)] UShr,
    #[token("&", mode = Code, switch = Operand)] Amp,
    #[token("|", mode = Code, switch = Operand)] Pipe,
    #[token("^", mode = Code, switch = Operand)] Caret,
    #[token("~", mode = Code, switch = Operand)] Tilde,
    #[token("!", mode = Code, switch = Operand)] Not,
    #[token("&&", mode = Code, switch = Operand)] AmpAmp,
    #[token("||", mode = Code, switch = Operand)] PipePipe,
    #[token("??", mode = Code, switch = Operand)] Coalesce,
    #[token("<", mode = Code, switch = Operand)] Lt,
    #[token(">", mode = Code, switch = Operand)] Gt,
    #[token("<=", mode = Code, switch = Operand)] LtEq,
    #[token(">=", mode = Code, switch = Operand)] GtEq,
    #[token("==", mode = Code, switch = Operand)] EqEq,
    #[token("!=", mode = Code, switch = Operand)] NotEq,
    #[token("===", mode = Code, switch = Operand)] EqEqEq,
    #[token("!==", mode = Code, switch = Operand)] NotEqEq,
    #[token("=", mode = Code, switch = Operand)] Eq,
    #[token("+=", mode = Code, switch = Operand)] PlusEq,
    #[token("-=", mode = Code, switch = Operand)] MinusEq,
    #[token("*=", mode = Code, switch = Operand)] StarEq,
    #[token("**=", mode = Code, switch = Operand)] StarStarEq,
    #[token("%=", mode = Code, switch = Operand)] PercentEq,
    #[token("<<=", mode = Code, switch = Operand)] ShlEq,
    #[token(">>=", mode = Code, switch = Operand)] ShrEq,
    #[token(">>>=", mode = Code, switch = Operand)] UShrEq,
    #[token("&=", mode = Code, switch = Operand)] AmpEq,
    #[token("|=", mode = Code, switch = Operand)] PipeEq,
    #[token("^=", mode = Code, switch = Operand)] CaretEq,
    #[token("&&=", mode = Code, switch = Operand)] AmpAmpEq,
    #[token("||=", mode = Code, switch = Operand)] PipePipeEq,
    #[token("??=", mode = Code, switch = Operand)] CoalesceEq,
}

fn open_template(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    lexer.push_mode(TokenMode::Template)
}

fn open_parenthesis(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    lexer.push_mode(TokenMode::Operand)
}

fn open_brace(lexer: &mut Lexer<'_, Token>) -> Result<(), Error> {
    lexer.push_mode(TokenMode::Statement)
}
