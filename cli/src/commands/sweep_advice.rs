//! The flags that cure an error of a sweep, a report or a hunt.

use anyhow::anyhow;
use treecut_experiments::{Error, ErrorKind};

/// The error, with its remedy in the command's own terms.
pub fn advised(error: Error) -> anyhow::Error {
    let advice = match error.kind() {
        ErrorKind::FolderUnwritable => "choose an --out that can be written",
        ErrorKind::FolderBusy => "wait for it, or choose another --out",
        ErrorKind::FolderUnlockable => "choose an --out on a file system with locks",
        ErrorKind::FolderHasResults => "list it among the folders too, or choose another --out",
        ErrorKind::SettingsChanged => {
            "add --redo-changed to run those rows again, or choose another --out"
        }
        ErrorKind::NoWorker => "use fewer --jobs",
        ErrorKind::NotOneIntegerProblem => "use --problem multicut or flow",
        ErrorKind::NothingAnswered => "check --problem, or try --max-capacity 1",
        _ => return error.into(),
    };
    anyhow!("{}\n  {advice}", error.message())
}
