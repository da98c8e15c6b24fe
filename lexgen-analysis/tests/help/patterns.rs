//! The help for the text of a pattern, and for the syntax of attributes.

use crate::table::follow;

#[test]
fn spellings_from_flex() {
    follow(
        r#"
rules #[lexer(subpattern digit = "[0-9]")] :: #[regex("{digit}+")] N
help for the subpattern
edit {digit} => @1
lexes 12 => N(12)

rules #[regex("x{hex-digit}+")] N
help for the subpattern
edit {hex-digit} => @1
then declare it with
edit #[regex => @1 :: #[regex
edit ... => [0-9a-f]
lexes x1f => N(x1f)

rules #[regex(r"\${name}")] V
help for the braces themselves
edit {name} => @2
lexes ${name} => V(${name})

rules #[regex(r"a\040b")] A
help in hexadecimal
edit \040 => @1
lexes a b => A(a b)

rules #[regex(r"[a-z\200-\377]+")] W
help in `str` input, what is beyond ASCII
edit \200-\377 => @3
lexes aé語 => W(aé語)

rules #[lexer(utf8 = false)] :: #[regex(r"[a-z\200-\377]+")] W
help in `[u8]` input, begin the regex with
edit \200 => @1
then any other such escape
edit \377 => @1
edit [a-z => @5[a-z
lexes aé語 => W(aé語)
"#,
    );
}

#[test]
fn anchors() {
    follow(
        r#"
rules #[regex(r"^=[a-z]+")] D, #[regex(r"\s")] S
help for the start of a line, begin the regex with
edit ^ => @1^
lexes =a<LF>=b => D(=a) S(<LF>) D(=b)
help for that of the input
edit ^ => @2
lexes =a => D(=a)

rules #[lexer(skip r"\s")] :: #[regex(r";.*$")] C
help for the end of a line, begin the regex with
edit ; => @1;
lexes ;a<CR><LF>;b<LF>;c => C(;a) C(;b) C(;c)
help for that of the input
edit $ => @3
lexes ;a => C(;a)

rules #[lexer(skip r"\s")] :: #[regex("^-+$")] R
help for the start and the end of a line
edit ^ => @1^
lexes --<CR><LF>-<LF> => R(--) R(-)

rules #[lexer(skip r"\s")] :: #[token(":", followed_by = " *$")] B
help begin its `followed_by` with
edit " *$ => "@2 *$
lexes : <CR><LF>:<LF> => B(:) B(:)

rules #[lexer(skip r"\s")] :: #[regex(r"(?m)<[^>]*>$")] L
help in place of `(?m)`
edit (?m) => @1
lexes <a><CR><LF><b><LF> => L(<a>) L(<b>)

rules #[lexer(skip r"\s")] :: #[regex(r"<[^>]*>(?m:$)")] L
help in place of `(?m:`
edit (?m: => @3
lexes <a><CR><LF><b><LF> => L(<a>) L(<b>)

rules #[regex(r"a\Z")] A
help the end of the input is
edit \Z => @1
lexes a => A(a)
"#,
    );
}

#[test]
fn edges_of_words() {
    follow(
        r#"
rules #[regex(r"\<[a-z]+\>")] Tag
help write `<`, with no
edit \< => @1
then write `>`, with no
edit \> => @1
lexes <a> => Tag(<a>)
help the start of an ASCII word
edit \< => @3
then the end of an ASCII word
edit \> => @3
lexes ab => Tag(ab)

rules #[regex(r"(?-u)\<[a-z]+")] Tag
help for the character
edit \< => @1
lexes <a => Tag(<a)
help for the boundary
edit \< => @2
lexes ab => Tag(ab)

rules #[regex(r"[\<\>]")] Angle
help write `<`
edit \< => @1
then write `>`
edit \> => @1
lexes <> => Angle(<) Angle(>)

rules #[regex(r"if\b")] If, #[regex(r"\w", priority = 1)] C
help for a boundary of ASCII words
edit \b => @1
lexes ifxif => C(i) C(f) C(x) If(if)
help where a Unicode word ends
edit \b" => ", @2
lexes iféif => C(i) C(f) C(é) If(if)
"#,
    );
}

#[test]
fn what_no_automaton_does() {
    follow(
        r##"
rules #[regex("a(?=b)")] A, #[token("b")] B
help at the end of a rule
edit (?=b)" => ", @2
edit ... => b
lexes aba => A(a) B(b) error(a)

rules #[regex("(?=a)[a-z]+")] A
help at its start
edit (?=a)[a-z]+" => [a-z]+", @3
edit ... => a
lexes bab => error(b) A(ab)

rules #[regex("a(?!b)")] A, #[token("b")] B
help at the end of a rule
edit (?!b)" => ", @2
edit ... => b
lexes aba => error(a) B(b) A(a)

rules #[regex("(?!a)[a-z]+")] A
help at its start
edit (?!a)[a-z]+" => [a-z]+", @3
edit ... => a
lexes aba => error(a) A(ba)

rules #[lexer(skip r"\s")] :: #[regex(r"(?<=\n)a")] A
help to look behind
edit (?<=\n) => @1
lexes <LF>a a => A(a) error(a)

rules #[regex(r#"(['"]).*?\1"#)] S
help one alternative for each case
edit (['"]).*?\1 => @1
lexes '"'"'" => S('"') S("'")
help match the opening alone
edit (['"]).*?\1"# => (?<name>['"])"#, @2
edit ... =>
lexes '"'"'" => S('"') S("'")

rules #[regex("a(?<n>[0-9])|(?<n>[0-9])b")] N { n: u8 }
help one rule for each alternative
edit | => ")] #[regex("
lexes a12b => N(a1) N(2b)
help put the group in a subpattern
edit #[regex("a(?<n>[0-9])|(?<n>[0-9])b => #[lexer(subpattern d = "(?<n>[0-9])")] :: #[regex("a(?&d)|(?&d)b
lexes a12b => N(a1) N(2b)

rules #[regex(r"f(")] Call
help put `\` before it
edit f( => f@1(
lexes f( => Call(f()
"##,
    );
}

#[test]
fn subpatterns() {
    follow(
        r#"
rules #[lexer(subpattern a_b = "x")] :: #[regex("(?&a-b)")] A
help with a name of letters, digits and `_`
edit a-b => a@2b
lexes x => A(x)

rules #[regex(r"[(?&a)]")] A
help to match these characters themselves
edit [( => [@2(
lexes &a => A(&) A(a)

rules #[lexer(subpattern d = "[0-9]")] :: #[regex(r"[(?&d)-x]")] A
help to match `-` itself
edit -x => @2x
lexes 1-x => A(1) A(-) A(x)

rules #[lexer(subpattern a = "(?&b)+", subpattern b = "x")] :: #[regex("(?&a)")] A
help move it up
edit subpattern a = "(?&b)+", subpattern b = "x" => subpattern b = "x", subpattern a = "(?&b)+"
lexes xx => A(xx)

rules #[lexer(subpattern a = "x(?&a)?")] :: #[regex("(?&a)")] A
help use a repeat
edit x(?&a)? => x+
lexes xx => A(xx)

rules #[lexer(subpattern e = "%[0-9]")] :: #[regex("[a-z(?&e)]+")] A
help for a choice
edit [a-z(?&e)] => @1
edit ... => a-z
lexes a%1 => A(a%1)

rules #[lexer(utf8 = false, subpattern h = r"(?-u)[\x80-\xFF]")] :: #[regex("[a(?&h)]+")] A
help make both of bytes
edit [a( => @1[a(
lexes aé => A(aé)

rules #[lexer(subpattern h = "[é]")] :: #[regex("(?-u)[a(?&h)]+")] A
help or both of characters
edit (?-u) =>
lexes aé => A(aé)
"#,
    );
}

#[test]
fn attributes() {
    follow(
        r#"
rules #[regex(DIGITS)] N
help write the text here
edit DIGITS => "[0-9]+"
lexes 12 => N(12)
help to share it
edit #[regex(DIGITS => @1 :: #[regex("@2"
edit "regex" => "[0-9]+"
lexes 12 => N(12)

rules #[lexer(skip concat!(" ", "+"))] :: #[token("a")] A
help write the text here
edit concat!(" ", "+") => " +"
lexes a  a => A(a) A(a)

rules #[logos(skip " +")] :: #[token("a")] A
help with the same arguments
edit #[logos(skip " +")] => @1
edit .. => skip " +"
lexes a a => A(a) A(a)

rules #[derive(Logos)] :: #[token("a")] A, #[error] #[regex(" +", logos::skip)] Error
help remove `#[error]`
edit #[error] #[regex(" +", logos::skip)] =>
edit :: => @3 ::
edit .. => [ ]+
lexes a a => A(a) A(a)

rules #[token("a")] A, #[token(" ", skip)] Space
help to drop the match
edit skip => @1
runs

rules #[token("é", ignore_case)] A
help write `ignore(case)`
edit ignore_case => @1
lexes É => A(É)

rules #[token("a", ignore_ascii_case)] A
help write `ignore(ascii_case)`
edit ignore_ascii_case => @1
lexes A => A(A)

rules #[token("a", allow_shadowed, priority = 1)] A, #[regex("[a-z]")] B
help write `allow(shadowed)`
edit allow_shadowed => @1
lexes a => B(a)
"#,
    );
}
