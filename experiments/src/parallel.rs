//! The one parallel loop.

use std::sync::Mutex;

use rayon::prelude::*;

/// The results of the work on each item, in their order.
pub(crate) fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let places = Vec::from_iter(items.into_iter().map(|item| Mutex::new(Err(Some(item)))));
    run(places.len(), &|place| {
        let mut content = places[place].lock().expect("each place has one user");
        if let Err(item) = &mut *content {
            *content = item.take().map(&work).ok_or(None);
        }
    });
    places.into_iter().filter_map(|place| place.into_inner().ok()?.ok()).collect()
}

/// It is not generic, so that rayon's scheduler is compiled once.
fn run(places: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..places).into_par_iter().for_each(work);
}
