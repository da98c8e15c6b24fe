//! Guesses the classes of bytes that cut a mode's input most like its automaton does.

use lexgen_abi::code;
use lexgen_abi::piece::{
    DIGIT, ENDS_PAIR, OPENS_PAIR, POINT, SPACE, TROUBLE, TROUBLE_IN_QUOTES, WORD,
};

use crate::collect::Collect;
use crate::plan::rows::{DEAD, Row, Rows};

/// A state that loops on this many letters is taken to be inside a name.
pub(super) const LETTERS: usize = 26;
/// A state with more moves on punctuation than this is inside a comment or a literal, and not an operator.
const MOST_OPERATOR_MOVES: usize = 16;
const LONGEST_OPERATOR: usize = 4;

/// What the run time's `MaskRules` describes.
///
/// The proof relies on this: only `DIGIT` and `WORD` overlap among `WORD`, `DIGIT`, `SPACE`, the classes of
/// pairs and the quote, and then each digit is in both. The quote has no class. If the mode does not keep
/// space, any run of `SPACE` is matched by skips alone, unless `TROUBLE` follows it.
#[derive(Debug)]
pub(crate) struct Classes {
    pub table: [u8; 128],
    pub quote: Option<u8>,
    pub keeps_space: bool,
    pub caseless: bool,
    /// The state inside a name.
    pub(super) name: Row,
}

impl Classes {
    /// `None` if the mode has no rule for names.
    pub(super) fn guess(rows: &Rows, starts: &[Row; 5]) -> Option<Self> {
        let start = starts[lexgen_abi::Side::Other as usize];
        let after = |text: &[u8]| text.iter().fold(start, |row, &byte| rows.step(row, byte));
        let loop_of = |row| ascii(|byte| row != DEAD && rows.step(row, byte) == row);
        // No keyword begins like these.
        let names = [b"qzqzqzqz", b"QZQZQZQZ", b"Qzqzqzqz"].map(|it| after(it));
        let name = names.into_iter().find(|&row| {
            let bytes = loop_of(row);
            bytes.iter().filter(|it| it.is_ascii_alphabetic()).count() >= LETTERS
                && !bytes.contains(&b' ')
        })?;
        let mut classes = Self {
            table: [0; 128],
            quote: None,
            keeps_space: false,
            caseless: false,
            name,
        };

        let (digits, mut word) = (ascii(|byte| byte.is_ascii_digit()), loop_of(name));
        if !digits.iter().all(|digit| word.contains(digit)) {
            word.retain(|byte| !byte.is_ascii_digit());
        }
        classes.add(&digits, DIGIT);
        classes.add(&word, WORD);
        classes.add_space(rows, starts, &loop_of(after(b"  ")));

        let goes_on = |row| ascii(|byte| ![DEAD, row].contains(&rows.step(row, byte)));
        classes.add(&goes_on(name), TROUBLE);
        let number = after(b"1111");
        classes.add(
            &ascii(|it| !it.is_ascii_digit() && rows.step(number, it) != DEAD),
            POINT,
        );
        let before_digit = ascii(|byte| classes.is_free(byte) && after(&[byte, b'1']) != DEAD);
        classes.add(&before_digit, POINT);

        for quote in [b'"', b'\''] {
            let inside = after(&[quote, b'q', b'z']);
            let is_free =
                classes.quote.is_none() && classes.is_free(quote) && !classes.has(quote, TROUBLE);
            if is_free
                && rows.step(inside, b'q') == inside
                && rows.may_accept(rows.step(inside, quote))
            {
                classes.add(
                    &ascii(|byte| rows.step(inside, byte) != inside),
                    TROUBLE_IN_QUOTES,
                );
                (classes.quote, classes.table[usize::from(quote)]) = (Some(quote), 0);
            }
        }
        classes.add_pairs(rows, start, LONGEST_OPERATOR - 1, None);

        // Where a letter leads elsewhere than to a name, it most often begins a keyword.
        let keywords = ascii(|byte| byte.is_ascii_alphabetic() && !names.contains(&after(&[byte])));
        let alike = keywords
            .iter()
            .filter(|&&it| after(&[it]) == after(&[it ^ 0x20]));
        classes.caseless = alike.count() > keywords.len() / 2
            && (0..0x80)
                .filter(u8::is_ascii_alphabetic)
                .all(|it| classes.table[usize::from(it)] & !POINT == WORD);
        Some(classes)
    }

    pub(super) fn has(&self, byte: u8, class: u8) -> bool {
        self.table[usize::from(byte)] & class != 0
    }

    /// Whether `byte` may be a part of an operator.
    fn is_free(&self, byte: u8) -> bool {
        !self.has(byte, WORD | DIGIT | SPACE) && self.quote != Some(byte)
    }

    fn add(&mut self, bytes: &[u8], class: u8) {
        for &byte in bytes {
            self.table[usize::from(byte)] |= class;
        }
    }

    /// Takes as much white space as is skipped, or else what a `token` of white space loops on.
    fn add_space(&mut self, rows: &Rows, starts: &[Row; 5], token: &[u8]) {
        let is_blank = |byte: u8| byte <= b' ' && self.is_free(byte);
        let is_skip = |row: Row| rows.info[row as usize].code == code::SKIP;
        let skipped =
            ascii(|byte| is_blank(byte) && starts.iter().all(|&it| is_skip(rows.step(it, byte))));
        let in_line = ascii(|byte| skipped.contains(&byte) && b" \t".contains(&byte));
        let token = ascii(|byte| is_blank(byte) && token.contains(&byte));
        for space in [skipped, in_line] {
            let mut states = starts.to_vec();
            let mut done = 0;
            while done < states.len() && (done < starts.len() || is_skip(states[done])) {
                for &byte in &space {
                    let target = rows.step(states[done], byte);
                    if target != DEAD && !states[starts.len()..].contains(&target) {
                        states.push(target);
                    }
                }
                done += 1;
            }
            if space.contains(&b' ') && done == states.len() {
                let goes_on = |byte| {
                    states[starts.len()..]
                        .iter()
                        .any(|&it| rows.step(it, byte) != DEAD)
                };
                self.add(
                    &ascii(|byte| !space.contains(&byte) && goes_on(byte)),
                    TROUBLE,
                );
                return self.add(&space, SPACE);
            }
        }
        self.keeps_space = true;
        self.add(&token, SPACE);
    }

    /// Adds the neighbours in each operator that goes on from `state`, after its `last` byte, for up to `more` bytes.
    fn add_pairs(&mut self, rows: &Rows, state: Row, more: usize, last: Option<u8>) {
        let moves = ascii(|byte| self.is_free(byte) && rows.step(state, byte) != DEAD);
        if let Some(last) = last.filter(|_| !moves.is_empty()) {
            if moves.len() > MOST_OPERATOR_MOVES {
                return;
            }
            self.add(&[last], OPENS_PAIR);
            self.add(&moves, ENDS_PAIR);
        }
        if let Some(more) = more.checked_sub(1) {
            for byte in moves {
                self.add_pairs(rows, rows.step(state, byte), more, Some(byte));
            }
        }
    }
}

fn ascii(is_wanted: impl Fn(u8) -> bool) -> Vec<u8> {
    (0..0x80).filter(|&byte| is_wanted(byte)).collect_vec()
}
