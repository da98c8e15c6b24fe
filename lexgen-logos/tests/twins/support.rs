//! What the twin programs share.

use std::fmt::Debug;

/// What a program saw, in order.
#[derive(Default)]
pub struct Log(Vec<String>);

impl Log {
    pub fn note(&mut self, seen: impl Debug) {
        self.0.push(format!("{seen:?}"));
    }
}

pub fn compare(ours: fn(&mut Log), theirs: fn(&mut Log)) {
    let [Log(ours), Log(theirs)] = [ours, theirs].map(|run| {
        let mut log = Log::default();
        run(&mut log);
        log
    });
    assert!(!theirs.is_empty(), "the program logged nothing");
    for (at, (our, their)) in ours.iter().zip(&theirs).enumerate() {
        let before = &theirs[at.saturating_sub(6)..at];
        assert_eq!(our, their, "ours is on the left; after {before:#?}");
    }
    assert_eq!(ours.len(), theirs.len());
}

/// Every text of up to three `pieces`, then seeded random ones: many short, and a few long enough
/// for the lanes.
pub fn texts(pieces: &[&str]) -> Vec<String> {
    let pieces: Vec<&[u8]> = pieces.iter().map(|piece| piece.as_bytes()).collect();
    let texts = byte_texts(&pieces).into_iter();
    texts.map(|text| String::from_utf8(text).unwrap()).collect()
}

/// [`texts`], for bytes.
pub fn byte_texts(pieces: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut texts = vec![Vec::new()];
    let mut longest = 0..1;
    for _ in 0..3 {
        for index in longest.clone() {
            for piece in pieces {
                texts.push([&texts[index][..], piece].concat());
            }
        }
        longest = longest.end..texts.len();
    }
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut random_piece = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        pieces[(state >> 33) as usize % pieces.len()]
    };
    for length in (0..300).map(|index| 4 + index % 12).chain([2_000, 15_000]) {
        texts.push((0..length).flat_map(|_| random_piece()).copied().collect());
    }
    texts
}
