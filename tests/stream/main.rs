//! Lexing from readers and from pushed chunks.
#![cfg(all(feature = "derive", feature = "std"))]
#![forbid(unsafe_code)]

/// Declares a token enum and the items after it three times, in a module for each back end.
macro_rules! on_each_backend {
    (@ $module:ident $backend:literal $($input:tt)*) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Debug)]
            #[lexer(backend = $backend)]
            $($input)*
        }
    };
    ($($input:tt)*) => {
        on_each_backend!(@ auto "auto" $($input)*);
        on_each_backend!(@ table "table" $($input)*);
        on_each_backend!(@ direct "match" $($input)*);
    };
}

mod callbacks;
mod cuts;
mod diagnosis;
mod generics;
mod limits;
mod prompt;
mod queue;
mod reader;
mod utf8;
mod waiting;

use std::fmt::Debug;
use std::ops::Range;

use lexgen::stream::{ChunkLexer, Lend, Status, StreamError};
use lexgen::{Lexable, Lexer};

/// An item as text, since tokens that borrow do not outlive their batch.
type Shown = (String, Range<u64>);

fn in_memory<'s, T: Lexable<'s, Error: Debug> + Debug>(lexer: Lexer<'s, T>) -> Vec<Shown> {
    let show =
        |(item, span): (_, Range<usize>)| (format!("{item:?}"), span.start as u64..span.end as u64);
    lexer.spanned().map(show).collect()
}

/// Lexes `chunks` in batches of at most `batch_size` items, up to the end or an error.
fn drive<T>(
    lexer: &mut ChunkLexer<T>,
    chunks: impl IntoIterator<Item: AsRef<[u8]>>,
    batch_size: usize,
) -> (Vec<Shown>, Option<StreamError>)
where
    T: for<'w> Lend<'w, Token: Debug, Error: Debug>,
{
    let (mut chunks, mut items) = (chunks.into_iter(), Vec::new());
    loop {
        match lexer.status() {
            Ok(Status::Ready) => {
                let batch = lexer.batch().take(batch_size);
                items.extend(batch.map(|(item, span)| (format!("{item:?}"), span)));
            }
            Ok(Status::NeedMore) => match chunks.next() {
                Some(chunk) => lexer.push(chunk),
                None => lexer.finish(),
            },
            Ok(Status::End) => return (items, None),
            Err(error) => return (items, Some(error)),
        }
    }
}

/// The outcome of lexing `input`, which must be the same for chunks and batches of many sizes.
#[track_caller]
fn however_cut<T>(
    input: impl AsRef<[u8]>,
    set_up: impl Fn(&mut ChunkLexer<T>),
) -> (Vec<Shown>, Option<StreamError>)
where
    T: for<'w> Lend<'w, Token: Debug, Error: Debug, Extras: Default>,
{
    let run = |chunk_size, batch_size| {
        let mut lexer = ChunkLexer::new();
        set_up(&mut lexer);
        drive(&mut lexer, input.as_ref().chunks(chunk_size), batch_size)
    };
    let whole = run(usize::MAX, usize::MAX);
    for chunk_size in [1, 2, 3, 7, 61, 1500, 5000] {
        for batch_size in [1, usize::MAX] {
            assert!(
                run(chunk_size, batch_size) == whole,
                "chunks of {chunk_size} and batches of {batch_size} differ from the whole"
            );
        }
    }
    whole
}

/// Every way to cut `input` into chunks.
fn every_cut(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..1_u32 << input.len().saturating_sub(1)).map(move |cuts| {
        let mut at = 0;
        let joins = input.chunk_by(|_, _| {
            at += 1;
            cuts >> (at - 1) & 1 == 0
        });
        joins.collect()
    })
}
