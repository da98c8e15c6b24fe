//! How much of a text an edit of a token list lexes again.

use lexgen::{Error, Lexable, Lexer, TokenList};

use crate::count_steps;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", modes(Code), limits(mode_depth = 100_000))]
enum Token {
    #[regex("[a-z]+", followed_by = r"\s*\(")]
    Call,
    #[regex("[a-z]+|[/*();]", priority = 1)]
    Other,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().map_err(drop))]
    Number(u8),
    #[regex(r"/\*(?s:.*?)\*/|'[^']*'")]
    Long,
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("@", |lex| lex.span().start)]
    Here(usize),
    #[token("$", |lex| lex.remainder().len())]
    Left(usize),
}

const LINE: &str = "if (a) { call (12, 999, #999); /* b */ }\n";

/// The steps that it takes to type `new` at `at`.
fn steps_to_type<T>(
    list: &mut TokenList<T, Error>,
    text: &mut String,
    at: usize,
    new: &str,
) -> usize
where
    T: for<'s> Lexable<'s, Source = str, Extras = (), Error = Error> + Clone + PartialEq,
{
    text.insert_str(at, new);
    let steps = count_steps(|| _ = list.edit(text, at..at, new.len()));
    assert!(list.iter().eq(Lexer::<T>::new(text).spanned()));
    steps
}

#[test]
fn an_edit_lexes_a_few_pages_beside_errors_callbacks_and_open_modes() {
    // Each of these makes one page stale.
    let mut text = ["$ {{", &LINE.repeat(1500), "@", &LINE.repeat(1500)].concat();
    let mut list = TokenList::<Token>::new(&text);
    for at in [4, 20_000, 50_000, 80_000, text.len()] {
        let steps = steps_to_type(&mut list, &mut text, at, "x");
        assert!((100..8000).contains(&steps), "{steps} at {at}");
    }
}

#[test]
fn a_comment_that_never_closes_slows_only_its_own_page() {
    let mut text = ["/* ", &"a b (c);\n".repeat(10_000)].concat();
    let mut list = TokenList::<Token>::new(&text);
    steps_to_type(&mut list, &mut text, 1, " ");
    let steps = steps_to_type(&mut list, &mut text, 80_000, "x");
    assert!(steps < 4000, "{steps}");
}

#[test]
fn a_far_look_ahead_sees_an_edit() {
    // The spaces are in the page after the one that has looked at them.
    lexgen::__private::PAGE_LEN.set(Some(1));
    for at in 1..40 {
        let mut text = ["a", &" ".repeat(at), "(b"].concat();
        let mut list = TokenList::<Token>::new(&text);
        for (new, token) in [(";", Token::Other), ("(", Token::Call)] {
            steps_to_type(&mut list, &mut text, at + 1, new);
            assert_eq!(list.get(0), Some((Ok(token), 0..1)));
        }
    }
}

#[test]
fn an_edit_of_hostile_text_is_linear() {
    for unit in ["/* ", "/* a b c d e f $", "{"] {
        let mut text = unit.repeat(60_000 / unit.len());
        let mut list = TokenList::<Token>::new(&text);
        for (at, new) in [(50_000, "x"), (100, "x"), (59_000, "*/"), (0, "{")] {
            let steps = steps_to_type(&mut list, &mut text, at, new);
            assert!(steps < 40 * text.len(), "{steps} for {new} in {unit}");
        }
    }
}

#[cfg(feature = "rayon")]
mod parallel {
    use super::*;

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip r"\s+")]
    enum Data {
        #[regex(r#""[^"]*"|[0-9]+|[/*{}:,]"#)]
        Value,
        #[regex(r"/\*(?s:.*?)\*/")]
        Comment,
    }

    /// The steps that are serial and those in shares, in per cent of the text.
    fn work(text: &str) -> [usize; 2] {
        let mut list = TokenList::<Data>::default();
        let (smallest, mut shared) = (Some(text.len() / 30), 0);
        let note_shares = || shared = crate::STEPS.get();
        let all = count_steps(|| list = TokenList::__in_shares(text, 2, smallest, note_shares));
        assert!(list.iter().eq(Data::lexer(text).spanned()));
        [all - shared, shared].map(|steps| steps * 100 / text.len())
    }

    #[test]
    fn little_is_serial_unless_guesses_are_wrong_and_then_the_work_is_linear() {
        // With no line to start from, most guesses begin inside a string.
        let [serial, shared] = work(&r#"{"name":"some words","size":12},"#.repeat(30_001));
        assert!(
            serial < 10 && (95..150).contains(&shared),
            "{serial} {shared}"
        );
        let [serial, shared] = work(&["/*", &"1 2 /* 3\n".repeat(20_000), "*/"].concat());
        assert!(
            (100..400).contains(&serial) && shared < 600,
            "{serial} {shared}"
        );
    }
}
