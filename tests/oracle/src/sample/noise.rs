//! Random input that is not mostly valid tokens, or is dense in characters of several bytes.

use fastrand::Rng;

use super::{Hazards, STRAY_TEXT, Sampler, Writer, pick};

/// Characters of two, three and four bytes: common ones, and the least and greatest of each length.
const WIDE: &str = "éßя\u{80}\u{7FF}語→€\u{800}\u{FFFF}🦀𝛼\u{10000}\u{10FFFF}";

impl Sampler<'_> {
    /// About `len` bytes of fragments of tokens, stray text and wide characters.
    ///
    /// It comes in stretches, each of which starts like a token and then draws on just a few
    /// pieces. Text drawn evenly would soon close every comment, and end every run of one class.
    /// The oracle can take quadratic time on it, so `len` should be a few thousand at most.
    pub fn noise(&self, rng: &mut Rng, len: usize) -> Vec<u8> {
        let wide_in_four = pick(rng, &[0, 1, 2, 3]);
        let writer = &mut Writer {
            rng,
            wide_one_in: 3,
        };
        let mut input = Vec::new();
        while input.len() < len {
            input.extend(self.fragment(writer));
            let count = pick(writer.rng, &[1, 2, 2, 3, 5, 12]);
            let piece = |_| match writer.rng.u8(..4) < wide_in_four {
                true => wide_character(writer.rng),
                false => self.piece(writer),
            };
            let pieces: Vec<_> = (0..count).map(piece).collect();
            let longest = pick(writer.rng, &[4, 20, 80, 80, 200, 700]);
            for _ in 0..writer.rng.usize(..longest) {
                if input.len() < len {
                    input.extend(&pieces[writer.rng.usize(..count)]);
                }
            }
        }
        input.truncate(self.oracle.set().round_up(&input, len));
        input
    }

    /// About `len` bytes of valid tokens, with wide characters wherever a rule takes them, and
    /// with a patch of noise every few thousand bytes. The lanes keep going on this.
    pub fn wide_input(&self, rng: &mut Rng, len: usize) -> Vec<u8> {
        let hazards = Hazards {
            one_in: 500,
            at: &[],
        };
        let mut input = Vec::new();
        while input.len() < len {
            let writer = Writer {
                rng,
                wide_one_in: 1,
            };
            let part = writer.rng.usize(1..=9000.min(len));
            input.extend(self.add_tokens(writer, Vec::new(), part, hazards));
            let patch = rng.usize(..200);
            input.extend(self.noise(rng, patch));
        }
        input.truncate(self.oracle.set().round_up(&input, len));
        input
    }

    fn any_token(&self, writer: &mut Writer) -> Vec<u8> {
        let rule = writer.rng.usize(..self.patterns.len());
        self.text_of(writer, rule, 1)
    }

    /// The first few bytes of a token.
    fn fragment(&self, writer: &mut Writer) -> Vec<u8> {
        let mut text = self.any_token(writer);
        text.truncate(self.oracle.set().round_up(&text, writer.rng.usize(1..4)));
        text
    }

    fn piece(&self, writer: &mut Writer) -> Vec<u8> {
        let set = self.oracle.set();
        match writer.rng.u8(..8) {
            0 if set.byte_input => vec![writer.rng.u8(..)],
            0 | 1 => pick(writer.rng, STRAY_TEXT).into(),
            2 | 3 => self.any_token(writer),
            4 | 5 => self.fragment(writer),
            _ => {
                let text = self.any_token(writer);
                let start = set.round_up(&text, writer.rng.usize(..text.len().max(1)));
                text[start..set.round_up(&text, start + 1)].to_vec()
            }
        }
    }
}

fn wide_character(rng: &mut Rng) -> Vec<u8> {
    let characters: Vec<char> = WIDE.chars().collect();
    pick(rng, &characters).to_string().into_bytes()
}
