//! Bytes that are not UTF-8.

use lexgen::stream::{ChunkLexer, ReadLexer};
use lexgen::{Error, ErrorKind, Lexer};

use crate::{Shown, drive, every_cut, however_cut, in_memory};

#[derive(Lexer, Debug, PartialEq)]
enum Token<'s> {
    #[regex(r"[^\x1A¤\u{FFFD}]+")]
    Text(&'s str),
}

/// What the standard library finds valid and invalid.
fn expected(input: &[u8]) -> Vec<Shown> {
    let (mut items, mut at) = (Vec::new(), 0);
    for chunk in input.utf8_chunks() {
        let (valid, end) = (chunk.valid(), at + chunk.valid().len());
        let invalid = end..end + chunk.invalid().len();
        let error = Error::new(ErrorKind::InvalidUtf8, invalid.clone());
        items.extend([
            (Ok(Token::Text(valid)), at..end),
            (Err(error), invalid.clone()),
        ]);
        at = invalid.end;
    }
    let items = items.into_iter().filter(|(_, span)| !span.is_empty());
    let show = |(item, span): (_, std::ops::Range<usize>)| {
        (format!("{item:?}"), span.start as u64..span.end as u64)
    };
    items.map(show).collect()
}

#[test]
fn each_invalid_sequence_is_an_item_under_every_cut() {
    const BYTES: [u8; 8] = [b'a', 0x80, 0xA0, 0xC3, 0xE0, 0xED, 0xF1, 0xFF];
    for number in 0..BYTES.len().pow(4) {
        let input = [0, 3, 6, 9].map(|shift| BYTES[number >> shift & 7]);
        let expected = (expected(&input), None);
        for chunks in every_cut(&input) {
            let found = drive(&mut ChunkLexer::<Token>::new(), &chunks, usize::MAX);
            assert_eq!(found, expected, "{chunks:x?}");
        }
    }
}

#[test]
fn offsets_stay_true_in_long_input() {
    let input = b"caf\xE9 \xF0\x9F\xA6\x80\xF0\x9F\xA6\xFF\xFE".repeat(600);
    for look_ahead in [0, 1, 30] {
        let found = however_cut::<Token>(&input, |lexer| lexer.set_look_ahead(look_ahead));
        assert_eq!(found, (expected(&input), None));
    }
}

#[test]
fn a_full_read_may_end_inside_a_character_or_hold_invalid_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Pieces {
        #[regex("(?s).")]
        Character,
    }
    for shift in 0..4 {
        for invalid_at in [4095, 10_000, 20_479, 40_000] {
            let mut input = ("a".repeat(shift) + &"🦀".repeat(10_001)).into_bytes();
            input[invalid_at] = 0xFF;
            let items = ReadLexer::<Pieces, _>::new(&input[..]).map(Result::unwrap);
            let found = items.map(|(item, span)| (item.is_ok(), span.end - span.start));
            let expected = input.utf8_chunks().flat_map(|chunk| {
                let valid = chunk.valid().chars().map(|it| (true, it.len_utf8() as u64));
                valid.chain([(false, chunk.invalid().len() as u64)])
            });
            assert!(
                found.eq(expected.filter(|it| it.1 > 0)),
                "{shift}, {invalid_at}"
            );
        }
    }
}

/// Each item as its variant, or `!` for invalid UTF-8, and its span.
fn listing(items: Vec<Shown>) -> String {
    let show = |(item, span): Shown| match item.strip_prefix("Ok(") {
        Some(name) => format!("{} {span:?}", name.trim_end_matches(')')),
        None if item.contains(&format!("InvalidUtf8, span: {span:?}")) => format!("! {span:?}"),
        None => item,
    };
    Vec::from_iter(items.into_iter().map(show)).join(", ")
}

on_each_backend! {
    #[lexer(modes(Code, Text, Note), allow(unreachable_modes), skip " +", skip "//.*", skip(r"/\*", until = r"\*/"))]
    #[lexer(skip(r"\{", |lex| { lex.bump_with(|rest| Some(rest.find('}')? + 1)); }))]
    enum Code {
        #[regex("[a-z]+")]
        Name,
        #[token("\n")]
        Newline,
        /// No control character can stand for an invalid byte here.
        #[regex(r#""([ !#-~]|[^\x00-\x7F])*""#)]
        Str,
        #[regex("'[^']*'", |lex| !lex.slice().contains(char::is_control))]
        Character,
        #[token("<", |lex| lex.bump_with(|rest| Some(rest.find('>')? + 1)))]
        #[token("[", nested = "]")]
        Tag,
        #[token("`", push = Text)]
        #[regex("[^`]*`", mode = Text, pop)]
        #[token("(", |lex| lex.push_mode(CodeMode::Note).is_ok())]
        #[regex(r"[^)]*\)", |lex| lex.pop_mode().is_ok(), mode = Note)]
        #[regex("@[^@]*@", |lex| lex.bump_with(|rest| Some(rest.find(';')? + 1)))]
        Template,
    }

    #[test]
    fn the_token_or_skip_that_holds_invalid_bytes_is_one_error() {
        for (input, expected) in [
            (
                &b"a /* \xE9 b \xFF */ c"[..],
                "Name 0..1, ! 2..13, Name 14..15",
            ),
            (b" // \xE9 b\nc", "! 1..7, Newline 7..8, Name 8..9"),
            (b"\"a\xE9 b\" c \"d\"", "! 0..6, Name 7..8, Str 9..12"),
            (b"'\xE2\x82 b' c", "! 0..6, Name 7..8"),
            (b"<\xE9 b> c <d>", "! 0..5, Name 6..7, Tag 8..11"),
            (b"{a} {\xE9 b} c", "! 4..9, Name 10..11"),
            (b"`\xE9 b` c", "Template 0..1, ! 1..5, Name 6..7"),
            (b"(\xE9 b) c", "Template 0..1, ! 1..5, Name 6..7"),
            (b"@\xE9@ b; c", "! 0..6, Name 7..8"),
            (b"caf\xE9 b", "Name 0..3, ! 3..4, Name 5..6"),
        ] {
            for look_ahead in [None, Some(0), Some(3), Some(usize::MAX)] {
                let set_up = |it: &mut ChunkLexer<Code>| {
                    look_ahead.into_iter().for_each(|n| it.set_look_ahead(n))
                };
                let (items, error) = however_cut(input, set_up);
                assert_eq!((listing(items).as_str(), error), (expected, None));
            }
        }
    }

    #[test]
    fn an_unclosed_token_is_reported_as_that_whatever_it_holds() {
        for input in [b"/* \xE9", b"[[ \xE9"] {
            let error = Err::<Code, _>(Error::new(ErrorKind::UnclosedDelimiter, 0..4));
            let expected = vec![(format!("{error:?}"), 0..4)];
            assert_eq!(however_cut::<Code>(input, |_| {}), (expected, None));
        }
    }
}

#[test]
fn a_placeholder_opens_nothing_and_may_stand_for_a_letter() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +", skip(r"\{", until = r"\}"))]
    enum Crowded {
        #[regex("[A-Za-z0-9]+|[[:punct:]--['{]]+")]
        Word,
        #[regex(r"'[^'\x00-\x1F\x7F]*'")]
        Text,
    }
    let found = however_cut::<Crowded>(b"a\xE9 = '\xE9' b", |_| {});
    assert_eq!(
        listing(found.0),
        "Word 0..1, ! 1..2, Word 3..4, ! 5..8, Word 9..10"
    );

    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s+|#[\w ]*")]
    enum Wordy {
        #[regex(r#""[\p{L} ]*""#)]
        Text,
    }
    let found = however_cut::<Wordy>(b"# \xE9 a\n\"\xE9 a\" \"b\"", |_| {});
    assert_eq!(listing(found.0), "! 0..5, ! 6..11, Text 12..15");
}

#[test]
fn an_invalid_sequence_counts_as_one_character() {
    #[derive(Lexer, Debug)]
    enum Counted {
        #[regex(r"'[^']'|\\.")]
        Character,
        #[regex("#.{3}")]
        Field,
        #[regex("[a-z']")]
        Other,
    }
    const PIECES: [&[u8]; 8] = [
        b"'",
        b"\\",
        b"#",
        b"a",
        b"\xE9",
        b"\xE2\x82",
        b"\xF0\x9F\xA6",
        b"\xC3\xA9",
    ];
    for number in 0..PIECES.len().pow(4) {
        let pieces = [0, 3, 6, 9].map(|shift| PIECES[number >> shift & 7]);
        let (input, lossy) = (
            pieces.concat(),
            pieces.map(String::from_utf8_lossy).concat(),
        );
        let offset_of = |at: usize| pieces[..lossy[..at].chars().count()].concat().len() as u64;
        let expected = Counted::lexer(&lossy).spanned();
        let expected = expected.map(|(_, span)| offset_of(span.start)..offset_of(span.end));
        let (items, _) = drive(&mut ChunkLexer::<Counted>::new(), &[&input], usize::MAX);
        assert!(items.into_iter().map(|it| it.1).eq(expected), "{input:x?}");
    }
}

#[test]
fn what_a_callback_peeks_at_is_checked_too() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " |#.*\n")]
    enum Peeking {
        #[token("?", |lex| lex.peek().is_some())]
        Question,
        #[regex("'[^']*'")]
        Text,
    }
    let found = however_cut::<Peeking>(b"? '\xE9' ? #\xE9\n''", |it| it.set_look_ahead(9));
    assert_eq!(
        listing(found.0),
        "Question 0..1, ! 2..5, Question 6..7, ! 8..11, Text 11..13"
    );
}

#[test]
fn a_catch_all_variant_gets_placeholders() {
    #[derive(Lexer, Debug)]
    enum Lenient<'s> {
        #[lexer(error)]
        Unknown(#[allow(dead_code)] &'s str),
    }
    let (items, _) = however_cut::<Lenient>(b"\xE2\x82", |_| {});
    assert_eq!(items, [(r#"Ok(Unknown("¤"))"#.to_owned(), 0..2)]);
}

#[test]
fn a_byte_lexer_takes_any_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Bytes<'s> {
        #[regex(b"[\x80-\xFF]+")]
        High(#[allow(dead_code)] &'s [u8]),
    }
    let input = b"\xEF\xBB\xFF?\xC3".repeat(100);
    assert_eq!(
        however_cut::<Bytes>(&input, |_| {}),
        (in_memory(Bytes::lexer(&input)), None)
    );
}
