//! Finds the states from which a scan can run on without bound and never accept. Only these can
//! make longest match quadratic, so only these concern the run time's memo.

use fixedbitset::FixedBitSet;
use lexgen_abi::code;

use super::rows::{DEAD, Row, Rows};
use crate::collect::Collect;

/// The rows that lead, through states that may not accept, to a cycle of such states.
///
/// `targets` lists each row's distinct targets.
pub(super) fn unbounded(rows: &Rows, targets: &[Vec<Row>]) -> FixedBitSet {
    // Peel off the states all of whose moves are to accepting or peeled states; cycles remain.
    let mut sources = vec![Vec::new(); rows.len()];
    let mut risky_moves = vec![0_usize; rows.len()];
    for (row, targets) in targets.iter().enumerate() {
        for &target in targets {
            if rows.info[target as usize].code == code::NONE {
                sources[target as usize].push(row);
                risky_moves[row] += 1;
            }
        }
    }
    let mut safe: Vec<usize> = (0..rows.len())
        .filter(|&row| risky_moves[row] == 0)
        .collect_vec();
    while let Some(row) = safe.pop() {
        for &source in &sources[row] {
            risky_moves[source] -= 1;
            if risky_moves[source] == 0 {
                safe.push(source);
            }
        }
    }
    (0..rows.len())
        .filter(|&row| risky_moves[row] > 0)
        .collect()
}

/// Each row's distinct targets, without the loops that merely finish a character.
pub(super) fn distinct_targets(rows: &Rows) -> Vec<Vec<Row>> {
    let continuations = rows.classes_of(0x80..=0xBF);
    let mut last_source = vec![DEAD; rows.len()];
    let targets_of = |row: Row| {
        let absorbs = rows.info[row as usize].absorbs_continuations;
        let mut targets = Vec::new();
        for (class, &target) in rows.moves(row).iter().enumerate() {
            if target != DEAD
                && last_source[target as usize] != row
                && !(absorbs && continuations.contains(&class))
            {
                last_source[target as usize] = row;
                targets.push(target);
            }
        }
        targets
    };
    (0..rows.len() as Row).map(targets_of).collect_vec()
}
