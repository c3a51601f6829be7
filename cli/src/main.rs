//! The `treecut` command.

use std::process::ExitCode;

use treecut_cli::{Allocator, Invocation};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).collect();
    ExitCode::from(treecut_cli::run(Invocation { launcher: None, arguments }))
}
