//! The coarsest classes of symbols that some sets do not split.

use std::collections::hash_map::{Entry, HashMap};
use std::ops::Range;

use super::set::{Set, Symbol};
use crate::automata::Error;
use crate::automata::bytewise::Budget;

/// Classes are numbered in the order of their first symbols. Symbols of no set are in no class.
pub(super) struct Classes {
    /// By class.
    pub members: Vec<Set>,
    /// By the address of each set given: the numbers of its classes.
    numbers: HashMap<usize, Set>,
    unions: HashMap<Set, Set>,
}

impl Classes {
    pub fn of<'s>(sets: impl Iterator<Item = &'s Set>, budget: &mut Budget) -> Result<Self, Error> {
        let (mut distinct, mut by_value, mut by_address) =
            (Vec::new(), HashMap::new(), HashMap::new());
        for set in sets {
            budget.spend(8)?;
            if let Entry::Vacant(slot) = by_address.entry(set.address()) {
                budget.spend(set.cost())?;
                slot.insert(*by_value.entry(set).or_insert_with(|| {
                    distinct.push(set);
                    distinct.len() - 1
                }));
            }
        }

        // A piece runs from one cut to the next, so that each set is a union of pieces.
        let ranges = distinct.iter().flat_map(|set| set.ranges());
        let mut cuts: Vec<_> = ranges.flat_map(|range| [range.0, range.1 + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut groups = vec![None; cuts.len()];
        let mut group_count = 0;
        for set in &distinct {
            let mut split = HashMap::new();
            for piece in pieces(&cuts, set).flatten() {
                budget.spend(16)?;
                groups[piece] = Some(*split.entry(groups[piece]).or_insert_with(|| {
                    group_count += 1;
                    group_count
                }));
            }
        }

        let (mut members, mut class_of_group) = (Vec::<Vec<_>>::new(), HashMap::new());
        let mut class_of_piece = vec![0; cuts.len()];
        for (piece, group) in groups.into_iter().enumerate() {
            let Some(group) = group else { continue };
            let class = *class_of_group.entry(group).or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            members[class].push((cuts[piece], cuts[piece + 1] - 1));
            class_of_piece[piece] = class as Symbol;
        }
        let numbers_of = |set: &&Set| {
            let classes = pieces(&cuts, set).flat_map(|pieces| &class_of_piece[pieces]);
            Set::new(classes.map(|&class| (class, class)).collect())
        };
        let numbers: Vec<_> = distinct.iter().map(numbers_of).collect();
        let numbers = (by_address.into_iter()).map(|(address, at)| (address, numbers[at].clone()));
        Ok(Self {
            members: members.into_iter().map(Set::new).collect(),
            numbers: numbers.collect(),
            unions: HashMap::new(),
        })
    }

    /// The numbers of the classes that make up `set`, which must be one of those given.
    pub fn numbers(&self, set: &Set) -> &Set {
        &self.numbers[&set.address()]
    }

    /// The symbols of the classes with these `numbers`.
    pub fn symbols(&mut self, numbers: &Set, budget: &mut Budget) -> Result<Set, Error> {
        if let Some(class) = numbers.only() {
            return Ok(self.members[class as usize].clone());
        }
        if let Some(known) = self.unions.get(numbers) {
            return Ok(known.clone());
        }
        let ranges = numbers.ranges().iter();
        let members = ranges.flat_map(|range| &self.members[range.0 as usize..=range.1 as usize]);
        budget.spend(members.clone().map(Set::cost).sum())?;
        let union = Set::union_of(members);
        self.unions.insert(numbers.clone(), union.clone());
        Ok(union)
    }
}

fn pieces(cuts: &[Symbol], set: &Set) -> impl Iterator<Item = Range<usize>> {
    let piece = |symbol| cuts.partition_point(|&cut| cut < symbol);
    (set.ranges().iter()).map(move |&(first, last)| piece(first)..piece(last + 1))
}
