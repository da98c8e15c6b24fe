//! Generated lexers behind `ReadLexer`'s iterator, which has a loop of its own beside the batches'.

use std::io::{self, Read};
use std::ops::Range;

use lexgen::Error;
use lexgen::stream::{Lend, ReadLexer};
use lexgen_oracle::{Item, Oracle, Reference, Rng};

use crate::callbacks::RUNS;
use crate::subject::{Token, item_of};

/// Gives its input in random pieces, between errors that call for another try.
pub struct Pieces<'a> {
    rest: &'a [u8],
    largest: usize,
    rng: Rng,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.rng.u8(..16) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            1 => Err(io::ErrorKind::WouldBlock.into()),
            _ => {
                let len = self.rng.usize(1..=self.largest).min(buffer.len());
                self.rest.read(&mut buffer[..len])
            }
        }
    }
}

pub type Reading = fn(Pieces, usize) -> Vec<(Item, Range<usize>)>;

/// All the items. A `look_ahead` of 0 is left unset.
pub fn read<T>(pieces: Pieces, look_ahead: usize) -> Vec<(Item, Range<usize>)>
where
    T: for<'w> Lend<'w, Token = T, Error = Error, Extras = ()> + Token<'static>,
{
    let (input, mut items) = (pieces.rest, Vec::new());
    let mut lexer = ReadLexer::<T, _>::new(pieces);
    if look_ahead > 0 {
        lexer.set_look_ahead(look_ahead);
    }
    while let Some(result) = lexer.next() {
        match result {
            Ok((item, span)) => {
                let span = span.start as usize..span.end as usize;
                assert_eq!(lexer.slice().as_ref(), &input[span.clone()], "{span:?}");
                items.push((item_of(item.map(T::rule)), span));
            }
            Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock, "{error}"),
        }
    }
    items
}

/// Describes the first item that differs from the oracle's.
pub fn check_reading(
    oracle: &Oracle,
    input: &[u8],
    read: Reading,
    rng: &mut Rng,
) -> Result<(), String> {
    let mut lexer = Reference::new(oracle);
    let expected: Vec<_> =
        std::iter::from_fn(|| Some((lexer.next(input)?, lexer.span()))).collect();
    let pieces = Pieces {
        rest: input,
        largest: [1, 3, 20, 300, 20_000][rng.usize(..5)],
        rng: rng.fork(),
    };
    RUNS.set(0);
    let found = read(pieces, lexer.look_ahead());
    if let Some(at) = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at)) {
        let (found, expected) = (found.get(at), expected.get(at));
        return Err(format!("a reader gave {found:?} and not {expected:?}"));
    }
    match (RUNS.get(), lexer.history().callbacks) {
        (found, expected) if found == expected => Ok(()),
        (found, expected) => Err(format!("a reader ran {found} callbacks, not {expected}")),
    }
}
