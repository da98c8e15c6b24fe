//! Token lists of enums that the random rule sets lack: with fields, extras and errors of their own,
//! and with callbacks that look at more than their match.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Error, Lexable, Lexer, Span, TokenList};
use lexgen_oracle::Rng;

/// Checks a list of `pieces` in random order against the iterator, through edits that add others.
fn check_edits<T, E>(pieces: &[&str])
where
    T: for<'s> Lexable<'s, Source = str, Error = E, Extras: Default> + Clone + PartialEq + Debug,
    E: Clone + PartialEq + Debug,
{
    #[cfg(feature = "trace")]
    lexgen::__private::PAGE_LEN.set(Some(4));
    let rng = &mut Rng::with_seed(1);
    let mut some = |count| {
        (0..count)
            .map(|_| *rng.choice(pieces).unwrap())
            .collect::<String>()
    };
    let mut text = some(150);
    let mut list = TokenList::<T, E>::new(&text);
    let rng = &mut Rng::with_seed(2);
    for _ in 0..200 {
        let before = Vec::from_iter(&list);
        assert_eq!(before, Vec::from_iter(Lexer::<T>::new(&text).spanned()));
        let start = rng.usize(..=text.len());
        let (replaced, new) = (
            start..text.len().min(start + rng.usize(..4)),
            some(rng.usize(..2)),
        );
        text.replace_range(replaced.clone(), &new);
        let change = list.edit(&text, replaced, new.len());
        assert!(
            list.range(..change.new.start)
                .eq(before[..change.old.start].to_vec())
        );
        let tokens = |items: Vec<(Result<T, E>, Span)>| items.into_iter().map(|it| it.0.ok());
        let after = tokens(list.range(change.new.end..).collect());
        assert!(after.eq(tokens(before[change.old.end..].to_vec())));
    }
}

/// A test of an enum with words, spaces and one more variant, whose rule matches `@`.
macro_rules! edits {
    ($($name:ident: $(#$option:tt)* { $($variant:tt)* })*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(skip " +")]
            $(#$option)*
            enum Token {
                #[regex("[a-z]+")]
                Word,
                $($variant)*
            }
            let mut pieces = ["ab ", "c ", "def ", "  ", "g "].repeat(3);
            pieces.extend(["@", "?", "(", ")"]);
            check_edits::<Token, _>(&pieces);
        }
    )*};
}

#[derive(Clone, Debug, Default, PartialEq)]
struct At(Span);

impl From<Error> for At {
    fn from(error: Error) -> Self {
        Self(error.span())
    }
}

#[derive(Lexer, Clone)]
enum Inner {
    #[regex("[^)]*[)]")]
    Closed,
}

edits! {
    owned_text: { #[regex("@[a-z]*")] Mention(String) }
    a_callback_that_keeps_its_span: { #[token("@", |lex| lex.span())] Here(Span) }
    a_callback_that_reads_the_rest: { #[token("@", |lex| lex.remainder().len())] Left(usize) }
    a_callback_that_reads_the_source: { #[token("@", |lex| lex.source().find('?'))] First(usize) }
    a_callback_that_bumps_far: {
        #[token("(", |lex| lex.remainder().find(")?").map(|at| lex.bump(at)))] Group
    }
    a_callback_that_reads_on_in_a_clone: {
        #[token("@", |lex| lex.clone().take(30).flatten().count())] Good(usize)
    }
    a_callback_that_reads_on: { #[token("@", |lex| lex.nth(2).is_some())] Eater }
    a_callback_that_reads_the_last_error: {
        #[token("@", |lex| lex.last_error().map(Error::span))] After(Span)
    }
    a_callback_that_morphs: {
        #[token("(", |lex| {
            let mut inner = std::mem::replace(lex, Lexer::new("")).morph::<Inner>();
            let is_closed = matches!(inner.next(), Some(Ok(_)));
            *lex = inner.morph();
            is_closed
        })]
        Group
    }
    a_callback_that_keeps_a_failed_pop: #[lexer(modes(Only))] {
        #[token("(", push = Only)] Open,
        #[token(")", |lex| Some(lex.pop_mode().err()))] Close(Option<Error>)
    }
    a_callback_error_with_a_fixed_span: {
        #[token("@", |_| Err::<(), _>(Error::new(lexgen::ErrorKind::NoMatch, 0..1)))] Never
    }
    a_callback_error_with_no_span: { #[token("@", |_| Err::<(), _>(()))] Never }
    extras: #[lexer(extras = usize)] {
        #[token("@", |lex| { lex.extras += 1; lex.extras })] Count(usize)
    }
    errors_by_from: #[lexer(error = At, modes(Only))] {
        #[token("(", push = Only)] Open,
        #[token(")", pop)] Close
    }
    errors_by_callback: #[lexer(error(At, |lex| At(lex.last_error().unwrap().span())))] {}
    errors_as_tokens: { #[lexer(error)] Other(String), #[lexer(end)] End }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +")]
enum Simple {
    #[regex("[a-zé]+")]
    Word,
    #[token("!", |_| -> bool { panic!("a callback's own panic") })]
    Trap,
    #[token("*", |lex| (0..40_000).for_each(|_| lex.queue(Simple::Word)))]
    Many,
}

#[test]
fn a_bad_edit_or_a_panic_leaves_the_list_as_it_was() {
    let mut list = TokenList::<Simple>::new("ab cd");
    let before = list.clone();
    let mut message = |text, replaced: Span, inserted| {
        let panic = catch_unwind(AssertUnwindSafe(|| list.edit(text, replaced, inserted)));
        let message = panic.unwrap_err().downcast::<String>().map(|it| *it);
        assert_eq!(list, before);
        message.unwrap_or_default()
    };
    let backwards = Span { start: 3, end: 2 };
    assert_eq!(
        message("ab", 4..6, 0),
        "cannot replace the bytes 4..6: the old text has 5"
    );
    assert_eq!(
        message("ab cd", backwards, 0),
        "cannot replace the bytes 3..2: the range runs backwards"
    );
    assert_eq!(
        message("ab cde", 5..5, 2),
        "cannot replace the bytes 5..5 of 5 by 2: the new text has 6"
    );
    assert!(message("ab cd", 0..0, usize::MAX).starts_with("cannot replace"));
    assert_eq!(message("ab cd!", 5..5, 1), "");
    assert_eq!(list.edit("ab c d", 4..4, 1).new, 1..3);

    assert!(catch_unwind(AssertUnwindSafe(|| list.refill("a ! b"))).is_err());
    assert!(list.is_empty());
    assert_eq!(list.edit("a", 0..0, 1).new, 0..1);
}

#[test]
fn an_edit_may_split_a_character() {
    let mut list = TokenList::<Simple>::new("é é");
    assert_eq!(list.edit("é è", 4..5, 1).new, 1..2);
    assert_eq!(list, TokenList::new("é è"));
    assert!(list.get(1).unwrap().0.is_err());
}

#[test]
fn items_are_found_by_index_and_by_offset() {
    let list = TokenList::<Simple>::new(" ab  cd e");
    let at = (0..11).map(|offset| {
        list.index_at(offset)
            .map_or('-', |it| (b'0' + it as u8).into())
    });
    assert_eq!(at.collect::<String>(), "-00--11-2--");
    let found = [0..1, 2..6, 2..2, 4..4, 5..5, 8..99].map(|bytes| list.indices_in(bytes));
    assert_eq!(found, [0..0, 0..2, 0..1, 1..1, 1..1, 2..3]);
    assert_eq!(
        (list.span(1), list.span(3), list.get(usize::MAX)),
        (Some(5..7), None, None)
    );
    assert_eq!(list.range(1..=2).len(), 2);
    assert!(catch_unwind(|| list.range(2..4).len()).is_err());
    assert_eq!(
        format!("{:?}", TokenList::<Simple>::new("a")),
        "[(Ok(Word), 0..1)]"
    );
}

#[test]
fn long_tokens_long_gaps_and_long_queues() {
    let mut text = [
        "a ".repeat(700),
        "b".repeat(70_000),
        " ".repeat(140_000),
        "c * d".into(),
    ]
    .concat();
    let mut list = TokenList::<Simple>::new(&text);
    for at in [0, 1399, 40_000, 100_000, text.len()] {
        let expected = Vec::from_iter(Simple::lexer(&text).spanned());
        assert_eq!(Vec::from_iter(&list), expected);
        for index in [0, 300, 700, 701, 39_000, expected.len() - 1, expected.len()] {
            assert_eq!(list.iter().nth(index), expected.get(index).cloned());
        }
        text.insert_str(at, " e ");
        list.edit(&text, at..at, 3);
    }
    assert_eq!(list, TokenList::<Simple>::new(&text));
}

#[test]
fn tokens_errors_and_extras_may_borrow() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error(&'s str, |lex| lex.slice()))]
    enum Borrowing<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error(&'s str, |lex| lex.slice()), extras = &'s mut Vec<String>)]
    enum Interned {
        #[regex("[a-z]+", |lex| { let word = lex.slice().into(); lex.extras.push(word); })]
        Word,
    }
    let (text, mut words) = (String::from("ab?c"), Vec::new());
    let items = TokenList::<Borrowing>::new(&text)
        .iter()
        .map(|it| it.0)
        .collect::<Vec<_>>();
    assert_eq!(
        items,
        [
            Ok(Borrowing::Word("ab")),
            Err("?"),
            Ok(Borrowing::Word("c"))
        ]
    );
    let (list, _) = TokenList::<Interned, _>::with_extras(&text, &mut words);
    assert_eq!(list.get(1), Some((Err("?"), 2..3)));
    drop(list);
    assert_eq!(words, ["ab", "c"]);
}

#[test]
fn a_lossless_list_covers_every_byte_and_holds_no_text() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip_bom = false)]
    enum Kind {
        #[token("\u{FEFF}")]
        Mark,
        #[regex(r"\s+")]
        Space,
        #[regex("[a-z]+")]
        Word,
        #[lexer(error)]
        Other,
    }
    fn is_free_standing<T: Send + Sync + 'static>(list: T) -> T {
        list
    }
    let text = String::from("\u{FEFF}") + &"a ☃\n".repeat(1000);
    let list = is_free_standing(TokenList::<Kind>::new(&text));
    assert_eq!(list.get(0), Some((Ok(Kind::Mark), 0..3)));
    assert_eq!(
        list.iter().map(|(_, span)| &text[span]).collect::<String>(),
        text
    );
}

#[test]
fn text_is_coerced_where_the_token_type_is_inferred() {
    use std::{borrow::Cow, cell::RefCell, sync::Arc};

    #[derive(Lexer)]
    enum Text {
        #[regex("[a-z]")]
        Letter,
    }
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex("[a-z]")]
        Letter,
    }
    let (string, cell) = (String::from("abc"), RefCell::new(String::from("abc")));
    let texts: [TokenList<Text>; 6] = [
        TokenList::new("abc"),
        TokenList::new(&string),
        TokenList::new(&&string),
        TokenList::new(&Cow::from("abc")),
        TokenList::new(&Arc::new(string.clone())),
        TokenList::with_extras(&cell.borrow(), ()).0,
    ];
    let bytes: [TokenList<Bytes>; 3] = [
        TokenList::new(b"abc"),
        TokenList::new(&b"abc"),
        TokenList::new(&string.into_bytes()),
    ];
    assert_eq!(texts.map(|list| list.len()), [3; 6]);
    assert_eq!(bytes.map(|list| list.len()), [3; 3]);
}
