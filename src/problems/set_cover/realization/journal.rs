//! Storage whose changes can be undone. Until the first snapshot, nothing is recorded.

use std::ops::{Index, IndexMut};

/// A growing array.
pub(super) struct Journal<T> {
    items: Vec<T>,
    /// Old values, with their indices.
    overwritten: Vec<(u32, T)>,
    /// Items from here on are newer than any snapshot, so their old values are never needed.
    guarded: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Snapshot {
    items: usize,
    overwritten: usize,
}

impl<T: Copy> Journal<T> {
    pub fn new(items: Vec<T>) -> Self {
        Self { items, overwritten: Vec::new(), guarded: 0 }
    }

    pub fn len(&self) -> u32 {
        self.items.len() as u32
    }

    /// Returns the new item's index.
    pub fn push(&mut self, item: T) -> u32 {
        self.items.push(item);
        self.len() - 1
    }

    pub fn snapshot(&mut self) -> Snapshot {
        self.guarded = self.items.len();
        Snapshot { items: self.items.len(), overwritten: self.overwritten.len() }
    }

    pub fn restore(&mut self, snapshot: Snapshot) {
        for (index, item) in self.overwritten.drain(snapshot.overwritten..).rev() {
            self.items[index as usize] = item;
        }
        self.items.truncate(snapshot.items);
        self.guarded = snapshot.items;
    }
}

impl<T> Index<u32> for Journal<T> {
    type Output = T;

    fn index(&self, index: u32) -> &T {
        &self.items[index as usize]
    }
}

impl<T: Copy> IndexMut<u32> for Journal<T> {
    fn index_mut(&mut self, index: u32) -> &mut T {
        let item = &mut self.items[index as usize];
        if (index as usize) < self.guarded {
            self.overwritten.push((index, *item));
        }
        item
    }
}

/// Disjoint classes. An item holds the item above it, or minus the size of the class it names.
pub(super) type Partition = Journal<i32>;

impl Partition {
    pub fn singletons(items: usize) -> Self {
        Self::new(vec![-1; items])
    }

    pub fn add_singleton(&mut self) -> u32 {
        self.push(-1)
    }

    /// The name of the item's class.
    pub fn find(&mut self, mut item: u32) -> u32 {
        while self[item] >= 0 {
            let above = self[item] as u32;
            if self[above] >= 0 {
                self[item] = self[above];
            }
            item = above;
        }
        item
    }

    pub fn size(&self, name: u32) -> u32 {
        self[name].unsigned_abs()
    }

    /// Returns the name of the united class.
    pub fn unite(&mut self, a: u32, b: u32) -> u32 {
        let (a, b) = (self.find(a), self.find(b));
        let (kept, lost) = if self.size(a) >= self.size(b) { (a, b) } else { (b, a) };
        if kept != lost {
            self[kept] += self[lost];
            self[lost] = kept as i32;
        }
        kept
    }
}
