//! Minimum multicut and maximum integral flow in trees.
