//! Which rule matches, and where errors lie, on whole and on partial input.

/// A twin test of one enum `Token`, on all the texts that the pieces make.
macro_rules! on_texts {
    ($name:ident, $texts:ident $pieces:tt, $(#[$option:meta])* { $($variants:tt)* }) => {
        twins!($name {
            #[derive(Logos, Debug)]
            #[logos(crate = logos)]
            $(#[$option])*
            enum Token {
                $($variants)*
            }

            fn observe(log: &mut Log) {
                for text in crate::support::$texts(&$pieces) {
                    drain!(log, Token::lexer(&text));
                    drain!(log, logos::Lexer::<Token>::new_partial(&text));
                }
            }
        });
    };
}

on_texts!(no_rules, texts["a", "é", "\u{feff}"], {});

on_texts!(
    a_small_language,
    texts["if", "x", " ", "1", ".", "e", "/", "*", "\"", "\\", "\n", "=", "é"],
    #[logos(skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    {
        #[token("if")] If,
        #[regex(r"\p{L}[\p{L}0-9]*")] Name,
        #[regex("[0-9]+")] Integer,
        #[regex(r"[0-9]+\.[0-9]+(e[0-9]+)?")] Float,
        #[regex(r#""([^"\\\n]|\\.)*""#)] Text,
        #[regex("//.*", allow_greedy = true)] Comment,
        #[token(".")] #[token("...")] Dots,
        #[token("/")] #[token("*")] #[token("==")] Operator,
    }
);

on_texts!(error_spans_in_text, texts["a", "b", "c", "é", "è", "€", "₭", "\u{feff}"], {
    #[token("abc")] Abc,
    #[token("aé")] Accent,
    #[token("€€")] Euros,
    #[regex("c.b")] Any,
    #[regex("b[^a]")] Last,
});

on_texts!(
    error_spans_in_bytes,
    byte_texts[b"a", b"b", b"\xC3", b"\xA9", b"\xA8", b"\xFF", b"\n", b"K", b"k"],
    #[logos(utf8 = false)]
    {
        #[token("aé")] Accent,
        #[regex("b.")] Character,
        #[regex(b"\xFF.")] Byte,
        #[regex(r"\n(?-u:[^a])")] NotUnicode,
        #[token(b"k\xC3", ignore(case))] Folded,
    }
);

on_texts!(byte_strings_on_text, texts["a", "b", "é"], {
    #[token(b"a")] A,
    #[regex(b"b+\xC3\xA9")] B,
});

// Each rule's default priority is pinned between an explicit rival just above and one just below.
on_texts!(default_priorities, texts["é", "ü", "a", "b", "cd", "1", "x", "yz", "k", "\u{212a}"], {
    #[token("é")] TextCountsBytes,
    #[regex("é", priority = 3)] BelowText,
    #[regex("ü")] RegexCountsCharacters,
    #[token("ü", priority = 3)] AboveRegex,
    #[regex("ab(cd)?")] OptionalIsFree,
    #[token("ab", priority = 5)] AboveOptional,
    #[token("abcd", priority = 3)] BelowOptional,
    #[regex("[0-9]{3,}")] Repeat,
    #[token("111", priority = 7)] AboveRepeat,
    #[token("1111", priority = 5)] BelowRepeat,
    #[regex("x|yz")] Shortest,
    #[token("x", priority = 1)] BelowShortest,
    #[token("yz", priority = 3)] AboveShortest,
    #[token("ké", ignore(case))] FoldedCountsBytes,
    #[regex("[k\u{212a}]é", priority = 5)] BelowFolded,
    #[regex("[a-b]+", priority = 0)] Lowest,
});

on_texts!(a_higher_rule_hides_a_tie, texts["a", "b", "c"], {
    #[regex("[ab]")] Left,
    #[regex("[bc]")] Right,
    #[token("b", priority = 3)] Both,
    #[token("b", priority = 1)] NeverWins,
});

on_texts!(
    ignoring_case,
    texts["s", "S", "ſ", "é", "É", "x", "X", "q", "Q"],
    #[logos(skip("x", ignore(case)))]
    #[logos(skip "(?i)xq")]
    {
        #[token("sé", ignore(case))] Text,
        #[regex("é[s]+", ignore(case))] Regex,
        #[regex(b"qs", ignore(case))] Bytes,
    }
);

on_texts!(
    subpatterns,
    texts["a", "B", "1", " ", "<", ">", "u", "&", "d", "]"],
    #[logos(subpattern digit = "[0-9]", subpattern two = "a b|(?&digit)")]
    #[logos(subpattern maybe = b"a?", subpattern letters = "aB")]
    {
        #[regex("(?x)< (?&two)+", ignore(case))] InheritsFlags,
        #[regex("(?&digit)(?&maybe)")] Nullable,
        #[regex(">[](?&letters)]")] SplicedIntoClass,
        #[regex("&[^(?&two)]")] SplicedTwice,
        #[token("(?&digit)")] NotInTokens,
    }
);

on_texts!(
    lazy_comments,
    texts["/", "//", "#", "-", "a", " ", "\n", "\r", "é"],
    #[logos(skip r"//[^\n]*?", skip "-.+?", subpattern line = r"[^\r\n]*?")]
    {
        #[regex(r"#(?&line)(\r\n|\n)?")] Hash,
        #[regex("a")] A,
    }
);

on_texts!(lazy_tails_of_each_kind, texts["1", "2", "3", "4", "5", "6", "a", "b", "aa"], {
    #[regex("1a+?")] Plus,
    #[regex("2a??")] Optional,
    #[regex("3a{1,3}?")] Counted,
    #[regex("4a{2,}?")] AtLeast,
    #[regex("(?U)5a*b?")] Swapped,
    #[regex("6a*?b*?")] Two,
});

on_texts!(lazy_tails_in_groups, texts["1", "2", "3", "4", "5", "6", "a", "b", "ab"], {
    #[regex("1((a)*?)")] Nested,
    #[regex("2(a+?|b+?)|2ba")] Branches,
    #[regex("3(a|ab)b??")] AfterChoice,
    #[regex("4(a+?b?){2}")] InCountedRepeat,
    #[regex("5(ab*?)+")] InLoop,
    #[regex("6a*?(|b)")] BeforeEmptyBranch,
});

on_texts!(
    lazy_tails_beside_anchors_and_inner_lazy_repeats,
    texts["1", "2", "<", ">", "a", "\n", " "],
    #[logos(subpattern run = "a*?")]
    {
        #[regex("1[a\n]*?(?m:$)")] Anchored,
        #[regex("2(?&run) (?&run)")] InnerAndTail,
        #[regex("<[^>]*?>a*?")] Tag,
    }
);

on_texts!(
    choices_beside_a_lazy_repeat_take_the_longest,
    texts["'a'", "'", "u", "8", "#", "/*", "/", "a"],
    {
        #[regex("'[^']*?'(u|u8)?")] After,
        #[regex(r"/\*[^/]*?/|#|#[a-z]+")] Beside,
    }
);

on_texts!(lazy_repeats_with_one_place_to_stop, texts["1", "2", "3", "4", "a", "b", "ab", ";"], {
    #[regex("1(a|ab;)b*?;")] ChoiceBefore,
    #[regex("2(a|ab|b)+?;a?(ab)?")] ChoiceWithin,
    #[regex("3(a*?;|a*?;b)+")] InLoop,
    #[regex("4((a?)*b?)*?;(|a|ab)")] EmptyRounds,
});

on_texts!(dots_that_logos_lets_through, texts["a", "b", "c", "\"", "\n"], {
    #[regex("a(.*b)?")] InRepeat,
    #[regex("c(.)*")] InCapture,
    #[regex("\"[^\"]*")] NotAllButLineEnds,
});

on_texts!(assertions, texts["a", "b", "c", "d", "e", "f", "g", "\n", " ", "é"], {
    #[regex("a$")] AtEnd,
    #[regex(r"b+\z")] RunAtEnd,
    #[regex("(?m)c$")] AtLineEnd,
    #[regex(r"d(?-u:\b)")] AtBoundary,
    #[regex(r"g(?-u:\B)")] InsideWord,
    #[regex("e$", priority = 9)] LastE,
    #[token("e")] E,
    #[regex("f$")] LastF,
    #[token("fg")] Fg,
    #[regex("\n(?m:^) ")] Indent,
});

on_texts!(backing_up_far, texts["a", "aaaaaaaaaaaaaaaaaaaaaaaa", "b", "c"], {
    #[token("a")] A,
    #[regex("a+b")] Run,
    #[regex("(aaa)+c")] Triples,
});
