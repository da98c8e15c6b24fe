//! One sort for the generator.
//!
//! Users compile this crate before their first build can go on. The library's sorts and ordered maps
//! are compiled anew for each type and closure, and were a third of its code. So it sorts here, and
//! keeps maps by hash; nothing may depend on the order of those.

use std::cmp::Ordering;

use crate::collect::Collect;

/// A stable sort.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// Sorts, and keeps each item once.
pub(crate) fn sort_unique<T: Ord + Copy>(items: &mut Vec<T>) {
    sort_by_key(items, |&item| item);
    items.dedup();
}

/// By place: the index of the item that belongs there.
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..len).collect_vec();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Goes round each cycle of `order`, putting one item in its place with each swap.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            swap(place, order[place]);
            place = std::mem::replace(&mut order[place], place);
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_stable_sort_of_the_library() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours = Vec::from_iter((0..len).map(|index| (rng.u8(..20), index)));
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
