//! Rule sets on which lexer generators have been known to go wrong.

// A loop that never finds its terminator must give way to the one-letter tokens it ran over.
case! {
    unclosed_loop:
    #[lexer(skip " +")]
    enum Token {
        #[token("x")] X,
        #[token("y")] Y,
        #[regex("[xy]*!")] Shout,
    }
    "xyyx yx!" => [X 0..1, Y 1..2, Y 2..3, X 3..4, Shout 5..8]
}

// Chained field indexes look like the start of a suffixed real and must fall back to integers and
// dots.
case! {
    field_indexes:
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex("[0-9]+")] Int,
        #[token(".")] Dot,
        #[regex(r"[0-9]+\.[0-9]*d")] Real,
    }
    "t.1.2.3.4d" => [Word 0..1, Dot 1..2, Int 2..3, Dot 3..4, Int 4..5, Dot 5..6, Real 6..10]
}

// With three nested literal prefixes, failing in the longest must return the middle one and not the
// shortest.
case! {
    nested_prefixes:
    #[lexer(skip " +")]
    enum Token {
        #[token("{")] Brace,
        #[token("{%")] Tag,
        #[token("{%raw")] RawTag,
        #[token("{%=")] EchoTag,
        #[regex("[a-z]+")] Word,
    }
    "{%r {%ra {%raw {%=k {k" => [
        Tag 0..2, Word 2..3, Tag 4..6, Word 6..8, RawTag 9..14, EchoTag 15..18, Word 18..19,
        Brace 20..21, Word 21..22
    ]
}

// A keyword followed by a blank must stay a keyword although a longer literal also continues with a
// blank.
case! {
    keyword_with_blank:
    #[lexer(skip " +")]
    enum Token {
        #[token("is")] Is,
        #[token("is not")] IsNot,
        #[regex("[a-z]+")] Word,
    }
    "is nil is not is " => [Is 0..2, Word 3..6, IsNot 7..13, Is 14..16]
}

// A sign must not keep the digits read while trying a signed fraction.
case! {
    sign_and_fraction:
    #[lexer(skip " +")]
    enum Token {
        #[token("+")] Plus,
        #[regex("[0-9]+")] Int,
        #[regex(r"\+?[0-9]*\.[0-9]+")] Frac,
    }
    "+48 +.5 +" => [Plus 0..1, Int 1..3, Frac 4..7, Plus 8..9]
}

// An exponent letter with no digits after it belongs to the following unit and not to the number.
case! {
    bare_exponent:
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]+(e[+-]?[0-9]+)?")] Num,
        #[regex("[a-z]+")] Word,
        #[token("-")] Minus,
    }
    "12ex 3e2ex 7e-" => [
        Num 0..2, Word 2..4, Num 5..8, Word 8..10, Num 11..12, Word 12..13, Minus 13..14
    ]
}

// A loop whose class contains the required last character must still match, up to the last such
// character.
case! {
    loop_holds_its_suffix:
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]*5", priority = 5)] EndsInFive,
        #[regex("[0-9]", priority = 1)] Digit,
    }
    "15257 5" => [EndsInFive 0..4, Digit 4..5, EndsInFive 6..7]
}

// A block comment must close at its first terminator even when extra dashes come right before it.
case! {
    extra_dashes:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"\{-([^-]|-+[^-}])*-+\}")] Comment,
        #[regex("[a-z]+")] Word,
    }
    "{- a --} b {- c-d -}" => [Comment 0..8, Word 9..10, Comment 11..20]
}

// Characters in the overlap of two ranges must keep both rules alive.
case! {
    overlapping_ranges:
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-5]x")] Low,
        #[regex("[3-9]y")] High,
    }
    "4x 4y 0x 9y" => [Low 0..2, High 3..5, Low 6..8, High 9..11]
}

// Two rules that repeat the same escape alternative must not disturb each other's loops.
case! {
    shared_escape:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"\[(p|~n|q)*\]")] Boxed,
        #[regex("(m|~n)+")] Bare,
    }
    "mm~nmm [p~nq]" => [Bare 0..6, Boxed 7..13]
}

// A high priority wins only at equal length, so a longer low-priority run still takes the input.
case! {
    length_beats_priority:
    #[lexer(skip " +")]
    enum Token {
        #[regex("--", priority = 50)] Pair,
        #[regex("-+", priority = 1)] Run,
    }
    "-- ---- -" => [Pair 0..2, Run 3..7, Run 8..9]
}

// The larger priority number wins a tie, even when it is on the more general rule.
case! {
    priority_beats_subset:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"\[", priority = 1, allow(shadowed))] Bracket,
        #[regex("[!-~]+", priority = 2)] Chunk,
    }
    "[ [ab]" => [Chunk 0..1, Chunk 2..6]
}

// A caseless keyword beats the identifier rule at equal length and loses to a longer identifier.
case! {
    caseless_keyword:
    #[lexer(skip " +")]
    enum Token {
        #[regex("begin", priority = 10, ignore(case))] Begin,
        #[regex("[A-Za-z]+", priority = 1)] Ident,
    }
    "BeGiN beginS BEGI" => [Begin 0..5, Ident 6..12, Ident 13..17]
}

// Caseless matching must cover letters that take several bytes.
case! {
    caseless_cyrillic:
    #[lexer(skip " +")]
    enum Token {
        #[regex("мир", ignore(case))] Peace,
    }
    "МИР мИр мир" => [Peace 0..6, Peace 7..13, Peace 14..20]
}

// A caseless negated class excludes both cases of the listed letter.
case! {
    caseless_negation:
    enum Token {
        #[regex("[^q]+", ignore(case))] Other,
        #[token("q")] Lower,
        #[token("Q")] Upper,
    }
    "abQcdqE" => [Other 0..2, Upper 2..3, Other 3..5, Lower 5..6, Other 6..7]
}

// A dot takes one whole character of any encoded length.
case! {
    whole_characters:
    enum Token {
        #[regex(".")] Any,
    }
    "añ語🦀" => [Any 0..1, Any 1..3, Any 3..6, Any 6..10]
}

// An unmatched four-byte character is one error that covers all of it.
case! {
    wide_error:
    enum Token {
        #[regex("[a-z]+")] Word,
    }
    "ab🦀cd" => [Word 0..2, error 2..6, Word 6..8]
}

// A lexer with a single literal must report a stray character instead of ending early.
case! {
    single_literal:
    enum Token {
        #[token("ping")] Ping,
    }
    "?ping" => [error 0..1, Ping 1..5]
}

// A token whose optional tail is absent must match when the input ends there.
case! {
    optional_tail:
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-7][0-7]o?")] Octet,
    }
    "17o 42 65" => [Octet 0..3, Octet 4..6, Octet 7..9]
}

// One very long quoted string full of escapes and non-ASCII letters must not use stack per
// character.
case! {
    long_string:
    enum Token {
        #[regex(r"`([^`\\]|\\.)*`")] Str,
        #[regex("[a-z]+")] Word,
    }
    &["`", &r"é\`z".repeat(100_000), "`ok"].concat() => [Str 0..500002, Word 500002..500004]
}

// A loop whose body can match nothing must neither hang the generator nor recurse at run time.
case! {
    nullable_loop_body:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"'([a-z]*(\^')?)*'")] Str,
        #[token("'")] Quote,
    }
    "'ab^'c' '' '" => [Str 0..7, Str 8..10, Quote 11..12]
}

// Each dash starts a longer rule that fails only at the far end, so plain rescanning costs about
// 4.5e10 steps.
case! {
    long_overrun:
    #[lexer(skip "-")]
    enum Token {
        #[regex("-+>")] Arrow,
        #[regex("[a-z]+")] Word,
    }
    &["", &"-".repeat(300_000), "end"].concat() => [Word 300000..300003]
}

// An identifier rule made of Unicode properties must build quickly and match across scripts.
case! {
    unicode_identifiers:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Ident,
        #[token("let")] Let,
        #[token("=")] Eq,
        #[regex("[0-9]+")] Int,
    }
    "let 変数1 = 9δx leté" => [
        Let 0..3, Ident 4..11, Eq 12..13, Int 14..15, Ident 15..18, Ident 19..25
    ]
}

// Counted loops on both sides of a required character give a huge subset automaton that shrinks
// when minimised.
case! {
    counted_loops:
    enum Token {
        #[regex("[01]{0,12}1[01]{0,12}")] Window,
        #[token("0")] Zero,
    }
    "000000000000010000000000000" => [Zero 0..1, Window 1..26, Zero 26..27]
}

// A rest-of-line comment is linear and should need no opt-in, though logos 0.16 demands
// allow_greedy for it.
case! {
    rest_of_line:
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("--.*")] Comment,
        #[regex("[a-z]+")] Word,
    }
    "a -- b -- c\nd --" => [Word 0..1, Comment 2..11, Word 12..13, Comment 14..16]
}

// Direct code passes a row of one-byte skips at once, and must stop at any byte that may begin more.
case! {
    rows_of_single_skips:
    #[lexer(skip("(?s).", priority = 0))]
    enum Token {
        #[regex("ht+p")] Scheme,
        #[token("é!")] Shout,
    }
    "a long stretch, é, with httx and http, é! then a tail of no interest" => [Scheme 34..38, Shout 40..43]
}

// In bytes, unlike text, a continuation byte can follow ASCII, and is then part of its skip.
case! {
    single_skips_with_tails_in_bytes:
    #[lexer(utf8 = false, skip r"(?-u)[ ,][\x80-\xBF]*")]
    enum Token {
        #[regex(r"(?-u)[\x80-\xBF]")] Stray,
    }
    b"\x80 , \x80\x81,\x82" => [Stray 0..1]
}

// The ranges have only the surrogates between them, so nothing there is left to match.
case! {
    negated_ranges_that_meet_at_the_surrogates:
    enum Token {
        #[regex(r"[^\u{D7FE}-\u{D7FF}\u{E000}-\u{E001}]")] Other,
        #[regex(r"[\u{D7FF}\u{E000}]", priority = 0)] Edge,
    }
    "\u{D7FD}\u{D7FF}\u{E000}\u{E002}\u{E001}" => [Other 0..3, Edge 3..6, Edge 6..9, Other 9..12, error 12..15]
}
