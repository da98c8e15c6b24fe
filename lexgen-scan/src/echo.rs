//! Compares an opener's group with the text where a closer's `\k<name>` may be.

use crate::exact::NeedMore;
use crate::trace::{Event, record};

/// A character beyond ASCII, and the one that stands for all its cases.
pub(crate) type Case = [[u8; 4]; 2];

/// How many bytes of the group, and of the text, are known to agree. Cases can differ in length.
#[derive(Clone, Copy)]
pub(crate) struct Agreed {
    pub(crate) group: usize,
    pub(crate) text: usize,
}

impl Agreed {
    /// Goes on to the first difference, and says whether `text` starts with `group`. With a table of
    /// `cases`, those and ASCII case are ignored.
    pub(crate) fn compare(
        &mut self,
        group: &[u8],
        (text, partial): (&[u8], bool),
        cases: Option<&[Case]>,
    ) -> Result<bool, NeedMore> {
        while self.group < group.len() {
            record(Event::Steps(1));
            let (ours, theirs) = (&group[self.group..], &text[self.text..]);
            let is_cut = theirs.is_empty() || cases.is_some_and(|it| is_part_of_one(theirs, it));
            if is_cut && partial {
                return Err(NeedMore);
            } else if theirs.is_empty() {
                return Ok(false);
            }
            let [ours, theirs] = [ours, theirs].map(|bytes| first_unit(bytes, cases));
            if ours.0 != theirs.0 {
                return Ok(false);
            }
            (self.group, self.text) = (self.group + ours.1, self.text + theirs.1);
        }
        Ok(true)
    }
}

fn character([padded, _]: &Case) -> &[u8] {
    &padded[..padded[0].leading_ones() as usize]
}

/// The number of `cases` that sort before `bytes`, or begin them.
fn rank(bytes: &[u8], cases: &[Case]) -> usize {
    cases.partition_point(|case| character(case) <= bytes)
}

/// Whether more bytes could make `bytes` one of the `cases`.
fn is_part_of_one(bytes: &[u8], cases: &[Case]) -> bool {
    let begins = |case| character(case).starts_with(bytes);
    !bytes[0].is_ascii() && cases.get(rank(bytes, cases)).is_some_and(begins)
}

/// What to compare for the start of `bytes`, and its length: one of the `cases`, or else a byte.
#[inline]
fn first_unit(bytes: &[u8], cases: Option<&[Case]>) -> ([u8; 4], usize) {
    let byte = match cases {
        Some(_) if bytes[0].is_ascii() => bytes[0].to_ascii_lowercase(),
        Some(cases) => match cases[..rank(bytes, cases)].last() {
            Some(case) if bytes.starts_with(character(case)) => {
                return (case[1], character(case).len());
            }
            _ => bytes[0],
        },
        None => bytes[0],
    };
    ([byte, 0, 0, 0], 1)
}
