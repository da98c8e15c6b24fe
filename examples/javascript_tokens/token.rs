//! The tokens of ECMAScript 2024. Escapes and the insides of regexes are checked at a later stage.
//!
//! Whether `/` divides or opens a regex is up to the grammar. The modes follow enough of it for
//! `if (x) /re/`, `{} /re/`, `x = {} / 2`, `a.if / 2` and `a++ / 2`, and `nesting.rs` adds what
//! depends on the brackets around a token. `yield` is an operator only in a generator, and `await` in
//! an async function or a module. The text is a script up to its first `import` or `export`
//! declaration; `Nesting::module` says that it is a module from the start.
//!
//! In the 592 files that `.ci/outside` compares, minified ones among them, all 3,184,385 tokens have
//! acorn's kinds and spans.

use lexgen::Lexer;

use crate::nesting::{self, Nesting};

/// Each token switches to the mode for what can follow it. `Code` has the rules that those modes
/// share, and is never entered.
///
/// | mode | what comes next |
/// |---|---|
/// | `Operand` | An expression: `/` opens a regex, and `{` an object |
/// | `Statement` | The same, but `{` opens a block, and `function` a declaration |
/// | `Clause` | The statement after `if (..)`, `else` or a label, which cannot be a declaration |
/// | `Body` | An operand after `=>`, but `{` opens a block |
/// | `Export` | An operand after `default`, but `function` opens a declaration |
/// | `Returned` | An operand after `return` or `yield`, unless a line break ends the statement |
/// | `Operator` | What follows an expression: `/` divides |
/// | `Async`, `Module` | The same, or the `function` after `async`, or the string after `from` |
/// | `Binding` | The same, or the name or pattern that is declared |
/// | `Label` | The name after `break` or `continue`, unless a line break ends the statement |
/// | `Complete` | What follows such a name or string, or an arrow's block: no operator can |
/// | `Member` | The name after a `.`, which may be spelt like a keyword |
/// | `Condition` | The `(..)` of `if`, `for`, `while` or `with`, which a statement follows |
/// | `Signature` | A function expression, up to its body |
/// | `Template` | The text of a template literal |
#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "each skip has its own arguments")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(
    Statement: Operand, Operand: Code, Body: Operand,
    Export: Statement, Returned: Operand, Clause: Statement,
    Operator: Code, Async: Operator, Module: Operator,
    Binding: Operator, Label: Binding, Complete: Operator,
    Member: Code, Condition: Code, Signature: Code, Code(name = "code"), Template,
))]
#[lexer(extras = Nesting)]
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
#[lexer(subpattern string = r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#)]
#[lexer(subpattern class = r"\[([^\]\\(?&eol)]|\\[^(?&eol)])*\]")]
#[lexer(subpattern atom = r"[^/\[\\(?&eol)]|\\[^(?&eol)]|(?&class)")]
#[lexer(subpattern text = r"[^`$\\]|\$*(?&escape)|\$+[^`$\\{]")]
#[lexer(subpattern inside = r"([^*]|\*+[^*/])*\**")]
#[lexer(subpattern blank = r"[\t\v\f\uFEFF\p{Zs}]|/\*(?&inside)\*/")]
#[lexer(subpattern pattern = r"\s*([\[{$_\\A-Za-z[:^ascii:]--\s]|/[/*])")]
#[lexer(subpattern relation = "in(stanceof)?[^0-9A-Za-z_$]")]
#[lexer(subpattern rest = r"[^(?&eol)]*((?&eol)|\z)")]
// A comment that holds a line break counts as one. Old scripts have `<!--` and `-->` comments.
#[lexer(subpattern line_break = r"(?&eol)|(//|<!--|\A#!)(?&rest)|/\*(?&inside)(?&eol)(?&inside)\*/")]
#[lexer(subpattern lines = r"(?&blank)*((?&line_break)((?&blank)|-->(?&rest))*)+")]
#[lexer(skip(r"(?&blank)+|(?&lines)|\A((?&blank)|-->(?&rest))+", mode = Code, priority = 1))]
#[lexer(reject(r"/\*(?&inside)", mode = Code, name = "comment"))]
// A line break ends the statement where the next token cannot go on with it.
#[lexer(skip("(?&lines)", nesting::end_statement, mode = Operator,
    followed_by = r"\+\+|--|![^=]|[^-+*/%&|^<>=!?:,.(\[`]",
    not_followed_by = "(?&relation)"))]
#[lexer(skip("(?&lines)", nesting::end_statement, mode = Complete, not_followed_by = "[,=]"))]
#[lexer(skip("(?&lines)", mode(Returned, Label), switch = Statement))]
#[lexer(skip("(?&lines)", mode(Binding, Module)))]
pub enum Token {
    /// With the words that are keywords only in places, such as `let`, `async` and `of`.
    #[regex("(?&name)", mode = Code, switch = Operator)]
    #[regex("(?&name)", mode = Member, switch = Operator, priority = 99)]
    #[regex("(?&name)", mode = Signature, priority = 99)]
    #[regex("(?&name)", mode = Binding, switch = Complete)]
    #[token("of", mode = Operator, switch = Operand)]
    #[regex("of|let|from|async", mode = Binding, switch = Complete, priority = 11)]
    #[token("let", nesting::declare, mode = Statement, switch = Binding,
        followed_by = "(?&pattern)", not_followed_by = r"\s+(?&relation)")]
    #[token("let", nesting::let_in_operand, mode = Operand, switch = Operator,
        followed_by = "(?&pattern)", not_followed_by = r"\s+(?&relation)")]
    #[token("let", mode = Clause, switch = Operator, followed_by = r"[ \t]*((?&eol)|/[/*])")]
    #[token("from", nesting::from, mode = Code, switch = Operator)]
    #[token("async", nesting::async_word, mode = Code, switch = Operator)]
    #[token("async", nesting::async_word, mode = Operand, switch = Async)]
    #[token("async", nesting::async_word, mode = Statement, switch = Operator)]
    Name,
    #[regex("#(?&name)", mode = Code, switch = Operator)]
    PrivateName,
    #[regex("(?&decimal)([eE][+-]?(?&digits))?|(?&radix)|0[0-7]+", mode = Code, switch = Operator)]
    Number,
    #[regex("((?&integer)|(?&radix))n", mode = Code, switch = Operator)]
    BigInt,
    #[regex("(?&string)", mode = Code, switch = Operator)]
    #[regex("(?&string)", nesting::module_name, mode = Module, switch = Complete)]
    #[lexer(name = "string")]
    Str,
    // As a regex, `/* a */b` would be longer than the comment, and win.
    #[regex("/(?&atom)+/[a-zA-Z]*", except = r"/\*.*", mode = Operand, switch = Operator)]
    Regex,
    #[token("/", mode = Operator, switch = Operand)] Slash,
    #[token("/=", mode = Operator, switch = Operand)] SlashEq,

    // An opener knows best what follows its closer. It switches to that mode, and its callback
    // pushes the one for the inside.
    #[token("`", |lex| lex.push_mode(TokenMode::Template), mode = Code, switch = Operator)]
    #[token("`", mode = Template, pop)]
    Backquote,
    #[regex("(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", not_followed_by = r"\{", mode = Template)]
    TemplateText,
    #[token("${", nesting::open_group, mode = Template, push = Operand)]
    DollarBrace,
    #[token("(", nesting::open_parenthesis, mode = Code, switch = Operator)]
    #[token("(", nesting::open_parenthesis, mode = Condition, switch = Clause)]
    #[token("(", nesting::open_parenthesis, mode = Signature)]
    LParen,
    #[token("{", nesting::open_block, mode = Code, switch = Statement)]
    #[token("{", nesting::open_block, mode = Statement, switch = Statement)]
    #[token("{", nesting::open_block, mode = Signature, switch = Operator)]
    #[token("{", nesting::open_arrow_body, mode = Body, switch = Complete)]
    #[token("{", nesting::open_object, mode(Operand, Binding), switch = Operator)]
    #[token("{", nesting::open_object, mode = Export, switch = Operator)]
    LBrace,
    #[token(")", nesting::close, mode = Code, pop)] RParen,
    #[token("}", nesting::close, mode = Code, pop)] RBrace,
    #[token("[", nesting::open_group, mode = Code, switch = Operand)] LBracket,
    #[token("]", nesting::close, mode = Code, switch = Operator)] RBracket,

    #[token("function", nesting::function, mode = Code, switch = Operator)]
    #[token("function", nesting::function, mode = Statement, switch = Operator)]
    #[token("function", nesting::function, mode(Operand, Async), switch = Signature)]
    Function,
    #[token("class", nesting::class_declaration, mode = Code, switch = Statement)]
    #[token("class", nesting::class_declaration, mode = Statement, switch = Statement)]
    #[token("class", nesting::class_expression, mode = Operand, switch = Statement)]
    Class,
    #[token("await", nesting::await_word, mode = Code, switch = Operand)]
    #[token("await", mode = Binding, switch = Complete)]
    #[token("await", mode = Condition)]
    Await,
    #[token("yield", nesting::yield_word, mode = Code, switch = Returned)]
    #[token("yield", mode = Binding, switch = Complete)]
    Yield,
    #[token("for", mode = Code, switch = Condition)] For,
    #[token("if", mode = Code, switch = Condition)] If,
    #[token("while", mode = Code, switch = Condition)] While,
    #[token("with", mode = Code, switch = Condition)] With,
    #[token("false", mode = Code, switch = Operator)] False,
    #[token("null", mode = Code, switch = Operator)] Null,
    #[token("super", mode = Code, switch = Operator)] Super,
    #[token("this", mode = Code, switch = Operator)] This,
    #[token("true", mode = Code, switch = Operator)] True,
    #[token("break", mode = Code, switch = Label)] Break,
    #[token("catch", mode = Code, switch = Statement)] Catch,
    #[token("const", nesting::declare, mode = Code, switch = Binding)] Const,
    #[token("continue", mode = Code, switch = Label)] Continue,
    #[token("debugger", mode = Code, switch = Statement)] Debugger,
    #[token("default", nesting::case, mode = Code, switch = Export)] Default,
    #[token("do", mode = Code, switch = Clause)] Do,
    #[token("else", mode = Code, switch = Clause)] Else,
    #[token("export", nesting::export, mode = Code, switch = Statement)] Export,
    #[token("finally", mode = Code, switch = Statement)] Finally,
    #[token("import", nesting::import, mode = Code, switch = Module)] Import,
    #[token("switch", mode = Code, switch = Statement)] Switch,
    #[token("try", mode = Code, switch = Statement)] Try,
    #[token("var", nesting::declare, mode = Code, switch = Binding)] Var,
    #[token("case", nesting::case, mode = Code, switch = Operand)] Case,
    #[token("delete", mode = Code, switch = Operand)] Delete,
    #[token("extends", mode = Code, switch = Operand)] Extends,
    #[token("in", mode = Code, switch = Operand)] In,
    #[token("instanceof", mode = Code, switch = Operand)] Instanceof,
    #[token("new", mode = Code, switch = Operand)] New,
    #[token("return", mode = Code, switch = Returned)] Return,
    #[token("throw", mode = Code, switch = Operand)] Throw,
    #[token("typeof", mode = Code, switch = Operand)] Typeof,
    #[token("void", mode = Code, switch = Operand)] Void,

    // These leave the mode as it is: an operand follows a prefix, and an operator a postfix.
    #[token("++", mode = Code)] PlusPlus,
    #[token("--", mode = Code)] MinusMinus,
    #[token(".", mode = Code, switch = Member)] Dot,
    /// `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]", mode = Code, switch = Member)] QuestionDot,
    #[token(";", nesting::semicolon, mode = Code, switch = Operand)] Semi,
    #[token(":", nesting::colon, mode = Code, switch = Operand)] Colon,
    #[token("=>", nesting::arrow, mode = Code, switch = Body)] Arrow,
    #[token("*", nesting::star, mode = Code, switch = Operand)]
    #[token("*", nesting::star, mode = Signature)]
    Star,
    #[token(",", nesting::comma, mode = Code, switch = Operand)] Comma,
    #[token("...", nesting::value, mode = Code, switch = Operand)] Ellipsis,
    #[token("?", nesting::question, mode = Code, switch = Operand)] Question,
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
    #[token("=", nesting::value, mode = Code, switch = Operand)] Eq,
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
