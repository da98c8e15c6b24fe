//! Decides how far to read ahead, from how well the last block paid.
//!
//! A *piece* is as many marks as are turned into matches at once. Blocks and pieces start small
//! and grow while they are used up, so little work is thrown away.
//! After a block that did not pay, the lanes rest, for twice as long each time.

use super::block;
use crate::scan::kernel::LARGEST_PIECE;

const SHORTEST_PAUSE: usize = 1 << 10;
pub(super) const LONGEST_PAUSE: usize = SHORTEST_PAUSE.saturating_mul(1024);
const SMALLEST_PIECE: usize = 128;
/// Getting back in step after a restart costs about what the lanes gain on this many bytes.
const BYTES_PER_MISS: usize = 48;
/// Where tokens are longer than this, direct code's vector search beats stepping each byte.
const LONG_TOKEN: usize = 64;

pub(super) struct Throttle {
    pub(super) block_limit: usize,
    piece: usize,
    pause: usize,
    /// Of the block that has yet to be judged.
    pub(super) score: Score,
}

#[derive(Default)]
pub(super) struct Score {
    pub(super) bytes: usize,
    pub(super) repaired: usize,
    pub(super) tokens: usize,
    misses: usize,
}

impl Default for Throttle {
    fn default() -> Self {
        Self {
            block_limit: 4096,
            piece: LARGEST_PIECE,
            pause: SHORTEST_PAUSE,
            score: Score::default(),
        }
    }
}

impl Throttle {
    /// How many marks to turn into matches now.
    pub(super) fn next_piece(&mut self) -> usize {
        let larger = (self.piece * 4).min(LARGEST_PIECE);
        core::mem::replace(&mut self.piece, larger)
    }

    /// Notes that a token came from elsewhere, and says whether to give up on the block.
    pub(super) fn count_miss(&mut self, block_len: usize) -> bool {
        self.piece = SMALLEST_PIECE;
        self.score.misses += 1;
        self.score.misses * BYTES_PER_MISS > block_len
    }

    /// How many bytes to leave to the other engines, if the last block did not pay.
    pub(super) fn judge_block(&mut self, has_direct: bool) -> Option<usize> {
        let score = core::mem::take(&mut self.score);
        if score.bytes == 0 {
            return None;
        }
        let has_long_tokens = score.tokens * LONG_TOKEN < score.bytes;
        let direct_is_faster = has_direct && (has_long_tokens || score.repaired > score.bytes / 2);
        if score.misses * BYTES_PER_MISS > score.bytes || direct_is_faster {
            self.block_limit = (self.block_limit / 4).max(block::SMALLEST);
            let longer = self.pause.saturating_mul(2).min(LONGEST_PAUSE);
            return Some(core::mem::replace(&mut self.pause, longer));
        }
        self.block_limit = (self.block_limit * 4).min(block::LARGEST);
        self.pause = (self.pause / 4).max(SHORTEST_PAUSE);
        None
    }
}
