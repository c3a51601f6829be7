//! The folder `paper/`, with figures and tables for LaTeX.

use std::fs;
use std::path::{Path, PathBuf};

use treecut::formats::write_file;

use super::merge::load;
use crate::error::Error;
use crate::report::{Selection, WRITTEN_BY_TREECUT, paper_files};

/// What the figures and tables show. An empty list stands for all.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PaperOptions {
    /// The algorithms. The others still supply optima and bounds.
    pub algorithms: Vec<String>,
    /// The instances, each as `FAMILY`, `KEY=VALUE` or `FAMILY:KEY=VALUE,KEY=VALUE`.
    pub groups: Vec<String>,
    /// The keys, as for [`report_by`](crate::report_by).
    pub by: Vec<String>,
}

/// Writes a result folder's figures in TikZ, one column wide, and its tables as floats.
///
/// Returns the path of `paper/article.tex`, a two-column article that shows them all.
///
/// # Errors
///
/// If the folder cannot be read or written, or has no such algorithm, group or key.
pub fn report_for_paper(folder: &Path, options: &PaperOptions) -> Result<PathBuf, Error> {
    let (gathered, paper) = (load(folder)?, folder.join("paper"));
    let selection = Selection { algorithms: &options.algorithms, groups: &options.groups };
    let analysis =
        gathered.analyse(&Vec::from_iter(options.by.iter().map(String::as_str)), &selection)?;
    let files = paper_files(&analysis, &gathered.claims, &gathered.manifest.builds());
    fs::create_dir_all(&paper).map_err(|error| Error::at(&paper, error))?;
    // A figure of another selection must not stay. The user's own files do.
    for path in fs::read_dir(&paper)?.flatten().map(|entry| entry.path()) {
        if fs::read_to_string(&path).is_ok_and(|text| text.starts_with(WRITTEN_BY_TREECUT)) {
            fs::remove_file(&path).map_err(|error| Error::at(&path, error))?;
        }
    }
    for (name, content) in files {
        write_file(paper.join(name), |out| out.write_all(content.as_bytes()))?;
    }
    Ok(paper.join("article.tex"))
}
