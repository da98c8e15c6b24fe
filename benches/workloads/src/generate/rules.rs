//! Reads a rule set, and changes it as a scenario requires.

use serde_json::Value;

use crate::{Language, Scenario};

pub struct Rule {
    /// `None` for a skip.
    pub token: Option<Token>,
    pub pattern: Pattern,
    pub callback: Option<String>,
    pub mode: Mode,
}

pub struct Token {
    pub name: String,
    /// Counts the named rules from 0.
    pub kind: u64,
    pub field: Option<Field>,
}

pub enum Pattern {
    Literal(String),
    Caseless(String),
    Regex(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Text,
    Value,
}

/// Where a rule applies, and how it changes the mode.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Code,
    OpensString,
    InString,
    ClosesString,
}

impl Token {
    /// The method of `consume::Parser` that takes this token.
    pub fn role(&self) -> &'static str {
        match self.name.as_str() {
            "LBrace" | "LBracket" | "LParen" => "open",
            "RBrace" | "RBracket" | "RParen" => "close",
            "Comma" | "Semi" | "Colon" => "separator",
            "Ident" | "Lifetime" => "name",
            "Str" | "RawStr" | "Char" => "text",
            "Decimal" | "Int" | "Number" => "integer",
            "Octal" | "Hex" | "Binary" => "bits",
            "Float" | "HexFloat" => "float",
            name if name.starts_with("Kw") => "keyword",
            _ => "other",
        }
    }
}

impl Rule {
    fn new(name: Option<&str>, pattern: Pattern, mode: Mode) -> Self {
        let token = name.map(|name| Token {
            name: name.to_owned(),
            kind: 0,
            field: None,
        });
        Self {
            token,
            pattern,
            callback: None,
            mode,
        }
    }

    fn caseless_keyword(word: &str) -> Self {
        let parts = word
            .split('_')
            .map(|part| part[..1].to_uppercase() + &part[1..]);
        let name = format!("Kw{}", parts.collect::<String>());
        Self::new(Some(&name), Pattern::Caseless(word.to_owned()), Mode::Code)
    }

    fn from_json(json: &Value) -> Self {
        let text = |key: &str| json[key].as_str().map(str::to_owned);
        let regex = text("regex").or(text("skip")).map(Pattern::Regex);
        let pattern = regex.or(text("token").map(Pattern::Literal));
        Self::new(
            json["name"].as_str(),
            pattern.expect("a rule has a pattern"),
            Mode::Code,
        )
    }
}

pub fn load(language: Language, scenario: Scenario) -> Vec<Rule> {
    let json = match language {
        Language::C => include_str!("../../rules/c.json"),
        Language::Rust => include_str!("../../rules/rust.json"),
        Language::Json => include_str!("../../rules/json.json"),
        Language::Numbers => include_str!("../../rules/numbers.json"),
        Language::Sql => include_str!("../../rules/sql.json"),
        Language::Words => include_str!("../../rules/words.json"),
        Language::ThreeRules => include_str!("../../rules/three-rules.json"),
    };
    let json: Vec<Value> = serde_json::from_str(json).expect("a rule set is a JSON array");
    let mut rules: Vec<Rule> = json.iter().map(Rule::from_json).collect();
    if language == Language::Sql {
        let keywords = include_str!("../../rules/sql-keywords.txt").split_whitespace();
        rules.extend(keywords.map(Rule::caseless_keyword));
    }
    match scenario {
        Scenario::Fields => rules.iter_mut().for_each(add_field),
        Scenario::Bump => rules.iter_mut().for_each(bump_past_comment),
        Scenario::Modes | Scenario::Morph => split_strings(&mut rules),
        _ => {}
    }
    for (token, kind) in rules
        .iter_mut()
        .filter_map(|rule| rule.token.as_mut())
        .zip(0..)
    {
        token.kind = kind;
    }
    rules
}

fn add_field(rule: &mut Rule) {
    let Some(token) = &mut rule.token else { return };
    match token.role() {
        "name" | "text" => token.field = Some(Field::Text),
        "integer" | "bits" | "float" => {
            token.field = Some(Field::Value);
            rule.callback = Some("|lex| consume::leading_value(lex.slice())".to_owned());
        }
        _ => {}
    }
}

fn bump_past_comment(rule: &mut Rule) {
    let (None, Pattern::Regex(regex)) = (&rule.token, &mut rule.pattern) else {
        return;
    };
    for (opener, rest) in [(r"/\*", "block_comment_rest"), ("//", "line_comment_rest")] {
        if regex.starts_with(opener) {
            opener.clone_into(regex);
            rule.callback = Some(format!("|lex| lex.bump(consume::{rest}(lex.remainder()))"));
        }
    }
}

fn split_strings(rules: &mut Vec<Rule>) {
    rules.retain(|rule| rule.token.as_ref().is_none_or(|token| token.name != "Str"));
    let parts = [
        ("Open", "\"", Mode::OpensString),
        ("Text", r#"[^"\\]+"#, Mode::InString),
        ("Escape", r"\\(?s:.)", Mode::InString),
        ("Close", "\"", Mode::ClosesString),
    ];
    for (name, regex, mode) in parts {
        rules.push(Rule::new(
            Some(name),
            Pattern::Regex(regex.to_owned()),
            mode,
        ));
    }
}
