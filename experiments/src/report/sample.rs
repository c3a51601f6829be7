//! Summary statistics.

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

/// Collects the values of each key, in the order of the keys. It is quick where those are few.
pub(super) fn group<K: Ord, V>(items: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let (mut groups, mut order) = (Vec::<(K, Vec<V>)>::new(), Vec::<u32>::new());
    items.into_iter().for_each(|(key, value)| {
        match order.binary_search_by(|&place| groups[place as usize].0.cmp(&key)) {
            Ok(rank) => groups[order[rank] as usize].1.push(value),
            Err(rank) => {
                order.insert(rank, groups.len() as u32);
                groups.push((key, vec![value]));
            }
        }
    });
    let mut groups = Vec::from_iter(groups.into_iter().map(Some));
    order.into_iter().filter_map(|place| groups[place as usize].take()).collect()
}
