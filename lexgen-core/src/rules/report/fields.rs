//! The wording of findings about fields that do not parse.

use super::Report;
use crate::rules::describe::{name, quoted};
use crate::rules::diagnostic::{Part, Site};
use crate::rules::model::{ParsedField, RuleId};

impl Report<'_> {
    /// `word` is one of the rule's matches, or of its group's.
    pub fn never_parses(&mut self, id: RuleId, field: &ParsedField, word: &[u8]) {
        let (site, subject) = self.source_of(id, field);
        let message = format!(
            "no match of {subject} can parse as `{}`, so each would be an error; one is {}\nhelp: {}",
            field.ty,
            quoted(word),
            self.mend(id, field, word)
        );
        self.error(site, None, message);
    }

    pub fn may_not_parse(&mut self, id: RuleId, field: &ParsedField, word: &[u8]) {
        let (site, subject) = self.source_of(id, field);
        let message = format!(
            "{subject} matches {}, which does not parse as `{}`, and so would be an error\nhelp: {}",
            quoted(word),
            field.ty,
            self.mend(id, field, word)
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

    /// What to write, going by `word`, which does not parse.
    fn mend(&self, id: RuleId, &ParsedField { ty, group }: &ParsedField, word: &[u8]) -> String {
        let rule = self.rule(id);
        let (mut text, place) = match group {
            Some(index) => (
                format!("lex.capture({:?})?", rule.groups[index].name),
                "make the field in a callback, with",
            ),
            None => ("lex.slice()".to_owned(), "give the rule the callback"),
        };
        let is_number = !matches!(ty, "bool" | "char");
        let separator = [b'_', b'\'']
            .into_iter()
            .find(|&it| is_number && rule.pattern.contains(&[it]) && !word.starts_with(b"'"));
        let callback = |body: String| match group {
            Some(_) => format!("{place} `{body}`"),
            None => format!("{place} `|lex| {body}`"),
        };
        let lower = word.to_ascii_lowercase();
        let has_hex = [b"a-f", b"A-F"].iter().any(|it| rule.pattern.contains(*it));
        let radix = match &lower[..] {
            _ if !ty.starts_with(['i', 'u']) => None,
            [b'0', b'x', ..] => Some((16, "[2..]")),
            [b'0', b'o', ..] => Some((8, "[2..]")),
            [b'0', b'b', ..] if !has_hex => Some((2, "[2..]")),
            [b'$' | b'#', ..] if has_hex => Some((16, "[1..]")),
            [_, ..] if lower.iter().all(u8::is_ascii_hexdigit) && has_hex => Some((16, "")),
            _ => None,
        };
        text += radix.map_or("", |it| it.1);
        if let Some(separator) = separator {
            text += &format!(".replace({:?}, \"\")", char::from(separator));
        }
        let is_bare = |it: &u8| it.is_ascii_digit() || b"_.+-'".contains(it);
        match radix {
            Some((radix, range)) => {
                let borrow = if separator.is_some() || !range.is_empty() { "&" } else { "" };
                callback(format!("{ty}::from_str_radix({borrow}{text}, {radix}).ok()"))
            }
            None if ty == "bool" && (lower == b"true" || lower == b"false") => {
                callback(format!("{text}.to_lowercase().parse().ok()"))
            }
            None if ty == "bool" => "write a rule for each value, with the callback `|_| true` or `|_| false`".to_owned(),
            None if word.is_empty() => "make it take at least one character; or make the group optional, and the field an `Option`".to_owned(),
            None if separator.is_some() && word.iter().all(is_bare) => callback(format!("{text}.parse().ok()")),
            None if ty.starts_with('u') && word[0] == b'-' => "make the field's type a signed one".to_owned(),
            None if is_number && word.iter().all(is_bare) => {
                format!("keep such text out of the regex; if it is to be an error, {}", callback(format!("{text}.parse().ok()")))
            }
            None if group.is_some() => format!("put only the value in the group; or {place} `{text}`"),
            None => "put the value in a group, as in `'(?<value>.)'` or `(?<value>[0-9]+)px`, and give the rule \
                     `capture = \"value\"`; or give it a callback"
                .to_owned(),
        }
    }
}
