//! The help for `until` and `nested`. That for a rule that runs past an opener is tested in lexgen-core.

use crate::table::follow;

#[test]
fn until() {
    follow(
        r#"
rules #[lexer(skip r"\s")] :: #[token("<", until = r">$")] A
help for a dollar sign
edit $ => @1
lexes <a>$<>$ => A(<a>$) A(<>$)
help for the end of a line
edit $ => @2
lexes <a>b><LF><c><CR><LF> => A(<a>b>) A(<c>)
help if this is meant
edit $ => @3
lexes <a>b> => A(<a>b>)

rules #[token("<", until = "^>")] A
help holds only as
edit ^ => @2
lexes <a><LF>> => A(<a><LF>>)

rules #[token("<", until = r"|>")] A
help before a special character
edit | => @1|
lexes <a>|> => A(<a>|>)

rules #[token("<", until = r"end(\s*;)?")] A
help bound its repeats
edit * => {0,8}
lexes <a end ; => A(<a end ;)
help take the optional part that has one off its end
edit (\s*;)? =>
lexes <a end => A(<a end)

rules #[token("<", until = r"end(?!\w)")] A
help a closer can have anchors
edit (?!\w) => @2
lexes <ends end => A(<ends end)

rules #[token("<", until = "(?<n>[0-9])>")] A { n: u8 }
help slice it in a callback
edit (?<n>[0-9])>")] A { n: u8 } => [0-9]>")] A(usize)
edit "<" => "<", |lex| lex.slice().len()
lexes <a1> => A(<a1>)

rules #[regex(r"(?<n>(?-u:\xC3))(?-u:\xA9)")] A { n: &'s str }
help write whole characters
edit (?-u:\xC3))(?-u:\xA9) => é)
lexes é => A(é)
"#,
    );
}

#[test]
fn echoes() {
    follow(
        r#"
rules #[regex("<(=*)<", until = r">\1>")] A
help name the group in the opener
edit (=*) => @1
edit ... => =*
edit \1 => @2
lexes <=<>>>=> => A(<=<>>>=>)

rules #[regex("<(?<t>=+)", until = r"[\k<t>]")] A
help it stands for the whole text of a group
edit [\k<t>] => >\k<t>
lexes <==>=>== => A(<==>=>==)

rules #[regex("<(?<t>=+)", until = r"(>\k<t>)")] A
help where either side may be any regex
edit (>\k<t>) => >\k<t>
lexes <==>=>== => A(<==>=>==)

rules #[regex("<(?<t>[a-z]*);", until = r"\n *\k<t>")] A
help keep the group from being empty
edit ]* => ]+
lexes <e;<LF> e => A(<e;<LF> e)
help a fixed length
edit \n * => \n {2}
lexes <e;<LF>  e => A(<e;<LF>  e)

rules #[regex("<(?<t>[a-z]+);", until = r"\k<t>")] A
help put a character before it
edit \k => @1\k
lexes <e;e<LF>e => A(<e;e<LF>e)
help bound the group's length
edit + => @2
lexes <e;ae => A(<e;ae)

rules #[regex("<(?<t>[a-z]+);", until = r"\n\k<t>[^;]*;")] A
help keep them from matching what comes before it
edit [^;] => [^;\n]
lexes <e;<LF>e a; => A(<e;<LF>e a;)
help bound the repeats
edit ]* => ]{0,8}
lexes <e;<LF>e a; => A(<e;<LF>e a;)
"#,
    );
}

#[test]
fn nested() {
    follow(
        r#"
rules #[token("/*", nested = r"\*/")] C
help write the text as it stands
edit \*/ => */
lexes /*/**/*/ => C(/*/**/*/)

rules #[token("/*", nested = "")] C
help write the text that opens or closes
edit nested = "" => @1
lexes /*/**/*/ => C(/*/**/*/)

rules #[regex(r"/\*([^;]*;)?", nested = "*/")] C
help give the exact text that nests
edit nested = "*/" => @1
lexes /*/**/*/ => C(/*/**/*/)
"#,
    );
}
