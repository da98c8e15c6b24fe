//! The groups that the error callback has.

use lexgen::Lexer;

on_each_backend! {
    #[lexer(error(String, groups), modes(Code), skip " +")]
    enum Token {
        #[regex(r"<<(?<name>[A-Z]+)\n", until = r"(?m)^\k<name>$")]
        Heredoc,
        #[regex("(?<name>[a-z]+)=(?<value>[0-9]+)")]
        Setting { value: u8 },
        #[regex("(?<name>[0-9])[0-9]*")]
        Byte(u8),
        #[regex("@(?<name>[a-z]+)", |lex| { lex.bump(1); false })]
        Refused,
        #[regex(r"(?<name>[A-Z]+)\)", pop)]
        Call,
        #[regex("#(?<plain>[a-z]*)")]
        Plain,
    }

    fn groups(lex: &mut Lexer<Token>) -> String {
        let groups = ["name", "value", "plain"].map(|name| lex.capture(name));
        groups.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    const TEXT: &str = "n=700 ? 987 @to! F) n=7 #a ? <<END\nabc";
    const ERRORS: [&str; 7] = ["n 700", "", "9", "to", "F", "", "END"];

    #[test]
    fn they_are_those_of_the_rule_that_failed() {
        let mut lexer = Token::lexer(TEXT);
        assert_eq!(Vec::from_iter(lexer.by_ref().filter_map(Result::err)), ERRORS);
        assert_eq!(lexer.capture("name"), None);
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn a_list_and_a_stream_have_them_too() {
        let list = lexgen::TokenList::<Token>::new(TEXT);
        assert_eq!(Vec::from_iter(list.iter().filter_map(|it| it.0.err())), ERRORS);
        let mut stream = lexgen::stream::ChunkLexer::<Token>::new();
        stream.set_look_ahead(1);
        stream.push(TEXT);
        stream.finish();
        assert_eq!(Vec::from_iter(stream.batch().filter_map(|it| it.0.err())), ERRORS);
    }
}
