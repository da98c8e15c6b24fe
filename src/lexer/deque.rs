//! A deque that needs no heap, for the few things that a lexer keeps pending.

/// With a heap, `ROOM` is ignored.
#[cfg(feature = "alloc")]
pub(crate) type Deque<T, const ROOM: usize> = alloc::collections::VecDeque<T>;

/// The methods of `VecDeque` that are needed. What does not fit in `ROOM` is dropped from the back.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
pub(crate) struct Deque<T, const ROOM: usize> {
    items: [Option<T>; ROOM],
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl<T, const ROOM: usize> Default for Deque<T, ROOM> {
    fn default() -> Self {
        let (items, len) = ([const { None }; ROOM], 0);
        Self { items, len }
    }
}

#[cfg(not(feature = "alloc"))]
impl<T, const ROOM: usize> Deque<T, ROOM> {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        self.items.get(index)?.as_ref()
    }

    pub(crate) fn front(&self) -> Option<&T> {
        self.get(0)
    }

    pub(crate) fn back(&self) -> Option<&T> {
        self.get(self.len.checked_sub(1)?)
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.items.iter().flatten()
    }

    pub(crate) fn partition_point(&self, is_before: impl Fn(&T) -> bool) -> usize {
        self.iter().take_while(|it| is_before(it)).count()
    }

    pub(crate) fn insert(&mut self, index: usize, item: T) {
        if index < ROOM {
            self.len = ROOM.min(self.len + 1);
            self.items[index..self.len].rotate_right(1);
            self.items[index] = Some(item);
        }
    }

    pub(crate) fn remove(&mut self, index: usize) -> Option<T> {
        let item = self.items.get_mut(index)?.take()?;
        self.items[index..self.len].rotate_left(1);
        self.len -= 1;
        Some(item)
    }

    pub(crate) fn push_back(&mut self, item: T) {
        self.insert(self.len, item);
    }

    pub(crate) fn push_front(&mut self, item: T) {
        self.insert(0, item);
    }

    pub(crate) fn pop_front(&mut self) -> Option<T> {
        self.remove(0)
    }

    pub(crate) fn pop_back(&mut self) -> Option<T> {
        self.remove(self.len.checked_sub(1)?)
    }
}

/// Each of `items`, as `convert` makes it, unless that turns one down.
pub(super) fn try_collect<T, U, const ROOM: usize>(
    items: impl Iterator<Item = T>,
    mut convert: impl FnMut(T) -> Option<U>,
) -> Option<Deque<U, ROOM>> {
    let mut all = Deque::<U, ROOM>::default();
    for item in items {
        all.push_back(convert(item)?);
    }
    Some(all)
}
