use lexgen::Lexer;

#[derive(Lexer)]
enum TwoLifetimes<'a, 'b> {
    Both(&'a str, &'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, type Valeu = u8, type Value = u8, type Value = u16)]
enum Undeclared<'a, Value> {
    Both(&'a str, Value),
}

fn main() {
    let _ = TwoLifetimes::lexer("").next();
    let _ = Undeclared::lexer("").next();
}
