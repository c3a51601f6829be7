//! Distinct index types, so that a vertex is never mistaken for an edge or a pair.

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The item at `index`, counted from 0. An index too large for any instance stays so.
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).unwrap_or(u32::MAX))
            }

            /// The index, counted from 0. Files and messages count from 1.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type! {
    /// A vertex of an instance or a graph.
    VertexId
}
index_type! {
    /// An edge, by its place in the input.
    EdgeId
}
index_type! {
    /// A source–sink pair, by its place in the input.
    PairId
}
index_type! {
    /// A set of a set system, by its place in the input.
    SetId
}
index_type! {
    /// An element of a set system, by its place in the input.
    ElementId
}
