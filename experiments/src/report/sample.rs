//! Summary statistics.

use std::cmp::Ordering;

/// At least one number, in ascending order.
#[derive(Clone, Debug)]
pub(super) struct Sample(Vec<f64>);

impl Sample {
    /// None if there are no values.
    pub fn new(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut values: Vec<f64> = values.into_iter().collect();
        values.sort_unstable_by(f64::total_cmp);
        (!values.is_empty()).then_some(Self(values))
    }

    /// One sample for each key.
    pub fn by_key<K: Ord>(items: impl IntoIterator<Item = (K, f64)>) -> Vec<(K, Self)> {
        let samples = group(items).into_iter();
        samples.filter_map(|(key, values)| Some((key, Self::new(values)?))).collect()
    }

    pub fn values(&self) -> &[f64] {
        &self.0
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.count() as f64
    }

    pub fn median(&self) -> f64 {
        self.0[(self.count() - 1) / 2].midpoint(self.0[self.count() / 2])
    }

    /// The least value that this share of the values do not exceed.
    pub fn quantile(&self, share: f64) -> f64 {
        self.0[((share * self.count() as f64).ceil() as usize).clamp(1, self.count()) - 1]
    }

    /// How many values are at most this.
    pub fn up_to(&self, limit: f64) -> usize {
        self.0.partition_point(|&x| x <= limit)
    }

    /// The ratio that is furthest from 1.
    pub fn worst(&self) -> f64 {
        let (low, high) = (self.0[0], self.0[self.count() - 1]);
        if 1.0 - low > high - 1.0 { low } else { high }
    }

    /// How many ratios are exactly 1.
    pub fn ones(&self) -> usize {
        self.0.partition_point(|&x| x <= 1.0) - self.0.partition_point(|&x| x < 1.0)
    }
}

/// Collects the values of each key, in the order of the keys.
pub(super) fn group<K: Ord, V>(items: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut items = Vec::from_iter(items.into_iter().map(Some));
    let key = |place: usize| items[place].as_ref().map(|(key, _)| key);
    let order = sorted_places(items.len(), &|a, b| key(a).cmp(&key(b)));
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in order.into_iter().filter_map(|place| items[place].take()) {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

/// It is not generic, so that one compiled sort serves every kind of key.
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..count);
    places.sort_by(|&a, &b| compare(a, b));
    places
}
