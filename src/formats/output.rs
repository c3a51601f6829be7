//! Output files that are written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

/// Writes to a file with no name, and puts it at `path` once `write` has succeeded. So nothing is
/// left behind even if the process is killed or runs out of memory.
///
/// A link is followed. A device or a pipe cannot be replaced, and is written directly.
///
/// # Errors
///
/// If `write` fails, or the file cannot be made or put in place.
pub fn write_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &fs::File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&fs::OpenOptions::new().write(true).open(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let unnamed = tempfile::tempfile_in(folder)?;
    fill(&unnamed)?;
    let permissions = existing.map(|metadata| metadata.permissions());
    let permit =
        |file: &fs::File| permissions.clone().map_or(Ok(()), |kept| file.set_permissions(kept));
    permit(&unnamed)?;
    // Only a rename replaces a file in one step, so it needs another name first.
    let named = tempfile::Builder::new().prefix(".treecut-").make_in(folder, |name| {
        link(&unnamed, name).map(|()| None).or_else(|_| fs::File::create_new(name).map(Some))
    })?;
    if let Some(mut copy) = named.as_file().as_ref() {
        permit(copy)?;
        (&unnamed).rewind()?;
        io::copy(&mut &unnamed, &mut copy)?;
    }
    named.persist(path).map(drop).map_err(|error| error.error)
}

/// Gives an open file a name, which saves copying it.
#[cfg(target_os = "linux")]
fn link(file: &fs::File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    let open = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    Ok(linkat(CWD, open, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &fs::File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
