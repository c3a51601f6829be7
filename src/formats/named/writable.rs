//! Refuses to write what would not be read back as it is.

use std::io;

use crate::model::{Instance, VertexId};

/// Why an instance cannot be written in some format without loss.
pub fn unwritable(cause: impl std::fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, format!("{cause}\n  use the native format, .mc"))
}

/// Refuses, before anything is written, a name that would not be read back as it is.
pub fn ensure_names_fit(
    instance: &Instance,
    format: &str,
    fits: impl Fn(&str) -> bool,
) -> io::Result<()> {
    let mut names = (0..instance.vertex_count()).map(|index| instance.name(VertexId::new(index)));
    match names.find(|name| !fits(name)) {
        Some(name) => Err(unwritable(format_args!("{format} cannot hold the name {name:?}"))),
        None => Ok(()),
    }
}
