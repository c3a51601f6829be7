//! Pair tables: a row for each source and its sink.

use std::cell::OnceCell;

use super::header::Content;
use super::layout::Table;
use super::{doubts, separator, sheet};
use crate::formats::error::ReadError;
use crate::formats::escape::unescape_cell;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::lookup::Lookup;
use crate::formats::message::{ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::pair_terms::{TermReader, column_for, option_of};
use crate::formats::remarks::Remarks;
use crate::formats::review::Fact;
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::model::{Instance, Names, PairTerm, VertexId};

/// Gives an instance the pairs in a table, in place of any that it has.
///
/// A pair may call a vertex by anything that is unique in the instance's file: a name, a GraphML id
/// or label, or a Newick label with spaces for its underscores. The columns that the options name for
/// penalties, limits and profits are read too.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_instance, read_pairs};
///
/// let options = ReadOptions::default();
/// let tree = read_instance(&Source::from_bytes("apes.nwk", "(Homo_sapiens,Pan);")?, &options)?;
/// let table = Source::from_bytes("pairs.csv", "from,to\nPan,Homo sapiens\n")?;
/// let apes = read_pairs(tree, &table, &options)?.value;
/// assert_eq!(apes.pairs()[0].map(|end| apes.name(end)), ["Pan", "Homo_sapiens"]);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// If the table is malformed or leaves open which columns hold the ends, if a name means no vertex
/// or several, or if a pair has one vertex at both ends.
pub fn read_pairs(
    mut tree: Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let lookup = tree.lookup();
    let (chosen, on_sheet) =
        sheet::choose(source, options.pair_sheet.as_deref(), sheet::Wanted::Pairs)?;
    let (source, columns) = (chosen.as_ref(), options.pair_columns.as_ref());
    let separator = separator::of_pairs(source, &lookup);
    let table =
        Table::open(source, separator, Content::Pairs(&lookup), columns, options.pair_header)?;
    let on_header =
        doubts::may_be_numbered_headings(&table).filter(|_| options.pair_header.is_none());
    let mut remarks = Remarks::default();
    let mut terms =
        TermColumn::all(&table, options).map_err(|it| it.at(source, table.first_line))?;
    let used = Vec::from_iter(table.ends.into_iter().chain(terms.iter().map(|it| it.column)));
    remarks.facts.extend(table.formulas(&used)?);
    let (mut pairs, mut ids) = (Vec::new(), tree.aliases.ids.as_ref());
    let skipped = table.read(|row| {
        let pair = pair(&table, row, &lookup)?;
        let cells = table.ends.map(|end| unescape_cell(row.cell(end)));
        ids = ids.filter(|ids| pair.map(|vertex| ids[vertex.index()].as_str()) == cells);
        pairs.push(pair);
        terms.iter_mut().try_for_each(|term| term.read(&table, row))
    })?;
    remarks.how.push(describe(&table, &terms, &tree.value).into());
    remarks.add_notes(source.encoding_note().into_iter().chain(skipped));
    remarks.warnings.extend(on_sheet.into_iter().chain(on_header));
    // Whoever names a column has seen the table.
    if columns.is_none() && terms.is_empty() {
        remarks.facts.extend(unused(&table, &lookup));
    }
    let ids = ids.filter(|_| !pairs.is_empty()).cloned();
    let fault = |error| Fault::from(error).in_file(source);
    if let Some(ids) = ids {
        let labels =
            (0..ids.len()).map(VertexId::new).map(|v| (tree.value.name(v).into_owned(), v));
        tree.aliases.entries = labels.collect();
        tree.value.names = Names::listed(ids, tree.value.vertex_count()).map_err(fault)?;
        remarks.how.push(message![
            "the answer uses node ids, as the pairs do (see ",
            ReadOption::Names,
            ")"
        ]);
        (tree.aliases.ids, tree.aliases.are_labels) = (None, true);
    }
    tree.value = tree.value.paired(pairs).map_err(fault)?;
    for term in terms {
        tree.value = term.reader.give_to(tree.value).map_err(fault)?;
    }
    tree.forget_pairs();
    remarks.warnings.extend(tree.review(source.name(), &options.missing).of_pairs());
    tree.add(source.name(), remarks);
    Ok(tree)
}

/// A column with each pair's penalty, limit or profit.
struct TermColumn<'a> {
    column: usize,
    reader: TermReader<'a>,
    decimal_mark: OnceCell<Option<char>>,
}

impl<'a> TermColumn<'a> {
    fn all(table: &Table, options: &'a ReadOptions) -> Result<Vec<Self>, Fault> {
        let named =
            PairTerm::ALL.iter().filter_map(|&term| Some((term, column_for(term, options)?)));
        let open = |(term, name)| match table.column(name)? {
            column if table.ends.contains(&column) => Err(Fault::new(
                format!("{} holds an end of each pair", table.heading(column)),
                message!["give ", option_of(term), " another column"],
            )),
            column => Ok(Self {
                column,
                reader: TermReader::new(term, options),
                decimal_mark: OnceCell::new(),
            }),
        };
        named.map(open).collect()
    }

    fn read(&mut self, table: &Table, row: &Row) -> Result<(), Fault> {
        if row.cell(self.column).is_empty() {
            let cause =
                format!("the row has no {} in {}", self.reader.term, table.heading(self.column));
            let remedy = match self.reader.term {
                PairTerm::Penalty => "fill it in; `inf` means that the pair must be separated",
                PairTerm::Limit => "fill it in; `inf` means no limit",
                PairTerm::Profit => "fill it in",
            };
            return Err(Fault::new(cause, remedy));
        }
        self.reader.push(&table.number(row, self.column, &self.decimal_mark)?)
    }
}

fn unused(table: &Table, lookup: &Lookup) -> Vec<Fact> {
    let ends = table.setting(ReadOption::PairColumns);
    let numbers =
        table.columns_of_numbers().into_iter().filter(|column| !table.ends.contains(column));
    let numbers = numbers.map(|column| table.key(column));
    let mut facts = table.columns_of_vertices(|cell| lookup.knows(cell), &ends);
    facts.push(Fact::PairNumbers(numbers.collect(), ends));
    facts
}

fn pair(table: &Table, row: &Row, lookup: &Lookup) -> Result<[VertexId; 2], Fault> {
    let names = table.ends.map(|end| unescape_cell(row.cell(end)));
    if let Some(end) = names.iter().position(|name| name.is_empty()) {
        let cause = format!("the row has nothing in {}", table.heading(table.ends[end]));
        return Err(Fault::new(cause, "give the pair both its ends, or remove the row"));
    }
    let is_first = table.header.is_none() && table.sample[0].line == row.line;
    if is_first && !names.iter().any(|name| lookup.knows(name)) {
        let hint = message![
            "if this row is a header, use ",
            ReadOption::PairHeader.set_to("yes"),
            ", or give its headings to ",
            ReadOption::PairColumns
        ];
        lookup.find(names[0]).map_err(|fault| fault.also(hint))?;
    }
    let ends = [lookup.find(names[0])?, lookup.find(names[1])?];
    if ends[0] == ends[1] {
        let cause = format!("the pair has {} at both ends, so no multicut exists", quote(names[0]));
        return Err(Fault::new(cause, "remove the pair, or correct one end"));
    }
    Ok(ends)
}

fn describe(table: &Table, terms: &[TermColumn], tree: &Instance) -> String {
    let from = |it: &TermColumn| {
        format!(", with each {} from {}", it.reader.term, table.heading(it.column))
    };
    let origins = String::from_iter(terms.iter().map(from));
    let unused = if table.width > 2 + terms.len() { "; other columns are not used" } else { "" };
    let replaced = match tree.pairs.len() {
        0 => String::new(),
        count => format!("; they replace the {count} in the instance's own file"),
    };
    format!("{}{origins}{unused}{replaced}", table.describe("pairs"))
}
