//! The help for fields.

use crate::table::follow;

#[test]
fn numbers_in_other_notations() {
    follow(
        r#"
rules #[regex("0x[0-9a-fA-F]+")] Hex(u32)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("0o[0-7]+")] Octal(u32)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("0b[01_]+")] Binary(u8)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("[0-9][0-9_]*")] Decimal(u64)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex(r"[0-9][0-9_]*\.[0-9_]+")] Float(f64)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex(r"\$[[:xdigit:]]+")] Dollar(u16)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("-?0[xX][0-9a-f]+")] Signed(u32)
help a signed one
edit u32 => @1
then give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("[0-9]+('[0-9]+)*")] Grouped(u32)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("[0-9a-f]{2}")] Bare(u8)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[lexer(utf8 = false)] :: #[regex("0x[0-9a-f_]+")] Hex(u32)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("0b[01]+|[0-9]+")] Either(u32)
help a rule for each base, on the same variant
edit 0b[01]+|[0-9]+" => [0-9]+")] #[regex("0b[01]+"
then give the rule the callback
edit ")] Either => ", @1)] Either
runs

rules #[regex("[0-9.]+")] Loose(f32)
help if it is to be an error
edit ")] => ", @1)]
runs
help keep such text out of the regex
edit [0-9.]+ => [0-9]+[.]?[0-9]*
lexes 1.5 => Loose(1.5)
"#,
    );
}

#[test]
fn groups() {
    follow(
        r#"
rules #[regex("x(?<n>[0-9a-f]+)", capture = "n")] Captured(u32)
help replace `capture` with the callback
edit capture = "n" => @2
runs

rules #[regex("r(?<red>[0-9a-f]{2})")] Colour { red: u8 }
help return `Some` of the whole variant
edit ")] => ", |lex| Some(Self::Colour { red: @4 }))]
runs

rules #[regex("w(?<n>[0-9_]+)?", capture = "n")] Width(Option<u32>)
help replace `capture` with the callback
edit capture = "n" => @2
runs

rules #[regex("w(?<n>[0-9]*)")] W { n: u32 }
help make it take at least one character
edit * => +
lexes w1 => W(w1)
help put `?` after the group, and make the field an `Option`
edit *) => +)@1
edit u32 => @2<u32>
lexes ww1 => W(w) W(w1)

rules #[regex("(?<n>[0-9]+px)")] W { n: u32 }
help put only the value in the group
edit px) => )px
lexes 1px => W(1px)

rules #[regex("x=(?<on>yes|no)")] X { on: bool }
help make the field text
edit bool => &'s str
lexes x=no => X(x=no)

rules #[regex("w(?<n>[0-9]+)?")] W { n: u32 }
help write the field's type as `Option<..>`
edit u32 => Option<u32>
lexes ww1 => W(w) W(w1)

rules #[regex("w[0-9]+")] W { n: u32 }
help around that part of a regex
edit [0-9]+ => @1
edit ... => [0-9]+
lexes w1 => W(w1)

rules #[regex("w(?<m>[0-9]+)")] W { n: u32 }
help it has `m`
edit { n => { @2
lexes w1 => W(w1)
"#,
    );
}

#[test]
fn text_around_the_value() {
    follow(
        r#"
rules #[regex("'[^']'")] Char(char)
help put the value in a group
edit "'[^']'" => "@1", @2
runs

rules #[regex("[0-9]+px")] Pixels(u32)
help put the value in a group
edit "[0-9]+px" => "@1", @2
runs

rules #[regex(r"[0-9]+\.[0-9]+(f32|f64)?")] Suffixed(f64)
help put the value in a group
edit [0-9]+\.[0-9]+ => (?<value>[0-9]+\.[0-9]+)
edit ")] => ", @2)]
runs

rules #[regex("[0-9]+f")] F(u32)
help put the value in a group
edit [0-9]+f" => (?<value>[0-9]+)f", @2
lexes 1f => F(1f)

rules #[regex(r"\$[0-9]+")] Price(u32)
help put the value in a group
edit [0-9]+" => (?<value>[0-9]+)", @2
lexes $10 => Price($10)

rules #[regex(r"<(?<c>[^\\]|\\n)>", capture = "c")] Escaped(char)
help write a rule for each escape
edit |\\n =>
edit Escaped => #[token(r"<\n>", @1)] Escaped
runs
"#,
    );
}

#[test]
fn another_type() {
    follow(
        r#"
rules #[regex("-?[0-9]+")] N(u32)
help a signed one
edit u32 => @1
lexes -1 => N(-1)

rules #[regex(r"[0-9]+(\.[0-9]+)?")] N(u32)
help make the field's type
edit u32 => @1
lexes 1.5 => N(1.5)

rules #[regex("[a-z]+")] Word(&'s [u8])
help on the enum
edit #[regex => @2 :: #[regex
lexes ab => Word(ab)
help or make the field `&str`
edit [u8] => str
lexes ab => Word(ab)
"#,
    );
}

#[test]
fn truth_values() {
    follow(
        r#"
rules #[regex("True|False")] Python(bool)
help give the rule the callback
edit ")] => ", @1)]
runs

rules #[regex("true|false", ignore(ascii_case))] Sql(bool)
help right after its pattern
edit false" => false", @1
runs

rules #[regex("yes|no")] Answer(bool)
help write a rule for each value
edit #[regex("yes|no")] => #[token("yes", @1)] #[token("no", @2)]
runs
"#,
    );
}

#[test]
fn lists() {
    follow(
        r#"
rules #[regex("[0-9]+(,[0-9]+)*")] Numbers(Vec<u32>)
help split the token
edit ")] => ", @1)]
runs

rules #[regex("[a-z]+(,[a-z]+)*")] Borrowed(Vec<&'s str>)
help split the token
edit ")] => ", @1)]
runs

rules #[regex("[A-Z]+(,[A-Z]+)*")] Owned(Vec<Box<str>>)
help split the token
edit ")] => ", @1)]
runs

rules #[lexer(utf8 = false)] :: #[regex("[1-9](,[1-9])*")] Numbers(Vec<u32>)
help split the token
edit ")] => ", @1)]
runs

rules #[lexer(utf8 = false)] :: #[regex("[a-z]+(,[a-z]+)*")] Borrowed(Vec<&'s [u8]>)
help split the token
edit ")] => ", @1)]
runs

rules #[lexer(utf8 = false)] :: #[regex("[A-Z]+(,[A-Z]+)*")] Owned(Vec<String>)
help split the token
edit ")] => ", @1)]
runs
"#,
    );
}
