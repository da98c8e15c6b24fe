//! The wording of findings about fields that do not parse.

use super::Report;
use crate::rules::describe::{name, quoted};
use crate::rules::diagnostic::{Part, Site};
use crate::rules::fields::{Misfit, Prefix};
use crate::rules::model::{ParsedField, RuleId, Taker};

impl Report<'_> {
    /// `word` is one of the rule's matches, or of its group's.
    pub fn never_parses(&mut self, id: RuleId, field: &ParsedField, word: &[u8], misfit: Misfit) {
        let (site, subject) = self.source_of(id, field);
        let message = format!(
            "no match of {subject} can parse as `{}`, so each would be an error; one is {}\nhelp: {}",
            field.ty,
            quoted(word),
            self.mend(id, field, misfit)
        );
        self.error(site, None, message);
    }

    pub fn may_not_parse(&mut self, id: RuleId, field: &ParsedField, word: &[u8], misfit: Misfit) {
        let (site, subject) = self.source_of(id, field);
        let message = format!(
            "{subject} matches {}, which does not parse as `{}`, and so would be an error\nhelp: {}",
            quoted(word),
            field.ty,
            self.mend(id, field, misfit)
        );
        self.warning(site, message);
    }

    fn source_of(&self, id: RuleId, field: &ParsedField) -> (Site, String) {
        let rule = name(self.set, id);
        match field.group {
            Some(index) => {
                let group = &self.rule(id).groups[index].name;
                (
                    Site::Rule(id, Part::Group(index)),
                    format!("the group `{group}` of {rule}"),
                )
            }
            None => (Site::Rule(id, Part::Pattern), rule),
        }
    }

    fn mend(&self, id: RuleId, field: &ParsedField, misfit: Misfit) -> String {
        let (ty, in_group) = (field.ty, field.group.is_some());
        let callback = |parse: &dyn Fn(&str) -> String| self.callback(id, field, parse);
        match misfit {
            Misfit::Notation(prefix, radix, separator) => {
                callback(&|text| number(ty, text, prefix, radix, separator))
            }
            Misfit::Case => callback(&|text| format!("{text}.to_lowercase().parse().ok()")),
            Misfit::Loose => format!(
                "keep such text out of the regex; if it is to be an error, {}",
                callback(&|text| format!("{text}.parse().ok()"))
            ),
            Misfit::SeveralBases => "write a rule for each base, on the same variant".to_owned(),
            Misfit::Negative => format!("make the field's type a signed one, such as `i{}`", &ty[1..]),
            Misfit::Fraction => "make the field's type `f64`, or give fractions a variant of their own".to_owned(),
            Misfit::Empty => "make it take at least one character; if it may be left out, put `?` after \
                              the group, and make the field an `Option`"
                .to_owned(),
            Misfit::Escapes => r"write a rule for each escape, with a callback such as `|_| '\n'`, and keep them out of this one".to_owned(),
            Misfit::Words if !in_group => "write a rule for each value, with the callback `|_| true` or `|_| false`".to_owned(),
            Misfit::Words => "make the field text, or a type of your own that has `FromStr`".to_owned(),
            Misfit::Other if in_group => "put only the value in the group, or make the field in a callback".to_owned(),
            Misfit::Other => {
                let example = match ty {
                    "char" => "'(?<value>[^'])'",
                    _ => "(?<value>[0-9]+)px",
                };
                format!("put the value in a group, as in `{example}`, and give the rule `capture = \"value\"`; or give it a callback")
            }
        }
    }

    /// How to make the field in a callback. `parse` turns the code for a `&str` into that for an `Option` of the value.
    fn callback(&self, id: RuleId, field: &ParsedField, parse: &dyn Fn(&str) -> String) -> String {
        let parse = |text: &str| match self.set.byte_input {
            true => parse(&format!("str::from_utf8({text}).ok()?")),
            false => parse(text),
        };
        let Some(group) = field.group.map(|index| &self.rule(id).groups[index]) else {
            return format!(
                "give the rule the callback `|lex| {}`, right after its pattern",
                parse("lex.slice()")
            );
        };
        let capture = format!("lex.capture({:?})", group.name);
        let (body, value) = if group.taker == Taker::OptionalField {
            let some = parse("it");
            let value = format!("match {capture} {{ Some(it) => Some({some}?), None => None }}");
            (format!("Some({value})"), value)
        } else {
            let body = parse(&format!("{capture}?"));
            (body.clone(), body + "?")
        };
        format!(
            "replace `capture` with the callback `|lex| {body}`, right after the pattern; for a struct variant, \
             have the callback return `Some` of the whole variant, with `{value}` as this field"
        )
    }
}

/// The code that reads a `ty` from `text`.
fn number(ty: &str, text: &str, prefix: Prefix, radix: u32, separator: Option<char>) -> String {
    let mut steps = match prefix {
        Prefix::Bytes(0) => String::new(),
        Prefix::Bytes(len) => format!("[{len}..]"),
        Prefix::Letter(it) => format!(".replace({:?}, \"\")", [it, it.to_ascii_uppercase()]),
    };
    if let Some(separator) = separator {
        steps += &format!(".replace({separator:?}, \"\")");
    }
    let borrow = if steps.is_empty() { "" } else { "&" };
    match radix {
        10 => format!("{text}{steps}.parse().ok()"),
        _ => format!("{ty}::from_str_radix({borrow}{text}{steps}, {radix}).ok()"),
    }
}
