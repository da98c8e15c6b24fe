//! The rest of a token whose rule has a closer.

use super::{STRAY_TEXT, Sampler, Writer, pick};
use crate::closing::{delimiters, substitute};
use crate::recognizer::parse;
use crate::{Closer, Fault, Item, Reference};

/// Whether `lexer` would come to an opener in `input` that has no closer.
pub(super) fn ends_unclosed(lexer: &Reference, input: &[u8]) -> bool {
    if !lexer.oracle.set().has_closers() {
        return false;
    }
    let (mut lexer, mut last) = (lexer.clone(), None);
    while lexer.span.end < input.len() {
        last = lexer.step(input).0;
    }
    matches!(last, Some(Item::Error(Fault::UnclosedDelimiter, _)))
}

impl Sampler<'_> {
    /// The text of the rule with this `index`, through any closer. Before that come near misses, other
    /// openers and stray text.
    pub(super) fn text_of(&self, writer: &mut Writer, index: usize, stretch: usize) -> Vec<u8> {
        let set = self.oracle.set();
        let (rule, mut text) = (&set.rules[index], Vec::new());
        writer.write(&self.patterns[index], stretch, &mut text);
        let regexes = match &rule.closer {
            None => return text,
            Some(Closer::Until(until)) => {
                let until =
                    substitute(until, self.oracle.groups(index), &text, 0..text.len(), None);
                [rule.pattern.clone(), until]
            }
            Some(Closer::Nested(opener, closer)) => delimiters(rule, opener.as_deref(), closer),
        };
        let [opener, closer] =
            regexes.map(|it| parse(&it, rule.ignore_case).expect("it is a regex"));
        let nests = matches!(rule.closer, Some(Closer::Nested(..)));
        let mut depth = 1;
        for _ in 0..writer.rng.usize(..6 * stretch.min(30)) {
            let mut piece = Vec::new();
            match writer.rng.u8(..8) {
                0 => {
                    writer.write(&opener, 1, &mut piece);
                    depth += usize::from(nests);
                }
                1 if depth > 1 => {
                    writer.write(&closer, 1, &mut piece);
                    depth -= 1;
                }
                1..4 => {
                    writer.write(&closer, 1, &mut piece);
                    let cut = set.round_up(&piece, writer.rng.usize(..piece.len().max(1)));
                    piece.truncate(if cut < piece.len() { cut } else { 0 });
                }
                4 => piece.extend(pick(writer.rng, STRAY_TEXT).bytes()),
                // The longer runs are passed by vector.
                _ => piece.resize(pick(writer.rng, &[1, 1, 2, 5, 17, 70]), b' '),
            }
            text.extend(piece);
        }
        // Most anchors hold at the ends of a line.
        let is_anchored = !closer.properties().look_set().is_empty();
        let line_feed = (is_anchored && writer.rng.u8(..8) > 0).then_some(b'\n');
        text.extend(line_feed);
        (0..depth).for_each(|_| writer.write(&closer, 1, &mut text));
        text.extend(line_feed);
        text
    }
}
