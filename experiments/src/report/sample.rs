//! Summary statistics.

use std::collections::BTreeMap;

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
    pub fn by_key<K: Ord>(items: impl IntoIterator<Item = (K, f64)>) -> BTreeMap<K, Self> {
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

/// Collects the values of each key.
pub(super) fn group<K: Ord, V>(items: impl IntoIterator<Item = (K, V)>) -> BTreeMap<K, Vec<V>> {
    let mut groups = BTreeMap::<K, Vec<V>>::new();
    for (key, value) in items {
        groups.entry(key).or_default().push(value);
    }
    groups
}
