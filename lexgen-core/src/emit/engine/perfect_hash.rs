//! Builds a perfect hash, by hash and displace: keys fall into small buckets, and each bucket is shifted
//! until all its keys land in free slots.

use lexgen_abi::keyword::place;

use crate::collect::Collect;
use crate::sort::sort_by_key;

pub(super) struct PerfectHash {
    pub seeds: [u64; 2],
    /// By bucket, a little-endian `u16`.
    pub shifts: Vec<u8>,
    /// By slot: the index of its key.
    pub slots: Vec<Option<usize>>,
}

/// A shift is a `u16`.
const MAX_SHIFTS: usize = 1 << 16;
/// A table with more slots would crowd the input out of the first-level cache.
const MAX_SPARSE_SLOTS: usize = 1024;
/// How many seeds are tried for each size of a sparse table.
const SPARSE_ATTEMPTS: usize = 1000;

/// The same on each call, so that builds are.
fn seeds() -> impl Iterator<Item = [u64; 2]> {
    let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
    let mut next_seed = move || {
        seed = (seed ^ (seed >> 29))
            .wrapping_mul(0xD134_2543_DE82_EF95)
            .wrapping_add(1);
        seed | 1
    };
    std::iter::repeat_with(move || [next_seed(), next_seed()])
}

impl PerfectHash {
    /// `None` if no seeds are found in a bounded search, which takes astronomically bad luck.
    pub fn new(keys: &[u128]) -> Option<Self> {
        let slot_count = (keys.len() * 5 / 4).next_power_of_two();
        (0..64).zip(seeds()).find_map(|(attempt, seeds)| {
            let slot_count = slot_count << (attempt / 16);
            Self::with_seeds(keys, slot_count, slot_count.div_ceil(2), seeds)
        })
    }

    /// One with a single bucket, if the keys are few enough. A look-up is then a load and a product shorter.
    pub fn sparse(keys: &[u128]) -> Option<Self> {
        // With fewer slots, under one seed in a thousand has no collision.
        let mut slot_count = (keys.len().pow(2) / 14).max(keys.len()).next_power_of_two();
        while slot_count <= MAX_SPARSE_SLOTS {
            let mut taken_in = vec![usize::MAX; slot_count];
            for (attempt, seeds) in seeds().take(SPARSE_ATTEMPTS).enumerate() {
                let is_alone = |&key: &u128| {
                    let (_, home) = place(key, seeds, 1, slot_count);
                    std::mem::replace(&mut taken_in[home], attempt) != attempt
                };
                if keys.iter().all(is_alone) {
                    return Self::with_seeds(keys, slot_count, 1, seeds);
                }
            }
            slot_count *= 2;
        }
        None
    }

    fn with_seeds(
        keys: &[u128],
        slot_count: usize,
        bucket_count: usize,
        seeds: [u64; 2],
    ) -> Option<Self> {
        let mut buckets = vec![Vec::new(); bucket_count];
        for (index, &key) in keys.iter().enumerate() {
            let (bucket, home) = place(key, seeds, buckets.len(), slot_count);
            buckets[bucket].push((home, index));
        }
        let mut fullest_first: Vec<usize> = (0..buckets.len()).collect_vec();
        sort_by_key(&mut fullest_first, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });

        let mut shifts = vec![[0; 2]; buckets.len()];
        let mut slots = vec![None; slot_count];
        for bucket in fullest_first {
            let keys = &buckets[bucket];
            let shift = (0..slot_count.min(MAX_SHIFTS))
                .find(|shift| keys.iter().all(|(home, _)| slots[home ^ shift].is_none()))?;
            for &(home, index) in keys {
                // Two keys with one home stay together under every shift.
                if slots[home ^ shift].replace(index).is_some() {
                    return None;
                }
            }
            shifts[bucket] = (shift as u16).to_le_bytes();
        }
        Some(Self {
            seeds,
            shifts: shifts.into_flattened(),
            slots,
        })
    }
}
