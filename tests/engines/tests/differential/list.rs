//! Token lists and saved states against the oracle, under random edits and splits.

use std::ops::Range;

use lexgen::{Lexable, Lexer, Span, TokenList};
use lexgen_oracle::{Callback, Hazards, Item, Oracle, Rng, Sampler};

use super::subject::{Input, Token, item_of};

type Items = Vec<(Item, Span)>;

/// A list of any token type.
pub trait List {
    fn items(&self, indices: Range<usize>) -> Items;
    fn len(&self) -> usize;
    fn index_at(&self, offset: usize) -> Option<usize>;
    fn indices_in(&self, bytes: Span) -> Range<usize>;
    fn refill(&mut self, text: &[u8]);
    fn edit(&mut self, text: &[u8], replaced: Span, inserted: usize) -> [Range<usize>; 2];
    /// Fills the list on several threads, if the lexer and the build allow.
    fn split(&mut self, text: &[u8], _smallest_share: usize);
    /// The items of a new lexer, in the state and at the place of one that has given `count`.
    fn resumed(&self, text: &[u8], count: usize) -> Items;
}

pub type NewList = fn(&[u8]) -> Box<dyn List>;

pub fn new_list<T: for<'s> Token<'s>>(text: &[u8]) -> Box<dyn List> {
    Box::new(TokenList::<T, _>::new(<T as Lexable>::Source::from_bytes(
        text,
    )))
}

fn plain<'s, T: Token<'s>>((item, span): (Result<T, lexgen::Error>, Span)) -> (Item, Span) {
    (item_of(item.map(T::rule)), span)
}

impl<T: for<'s> Token<'s>> List for TokenList<T, lexgen::Error> {
    fn items(&self, indices: Range<usize>) -> Items {
        let forward: Items = self.range(indices.clone()).map(plain).collect();
        // Again from both ends, which meet in the middle.
        let mut items = self.range(indices).map(plain);
        let (mut front, mut back) = (Vec::new(), Vec::new());
        while let Some(item) = items.next() {
            front.push(item);
            back.extend(items.next_back());
        }
        assert!(items.next_back().is_none());
        front.extend(back.into_iter().rev());
        assert_eq!(front, forward);
        forward
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn index_at(&self, offset: usize) -> Option<usize> {
        self.index_at(offset)
    }

    fn indices_in(&self, bytes: Span) -> Range<usize> {
        self.indices_in(bytes)
    }

    fn refill(&mut self, text: &[u8]) {
        self.refill(Input::from_bytes(text));
    }

    fn edit(&mut self, text: &[u8], replaced: Span, inserted: usize) -> [Range<usize>; 2] {
        let change = self.edit(Input::from_bytes(text), replaced, inserted);
        [change.old, change.new]
    }

    fn split(&mut self, text: &[u8], _smallest_share: usize) {
        if <T as Lexable>::__RUNS_USER_CODE || !cfg!(feature = "rayon") {
            return self.refill(Input::from_bytes(text));
        }
        #[cfg(feature = "rayon")]
        (*self = Self::__in_shares(Input::from_bytes(text), 2, Some(_smallest_share), || ()));
    }

    fn resumed(&self, text: &[u8], count: usize) -> Items {
        let mut lexer = Lexer::<T>::new(Input::from_bytes(text));
        lexer.by_ref().take(count).for_each(drop);
        let fresh = Lexer::<T>::new(lexer.source());
        let resumed = fresh.resuming(&lexer.saved_state(), lexer.span().end);
        assert_eq!(resumed.saved_state(), lexer.saved_state());
        resumed.spanned().map(plain).collect()
    }
}

/// Makes lists of `input`, and checks them before and after each of some random edits.
pub fn check_edits(
    oracle: &Oracle,
    input: &[u8],
    makers: &[NewList],
    edits: usize,
    rng: &mut Rng,
) -> Result<(), String> {
    let page_len = rng
        .choice([1, 2, 3, 8, 30, 256])
        .filter(|&it| it < 256 && cfg!(feature = "trace"));
    #[cfg(feature = "trace")]
    lexgen::__private::PAGE_LEN.set(page_len);
    let (mut text, mut expected) = (input.to_vec(), oracle.lex(input));
    let mut lists: Vec<_> = makers.iter().map(|make| make(input)).collect();
    let mut story = format!("with pages of {page_len:?}, from {}", input.escape_ascii());
    for list in &mut lists {
        check_list(&**list, &expected, text.len(), rng).map_err(|it| format!("{story}: {it}"))?;
        check_resuming(oracle, &**list, &expected, &text, rng)?;
        let smallest = text.len() / rng.usize(1..60);
        list.split(&text, smallest);
        check_list(&**list, &expected, text.len(), rng)
            .map_err(|it| format!("{story}, in shares down to {smallest}: {it}"))?;
    }
    let sampler = Sampler::new(oracle);
    for _ in 0..edits {
        let (replaced, new) = random_edit(oracle, &sampler, &text, rng);
        story += &format!("\nthen {replaced:?} = {}", new.escape_ascii());
        text.splice(replaced.clone(), new.iter().copied());
        let before = std::mem::replace(&mut expected, oracle.lex(&text));
        for (index, list) in lists.iter_mut().enumerate() {
            let change = list.edit(&text, replaced.clone(), new.len());
            check_list(&**list, &expected, text.len(), rng)
                .and_then(|()| {
                    check_change(oracle, &before, &expected, &replaced, new.len(), change)
                })
                .map_err(|it| format!("list {index} {story}: {it}"))?;
            if rng.u8(..16) == 0 {
                list.refill(input);
                list.refill(&text);
            }
        }
    }
    Ok(())
}

/// The bytes to replace, and their replacement.
fn random_edit(oracle: &Oracle, sampler: &Sampler, text: &[u8], rng: &mut Rng) -> (Span, Vec<u8>) {
    let round_up = |at: usize| oracle.set().round_up(text, at.min(text.len()));
    let size = |rng: &mut Rng| match rng.u8(..12) {
        0..4 => 0,
        4..9 => 1,
        9..11 => rng.usize(..12),
        _ => rng.usize(..=text.len() / 2),
    };
    let start = match rng.u8(..12) {
        0 => 0,
        1 => text.len(),
        _ => round_up(rng.usize(..=text.len())),
    };
    let (end, len) = (round_up(start + size(rng)), size(rng));
    let from = round_up(rng.usize(..=text.len()));
    let new = match rng.u8(..16) {
        0 if start == 0 => "\u{FEFF}".into(),
        0..4 => sampler.input(rng, len, Hazards { one_in: 8, at: &[] }),
        4..10 => sampler.noise(rng, len.min(300)),
        _ => text[from..round_up(from + len)].to_vec(),
    };
    (start..end, new)
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, got: T, expected: T) -> Result<(), String> {
    match got == expected {
        true => Ok(()),
        false => Err(format!("{what} is {got:?}, and should be {expected:?}")),
    }
}

fn check_list(list: &dyn List, expected: &Items, len: usize, rng: &mut Rng) -> Result<(), String> {
    let items = list.items(0..list.len());
    if items != *expected {
        let index = (0..).find(|&it| items.get(it) != expected.get(it)).unwrap();
        return same(
            &format!("item {index}"),
            items.get(index),
            expected.get(index),
        );
    }
    let first = rng.usize(..=expected.len());
    let some = first..rng.usize(first..=expected.len().min(first + 9));
    same("a range", &list.items(some.clone())[..], &expected[some])?;
    let start = rng.usize(..=len + 1);
    let at = expected.iter().position(|(_, span)| span.contains(&start));
    same("`index_at`", list.index_at(start), at)?;
    let bytes = start..start + rng.usize(1..40);
    let is_in = |span: &Span| match span.is_empty() {
        true => bytes.contains(&span.end.saturating_sub(1)),
        false => span.clone().any(|at| bytes.contains(&at)),
    };
    let inside = (0..expected.len()).filter(|&index| is_in(&expected[index].1));
    let found = list.indices_in(bytes.clone());
    same("`indices_in`", found.collect(), inside.collect::<Vec<_>>())
}

/// That the change is true, and no wider than need be. An error that a callback has peeked is kept
/// whole, with its offsets, and is compared as it is.
fn check_change(
    oracle: &Oracle,
    before: &Items,
    after: &Items,
    replaced: &Span,
    inserted: usize,
    [old, new]: [Range<usize>; 2],
) -> Result<(), String> {
    let stays = |(old, new): &(&(Item, Span), _)| old == new && old.1.end <= replaced.start;
    let prefix = before.iter().zip(after).take_while(stays).count();
    let moved = |span: &Span| {
        [span.start, span.end].map(|at| at - replaced.end + replaced.start + inserted)
    };
    let moves = |((old, was), (new, is)): &(&(Item, Span), &(Item, Span))| {
        let is_same = match (old, new) {
            (Item::Error(old, at), Item::Error(new, now)) if at == was => old == new && now == is,
            // That for an unclosed mode is where the mode was opened.
            (Item::Error(old, at), Item::Error(new, now)) if at.end > replaced.start => {
                old == new && at.start >= replaced.end && moved(at) == [now.start, now.end]
            }
            _ => old == new,
        };
        is_same && was.start >= replaced.end && moved(was) == [is.start, is.end]
    };
    let rest = || {
        before[prefix..]
            .iter()
            .rev()
            .zip(after[prefix..].iter().rev())
    };
    let suffix = rest().take_while(moves).count();
    let expected = [before, after].map(|items| prefix..items.len() - suffix);
    let is_equal = |((old, was), (new, is)): &(&(Item, Span), &(Item, Span))| {
        old == new && was.start >= replaced.end && moved(was) == [is.start, is.end]
    };
    let longest = rest().take_while(|it| moves(it) || is_equal(it)).count();
    let is_true = old.start == new.start
        && before.len() - old.end == after.len() - new.end
        && (old.start <= prefix && before.len() - old.end <= longest);
    if is_true && (oracle.set()).calls_any(&[Callback::Peek, Callback::PeekThenQueue]) {
        return Ok(());
    }
    same("the change", [old, new], expected)
}

fn check_resuming(
    oracle: &Oracle,
    list: &dyn List,
    expected: &Items,
    text: &[u8],
    rng: &mut Rng,
) -> Result<(), String> {
    // A saved state has no queued tokens, and what comes at the end comes once.
    let count = rng.usize(..=expected.len());
    if oracle.set().calls_any(Callback::QUEUEING)
        || expected[..count].iter().any(|it| it.1.is_empty())
    {
        return Ok(());
    }
    let what = format!("what follows item {count} of {}", text.escape_ascii());
    same(&what, &list.resumed(text, count)[..], &expected[count..])
}
