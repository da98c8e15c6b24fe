//! Random input that is mostly valid tokens: the fast engines leave other input to the exact scanner.

mod closed;
mod noise;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use self::closed::ends_unclosed;
use crate::recognizer::parse;
use crate::{Oracle, Reference};

const STRAY_TEXT: &[&str] = &[
    "\0", "\x7F", "\n", "\r", "\r\n", "\\", "\"", "'", "`", "é", "ß", "語", "🦀", "\u{FEFF}", "a",
];

/// Where input gets a piece that is hard to lex: stray text, a token cut short, a long overrun.
#[derive(Clone, Copy)]
pub struct Hazards<'a> {
    /// The mean number of tokens between those placed at random.
    pub one_in: usize,
    /// Ascending offsets at which there is one as well.
    pub at: &'a [usize],
}

/// Makes input for one rule set.
pub struct Sampler<'o> {
    oracle: &'o Oracle,
    /// By rule.
    patterns: Vec<Hir>,
}

impl<'o> Sampler<'o> {
    /// A sampler of `oracle`'s rules.
    pub fn new(oracle: &'o Oracle) -> Self {
        let rules = oracle.set().rules.iter();
        let patterns = rules.map(|rule| parse(&rule.pattern, rule.ignore_case));
        let patterns = patterns.map(|hir| hir.expect("the oracle has parsed it"));
        Self {
            oracle,
            patterns: patterns.collect(),
        }
    }

    /// Input of `len` bytes, or up to three more so that text ends with a whole character.
    pub fn input(&self, rng: &mut Rng, len: usize, hazards: Hazards) -> Vec<u8> {
        let mut input = Vec::new();
        if rng.u8(..12) == 0 {
            input.extend("\u{FEFF}".bytes());
        }
        // Lanes hold few of a Unicode class's states, so some inputs keep to ASCII.
        let wide_one_in = pick(rng, &[3, 40, 1000]);
        self.add_tokens(Writer { rng, wide_one_in }, input, len, hazards)
    }

    /// Text that the rule with this `index` would match, but for its anchors and arguments. Its loops
    /// are `stretch` times as long as is usual.
    pub fn match_of(&self, rng: &mut Rng, index: usize, stretch: usize) -> Vec<u8> {
        self.text_of(
            &mut Writer {
                rng,
                wide_one_in: 3,
            },
            index,
            stretch,
        )
    }

    /// Makes `input` up to `len` bytes.
    fn add_tokens(
        &self,
        mut writer: Writer,
        mut input: Vec<u8>,
        len: usize,
        hazards: Hazards,
    ) -> Vec<u8> {
        let mut lexer = Reference::new(self.oracle);
        let mut aims = hazards.at.iter().peekable();
        while input.len() < len {
            let mode = mode_at_end(&mut lexer, &input);
            let aimed = aims.next_if(|&&at| input.len() + writer.rng.usize(..8) >= at);
            let is_hazard = aimed.is_some() || writer.rng.usize(..hazards.one_in) == 0;
            let before = input.len();
            if is_hazard {
                input.extend(self.hazard(&mut writer, mode));
            } else {
                input.extend(self.token(&mut writer, mode, false, 1));
                if writer.rng.u8(..3) > 0 {
                    input.extend(self.token(&mut writer, mode, true, 1));
                }
            }
            // An opener with no closer may take all that follows, so few are let stand.
            if ends_unclosed(&lexer, &input)
                && !ends_unclosed(&lexer, &input[..before])
                && !(is_hazard && writer.rng.u8(..8) == 0)
            {
                // It may be the last closer that needs this, for an anchor.
                input.splice(before.., *b"\n");
            }
        }
        input.truncate(self.oracle.set().round_up(&input, len));
        input
    }

    /// The text of a rule, or of a skip, whose loops are `stretch` times as long as is usual.
    fn token(&self, writer: &mut Writer, mode: usize, skip: bool, stretch: usize) -> Vec<u8> {
        let rules = &self.oracle.set().rules;
        // Skips are few among the rules, and disturbances are to be rare.
        for _ in 0..4 * rules.len() {
            let index = writer.rng.usize(..rules.len());
            let rule = &rules[index];
            let disturbs =
                rule.mode_change.is_some() || rule.callback.is_some() || rule.closer.is_some();
            let applies = self.oracle.set().distance(rule, mode).is_some();
            if applies && rule.skip == skip && (!disturbs || writer.rng.u8(..6) == 0) {
                return self.text_of(writer, index, stretch);
            }
        }
        Vec::new()
    }

    fn hazard(&self, writer: &mut Writer, mode: usize) -> Vec<u8> {
        let set = self.oracle.set();
        let stretch = pick(writer.rng, &[1, 1, 1, 1, 8, 8, 30, 400]);
        let skip = writer.rng.u8(..4) == 0;
        let mut text = self.token(writer, mode, skip, stretch);
        match writer.rng.u8(..8) {
            0 if set.byte_input => text = vec![writer.rng.u8(..)],
            0 | 1 => text = pick(writer.rng, STRAY_TEXT).into(),
            2 => text.extend(pick(writer.rng, STRAY_TEXT).bytes()),
            3 => {}
            4 => {
                text.truncate(set.round_up(&text, writer.rng.usize(1..5)));
                text = text.repeat(writer.rng.usize(2..40));
            }
            _ => {
                let kept = text.len().saturating_sub(writer.rng.usize(1..4));
                text.truncate(set.round_up(&text, kept));
            }
        }
        text
    }
}

/// The mode after `input`. Moves `lexer` up to the last match, which may yet grow.
fn mode_at_end(lexer: &mut Reference, input: &[u8]) -> usize {
    /// Reading a longer match again for each piece would take quadratic time.
    const LONGEST_PENDING: usize = 200;
    let set = lexer.oracle.set();
    while (set.modes > 1 || set.has_closers()) && lexer.span.end < input.len() {
        let mut ahead = lexer.clone();
        ahead.step(input);
        if ahead.span.end == input.len() && ahead.span.len() < LONGEST_PENDING {
            return ahead.mode;
        }
        *lexer = ahead;
    }
    lexer.mode
}

struct Writer<'r> {
    rng: &'r mut Rng,
    /// How rarely a class that has ASCII members gives another.
    wide_one_in: usize,
}

impl Writer<'_> {
    /// Appends text that `hir` would match, but for its anchors.
    fn write(&mut self, hir: &Hir, stretch: usize, text: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                let range = self.rng.choice(class.ranges());
                text.extend(range.map(|it| self.rng.u8(it.start()..=it.end())));
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.ranges();
                let ascii = ranges.partition_point(|range| range.start().is_ascii());
                let (ranges, last) = if ascii == 0 || self.rng.usize(..self.wide_one_in) == 0 {
                    (ranges, char::MAX)
                } else {
                    (&ranges[..ascii], '\x7F')
                };
                if let Some(range) = self.rng.choice(ranges) {
                    let last = pick(self.rng, &['\u{7FF}', '\u{FFFF}', char::MAX]).min(last);
                    let last = last.clamp(range.start(), range.end());
                    let character = self.rng.char(range.start()..=last);
                    text.extend(character.encode_utf8(&mut [0; 4]).bytes());
                }
            }
            HirKind::Repetition(repeat) => {
                let spare = repeat.max.map(|max| (max - repeat.min) as usize);
                // Of loops within loops just one is stretched, which keeps the text's size linear.
                let passes_on = spare.is_some() || (has_loop(&repeat.sub) && self.rng.bool());
                let (own, inner) = if passes_on {
                    (1, stretch)
                } else {
                    (stretch, 1)
                };
                let extra = self.rng.usize(..=spare.unwrap_or(4 * own));
                for _ in 0..repeat.min as usize + extra {
                    self.write(&repeat.sub, inner, text);
                }
            }
            HirKind::Capture(capture) => self.write(&capture.sub, stretch, text),
            HirKind::Concat(parts) => parts.iter().for_each(|it| self.write(it, stretch, text)),
            HirKind::Alternation(choices) => {
                let choice = &choices[self.rng.usize(..choices.len())];
                self.write(choice, stretch, text);
            }
        }
    }
}

fn has_loop(hir: &Hir) -> bool {
    hir.properties().maximum_len().is_none()
}

pub(crate) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
