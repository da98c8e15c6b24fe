//! A set of bytes as the run time's `Ranges`, with which vector registers test for it.

use std::fmt;

use super::graph::ByteSet;

pub(super) struct Comparisons {
    exact: Vec<[u8; 2]>,
    /// Ranges that are in the set in lower case and in upper case, in lower case.
    caseless: Vec<[u8; 2]>,
}

impl Comparisons {
    pub fn new(set: &ByteSet) -> Self {
        let twin = |range: [u8; 2]| {
            let is_letters = range.iter().all(u8::is_ascii_lowercase)
                || range.iter().all(u8::is_ascii_uppercase);
            is_letters && set.0.contains(&range.map(|byte| byte ^ 0x20))
        };
        let (mut caseless, exact): (Vec<_>, _) = set.0.iter().partition(|&&range| twin(range));
        caseless.retain(|[low, _]: &[u8; 2]| low.is_ascii_lowercase());
        Self { exact, caseless }
    }

    pub fn count(&self) -> usize {
        self.exact.len() + self.caseless.len()
    }
}

impl fmt::Display for Comparisons {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rt::Ranges({:?}, {:?})", self.exact, self.caseless)
    }
}
