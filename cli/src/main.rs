//! The `treecut` command.

fn main() {}
