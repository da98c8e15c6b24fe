#![deny(warnings)]

use logos::Logos;

#[path = "rules.rs"]
mod derived;

#[cfg(feature = "build")]
mod built {
    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

#[derive(Logos)]
enum Word {
    #[regex("(?i)[a-z]+")]
    Letters,
}

fn main() {
    derived::check();
    #[cfg(feature = "build")]
    built::check();
    assert_eq!(Word::lexer("aB?").flatten().count(), 1);
    let builder = lexgen_dynamic::Builder::new().regex((), r"\w+");
    assert!(builder.build().is_ok());
}
