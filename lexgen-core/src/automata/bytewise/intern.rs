//! Dense ids for lists of numbers.
//!
//! The lists lie end to end in one vector, so that a new one costs no allocation of its own.

use hashbrown::HashTable;

pub(super) struct Interned {
    /// Ids count up from zero.
    pub id: u32,
    pub is_new: bool,
}

pub(super) struct Interner {
    /// All lists, end to end.
    items: Vec<u32>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
    ids: HashTable<Entry>,
}

/// The hash is kept so that the table can grow without reading the lists again.
struct Entry {
    hash: u32,
    id: u32,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            starts: vec![0],
            ids: HashTable::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, id: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.items.as_slice()[starts[id as usize]..starts[id as usize + 1]]
    }

    pub fn intern(&mut self, list: &[u32]) -> Interned {
        let hash = hash(list);
        let is_list = |entry: &Entry| entry.hash == hash && self.get(entry.id) == list;
        if let Some(&Entry { id, .. }) = self.ids.find(widen(hash), is_list) {
            return Interned { id, is_new: false };
        }
        let id = self.len() as u32;
        (self.ids).insert_unique(widen(hash), Entry { hash, id }, |entry| widen(entry.hash));
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len());
        Interned { id, is_new: true }
    }
}

/// The table takes its bucket from the low bits of a hash, and its tag from the high ones.
fn widen(hash: u32) -> u64 {
    hash as u64 * 0x1_0000_0001
}

fn hash(list: &[u32]) -> u32 {
    // Two 32-bit factors cannot overflow, which spares the call to `wrapping_mul`.
    let mut hash = 0x243F_6A88_u32;
    let (mut at, len) = (0, list.len());
    while at < len {
        let product = (hash ^ list[at]) as u64 * 0x9E37_79B1;
        hash = (product ^ (product >> 29)) as u32;
        at += 1;
    }
    hash
}
