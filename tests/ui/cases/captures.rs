use lexgen::Lexer;

#[derive(Lexer)]
enum Groups<'s> {
    #[regex("(?<key>a)(?<unit>s)?")]
    Setting { kee: &'s str, unit: &'s str, nowhere: Option<u8> },
    #[regex("b|(?<name>c)", capture = "name")]
    Optional(&'s str),
    #[regex("d(?<name>d)", |lex| lex.capture("nmae"))]
    Misspelt(&'s str),
    #[regex("e(?<name>e)", capture = "name")]
    Unit,
    #[regex("f(?<name>f)", |_| 0, capture = "name")]
    Both(u8),
    #[regex("g(?<name>g)", capture = "name")]
    Struct { name: char },
    #[regex(r"h(?-u:(?<lead>\xC3)\xA9)", capture = "lead")]
    Split(&'s str),
}

struct Opaque;

#[derive(Lexer)]
enum Types {
    #[regex("(?<field>a)")]
    Unparsed { field: Opaque },
    #[regex("b", |_| 1)]
    Returned { field: u8 },
}

fn main() {}
