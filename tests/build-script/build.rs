//! Generates the lexers that `src/lib.rs` includes.

use lexgen_build::{Backend, Builder, Error, Limit, Rule, Variant};

fn main() -> Result<(), Error> {
    Builder::from_file("src/first.in.rs")?.write("first.rs")?;
    Builder::from_file("src/second.in.rs")?.write("nested/second.rs")?;
    Builder::from_file("src/globs.in.rs")?.write("globs.rs")?;

    Builder::new("Word")
        .skip(" +")
        .token("Plus", "+")
        .regex("Name", "[a-z]+")
        .write("word.rs")?;

    Builder::new("Awkward")
        .doc("Ends a comment: */\rand \"quotes\"")
        .token("Quotes", "\"#'\\")
        .token("Comment", "*/ // /*")
        .token("Lines", "\r\n\0\u{202e}")
        .token("r#Type", "\")] X, //")
        .variant(Variant::new("Comment").name("\"*/\n").doc("/* open"))
        .write("awkward.rs")?;

    let number = Rule::regex("Number", "(?&digit)+")
        .field("u8")
        .callback("|lex| lex.slice().parse().ok() // a comment stays in its string");
    let call = Rule::regex("Call", "[a-z]+").followed_by(r"\(").priority(3);
    let name = Rule::regex("Name", "[a-z]+").field("&'a str");
    let pair = Rule::regex("Pair", "[A-Z]+").and("..").except("AA");
    Builder::new("Full")
        .visibility("pub(crate)")
        .derives(["Debug", "PartialEq"])
        .attribute("#[non_exhaustive]")
        .option("crate = ::lexgen")
        .backend(Backend::Table)
        .extras("u32")
        .error_with("usize", "|lex| lex.span().start")
        .modes(["Code", "Text", "Rest", "Spare"])
        .allow_unreachable_modes()
        .limit(Limit::ModeDepth, 1)
        .subpattern("digit", "[0-9]")
        .rule(Rule::skip("[ (]").callback("|lex| lex.extras += 1"))
        .rule(number.not_followed_by("%"))
        .rule(call)
        .rule(name)
        .rule(pair)
        .rule(Rule::token("Summer", "été").ignore_case())
        .rule(Rule::token("Never", "a").priority(0).allow_shadowed())
        .rule(
            Rule::token("Open", "<")
                .mode("Code")
                .mode("Text")
                .push("Text"),
        )
        .rule(Rule::token("Close", ">").mode("Text").pop())
        .rule(Rule::skip("#").switch("Rest"))
        .rule(Rule::regex("Rest", ".+").mode("Rest"))
        .variant(Variant::new("End").end())
        .write("full.rs")?;

    let setting = Variant::new("Setting")
        .named_field("key", "&'s str")
        .named_field("value", "Option<u8>");
    let long = Rule::regex("Long", r"\[(?<level>=*)\[").until(r"\]\k<level>\]");
    Builder::new("Parts")
        .visibility("pub")
        .option("modes(Outer, Inner(may_end))")
        .variant(setting)
        .regex("Setting", "(?<key>[a-z]+)=(?<value>[0-9]+)?")
        .rule(long.field("&'s str").capture("level").push("Inner"))
        .rule(Rule::skip(r"\(\*").nested("(*", "*)").every_mode())
        .rule(Rule::token("Close", "}").every_mode().pop_optional())
        .write("parts.rs")?;

    Builder::new("Bytes")
        .utf8(false)
        .backend(Backend::Match)
        .generics("<'s, T> where T: Default")
        .rule(
            Rule::token("High", b"\xff")
                .field("T")
                .callback("|_| T::default()"),
        )
        .variant(Variant::new("Other").field("&'s [u8]").error())
        .write("bytes.rs")
}
