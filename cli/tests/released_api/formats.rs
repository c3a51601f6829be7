//! `treecut::formats`.

use std::borrow::Cow;
use std::error::Error as StdError;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::io;
use std::path::Path;
use std::str::FromStr;

use treecut::formats::*;
use treecut::*;

use crate::Plain;

fn functions() {
    let _: fn(&str) -> Cow<'_, str> = escape_cell;
    let _: fn(&Instance, &Source) -> Result<Solution, SolutionError> = read_cut;
    let _: fn(&Source) -> Result<Loaded<cut_matching::CutSystem>, ReadError> = read_cut_system;
    let _: fn(&Source, &ReadOptions) -> Result<Loaded<Graph>, ReadError> = read_graph;
    let _: fn(&Source, &ReadOptions) -> Result<Loaded<Instance>, ReadError> = read_instance;
    let _: fn(Loaded<Instance>, &Source, &ReadOptions) -> Result<Loaded<Instance>, ReadError> =
        read_pairs;
    let _: fn(&Source, &ReadOptions) -> Result<Loaded<set_cover::SetSystem>, ReadError> =
        read_set_system;
    let _: fn(&Instance, &Source) -> Result<Solution, SolutionError> = read_solution;
    let _: fn(&str) -> &str = unescape_cell;
    fn call_write_cut_table(
        instance: &Instance,
        solution: &Solution,
        out: impl io::Write,
    ) -> io::Result<()> {
        write_cut_table(instance, solution, out)
    }
    fn call_write_edge_table(
        instance: &Instance,
        separator: Separator,
        out: impl io::Write,
    ) -> io::Result<()> {
        write_edge_table(instance, separator, out)
    }
    fn call_write_file(
        path: impl AsRef<Path>,
        write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
    ) -> io::Result<()> {
        write_file(path, write)
    }
    fn call_write_flow_table(
        instance: &Instance,
        solution: &Solution,
        out: impl io::Write,
    ) -> io::Result<()> {
        write_flow_table(instance, solution, out)
    }
    fn call_write_graphml(instance: &Instance, out: impl io::Write) -> io::Result<()> {
        write_graphml(instance, out)
    }
    fn call_write_native(instance: &Instance, out: impl io::Write) -> io::Result<()> {
        write_native(instance, out)
    }
    fn call_write_newick(instance: &Instance, out: impl io::Write) -> io::Result<()> {
        write_newick(instance, out)
    }
    fn call_write_pair_table(
        instance: &Instance,
        separator: Separator,
        out: impl io::Write,
    ) -> io::Result<()> {
        write_pair_table(instance, separator, out)
    }
    fn call_write_solution(
        instance: &Instance,
        solution: &Solution,
        out: impl io::Write,
    ) -> io::Result<()> {
        write_solution(instance, solution, out)
    }
}

fn end_columns_type() {
    implements!(EndColumns: Plain + Clone + Debug + PartialEq + Eq + FromStr<Err = String>);
    fn new(first: impl Into<String>, second: impl Into<String>) -> EndColumns {
        EndColumns::new(first, second)
    }
}

fn graph_format_type() {
    implements!(GraphFormat: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[GraphFormat] = GraphFormat::ALL;
    let _: fn(GraphFormat) -> &'static str = GraphFormat::name;
    fn variants(value: GraphFormat) {
        match value {
            GraphFormat::Dimacs => {}
            GraphFormat::Pace => {}
            GraphFormat::Metis => {}
            GraphFormat::Snap => {}
            GraphFormat::MatrixMarket => {}
            _ => {}
        }
    }
}

fn instance_format_type() {
    implements!(InstanceFormat: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[InstanceFormat] = InstanceFormat::ALL;
    let _: fn(InstanceFormat) -> &'static str = InstanceFormat::name;
    let _: fn(&Source) -> InstanceFormat = InstanceFormat::detect;
    fn variants(value: InstanceFormat) {
        match value {
            InstanceFormat::Native => {}
            InstanceFormat::Csv => {}
            InstanceFormat::Tsv => {}
            InstanceFormat::GraphMl => {}
            InstanceFormat::Newick => {}
            _ => {}
        }
    }
}

fn linear_program_type() {
    implements!(LinearProgram: Plain + Clone + Debug);
    let _: fn(&Instance, Problem) -> Result<LinearProgram, SolveError> = LinearProgram::new;
    let _: fn(LinearProgram) -> LinearProgram = LinearProgram::relaxed;
    fn write_lp(this: &LinearProgram, out: impl io::Write) -> io::Result<()> {
        LinearProgram::write_lp(this, out)
    }
    fn write_mps(this: &LinearProgram, out: impl io::Write) -> io::Result<()> {
        LinearProgram::write_mps(this, out)
    }
}

fn loaded_type() {
    implements!(Loaded<u64>: Plain + Clone + Debug);
    let _: fn(&Loaded<Instance>, EdgeId) -> Option<usize> = Loaded::line_of;
    let _: fn(&Loaded<Instance>, &str) -> Result<VertexId, String> = Loaded::find_vertex;
    fn fields<T>(value: Loaded<T>) {
        let Loaded { value, notes, .. } = value;
        let _: T = value;
        let _: Vec<String> = notes;
    }
}

fn read_error_type() {
    implements!(ReadError: Plain + Clone + Debug + PartialEq + Eq + Display + StdError);
    let _: fn(ReadError, usize) -> ReadError = ReadError::at_line;
    let _: fn(&ReadError) -> Option<usize> = ReadError::line;
    fn new(file: impl Into<String>, cause: impl Display) -> ReadError {
        ReadError::new(file, cause)
    }
    fn remedy(this: ReadError, remedy: impl Into<String>) -> ReadError {
        ReadError::remedy(this, remedy)
    }
}

fn read_options_type() {
    implements!(ReadOptions: Plain + Clone + Debug + Default);
    fn fields(value: ReadOptions) {
        let ReadOptions {
            format, capacity, columns, pair_columns, names, scale, graph_format, ..
        } = value;
        let _: Option<InstanceFormat> = format;
        let _: Option<String> = capacity;
        let _: Option<EndColumns> = columns;
        let _: Option<EndColumns> = pair_columns;
        let _: Option<String> = names;
        let _: Option<Scale> = scale;
        let _: Option<GraphFormat> = graph_format;
    }
}

fn scale_type() {
    implements!(Scale: Plain + Clone + Debug + PartialEq + Eq + FromStr<Err = String>);
}

fn separator_type() {
    implements!(Separator: Plain + Clone + Copy + Debug + PartialEq + Eq);
    fn variants(value: Separator) {
        match value {
            Separator::Comma => {}
            Separator::Tab => {}
            _ => {}
        }
    }
}

fn solution_error_type() {
    implements!(SolutionError: Plain + Clone + Debug + StdError + Display + From<ReadError> + From<Violation>);
    fn variants(value: SolutionError) {
        match value {
            SolutionError::Unreadable(field) => {
                let _: ReadError = field;
            }
            SolutionError::Invalid(field) => {
                let _: Violation = field;
            }
            _ => {}
        }
    }
}

fn source_type() {
    implements!(Source: Plain + Clone + Debug);
    let _: fn(&Source) -> &str = Source::name;
    let _: fn(&Source) -> &str = Source::text;
    fn open(path: impl AsRef<Path>) -> Result<Source, ReadError> {
        Source::open(path)
    }
    fn from_bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Source, ReadError> {
        Source::from_bytes(name, bytes)
    }
}
