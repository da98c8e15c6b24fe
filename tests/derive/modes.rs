//! `modes(..)` and the rule arguments that go with it.

use lexgen::{ErrorKind, Lexer};

use crate::tokens;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip(" ", mode(Code, Raw)), skip("#", push = Comment))]
#[lexer(skip("[^\n]+", mode = Comment), skip("\n", mode = Comment, pop))]
#[lexer(modes(Code, Text, Comment, Raw), limits(mode_depth = 2))]
enum Token<'s> {
    #[regex("[a-z]+", mode(Code, Raw))]
    Word(&'s str),
    #[token("'", |lex| lex.mode(), push = Text)]
    #[token("{", |lex| lex.mode(), mode = Text, push = Code)]
    #[token("%", |lex| lex.mode(), switch = Raw)]
    Enter(TokenMode),
    #[token("'", pop, mode = Text)]
    #[token("}", pop)]
    Leave,
    #[regex("[^'{]+", mode = Text)]
    Text,
}

#[test]
fn the_mode_changes_before_the_callback_runs() {
    use Token::{Enter, Leave, Text, Word};
    assert_eq!(
        tokens(Token::lexer("a # '\n' b{c}' % d")),
        [
            Word("a"),
            Enter(TokenMode::Text),
            Text,
            Enter(TokenMode::Code),
            Word("c"),
            Leave,
            Leave,
            Enter(TokenMode::Raw),
            Word("d"),
        ]
    );
}

#[test]
fn a_mode_change_that_fails_is_an_error_item() {
    let first_error = |text| Token::lexer(text).find_map(Result::err).unwrap();
    assert_eq!(first_error("a}").kind(), ErrorKind::UnbalancedPop);
    let too_deep = first_error("'{'");
    assert_eq!(
        (too_deep.kind(), too_deep.span()),
        (ErrorKind::TooDeep, 2..3)
    );
}

#[test]
fn the_default_depth_depends_on_having_a_heap() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Only))]
    enum Nest {
        #[token("(", push = Only)]
        Open,
    }
    let text = "(".repeat(300);
    let depth = if cfg!(feature = "alloc") { 300 } else { 256 };
    assert_eq!(Nest::lexer(&text).take_while(Result::is_ok).count(), depth);
    assert_eq!(Nest::lexer("").mode(), NestMode::Only);
}

#[test]
fn a_mode_that_only_code_enters_can_be_allowed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, raw), allow(unreachable_modes))]
    #[allow(non_camel_case_types)]
    enum Switched {
        #[token("a", |lex| lex.switch_mode(SwitchedMode::raw))]
        First,
        #[token("a", mode = raw)]
        Later,
    }
    assert_eq!(
        tokens(Switched::lexer("aa")),
        [Switched::First, Switched::Later]
    );
}
