//! Chooses the mode where it depends on the brackets around a token, or on what came earlier in them.

use std::mem;

use lexgen::Error;

use crate::token::{Token, TokenMode};

type Lexer<'s> = lexgen::Lexer<'s, Token>;

#[derive(Default)]
pub struct Nesting {
    inner: Level,
    outer: Vec<Level>,
}

impl Nesting {
    /// For a text that is known to be a module, where `await` is an operator outside functions too.
    pub fn module() -> Self {
        let mut nesting = Self::default();
        nesting.inner.function.is_async = true;
        nesting
    }
}

/// The inside of a pair of brackets, or the file's top level.
#[derive(Default)]
struct Level {
    kind: Kind,
    /// The function that the brackets stand in or belong to.
    function: Function,
    /// What `async` and `*` have said of a function whose body is still to come.
    next: Function,
    /// The arrow functions whose bodies have not ended, each with `conditionals` at its `=>`.
    arrows: Vec<(Function, usize)>,
    /// The classes that await their body, each as the mode that follows it.
    classes: Vec<TokenMode>,
    /// How many `?` await their `:`.
    conditionals: usize,
    /// Whether this is a key or a method of an object or class, rather than a value.
    at_key: bool,
    /// Whether a `function` awaits its body.
    in_signature: bool,
    /// Whether a `case` or a `default` awaits its `:`.
    in_case: bool,
    /// Whether the present statement is a `var`, `let` or `const`.
    is_declaring: bool,
    /// Whether the present statement is an `import` or `export`, that has yet to name its module.
    is_importing: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Block,
    Class,
    Object,
    /// Parentheses, square brackets, or the code in a template.
    Group,
}

#[derive(Clone, Copy, Default)]
struct Function {
    is_async: bool,
    is_generator: bool,
}

impl Level {
    fn has_statements(&self) -> bool {
        matches!(self.kind, Kind::Block | Kind::Class)
    }

    /// Whether a `(` here opens a function's parameters, and a `{` its body.
    fn in_head(&self) -> bool {
        self.at_key || self.in_signature
    }

    /// The innermost function. The value of a class's field counts as a plain one.
    fn present(&self) -> Function {
        match self.arrows.last() {
            Some(&(arrow, _)) => arrow,
            None if self.kind == Kind::Class && !self.at_key => Function::default(),
            None => self.function,
        }
    }
}

/// As much of the rest of a line as tells whether an `async` belongs to a function.
#[derive(lexgen::Lexer, PartialEq)]
#[lexer(subpattern eol = r"[\n\r\u2028\u2029]")]
#[lexer(skip r"[\s\uFEFF--(?&eol)]+|/\*([^*(?&eol)]|\*+[^*/(?&eol)])*\*+/")]
enum Ahead {
    #[token("function")]
    Function,
    #[regex(r"([\p{ID_Continue}$\u200C\u200D]|\\u(\{[0-9a-fA-F]+\})?)+")]
    Word,
    #[regex(r#"[*\[#'"]|\.[0-9]"#)]
    OtherKey,
    #[token("(")]
    LParen,
    #[token("=>")]
    Arrow,
}

/// The next word or character, on whatever line.
#[derive(lexgen::Lexer)]
#[lexer(skip r"[\s\uFEFF]+|//[^\n\r\u2028\u2029]*|/\*([^*]|\*+[^*/])*\*+/")]
enum Next<'s> {
    #[regex(r"[\p{ID_Continue}$]+|[^\p{ID_Continue}$\s\uFEFF]")]
    Text(&'s str),
}

fn next_is(lexer: &Lexer<'_>, texts: &[&str]) -> bool {
    let next = Next::lexer(lexer.remainder()).next();
    matches!(next, Some(Ok(Next::Text(text))) if texts.contains(&text))
}

fn open(lexer: &mut Lexer<'_>, kind: Kind, function: Function) {
    let Nesting { inner, outer } = &mut lexer.extras;
    outer.push(mem::take(inner));
    (inner.kind, inner.function) = (kind, function);
    inner.at_key = matches!(kind, Kind::Class | Kind::Object);
}

pub fn open_group(lexer: &mut Lexer<'_>) {
    open(lexer, Kind::Group, lexer.extras.inner.present());
}

pub fn open_parenthesis(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    let level = &mut lexer.extras.inner;
    let function = if level.in_head() {
        level.next
    } else {
        level.present()
    };
    open(lexer, Kind::Group, function);
    lexer.push_mode(TokenMode::Operand)
}

pub fn open_object(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    open(lexer, Kind::Object, lexer.extras.inner.present());
    lexer.push_mode(TokenMode::Operand)
}

/// Opens the body of a function, that of a class, or a plain block.
pub fn open_block(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    let level = &mut lexer.extras.inner;
    let (mut kind, mut function) = (Kind::Block, level.present());
    if level.in_head() {
        level.in_signature = false;
        function = mem::take(&mut level.next);
    } else if let Some(after) = level.classes.pop() {
        kind = Kind::Class;
        lexer.switch_mode(after);
    }
    open(lexer, kind, function);
    lexer.push_mode(TokenMode::Statement)
}

pub fn open_arrow_body(lexer: &mut Lexer<'_>) -> Result<(), Error> {
    let (arrow, _) = lexer.extras.inner.arrows.pop().unwrap_or_default();
    open(lexer, Kind::Block, arrow);
    lexer.push_mode(TokenMode::Statement)
}

/// `async (..)` is a call unless `=>` follows.
pub fn close(lexer: &mut Lexer<'_>) {
    let mut level = lexer.extras.outer.pop().unwrap_or_default();
    if level.next.is_async && !level.in_head() {
        level.next.is_async = Ahead::lexer(lexer.remainder()).next() == Some(Ok(Ahead::Arrow));
    }
    level.is_importing = level.is_importing && next_is(lexer, &["from"]);
    lexer.extras.inner = level;
}

pub fn async_word(lexer: &mut Lexer<'_>) {
    let mut ahead = Ahead::lexer(lexer.remainder()).map_while(Result::ok);
    let level = &mut lexer.extras.inner;
    level.next.is_async |= match ahead.next() {
        Some(Ahead::Function) => true,
        Some(Ahead::Word) => level.at_key || ahead.next() == Some(Ahead::Arrow),
        Some(Ahead::OtherKey) => level.at_key,
        Some(Ahead::LParen) => !level.in_head(),
        Some(Ahead::Arrow) | None => false,
    };
}

pub fn function(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    level.in_signature = !level.at_key;
}

pub fn star(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    level.next.is_generator = level.in_head();
}

pub fn arrow(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    let function = mem::take(&mut level.next);
    level.arrows.push((function, level.conditionals));
}

pub fn await_word(lexer: &mut Lexer<'_>) {
    if !lexer.extras.inner.present().is_async {
        lexer.switch_mode(TokenMode::Operator);
    }
}

pub fn yield_word(lexer: &mut Lexer<'_>) {
    if !lexer.extras.inner.present().is_generator {
        lexer.switch_mode(TokenMode::Operator);
    }
}

pub fn class_declaration(lexer: &mut Lexer<'_>) {
    class(&mut lexer.extras.inner, TokenMode::Statement);
}

pub fn class_expression(lexer: &mut Lexer<'_>) {
    class(&mut lexer.extras.inner, TokenMode::Operator);
}

fn class(level: &mut Level, after: TokenMode) {
    if !level.at_key {
        level.classes.push(after);
    }
}

pub fn import(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.is_importing = lexer.extras.outer.is_empty() && !next_is(lexer, &["(", "."]);
}

pub fn export(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.is_importing = lexer.extras.outer.is_empty() && next_is(lexer, &["{", "*"]);
    lexer.extras.inner.function.is_async |= lexer.extras.outer.is_empty();
}

pub fn from(lexer: &mut Lexer<'_>) {
    if lexer.extras.inner.is_importing {
        lexer.switch_mode(TokenMode::Module);
    }
}

/// Starts afresh, since the `class` in `export * as class from "a"` awaits no body.
pub fn module_name(lexer: &mut Lexer<'_>) {
    if lexer.extras.inner.is_importing {
        lexer.extras = Nesting::module();
    }
}

pub fn question(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.conditionals += 1;
}

pub fn value(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.at_key = false;
}

/// An operand follows the `:` of a conditional or a key, and a statement that of a label or a case.
pub fn colon(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    level.at_key = false;
    while level
        .arrows
        .pop_if(|it| it.1 == level.conditionals)
        .is_some()
    {}
    if level.conditionals > 0 {
        level.conditionals -= 1;
    } else if level.has_statements() {
        let mode = match mem::take(&mut level.in_case) {
            true => TokenMode::Statement,
            false => TokenMode::Clause,
        };
        lexer.switch_mode(mode);
    }
}

pub fn case(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.in_case = true;
}

pub fn declare(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.is_declaring = lexer.extras.inner.kind == Kind::Block;
}

/// Where no statement starts, `let` declares only in the head of a `for`.
pub fn let_in_operand(lexer: &mut Lexer<'_>) {
    if lexer.extras.inner.kind == Kind::Group {
        lexer.switch_mode(TokenMode::Binding);
    }
}

pub fn comma(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    level.arrows.clear();
    level.at_key = level.kind == Kind::Object;
    if level.is_declaring {
        lexer.switch_mode(TokenMode::Binding);
    }
}

pub fn semicolon(lexer: &mut Lexer<'_>) {
    lexer.extras.inner.arrows.clear();
    end_statement(lexer);
}

/// No statement ends inside a group, such as the head of a `for`, or before a class's body.
pub fn end_statement(lexer: &mut Lexer<'_>) {
    let level = &mut lexer.extras.inner;
    if level.has_statements() && level.classes.is_empty() {
        level.arrows.clear();
        level.at_key = level.kind == Kind::Class;
        level.is_declaring = false;
        lexer.switch_mode(TokenMode::Statement);
    }
}
