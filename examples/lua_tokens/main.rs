//! Prints the tokens of a Lua file in UTF-8 as `line:column<TAB>kind<TAB>text`.
//!
//! ```text
//! cargo run --release --example lua_tokens -- some.lua
//! ```
//!
//! `-` reads standard input, and no argument a built-in sample.

#[path = "../listing/mod.rs"]
mod listing;
#[cfg(test)]
#[path = "../npm/mod.rs"]
mod npm;
#[cfg(test)]
mod tests;
mod token;

use token::Token;

const SAMPLE: &str = r#"--[==[ A long comment ends at its own level: ]] ]==]
local function scale(values)
    local factor <const> = 0x1.8p1
    return #values // 2 * factor .. [[ items]] -- a long string
end
"#;

fn main() -> std::process::ExitCode {
    let source = listing::read(SAMPLE);
    listing::exit(source.and_then(|it| listing::print(&it, Token::lexer(&it).spanned())))
}
