//! What the engines did while they were watched.

use std::collections::BTreeSet;

#[derive(Default)]
pub struct Seen {
    pub mask_matches: usize,
    pub direct_matches: usize,
    pub table_scans: usize,
    pub exact_scans: usize,
    pub memo_hits: usize,
    pub repairs: usize,
    /// Each block's kernel, number of lanes and length of lanes.
    pub shapes: BTreeSet<(&'static str, usize, usize)>,
    /// Where the first block starts, and where each lane ends.
    pub seams: Vec<usize>,
    /// Where the first block starts, and where each ends.
    pub block_ends: Vec<usize>,
}
