//! Anchors, lazy repeats, look-ahead, `except` and modes.

// A comment that must end in a newline or the end of input matches on a last line with no newline.
case! {
    end_anchor:
    #[lexer(skip " +")]
    enum Token {
        #[regex(r";[a-z ]*(\n|$)")] Comment,
        #[regex("[a-z]+")] Word,
    }
    "a ; one\nb ; two" => [Word 0..1, Comment 2..8, Word 8..9, Comment 10..15]
}

// A line-start anchor must look at the text before the token, which logos 0.16 refuses to compile.
case! {
    line_start:
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("(?m:^)=", priority = 9)] Heading,
        #[regex("=", priority = 1)] Equals,
        #[regex("[a-z]+")] Word,
    }
    "=a = b\n=c" => [Heading 0..1, Word 1..2, Equals 3..4, Word 5..6, Heading 7..8, Word 8..9]
}

// A lazy loop stops at its first terminator.
case! {
    lazy_repeat:
    #[lexer(skip " +")]
    enum Token {
        #[regex("<<(?s:.)*?>>")] Note,
        #[regex("[a-z]+")] Word,
    }
    "<<a>> b <<c>>" => [Note 0..5, Word 6..7, Note 8..13]
}

// A real may end in a dot only where no dot or letter follows; the context is not part of the
// token.
case! {
    look_ahead:
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("[0-9]+")] Int,
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")] Real,
        #[token("..")] Range,
        #[token(".")] Dot,
        #[regex("[a-z]+")] Word,
    }
    "1..2 3.max 4. 5." => [
        Int 0..1, Range 1..3, Int 3..4, Int 5..6, Dot 6..7, Word 7..10, Real 11..13, Real 14..16
    ]
}

// A comment written as 'anything that does not hold the terminator early'.
case! {
    except:
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex("<!--(?s:.*)-->", except = "<!--(?s:.*)-->(?s:.+)")] Comment,
        #[regex("[a-z]+")] Word,
    }
    "<!-- a -- b --> c <!---->" => [Comment 0..15, Word 16..17, Comment 18..25]
}

// A pushed mode has its own rules, and pop returns to the one before.
case! {
    pushed_modes:
    #[lexer(modes(Code, Text))]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[token("'", push = Text)] Open,
        #[regex("[^'{]+", mode = Text)] Chars,
        #[token("{", mode = Text, push = Code)] Hole,
        #[token("}", pop)] EndHole,
        #[token("'", mode = Text, pop)] Close,
    }
    "a 'b c{d 'e'}' f" => [
        Word 0..1, Open 2..3, Chars 3..6, Hole 6..7, Word 7..8, Open 9..10, Chars 10..11,
        Close 11..12, EndHole 12..13, Close 13..14, Word 15..16
    ]
}
