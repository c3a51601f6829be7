//! The names that a suite's `algorithms` may use: built-in ones, outside solvers and variants.

use std::path::Path;

use treecut::formats::ReadError;
use treecut::{Algorithm, Problem};

use super::table::{Item, Table};
use crate::job::Solver;
use crate::program::{OutsideSolver, Program, Role};

const USE_OWN_NAME: &str = "use a name of its own, with no colon";

/// One entry of `algorithms`.
#[derive(Clone, Debug)]
pub(super) struct Entrant {
    pub solver: Solver,
    pub variant: Option<String>,
    /// In place of the suite's.
    pub problem: Option<Problem>,
}

impl Entrant {
    pub fn plain(solver: Solver) -> Self {
        Self { solver, variant: None, problem: None }
    }

    pub fn added(solver: &OutsideSolver) -> Self {
        Self::plain(Solver::Outside(solver.0.clone()))
    }

    fn name(&self) -> &str {
        self.variant.as_deref().unwrap_or(self.solver.name())
    }
}

/// The suite's own names: the caller's solvers, then those of `[solvers]` and `[variants]`.
#[derive(Default)]
pub(super) struct Roster<'a> {
    own: Vec<Entrant>,
    variant_tables: Vec<(&'a str, Table<'a>)>,
}

impl<'a> Roster<'a> {
    /// A variant may have `algorithm` and the `variant_keys`.
    pub fn new(
        top: &Table<'a>,
        base: &Path,
        added: &[OutsideSolver],
        variant_keys: &[&'static str],
    ) -> Result<Self, ReadError> {
        let entries = |key| top.get(key).map_or(Ok(Vec::new()), Item::entries);
        let mut roster = Self::default();
        for solver in added.iter().filter(|it| it.1 == Role::Solver) {
            let name = &solver.0.name;
            if name.parse().is_ok_and(|algorithm| !is_recent(algorithm))
                || !is_free(name, &roster.own)
            {
                let place = format!("the solver `{name}`");
                return Err(ReadError::new(place, "it cannot have this name").remedy(USE_OWN_NAME));
            }
            roster.own.push(Entrant::added(solver));
        }
        let callers = roster.own.len();
        for item in entries("solvers")? {
            ensure_own_name(item, "solver", &roster.own[..callers])?;
            roster.own.push(Entrant::plain(Solver::Outside(program(item, base, Role::Solver)?)));
        }
        for item in entries("variants")? {
            ensure_own_name(item, "variant", &roster.own)?;
            let table = item.table(&[&["algorithm"], variant_keys])?;
            let solver = roster.solver_of_variant(item, &table)?;
            roster.own.push(Entrant { solver, variant: Some(item.key.to_owned()), problem: None });
            roster.variant_tables.push((item.key, table));
        }
        Ok(roster)
    }

    /// The suite's own, beside `primal-dual`.
    pub fn default_entrants(&self) -> Vec<Entrant> {
        let paper = Entrant::plain(Solver::BuiltIn(Algorithm::PrimalDual));
        [paper].into_iter().chain(self.own.iter().cloned()).collect()
    }

    pub fn variant_tables(&self) -> impl Iterator<Item = (&'a str, &Table<'a>)> {
        self.variant_tables.iter().map(|(name, table)| (*name, table))
    }

    /// `NAME`, or `NAME:PROBLEM`.
    pub fn entrant(&self, item: Item) -> Result<Entrant, ReadError> {
        let text = item.text()?;
        let (name, problem) = match text.split_once(':') {
            Some((name, problem)) => (name, Some(problem.parse().map_err(|it| item.error(it))?)),
            None => (text.as_str(), None),
        };
        let own = self.own.iter().find(|own| own.name().eq_ignore_ascii_case(name.trim()));
        let built_in = || {
            let remedy = "or give an outside solver of that name under [solvers], or a variant under [variants]";
            let algorithm = name.parse().map_err(|error| item.error(error).remedy(remedy))?;
            Ok(Entrant::plain(Solver::BuiltIn(algorithm)))
        };
        Ok(Entrant { problem, ..own.cloned().map_or_else(built_in, Ok::<_, ReadError>)? })
    }

    /// With no `algorithm`, it is the default of `solve`.
    fn solver_of_variant(&self, variant: Item, table: &Table) -> Result<Solver, ReadError> {
        let Some(item) = table.get("algorithm") else {
            return Ok(Solver::BuiltIn(Algorithm::default()));
        };
        match self.entrant(item)? {
            Entrant { solver, variant: None, problem: None } => Ok(solver),
            _ => Err(item
                .error(format!("the variant `{}` needs a plain algorithm or solver", variant.key))
                .remedy("name one, and give the problem and other settings as keys")),
        }
    }
}

fn ensure_own_name(item: Item, what: &str, taken: &[Entrant]) -> Result<(), ReadError> {
    let name = item.key;
    // Stored suites may have solvers with the names of these newer algorithms, which they then hide.
    let may_be_hidden = |it| {
        is_recent(it)
            || what == "solver" && matches!(it, Algorithm::Exact | Algorithm::RegionGrowing)
    };
    if name.parse().is_ok_and(|algorithm| !may_be_hidden(algorithm)) || !is_free(name, taken) {
        return Err(item.error(format!("a {what} cannot be named `{name}`")).remedy(USE_OWN_NAME));
    }
    Ok(())
}

/// Programs and suites may have given these names to their own solvers and variants.
fn is_recent(algorithm: Algorithm) -> bool {
    matches!(algorithm, Algorithm::LpRounding | Algorithm::Lagrangian | Algorithm::Colouring)
}

fn is_free(name: &str, taken: &[Entrant]) -> bool {
    let is_taken = taken.iter().any(|other| other.name().eq_ignore_ascii_case(name));
    !is_taken && !name.contains(':') && !name.trim().is_empty()
}

/// `NAME = [ARGUMENTS]`, or a table with that list as its `command`.
pub(super) fn program(item: Item, base: &Path, role: Role) -> Result<Program, ReadError> {
    let command = if item.entries().is_ok() {
        item.table(&[&["command"]])?.get("command")
    } else {
        Some(item)
    };
    let not_a_list = || {
        item.error(format!("the {role} `{}` needs a list of arguments", item.key))
            .remedy(r#"no shell is used; write command = ["python3", "solver.py"]"#)
    };
    let words = command.filter(|command| command.is_list()).ok_or_else(not_a_list)?.list()?;
    let words = words.into_iter().map(Item::text).collect::<Result<_, _>>()?;
    Program::new(item.key.to_owned(), words, base, role).map_err(|cause| item.error(cause))
}
