//! Decides how far to read ahead, from how well the last block paid.
//!
//! A *piece* is as many marks as are turned into matches at once. Blocks and pieces start small
//! and grow while they are used up, so little work is thrown away.
//! After a block that did not pay, the lanes rest, for twice as long each time.
//!
//! Costs are counted in bytes of the eight lanes' walk and extraction, about three cycles each.

use crate::advice::LONGEST_PAUSE;
use crate::kernel::{LARGEST_PIECE, VECTOR_BLOCK};
use crate::tables::Tables;

const SHORTEST_PAUSE: usize = 1 << 10;
pub(super) const FIRST_BLOCK: usize = 4 << 10;
const SMALLEST_PIECE: usize = 64;

/// What direct code spends on a byte that it must decode by the table.
const DECODING_GAIN: usize = 2;
/// What a token list gains on a token, beyond what an iterator does.
const BULK_GAIN: usize = 8;
/// Getting back in step after a restart.
const MISS_COST: usize = 48;
/// Passing the matches that a `bump` covers. How many they are is seldom predicted.
const LEAP_COST: usize = 56;
/// Guessing a block's first states, which tells in a small file.
const BLOCK_COST: usize = 512;
/// Stepping a byte again, in one lane.
const REPAIR_COST: usize = 2;
/// How many bytes the vector lanes walk for the cost of one.
const VECTOR_SPEED: usize = 4;
/// The most gain that is carried over, so that one long comment does not stop the lanes.
const MOST_SAVED: usize = 32 << 10;

pub(super) struct Throttle {
    pub(super) block_limit: usize,
    piece: usize,
    /// How long the next rest is.
    pause: usize,
    /// What the lanes have gained since they last rested.
    saved: usize,
    /// Added to the tables' `token_gain`.
    bulk_gain: usize,
    /// Of the block that has yet to be judged.
    pub(super) score: Score,
}

#[derive(Default)]
pub(super) struct Score {
    pub(super) bytes: usize,
    pub(super) repaired: usize,
    pub(super) in_vectors: bool,
    /// About how many bytes direct code might have had to decode by the table.
    pub(super) decoded: usize,
    /// Those that were queued, and not dropped.
    pub(super) tokens: usize,
    pub(super) misses: usize,
    pub(super) leaps: usize,
}

impl Default for Throttle {
    fn default() -> Self {
        Self {
            block_limit: FIRST_BLOCK,
            piece: LARGEST_PIECE,
            pause: SHORTEST_PAUSE,
            saved: 0,
            bulk_gain: 0,
            score: Score::default(),
        }
    }
}

impl Throttle {
    /// A token list reads all of its input, so its first block need not be small.
    pub(super) fn for_list() -> Self {
        Self {
            block_limit: VECTOR_BLOCK,
            bulk_gain: BULK_GAIN,
            ..Self::default()
        }
    }

    pub(super) fn is_for_list(&self) -> bool {
        self.bulk_gain > 0
    }

    /// How many marks to turn into matches now.
    pub(super) fn next_piece(&mut self) -> usize {
        let larger = (self.piece * 2).min(LARGEST_PIECE);
        core::mem::replace(&mut self.piece, larger)
    }

    /// Notes that a token came from elsewhere, and says whether to give up on the block.
    pub(super) fn count_miss(&mut self, block_len: usize) -> bool {
        self.piece = SMALLEST_PIECE;
        self.score.misses += 1;
        self.score.misses * MISS_COST > block_len
    }

    /// How many bytes to leave to the other engines, which is none if the last block paid.
    pub(super) fn judge_block(&mut self, tables: &Tables) -> usize {
        let score = core::mem::take(&mut self.score);
        if score.bytes == 0 {
            return 0;
        }
        let misses = score.misses.saturating_mul(MISS_COST);
        let (gain, cost) = if tables.engine.direct.is_some() {
            let walk = score.bytes / if score.in_vectors { VECTOR_SPEED } else { 1 };
            let extra = BLOCK_COST + score.repaired * REPAIR_COST + score.leaps * LEAP_COST;
            let cost = misses.saturating_add(walk + extra);
            let gain = score
                .tokens
                .saturating_mul(tables.token_gain + self.bulk_gain);
            (gain.saturating_add(score.decoded * DECODING_GAIN), cost)
        } else {
            // The exact scanner is slower than any walk.
            (score.bytes, misses)
        };
        let saved = gain.saturating_add(self.saved).checked_sub(cost);
        self.saved = saved.unwrap_or(0).min(MOST_SAVED);
        if saved.is_none() {
            self.block_limit = FIRST_BLOCK;
            let longer = self.pause.saturating_mul(2).min(LONGEST_PAUSE);
            return core::mem::replace(&mut self.pause, longer);
        }
        self.block_limit = self.block_limit.saturating_mul(4).min(VECTOR_BLOCK);
        // A slight gain may be chance.
        if self.saved > score.bytes / 2 {
            self.pause = (self.pause / 4).max(SHORTEST_PAUSE);
        }
        0
    }
}
