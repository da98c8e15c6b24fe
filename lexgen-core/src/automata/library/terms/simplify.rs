//! Ways to combine terms that keep a regex short. Their sequences are flat.

use super::{Count, Node, Term, Terms};
use crate::automata::Error;

/// How many times over common factors are drawn out of what is left; this bounds the recursion.
const FACTORING_DEPTH: usize = 16;
/// A shorter ending than this saves less than its brackets cost.
const SHORTEST_SHARED_ENDING: usize = 3;
/// Keeps sums of counts within the 32 bits that a pattern allows.
const LARGEST_ADDEND: u32 = 1 << 28;

impl Terms<'_> {
    fn factors(&self, term: Term) -> Vec<Term> {
        match &self.entry(term).node {
            Node::Sequence(parts) => parts.to_vec(),
            _ => vec![term],
        }
    }

    fn counted(&self, term: Term) -> (Term, Count) {
        match self.entry(term).node {
            Node::Repeat(body, count) => (body, count),
            _ => (term, Count::ONCE),
        }
    }

    /// The concatenation, with `x x*` as `x+` and the like.
    pub(super) fn join(&mut self, parts: &[Term]) -> Result<Term, Error> {
        let mut joined = Vec::new();
        for &part in parts {
            let factors = self.factors(part);
            let mut rest = &factors[..];
            // Each part is already as short as it gets, so only the seam needs a look.
            while let Some(merged) = self.merge_at_seam(&mut joined, &mut rest)? {
                joined.push(merged);
            }
            joined.extend_from_slice(rest);
        }
        self.sequence(&joined)
    }

    /// Takes repeats of one body off the end of `left` and the start of `right`, and adds them up.
    fn merge_at_seam(
        &mut self,
        left: &mut Vec<Term>,
        right: &mut &[Term],
    ) -> Result<Option<Term>, Error> {
        let (Some(&last), Some(&next)) = (left.last(), right.first()) else {
            return Ok(None);
        };
        let ((last_body, last_count), (next_body, next_count)) =
            (self.counted(last), self.counted(next));
        let (last_factors, next_factors) = (self.factors(last_body), self.factors(next_body));
        self.budget.spend(last_factors.len() + next_factors.len())?;
        let (body, one, other, from_left, from_right) = if last_body == next_body {
            // Doubled letters stay as they are, so that words can still be factored.
            if last == next && self.size(last) == 1 {
                return Ok(None);
            }
            (last_body, last_count, next_count, 1, 1)
        } else if left.ends_with(&next_factors) {
            (next_body, Count::ONCE, next_count, next_factors.len(), 1)
        } else if right.starts_with(&last_factors) {
            (last_body, last_count, Count::ONCE, 1, last_factors.len())
        } else if let Some(cut) = self.rotation(left, &last_factors, right)? {
            let (y, x) = last_factors.split_at(cut);
            let body = self.sequence(&[x, y].concat())?;
            (body, last_count, Count::ONCE, 1 + x.len(), y.len())
        } else {
            return Ok(None);
        };
        if one
            .max
            .unwrap_or(one.min)
            .max(other.max.unwrap_or(other.min))
            > LARGEST_ADDEND
        {
            return Ok(None);
        }
        let max = one.max.zip(other.max).map(|(one, other)| one + other);
        let mut count = Count::new(one.min + other.min, max);
        left.truncate(left.len() - from_left);
        *right = &right[from_right..];
        while left.pop_if(|last| *last == body).is_some() {
            count = Count::new(count.min + 1, count.max.map(|max| max + 1));
        }
        self.repeat(body, count).map(Some)
    }

    /// `x(yx)*y` is `(xy)+`. If `left` ends with `x` and a repeat of `body`, which is `yx`, and
    /// `right` starts with `y`, this is the length of `y`.
    fn rotation(
        &mut self,
        left: &[Term],
        body: &[Term],
        right: &[Term],
    ) -> Result<Option<usize>, Error> {
        let shared = body.iter().zip(right).take_while(|(a, b)| a == b).count();
        let fits = shared > 0 && left[..left.len() - 1].ends_with(&body[shared..]);
        self.budget.spend(body.len())?;
        Ok(fits.then_some(shared))
    }

    /// The union, with common beginnings and endings drawn out.
    pub(super) fn either(&mut self, one: Term, other: Term) -> Result<Term, Error> {
        self.either_within(one, other, FACTORING_DEPTH)
    }

    fn either_within(&mut self, one: Term, other: Term, depth: usize) -> Result<Term, Error> {
        let optional = self.nullable(one) || self.nullable(other);
        let mut options = self.options(one);
        for mut new in self.options(other) {
            let mut at = 0;
            while let Some(&old) = options.get(at) {
                at += 1;
                if let Some(merged) = self.merge_options(old, new, depth)? {
                    options.swap_remove(at - 1);
                    (new, at) = (merged, 0);
                }
            }
            options.push(new);
        }
        if !optional {
            return self.choice(&options);
        }
        for at in 0..options.len() {
            if let Some(fewer) = self.absorb(&options, options[at])? {
                options = fewer;
                break;
            }
        }
        self.optional(&options)
    }

    fn optional(&mut self, options: &[Term]) -> Result<Term, Error> {
        let choice = self.choice(options)?;
        match self.counted(choice) {
            (body, Count { min: 1, max }) => self.repeat(body, Count::new(0, max)),
            _ => self.repeat(choice, Count::OPTIONAL),
        }
    }

    /// Where the empty word is an option too, `x|x?y` is `x?y?`, and `x|yx?` is `y?x?`. Returns the
    /// `options` that are left if `host`, one of them, can take in others like that.
    fn absorb(&mut self, options: &[Term], host: Term) -> Result<Option<Vec<Term>>, Error> {
        let factors = self.factors(host);
        self.budget.spend(factors.len())?;
        let [first, .., last] = factors[..] else {
            return Ok(None);
        };
        for (at, edge) in [(0, first), (factors.len() - 1, last)] {
            let (body, Count { min: 0, max }) = self.counted(edge) else {
                continue;
            };
            let present = self.repeat(body, Count::new(1, max))?;
            let guests = self.options(present);
            self.budget.spend(guests.len() * options.len())?;
            if guests.iter().all(|guest| options.contains(guest)) {
                let rest = self.sequence(&[&factors[..at], &factors[at + 1..]].concat())?;
                let rest = self.optional(&[rest])?;
                let merged = self.join(&if at == 0 { [edge, rest] } else { [rest, edge] })?;
                let others = options
                    .iter()
                    .filter(|o| **o != host && !guests.contains(o));
                return Ok(Some(others.copied().chain([merged]).collect()));
            }
        }
        Ok(None)
    }

    /// The alternatives of `term`, perhaps without the empty word.
    fn options(&self, term: Term) -> Vec<Term> {
        let term = match self.counted(term) {
            (body, Count::OPTIONAL) => body,
            _ => term,
        };
        match &self.entry(term).node {
            Node::Choice(parts) => parts.to_vec(),
            _ if term == Term::EMPTY => Vec::new(),
            _ => vec![term],
        }
    }

    /// One term for both, if that is shorter.
    fn merge_options(
        &mut self,
        one: Term,
        other: Term,
        depth: usize,
    ) -> Result<Option<Term>, Error> {
        if let (Node::Symbols(one), Node::Symbols(other)) = (self.node(one), self.node(other)) {
            return self.symbols(one.union(&other)).map(Some);
        }
        let ((body, a), (other_body, b)) = (self.counted(one), self.counted(other));
        let reaches = |low: Count, high: Count| low.max.is_none_or(|max| high.min <= max + 1);
        if body == other_body && reaches(a, b) && reaches(b, a) {
            let max = a.max.zip(b.max).map(|(a, b)| a.max(b));
            return self
                .repeat(body, Count::new(a.min.min(b.min), max))
                .map(Some);
        }

        let (one, other) = (self.factors(one), self.factors(other));
        self.budget.spend(16 + one.len() + other.len())?;
        let head = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let (beginning, one, other) = (&one[..head], &one[head..], &other[head..]);
        let endings = one.iter().rev().zip(other.iter().rev());
        let mut tail = endings.take_while(|(a, b)| a == b).count();
        let sizes = one[one.len() - tail..].iter().map(|&part| self.size(part));
        let leaves_one_symbol = one.len().max(other.len()) <= tail + 1;
        if sizes.fold(0, usize::saturating_add) < SHORTEST_SHARED_ENDING && !leaves_one_symbol {
            tail = 0;
        }
        if head + tail == 0 || depth == 0 {
            return Ok(None);
        }
        let (one, ending) = one.split_at(one.len() - tail);
        let (one, other) = (
            self.sequence(one)?,
            self.sequence(&other[..other.len() - tail])?,
        );
        let middle = self.either_within(one, other, depth - 1)?;
        let parts = [self.sequence(beginning)?, middle, self.sequence(ending)?];
        self.join(&parts).map(Some)
    }

    /// The star, under which `x+`, `x?` and `x*` are all as good as `x`.
    pub(super) fn any_number(&mut self, term: Term) -> Result<Term, Error> {
        let (mut pending, mut body) = (self.options(term), Term::NOTHING);
        while let Some(option) = pending.pop() {
            self.budget.spend(8)?;
            match self.node(option) {
                Node::Repeat(inner, Count { min: 0 | 1, .. }) => pending.push(inner),
                Node::Choice(parts) => pending.extend_from_slice(&parts),
                Node::Sequence(parts) if self.nullable(option) => pending.extend_from_slice(&parts),
                _ => body = self.either(body, option)?,
            }
        }
        self.repeat(body, Count::STAR)
    }
}
