//! Matrix Market: an entry in row i and column j is an edge between i and j.

use super::listing::Listing;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, expect_count, first_numbers, is_comment, is_title};
use crate::formats::source::Source;
use crate::formats::text::quote;

const SIZES: &str = "ROWS COLUMNS ENTRIES";

/// The `%%MatrixMarket` line in lower case, with its number.
pub(super) fn banner(source: &Source) -> Option<(usize, String)> {
    let above = source.lines().take_while(|(_, line)| is_title(line));
    let mut marked = above.filter(|(_, line)| line.starts_with('%'));
    marked.find_map(|(number, line)| {
        let line = line.trim_start_matches(['%', ' ']).to_ascii_lowercase();
        let is_banner = ["matrixmarket", "matrix"].into_iter().eq(line.split_whitespace().take(2));
        is_banner.then_some((number, line))
    })
}

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    let (mut matrix, promised) = Matrix::read(source)?;
    let at_sizes = |fault: Fault| fault.at(source, matrix.listing.first_line);
    expect_count("entries", promised, matrix.entries).map_err(at_sizes)?;
    if matrix.values.is_some_and(|values| values > 0) {
        matrix.listing.note_edge_weights();
    }
    Ok(matrix.listing)
}

/// Whether a file with no banner has the sizes of a square matrix, and all or some of its entries.
pub(super) fn resembles(source: &Source) -> bool {
    Matrix::read(source).is_ok_and(|(matrix, promised)| (1..=promised).contains(&matrix.entries))
}

#[derive(Clone, Copy, PartialEq)]
enum Storage {
    Coordinate,
    /// Every entry, column by column.
    Array,
    /// Each column from this many rows below the diagonal.
    Triangle(usize),
}

struct Matrix<'a> {
    listing: Listing<'a>,
    storage: Storage,
    /// The numbers in each entry's value, once the banner or an entry has shown it.
    values: Option<usize>,
    entries: usize,
    /// The row and the column of an array's next entry.
    next: (usize, usize),
}

impl Matrix<'_> {
    /// Also returns the number of entries that the file promises.
    fn read(source: &Source) -> Result<(Self, usize), ReadError> {
        let (storage, values) = match banner(source) {
            Some((number, line)) => kind(&line).map_err(|fault| fault.at(source, number))?,
            None => (Storage::Coordinate, None),
        };
        let (first_line, line) = first_numbers(source, SIZES)?;
        let (vertices, promised) = sizes(line, storage).map_err(|f| f.at(source, first_line))?;
        let listing = Listing { first_line, vertices, ..Listing::default() };
        let mut matrix = Self { listing, storage, values, entries: 0, next: (0, 0) };
        matrix.next.0 = matrix.first_row(0);
        for (number, line) in source.lines().skip(first_line).filter(|line| !is_comment(line.1)) {
            matrix.read_entry(line).map_err(|fault| fault.at(source, number))?;
        }
        Ok((matrix, promised))
    }

    fn read_entry(&mut self, line: &str) -> Result<(), Fault> {
        let vertices = self.listing.vertices;
        self.entries += 1;
        if self.storage == Storage::Coordinate {
            let mut fields = Fields::new(line, "ROW COLUMN [VALUE]");
            self.listing.edges.push((fields.vertex(vertices)?, fields.vertex(vertices)?));
            return self.read_value(fields).map(drop);
        }
        let (row, column) = self.next;
        if self.read_value(Fields::new(line, "VALUE"))? {
            self.listing.edges.push((row, column));
        }
        let next_column = (self.first_row(column + 1), column + 1);
        self.next = if row + 1 < vertices { (row + 1, column) } else { next_column };
        Ok(())
    }

    /// Whether the value is other than 0.
    fn read_value(&mut self, mut fields: Fields) -> Result<bool, Fault> {
        let mut is_nonzero = false;
        match self.values {
            Some(values) => {
                for _ in 0..values {
                    is_nonzero |= fields.number()? != 0.0;
                }
            }
            None => self.values = Some(usize::from(fields.skip_number())),
        }
        fields.end().map(|()| is_nonzero)
    }

    fn first_row(&self, column: usize) -> usize {
        if let Storage::Triangle(gap) = self.storage { column + gap } else { 0 }
    }
}

/// The storage, and the numbers in each value. Files marked `pattern` may still have values.
fn kind(banner: &str) -> Result<(Storage, Option<usize>), Fault> {
    let form = "%%MatrixMarket matrix coordinate pattern symmetric";
    let mut fields = Fields::after(2, banner, form);
    let (layout, field) = (fields.word()?, fields.word()?);
    let storage = match (layout, fields.optional().unwrap_or("general")) {
        ("coordinate", _) => Storage::Coordinate,
        ("array", "general") => Storage::Array,
        ("array", "symmetric" | "hermitian") => Storage::Triangle(0),
        ("array", "skew-symmetric") => Storage::Triangle(1),
        _ => {
            let cause = format!("{} is no known kind of matrix", quote(banner));
            return Err(Fault::new(cause, format!("write it as `{form}`")));
        }
    };
    let is_pattern = (storage, field) == (Storage::Coordinate, "pattern");
    Ok((storage, (!is_pattern).then_some(if field == "complex" { 2 } else { 1 })))
}

/// The numbers of vertices and entries.
fn sizes(line: &str, storage: Storage) -> Result<(usize, usize), Fault> {
    let mut fields = Fields::new(line, SIZES);
    let (rows, columns) = (fields.count("rows")?, fields.count("columns")?);
    if rows != columns {
        let cause =
            format!("the matrix has {rows} rows and {columns} columns, so it is no graph's");
        return Err(Fault::new(
            cause,
            "give a square matrix, with a row and a column for each vertex",
        ));
    }
    let entries = match storage {
        Storage::Coordinate => fields.count("entries")?,
        Storage::Array => rows.saturating_mul(rows),
        Storage::Triangle(gap) => rows.saturating_mul((rows + 1).saturating_sub(2 * gap)) / 2,
    };
    fields.end().map(|()| (rows, entries))
}
