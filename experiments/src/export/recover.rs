//! Finds again what a result folder's rows speak of.

use std::path::{Path, PathBuf};

use treecut::formats::{Source, read_solution};
use treecut::{Instance, Solution, check};

use crate::digest::digest_of_file;
use crate::error::Error;
use crate::record::{INSTANCES, InstanceName, Row};
use crate::suite::Origin;

/// Where the row's instance can be had, unchanged. `homes` are the folder and its shards.
pub(super) fn origin(row: &Row, homes: &[PathBuf]) -> Result<Origin, Error> {
    let kept = |name: &Path| Some(find(homes, name)?.display().to_string());
    let is_unchanged = |origin: &Origin| {
        let name = origin.name();
        name.file().is_none()
            || name
                .input(digest_of_file)
                .is_some_and(|now| row.input().is_none_or(|then| now == then))
    };
    let origin = match row.instance_name() {
        InstanceName::Spec(spec) => Some(Origin::Spec(spec)).filter(is_unchanged),
        InstanceName::Own { .. } => kept(row.instance_copy().as_ref()).map(Origin::File),
        InstanceName::File(path) => {
            // A file that the folder itself holds has moved with it.
            let moved =
                Path::new(path).file_name().and_then(|it| kept(&Path::new(INSTANCES).join(it)));
            [path.to_owned()].into_iter().chain(moved).map(Origin::File).find(is_unchanged)
        }
    };
    origin.ok_or_else(|| {
        Error::new(format!(
            "{}: its file has changed or is gone\n  restore it, or run the suite again, so that the rows find their files",
            row.instance
        ))
    })
}

/// The row's solution, if the folder has kept it and the checker passes it.
pub(super) fn solution(instance: &Instance, row: &Row, homes: &[PathBuf]) -> Option<Solution> {
    let source = Source::open(find(homes, row.solution_file().as_ref())?).ok()?;
    read_solution(instance, &source).ok().filter(|solution| check(instance, solution).is_ok())
}

fn find(homes: &[PathBuf], name: &Path) -> Option<PathBuf> {
    homes.iter().map(|home| home.join(name)).find(|path| path.exists())
}
