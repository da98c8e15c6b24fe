//! Fills collections from iterators, in little code.
//!
//! Users compile this crate, unoptimised, before their first build can go on. `collect` and `extend` bring
//! a dozen functions for each type of iterator, and were a quarter of its code. These need only its `next`.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

/// For `Iterator::collect`.
pub(crate) trait Collect: IntoIterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }

    fn collect_as<C: Default + PushAll<Self::Item>>(self) -> C {
        let mut all = C::default();
        all.push_all(self);
        all
    }

    /// For `Iterator::unzip`.
    #[cfg(feature = "codegen")]
    fn collect_vecs<A, B>(self) -> (Vec<A>, Vec<B>)
    where
        Self: IntoIterator<Item = (A, B)>,
    {
        let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
        for (first, second) in self {
            firsts.push(first);
            seconds.push(second);
        }
        (firsts, seconds)
    }
}

impl<I: IntoIterator> Collect for I {}

/// For `Extend::extend`.
pub(crate) trait PushAll<T> {
    fn push_one(&mut self, item: T);

    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push_one(item);
        }
    }
}

impl<T> PushAll<T> for Vec<T> {
    fn push_one(&mut self, item: T) {
        self.push(item);
    }
}

impl<T: Eq + Hash> PushAll<T> for HashSet<T> {
    fn push_one(&mut self, item: T) {
        self.insert(item);
    }
}

impl<K: Eq + Hash, V> PushAll<(K, V)> for HashMap<K, V> {
    fn push_one(&mut self, (key, value): (K, V)) {
        self.insert(key, value);
    }
}

impl PushAll<char> for String {
    fn push_one(&mut self, item: char) {
        self.push(item);
    }
}

impl PushAll<Self> for String {
    fn push_one(&mut self, item: Self) {
        self.push_str(&item);
    }
}

#[cfg(feature = "codegen")]
impl<T: quote::ToTokens> PushAll<T> for proc_macro2::TokenStream {
    fn push_one(&mut self, item: T) {
        item.to_tokens(self);
    }
}
