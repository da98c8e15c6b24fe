//! Tokens whose end must be waited for: closers and `bump_with`.

use lexgen::Lexer;
use lexgen::stream::{ChunkLexer, StreamError};

use crate::{however_cut, in_memory};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Block: Code), skip r"\s+", skip(r"/\*", nested = "*/"))]
enum Token<'s> {
    #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")]
    Long(&'s str),
    #[token("<", |lex| lex.bump_with(|rest| Some(rest.find('>')? + 1)), push = Block)]
    Tag,
    #[regex("(?<key>[a-zé]+)(=(?<value>[0-9]+))?")]
    Word { key: &'s str, value: Option<u8> },
    #[regex("'[^']*'")]
    Text,
    #[token("/")]
    Slash,
    #[token("}", pop(optional))]
    Close,
}

#[test]
fn the_items_are_those_in_memory_however_the_input_is_cut() {
    let body = "a=1 [=[é]]]=]/* /* é */ */<é é>}b=300 /}".repeat(40);
    for end in ["", "[==[ ]=]", "/* /* */", "< é", "<>"] {
        let text = body.clone() + end;
        let expected = (in_memory(Token::lexer(&text)), None);
        assert_eq!(however_cut::<Token>(&text, |_| {}), expected);
        assert_eq!(
            however_cut::<Token>(&text, |it| it.set_look_ahead(2)),
            expected
        );
    }
}

#[test]
fn a_token_is_given_as_soon_as_its_closer_has_come() {
    for text in ["[=[ ]] ]=]", "< a >"] {
        let mut lexer = ChunkLexer::<Token>::new();
        for (index, byte) in text.bytes().enumerate() {
            lexer.push([byte]);
            assert_eq!(lexer.batch().count(), usize::from(index + 1 == text.len()));
        }
    }
}

#[test]
fn a_token_that_is_waited_for_must_fit_the_limit() {
    for text in [
        "a [[ 0123456789 ]]",
        "a /* 0123456789 */",
        "a <  0123456789  >",
    ] {
        let (items, error) = however_cut::<Token>(text, |it| it.set_limit(8));
        assert_eq!(items.len(), 1);
        assert!(matches!(
            error,
            Some(StreamError::TooLong { offset: 2, .. })
        ));
    }
}

#[test]
fn a_stream_says_whether_it_is_inside_a_token_or_a_mode() {
    let mut lexer = ChunkLexer::<Token>::new();
    for (chunk, inside, depth) in [
        ("a", false, 0),
        (" \n", false, 0),
        ("'b\n", true, 0),
        ("' /", false, 0),
        ("* c\n", true, 0),
        ("*/ [=", true, 0),
        ("[ ]=]\n", false, 0),
        ("< d\n", true, 0),
        (">\n", false, 1),
        ("}\n", false, 0),
    ] {
        lexer.push(chunk);
        assert!(lexer.batch().all(|(item, _)| item.is_ok()));
        assert_eq!(
            (lexer.is_inside_token(), lexer.mode_depth()),
            (inside, depth),
            "{chunk:?}"
        );
    }
}

#[test]
fn a_result_that_is_dropped_is_not_shown_to_the_error_callback() {
    fn count(lex: &mut Lexer<Counted>) {
        lex.extras += 1;
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, error((), count))]
    enum Counted {
        #[token("#", |lex| lex.bump_with(|rest| Some(rest.find(';')? + 1)))]
        Line,
    }

    let mut lexer = ChunkLexer::<Counted>::new();
    for (chunk, items) in [("#a", 0), ("b", 0), (";#", 1)] {
        lexer.push(chunk);
        assert_eq!((lexer.batch().count(), *lexer.extras()), (items, 0));
    }
    lexer.finish();
    assert_eq!((lexer.batch().count(), *lexer.extras()), (1, 1));
}
