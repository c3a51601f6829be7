//! Parallel loops on rayon's pool.
//!
//! Each closure that is handed to rayon compiles its scheduler anew, which would be a fifth of the
//! library's build. These functions hand it trait objects, so that it is compiled once.

use std::sync::Mutex;

use rayon::prelude::*;

use super::hardware::{BATCH, GRAIN};

/// The results of the work on each item, in their order.
pub(crate) fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_in_tasks(1, items, work)
}

/// The same for items of about [`BATCH`] cheap steps, of which it takes many to be worth a thread.
pub(crate) fn map_batches<T: Send, R: Send>(
    batches: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_in_tasks(GRAIN / BATCH, batches, work)
}

/// The same with at least so many items for each task of a thread.
pub(crate) fn map_in_tasks<T: Send, R: Send>(
    least: usize,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let slots = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
    for_each_index(slots.len(), least, &|index| {
        let (item, result) = &mut *slots[index].lock().expect("a slot is locked only once");
        *result = item.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

fn for_each_index(count: usize, least: usize, work: &(dyn Fn(usize) + Sync)) {
    if count <= least {
        return (0..count).for_each(work);
    }
    (0..count).into_par_iter().with_min_len(least).for_each(work);
}

/// Runs both side by side.
pub(crate) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b, mut of_a, mut of_b) = (Some(a), Some(b), None, None);
    join_tasks(&mut || of_a = a.take().map(|a| a()), &mut || of_b = b.take().map(|b| b()));
    of_a.zip(of_b).expect("both have run")
}

fn join_tasks(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    rayon::join(a, b);
}

/// Runs both, side by side if there are enough items to pay for a second thread.
pub(crate) fn both<A: Send, B: Send>(
    items: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if items < GRAIN { (a(), b()) } else { join(a, b) }
}

/// Runs a task on a thread of the pool, from where a loop starts without waking and waiting for one.
pub(crate) fn in_pool<R: Send>(task: impl FnOnce() -> R + Send) -> R {
    join(task, || ()).0
}

/// A vector of these items. The page faults of fresh memory are worth sharing among the cores.
pub(crate) fn filled<T: Send>(length: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut items = Vec::with_capacity(length);
    map(items.spare_capacity_mut()[..length].chunks_mut(GRAIN).enumerate(), |(share, places)| {
        for (place, index) in places.iter_mut().zip(share * GRAIN..) {
            place.write(item(index));
        }
    });
    // SAFETY: every place up to `length` has just been written. A safe vector would have to be
    // filled first by one thread, which would then take all the page faults.
    unsafe { items.set_len(length) };
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_the_order_of_the_items() {
        for length in [0, 1, GRAIN, 3 * GRAIN + 1] {
            let doubled = Vec::from_iter((0..length).map(|index| 2 * index));
            assert_eq!(filled(length, |index| 2 * index), doubled);
            assert_eq!(map_batches(0..length, |index| 2 * index), doubled);
        }
    }
}
