//! Derives what the mask engine needs for one mode, from its automaton alone.
//!
//! `classes` guesses which bytes make words, spaces, operators and strings. A poor guess costs only speed:
//! `proof` then walks every piece that those classes can cut, beside the automaton, and gives a piece a
//! code only where the automaton agrees. All others are *hard*, and are left to direct code.

mod classes;
mod proof;

use std::ops::Range;

use lexgen_abi::{code, piece};

use super::rows::{DEAD, Row, Rows};
use classes::Classes;

/// A piece with this code is left to direct code.
pub(crate) const HARD: u32 = code::UNSURE;

/// The data in the run time's `MaskRules`, which describes it.
#[derive(Debug)]
pub(crate) struct Masks {
    pub classes: Classes,
    pub by_first_byte: [u32; 128],
    /// The pieces that have another code than their first byte says.
    pub keys: Vec<(u64, u32)>,
}

/// Why masks do not serve a mode. Of several reasons, the last stands for a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unfit {
    /// Data formats have long tokens, which direct code and the lanes pass faster.
    NoNames,
    /// Masks leave all but ASCII to direct code, and the lanes do not.
    Prose,
    /// Too few names would be taken.
    Unproved,
    /// Each name then takes a branch anyway, which direct code has taken already. On published lexers of
    /// this kind, masks are a tenth to a third slower.
    ActiveNames,
}

impl Masks {
    /// For the mode with these `starts`, by what precedes a token. The rules of the `active` codes are
    /// not plain.
    pub(super) fn new(rows: &Rows, starts: &[Row; 5], active: Range<u32>) -> Result<Self, Unfit> {
        let classes = Classes::guess(rows, starts).ok_or(Unfit::NoNames)?;
        if active.contains(&rows.info[classes.name as usize].code) {
            return Err(Unfit::ActiveNames);
        }
        let masks = proof::prove(rows, starts, classes);
        let is_literal = |&(key, code): &(u64, u32)| {
            code != HARD && key & piece::padding(1) != piece::padding(1)
        };
        let begins_name = |byte: &u8| {
            masks.classes.has(*byte, piece::WORD) && masks.by_first_byte[usize::from(*byte)] != HARD
        };
        let names = (0..0x80)
            .filter(u8::is_ascii_alphabetic)
            .filter(begins_name);
        if names.count() < classes::LETTERS / 2 {
            Err(Unfit::Unproved)
        } else if !masks.keys.iter().any(is_literal)
            && rows.step(masks.classes.name, "é".as_bytes()[0]) != DEAD
        {
            Err(Unfit::Prose)
        } else {
            Ok(masks)
        }
    }
}

impl Unfit {
    /// For people.
    pub(super) fn reason(self) -> &'static str {
        match self {
            Self::NoNames => "it has no rule for names, as a programming language has",
            Self::ActiveNames => "its names have a field, a callback or a change of mode",
            Self::Prose => {
                "it has words of any script, and no keyword or operator of several characters"
            }
            Self::Unproved => {
                "what its names are depends on more than their first bytes and the next"
            }
        }
    }
}
