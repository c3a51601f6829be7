//! Appends to `runs.csv`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::RUNS;
use crate::Error;
use crate::record::Row;

pub(crate) struct Journal {
    path: PathBuf,
    writer: csv::Writer<File>,
}

impl Journal {
    pub fn create(folder: &Path) -> Result<Self, Error> {
        fs::create_dir_all(folder).map_err(|error| Error::at(folder, error))?;
        let path = folder.join(RUNS);
        let file = File::create_new(&path)
            .map_err(|error| Error::at(&path, format!("{error}\n  choose another --out")))?;
        Ok(Self { path, writer: csv::Writer::from_writer(file) })
    }

    pub fn append(&mut self, rows: &[Row]) -> Result<(), Error> {
        rows.iter()
            .try_for_each(|row| self.writer.serialize(row))
            .map_err(|error| Error::at(&self.path, error))?;
        self.writer.flush().map_err(|error| Error::at(&self.path, error))
    }
}
