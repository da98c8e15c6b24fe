//! Dense ids for lists of numbers.
//!
//! Unoptimised, a `HashMap<Vec<u32>, _>` spends several times as long on hashing and allocation
//! as the subset construction spends on everything else.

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
    /// Open addressing; the length is a power of two, and at most half are taken.
    slots: Box<[Option<Slot>]>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    id: u32,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            starts: vec![0],
            slots: vec![None; 16].into(),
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
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let Some(slot) = self.slots[at] {
            if slot.hash == hash && self.get(slot.id) == list {
                let id = slot.id;
                return Interned { id, is_new: false };
            }
            at = (at + 1) & mask;
        }
        let id = self.len() as u32;
        self.slots[at] = Some(Slot { hash, id });
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len());
        if id as usize * 2 > mask {
            self.grow();
        }
        Interned { id, is_new: true }
    }

    fn grow(&mut self) {
        let mut slots: Box<[Option<Slot>]> = vec![None; self.slots.len() * 4].into();
        let mask = slots.len() - 1;
        for slot in self.slots.iter().flatten() {
            let mut at = slot.hash as usize & mask;
            while slots[at].is_some() {
                at = (at + 1) & mask;
            }
            slots[at] = Some(*slot);
        }
        self.slots = slots;
    }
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
