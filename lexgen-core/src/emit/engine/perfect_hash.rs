//! Builds the keyword table that the run time's `Keywords` reads, by hash and displace: keys fall
//! into small buckets, and each bucket is shifted until all its keys land in free slots.

use lexgen_abi::keyword::{MAX_LEN, SLOT_SIZE, place};

use super::keywords::Words;
use crate::collect::Collect;
use crate::sort::sort_by_key;

pub(super) struct PerfectHash {
    pub seeds: [u64; 2],
    pub shifts: Vec<u8>,
    pub slots: Vec<u8>,
}

/// A shift is a `u16`.
const MAX_SHIFTS: usize = 1 << 16;

impl PerfectHash {
    /// `None` if no seeds are found in a bounded search, which takes astronomically bad luck.
    pub fn new(words: &Words) -> Option<Self> {
        let entries: Vec<[u8; SLOT_SIZE]> = words
            .iter()
            .map(|(word, &code)| entry(word, code))
            .collect_vec();
        let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
        let mut next_seed = || {
            seed = (seed ^ (seed >> 29))
                .wrapping_mul(0xD134_2543_DE82_EF95)
                .wrapping_add(1);
            seed | 1
        };
        let slot_count = (entries.len() * 5 / 4).next_power_of_two();
        (0..64).find_map(|attempt| {
            Self::with_seeds(
                &entries,
                slot_count << (attempt / 16),
                [next_seed(), next_seed()],
            )
        })
    }

    fn with_seeds(entries: &[[u8; SLOT_SIZE]], slot_count: usize, seeds: [u64; 2]) -> Option<Self> {
        let mut buckets = vec![Vec::new(); slot_count.div_ceil(2)];
        for entry in entries {
            let [key @ .., _, _, _, _] = *entry;
            let (bucket, home) = place(u128::from_le_bytes(key), seeds, buckets.len(), slot_count);
            buckets[bucket].push((home, entry));
        }
        let mut fullest_first: Vec<usize> = (0..buckets.len()).collect_vec();
        sort_by_key(&mut fullest_first, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });

        let mut shifts = vec![[0; 2]; buckets.len()];
        let mut slots = vec![[0; SLOT_SIZE]; slot_count];
        for bucket in fullest_first {
            let is_free = |slot: &[u8; SLOT_SIZE]| slot[MAX_LEN] == 0;
            let keys = &buckets[bucket];
            let shift = (0..slot_count.min(MAX_SHIFTS))
                .find(|shift| keys.iter().all(|(home, _)| is_free(&slots[home ^ shift])))?;
            for &(home, entry) in keys {
                // Two keys with one home stay together under every shift.
                if !is_free(&std::mem::replace(&mut slots[home ^ shift], *entry)) {
                    return None;
                }
            }
            shifts[bucket] = (shift as u16).to_le_bytes();
        }
        Some(Self {
            seeds,
            shifts: shifts.into_flattened(),
            slots: slots.into_flattened(),
        })
    }
}

fn entry(word: &[u8], code: u32) -> [u8; SLOT_SIZE] {
    let mut entry = [0; SLOT_SIZE];
    entry[..word.len()].copy_from_slice(word);
    entry[MAX_LEN] = word.len() as u8;
    entry[MAX_LEN + 1..].copy_from_slice(&code.to_le_bytes());
    entry
}
