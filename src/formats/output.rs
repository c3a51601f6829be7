//! Output files that are written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes to a file with no name, and puts it at `path` once `write` has succeeded. So nothing is
/// left behind even if the process is killed or runs out of memory.
///
/// A link is followed. Only a regular file is replaced: a device, a pipe or an open descriptor
/// such as `/dev/stdout` is written through, whatever it leads to.
///
/// # Errors
///
/// If `write` fails, or the file cannot be made or put in place.
pub fn write_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let path = path.as_ref();
    replace(path, Box::new(write)).map_err(|error| cannot_write(path, &error))
}

/// Makes sure that [`write_file`] could write to `path`, and changes nothing.
///
/// Returns the file that it would make or replace, with every link and `..` resolved, or `None`
/// if it would write through a device, a pipe or a descriptor.
///
/// # Errors
///
/// If the path is a folder, its folder is missing, or writing there is not permitted.
pub fn probe_output(path: impl AsRef<Path>) -> io::Result<Option<PathBuf>> {
    let path = path.as_ref();
    probe(path).map_err(|error| cannot_write(path, &error))
}

fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

fn probe(path: &Path) -> io::Result<Option<PathBuf>> {
    let path = match follow_links(path)? {
        // Even a write of no bytes fails on a descriptor that is open only for reading.
        Place::Descriptor(mut file) => return file.write(&[]).map(|_| None),
        Place::Name(path) => path,
    };
    match fs::metadata(&path) {
        Ok(existing) if existing.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(existing) if !existing.is_file() => {
            // It is not opened, since closing a pipe again would end its reader's input.
            #[cfg(target_os = "linux")]
            rustix::fs::access(&path, rustix::fs::Access::WRITE_OK)?;
            return Ok(None);
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    // `new/` and `new/.` have the file name `new`, but can only be folders.
    let spelling = path.as_os_str().as_encoded_bytes();
    let name = path.file_name().filter(|name| spelling.ends_with(name.as_encoded_bytes()));
    let name = name.ok_or(io::ErrorKind::IsADirectory)?;
    let folder = fs::canonicalize(folder_of(&path))?;
    tempfile::tempfile_in(&folder)?;
    Ok(Some(folder.join(name)))
}

type Contents<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

fn replace(path: &Path, write: Contents) -> io::Result<()> {
    let fill = |file: &fs::File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    let path = match follow_links(path)? {
        Place::Descriptor(file) => return fill(&file),
        Place::Name(path) => path,
    };
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&fs::OpenOptions::new().write(true).open(path)?);
    }
    let folder = folder_of(&path);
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
    named.persist(&path).map(drop).map_err(|error| error.error)
}

/// What a path leads to.
enum Place {
    /// A name that is no link. Nothing need have it yet.
    Name(PathBuf),
    Descriptor(fs::File),
}

/// One link at a time, since a descriptor looks like a link to the file that it is open on.
fn follow_links(path: &Path) -> io::Result<Place> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if let Some(file) = descriptor(&path)? {
            return Ok(Place::Descriptor(file));
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(Place::Name(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The open file that a path in `/dev/fd` or `/proc/PID/fd` names.
#[cfg(unix)]
fn descriptor(path: &Path) -> io::Result<Option<fs::File>> {
    use std::os::fd::{BorrowedFd, RawFd};

    let number = path.file_name().and_then(|name| name.to_str()?.parse::<RawFd>().ok());
    let Some(number) = number else { return Ok(None) };
    let folder = fs::canonicalize(folder_of(path))?;
    let is_own = folder == Path::new("/dev/fd")
        || fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own));
    if !folder.ends_with("fd") || !(is_own || folder.starts_with("/proc")) {
        return Ok(None);
    }
    if !is_own {
        return fs::OpenOptions::new().append(true).open(path).map(Some);
    }
    fs::symlink_metadata(path)?;
    // SAFETY: the descriptor is open, as its entry shows, and is borrowed only for the call to `dup`.
    // Opening the path instead would give a position of its own, and what the shell wrote next
    // would land on top of our output.
    let copy = unsafe { BorrowedFd::borrow_raw(number) }.try_clone_to_owned()?;
    Ok(Some(copy.into()))
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> io::Result<Option<fs::File>> {
    Ok(None)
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
