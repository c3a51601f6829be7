//! The columns of an edge list: what separates them, and which two hold the ends.

use std::borrow::Cow;

use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::is_number;
use crate::formats::source::Source;
use crate::formats::text::quote;

/// Column names, in lower case and with letters and digits only.
const ENDS: [[&str; 2]; 12] = [
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["from", "to"],
    ["fromnodeid", "tonodeid"],
    ["frombus", "tobus"],
    ["u", "v"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["bus1", "bus2"],
    ["parent", "child"],
];

/// What a spreadsheet leaves in a cell in place of a value. These start no comment.
const FAILED_FORMULAS: [&str; 7] =
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// Stands for any run of spaces and tabs.
const SPACES: char = ' ';

/// The most lines of text above a list.
const MAX_TITLES: usize = 100;

pub(super) struct Columns<'a> {
    source: &'a Source,
    separator: char,
    /// The line of the header row, or else of the first edge.
    pub first_line: usize,
    /// The cells of the header row.
    pub header: Option<Vec<Cow<'a, str>>>,
    pub ends: [usize; 2],
}

impl<'a> Columns<'a> {
    /// Finds a header row with known names, or else a row that starts with two numbers.
    pub fn find(source: &'a Source) -> Result<Self, ReadError> {
        let lines = whole_lines(source).filter(|(_, line)| !is_remark(line.trim()));
        let following = lines.clone().skip(1).map(|(_, line)| line).chain([""]);
        let found = lines.zip(following).take(MAX_TITLES).find_map(|((first_line, line), next)| {
            let candidate =
                |separator| Self { source, separator, first_line, header: None, ends: [0, 1] };
            let mut numeric = [SPACES, ';', ',', '|'].into_iter().map(candidate);
            let mut named = [';', ',', '|', '\t', SPACES].into_iter().map(candidate);
            (numeric
                .find(|columns| columns.cells(line).take(2).filter(|c| is_number(c)).count() == 2))
            .or_else(|| named.find_map(|columns| columns.under_header(line, next)))
        });
        found.ok_or_else(|| {
            let remedy = "start with `p edge VERTICES EDGES`, or put the row `source,target` above edges between names";
            Fault::new("there is no header, and no edge between two numbers", remedy).in_file(source)
        })
    }

    fn under_header(self, line: &'a str, next: &'a str) -> Option<Self> {
        let header: Vec<_> = self.cells(line).collect();
        let bare =
            |cell: &Cow<str>| cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let names: Vec<String> = header.iter().map(bare).collect();
        let column = |name| names.iter().position(|found| found == name);
        let ends = ENDS.iter().find_map(|[u, v]| Some([column(u)?, column(v)?]))?;
        // A title such as "From Oslo to Bergen" is no header.
        let is_title = self.separator == SPACES && self.cells(next).count() != header.len();
        (!is_title).then_some(Self { header: Some(header), ends, ..self })
    }

    pub fn is_spaced(&self) -> bool {
        self.separator == SPACES
    }

    /// The lines above the list that are not comments.
    pub fn titles(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.source.lines().take(self.first_line - 1).filter(|(_, line)| !is_remark(line))
    }

    /// The lines of the list. Below a header row, `c` may be a name.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        let has_header = self.header.is_some();
        let lines = whole_lines(self.source);
        lines.skip(self.first_line - usize::from(!has_header)).filter(move |(_, line)| {
            let line = line.trim();
            !is_remark(line) || has_header && line.starts_with(['c', 'C'])
        })
    }

    /// The first line below the header row that could be a comment or an edge.
    pub fn doubtful_comment(&self) -> Option<(usize, Fault)> {
        let width = self.header.as_ref()?.len();
        let (number, line) = self.source.lines().skip(self.first_line).find(|(_, line)| {
            let rest = line.strip_prefix(['#', '%']);
            rest.is_some_and(|rest| !rest.starts_with(' ')) && self.cells(line).count() == width
        })?;
        let cause = format!("{} may be a comment or an edge", quote(line));
        Some((number, Fault::new(cause, "remove the line, or put the name in double quotes")))
    }

    /// The cells of a line, without their quotes or a comment at the end.
    pub fn cells(&self, line: &'a str) -> impl Iterator<Item = Cow<'a, str>> + use<'a> {
        let (separator, is_spaced, mut quoted) = (self.separator, self.is_spaced(), false);
        let cells = line.split(move |c: char| {
            quoted ^= c == '"';
            !quoted && if is_spaced { c.is_whitespace() } else { c == separator }
        });
        (cells.map(str::trim).filter(move |cell| !(is_spaced && cell.is_empty())))
            .take_while(move |cell| {
                !(is_spaced && cell.starts_with('#') && !line.starts_with(cell))
            })
            .map(|cell| match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
                Some(inner) if inner.contains('"') => inner.replace("\"\"", "\"").into(),
                inner => inner.unwrap_or(cell).into(),
            })
    }
}

/// Not trimmed, since a tab at the start ends an empty cell.
fn whole_lines(source: &Source) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(source.text().lines())
}

/// A comment, a Markdown fence, or a row with nothing in its cells.
fn is_remark(line: &str) -> bool {
    line.starts_with(['#', '%']) && !FAILED_FORMULAS.iter().any(|mark| line.starts_with(mark))
        || ["//", "```", "c ", "C ", "c\t", "C\t"].iter().any(|mark| line.starts_with(mark))
        || line.eq_ignore_ascii_case("c")
        || line.chars().all(|c| c.is_whitespace() || [',', ';'].contains(&c))
}
