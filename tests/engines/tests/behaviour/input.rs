//! Where lexing starts and stops: byte-order marks, offsets, `bump` and partial input.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::Lexer;

use crate::listing;

case! {
    a_rule_can_match_the_byte_order_mark:
    enum Token {
        #[token("\u{FEFF}")] Mark,
        #[token("a")] Letter,
    }
    "\u{FEFF}a" => [Mark 0..3, Letter 3..4]
}

case! {
    a_class_does_not_take_the_mark:
    #[lexer(skip r",|\r?\n")]
    enum Token {
        #[regex(r"[^,\r\n]+")] Field,
        #[regex(r"\p{Cf}", priority = 3)] Invisible,
    }
    "\u{FEFF}id,\u{FEFF}\r\n" => [Field 3..5, Invisible 6..9]
}

case! {
    a_class_of_bytes_takes_no_part_of_the_mark:
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex(b"[^ ]")] Byte,
    }
    b"\xEF\xBB\xBF\xEF" => [Byte 3..4]
}

case! {
    a_rule_that_spells_out_the_mark_beats_a_longer_class:
    enum Token {
        #[token("\u{FEFF}")] Mark,
        #[regex(r"\A#[a-z]+")] Heading,
        #[regex("[^,]+")] Field,
    }
    "\u{FEFF}#a" => [Mark 0..3, Heading 3..5]
}

case! {
    a_class_that_lists_the_mark_takes_it:
    enum Token {
        #[regex(r"[ \u{feff}]+")] Space,
        #[regex("[^ ]+", priority = 1)] Word,
    }
    "\u{FEFF} a" => [Space 0..4, Word 4..5]
}

case! {
    the_mark_is_skipped_where_the_rule_that_spells_it_out_fails:
    enum Token {
        #[regex("\u{FEFF}#!")] Shebang,
        #[regex("[^,]+")] Field,
    }
    "\u{FEFF}#a" => [Field 3..5]
}

case! {
    bytes_skip_the_mark_and_split_characters:
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[token("aé")] Word,
    }
    "\u{FEFF}aèaé".as_bytes() => [error 3..5, error 5..6, Word 6..9]
}

case! {
    bytes_with_no_skip_rule_lose_nothing:
    #[lexer(utf8 = false)]
    enum Token {
        #[token("a")] Letter,
    }
    b"\xEF\xBB\xBFa" => [error 0..1, error 1..2, error 2..3, Letter 3..4]
}

case! {
    bytes_can_ask_to_skip_the_mark:
    #[lexer(utf8 = false, skip_bom = true)]
    enum Token {
        #[token("a")] Letter,
    }
    b"\xEF\xBB\xBFa" => [Letter 3..4]
}

case! {
    a_lossless_lexer_can_keep_the_mark:
    #[lexer(skip_bom = false)]
    enum Token {
        #[token("a")] Letter,
        #[lexer(error)] Unknown,
    }
    "\u{FEFF}a" => [Unknown 0..3, Letter 3..4]
}

on_each_backend! {
    #[lexer(skip "[ \n]+")]
    enum Token {
        #[regex("(?m)^#")]
        Heading,
        #[regex("[a-zé]+")]
        Word,
        #[token(";")]
        Semicolon,
    }

    #[test]
    fn only_a_leading_byte_order_mark_is_skipped() {
        assert_eq!(listing(Token::lexer("\u{FEFF}")), "");
        assert_eq!(listing(Token::lexer("\u{FEFF}#a")), "Heading 3..4, Word 4..5");
        assert_eq!(listing(Token::lexer("\u{FEFF}\u{FEFF}")), "error 3..6");
        assert_eq!(listing(Token::lexer("a\u{FEFF}")), "Word 0..1, error 1..4");
    }

    #[test]
    fn starting_over_skips_the_mark_again() {
        let mut lexer = Token::lexer("\u{FEFF}#");
        lexer.next();
        assert_eq!(listing(lexer.starting_at(0)), "Heading 3..4");
    }

    #[test]
    fn starting_just_after_the_mark_is_at_the_start() {
        assert_eq!(listing(Token::lexer("\u{FEFF}#").starting_at(3)), "Heading 3..4");
        assert_eq!(listing(Token::lexer("aaa#").starting_at(3)), "error 3..4");
    }

    #[test]
    fn anchors_see_the_text_before_the_starting_offset() {
        assert_eq!(listing(Token::lexer("a\n#b").starting_at(2)), "Heading 2..3, Word 3..4");
        assert_eq!(listing(Token::lexer("a #b").starting_at(2)), "error 2..3, Word 3..4");
        assert_eq!(listing(Token::lexer("ab").starting_at(2)), "");
    }

    #[test]
    fn a_bad_offset_panics() {
        for offset in [1, 3] {
            assert!(catch_unwind(|| Token::lexer("é").starting_at(offset).span()).is_err());
        }
    }

    #[test]
    fn a_bad_bump_panics_and_changes_nothing() {
        let mut lexer = Token::lexer(";é");
        lexer.next();
        for bytes in [1, 3, usize::MAX] {
            assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(bytes))).is_err());
            assert_eq!((lexer.slice(), lexer.remainder()), (";", "é"));
        }
        assert_eq!(listing(lexer), "Word 1..3");
    }

    #[test]
    fn a_partial_lexer_keeps_back_a_token_that_could_grow() {
        let mut lexer = Lexer::<Token>::new_partial("a; bc");
        assert_eq!(lexer.by_ref().count(), 2);
        assert_eq!((lexer.span(), lexer.remainder()), (3..3, "bc"));
        assert_eq!(listing(Lexer::<Token>::new_partial("a;")), "Word 0..1, Semicolon 1..2");
    }
}
