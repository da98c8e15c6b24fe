//! The help for rules that clash, match too much or too little, or reach a limit.

use crate::table::follow;

#[test]
fn ties() {
    follow(
        r#"
rules #[regex("[0-9a-f]+")] Hex, #[regex("[a-z]+")] Word
help give the one that should win
edit ")] Hex => ", @1)] Hex
lexes ab => Hex(ab)
help take the text that they share out of one with `except`
edit ")] Hex => ", @2 = "[a-z]+")] Hex
lexes ab => Word(ab)

rules #[token("+")] Plus, #[regex("[a-z]+")] Word, #[regex(".")] Other
help make it the last resort
edit "." => ".", @1
lexes +a? => Plus(+) Word(a) Other(?)

rules #[lexer(skip r"\s", skip "(?s).")] :: #[regex("[0-9]+")] N
help make it the last resort
edit (?s)." => (?s).", @1)
edit skip "(?s) => skip("(?s)
lexes 1 ?2 => N(1) N(2)

rules #[lexer(modes(A, B: A, C, D: C))] :: #[token("x", mode(A, D))] X, #[regex("x", mode(B, C))] Y, #[token("b", switch = B)] #[token("d", switch = D)] Go
help give the one that should always win
edit mode(A, D) => mode(A, D), @1
edit mode(B, C) => mode(B, C), allow(shadowed)
lexes xbx => X(x) Go(b) X(x)
help write one of them as two rules
edit mode(A, D) => mode = A)] #[token("x", mode = D
lexes xbx => X(x) Go(b) Y(x)
"#,
    );
}

#[test]
fn rules_that_never_win() {
    follow(
        r#"
rules #[token("if")] If, #[regex("[a-z]+", priority = 9)] Word
help raise its `priority`
edit "if" => "if", @1 = 10
lexes if => If(if)
help keep it with
edit "if" => "if", @2
lexes if => Word(if)

rules #[lexer(reject("0[0-9]+", "a leading zero"))] :: #[regex("[0-9]+")] N
help take the text out of that rule with `except`
edit ")] N => ", @1 = "0[0-9]+")] N
lexes 012 => error(012)
lexes 120 => N(120)
help keep it with
edit zero" => zero", @2
lexes 012 => N(012)

rules #[token("a", followed_by = "b")] A, #[token("ab")] B
help change the context
edit "b" => "c"
lexes abac => B(ab) A(a) error(c)
help keep it with
edit "b" => "b", @1
lexes ab => B(ab)

rules #[lexer(skip(r"\s+", priority = 1))] :: #[token("\n")] End, #[token("a")] A
help keep line ends out of the skip
edit \s+ => @1
lexes a <LF>a => A(a) End(<LF>) A(a)
help keep line ends out of the skip
edit \s+ => @2
lexes a <CR><LF>a => A(a) End(<LF>) A(a)
"#,
    );
}

#[test]
fn too_little_or_too_much() {
    follow(
        r#"
rules #[regex("[0-9]*")] N(u32)
help with `+` in place of `*`
edit * => @1
lexes 12 => N(12)

rules #[regex("||")] Or
help for exactly this text, write
edit #[regex("||")] => @1
lexes || => Or(||)
help before each character
edit "||" => r"@2|@2|"
lexes || => Or(||)

rules #[lexer(skip r"^")] :: #[token("a")] A
help before each character
edit ^ => @1^
lexes ^a => A(a)

rules #[regex("|>")] Pipe
help one is empty
edit #[regex("|>")] => @2
lexes |> => Pipe(|>)

rules #[regex(r"\n|$")] End
help take that alternative out
edit |$ =>
lexes <LF> => End(<LF>)

rules #[lexer(modes(Start, Other))] :: #[token(";", push = Other)] Open, #[regex(r"\n|$", mode = Other, pop)] End
help to let it come inside a mode
edit #[lexer(modes(Start, Other))] => @1
edit |$ =>
lexes ;<LF>; => Open(;) End(<LF>) Open(;)

rules #[regex(r"(?-u)[^a]")] Other
help match whole characters
edit (?-u) =>
lexes é => Other(é)
help or lex `[u8]`
edit #[regex => @2 :: #[regex
lexes b => Other(b)

rules #[regex(r"$[a-z]+")] Variable
help the characters themselves are
edit $ => @1
lexes $a => Variable($a)

rules #[regex("[a-z]+", except = "[a-z]*")] W
help compared with the whole match
edit [a-z]* => if
lexes ab => W(ab)

rules #[regex(r"a\z", followed_by = "b")] A, #[token("b")] B
help contradicts an anchor
edit \z =>
lexes ab => A(a) B(b)

rules #[regex("<.*?")] Tag
help make the repeat greedy
edit *? => @1
lexes <a => Tag(<a)
help follow it with the text that ends it
edit *? => *?>
lexes <a><b> => Tag(<a>) Tag(<b>)

rules #[token(r"[0-9]+")] N
help use `#[regex]`
edit token => regex
lexes 12 => N(12)
help before its special characters there
edit token(r"[0-9]+ => regex(r"@2[0-9@2]@2+
lexes [0-9]+ => N([0-9]+)

rules #[regex("[a-z]", followed_by = ".*;")] A, #[token(";")] End
help bound the repeat
edit * => @1
lexes ab; => A(a) A(b) End(;)
help keep the rule's last characters out of it
edit .* => [^a-z]*
lexes a; => A(a) End(;)
"#,
    );
}

#[test]
fn modes() {
    follow(
        r#"
rules #[lexer(modes(A, B))] :: #[token("a")] X, #[token("b", mode = B)] Y
help give a rule `push
edit "a" => "a", @2
lexes ab => X(a) Y(b)
help if your own code enters the mode
edit :: => @3 ::
lexes a => X(a)

rules #[lexer(modes(A, B))] :: #[token("a", switch = B)] X, #[token("b")] Y
help give a rule `mode
edit "b" => "b", @1
lexes ab => X(a) Y(b)

rules #[lexer(modes(A: B, B: A))] :: #[token("a", switch = B)] X, #[token("b", mode = B)] Y
help in one more, from which they all inherit
edit A: B, B: A => A: C, B: C, C
edit mode = B => mode = C
lexes bab => Y(b) X(a) Y(b)
"#,
    );
}

#[test]
fn limits() {
    follow(
        r#"
rules #[lexer(limits(dfa_states = 40))] :: #[regex("[ab]*a[ab]{5}")] A
help raise the limit
edit #[lexer(limits(dfa_states = 40))] => @1
lexes abbbbb => A(abbbbb)
help shorten counted repeats
edit {5} => +
lexes abbbbb => A(abbbbb)

rules #[lexer(limits(nesting = 2))] :: #[regex("((((a))))")] A
help drop needless groups
edit ((((a)))) => a
lexes a => A(a)
help raise the limit
edit #[lexer(limits(nesting = 2))] => @1
lexes a => A(a)

rules #[lexer(limits(work = 20000))] :: #[regex(r"\w\w\w\w\w\w")] A
help shorten the patterns
edit \w\w\w\w\w\w => [a-z]{6}
lexes abcdef => A(abcdef)

rules #[lexer(limits(table_cells = 5000))] :: #[token("if", not_followed_by = r"\w")] If
help make those smaller
edit \w => @1
lexes if => If(if)
"#,
    );
}
