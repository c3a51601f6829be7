//! The programs as LP and MPS files, for other solvers.

use std::io::{self, BufWriter, Write};

use crate::model::{Instance, PairId, Problem, SolveError};
use crate::solve::ensure_solvable;
use crate::solvers::baseline::model::{Model, Relation, Sense};
use crate::solvers::baseline::posed::{cut_program, flow_program, leaves_of};

/// Above this a float, which is what every solver reads, skips whole numbers.
const EXACT: u64 = 1 << 53;

/// The multicut or the flow program of an instance, as `lp` and `ilp` pose it.
///
/// Variable `x3` is whether edge 3 is cut, and `f3` is pair 3's flow, both counted from 1. With
/// penalties or a quota, `z3` is whether pair 3 stays connected. Deep trees and graphs with cycles have
/// more variables, named `y…`. The objective is in the input's unit.
///
/// ```
/// use treecut::formats::LinearProgram;
/// use treecut::{Instance, Problem};
///
/// let (path, mut text) = (Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 2)])?, Vec::new());
/// LinearProgram::new(&path, Problem::Multicut)?.write_lp(&mut text)?;
/// assert!(String::from_utf8(text)?.contains("r1: + 1 x1 + 1 x2 >= 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LinearProgram {
    model: Model,
    /// The letter of the first variables, and how many have it.
    named: (char, usize),
    /// The pairs of the variables after those.
    staying: Vec<PairId>,
}

impl LinearProgram {
    /// The integer program of `Problem::Multicut` or `Problem::Flow`.
    ///
    /// # Errors
    /// [`SolveError::Unsupported`] for both problems at once, one that the instance does not pose or that
    /// has no optimum, a capacity above 2^53, or a graph with cycles in which edges × pairs is above 10^6.
    pub fn new(instance: &Instance, problem: Problem) -> Result<Self, SolveError> {
        let refuse = |reason: &str| Err(SolveError::Unsupported(reason.into()));
        if instance.edges.iter().any(|edge| edge.capacity > EXACT) {
            return refuse(
                "a capacity is above 2^53, which a model file would round\n  scale the capacities down",
            );
        }
        let (mut model, named, staying) = match problem {
            Problem::Multicut => {
                ensure_solvable(instance, problem)?;
                let leaves = leaves_of(instance);
                (cut_program(&leaves)?, ('x', instance.edges.len()), leaves.pairs)
            }
            Problem::Flow => {
                ensure_solvable(instance, problem)?;
                (flow_program(instance)?, ('f', instance.pairs.len()), Vec::new())
            }
            Problem::Both => {
                return refuse("a model file holds one problem\n  choose the multicut or the flow");
            }
        };
        // Readers differ on files with no variable or no row.
        if model.rows.is_empty() {
            let idle = model.auxiliary(0.0);
            model.require([(idle, 1.0)], Relation::AtLeast, 0.0);
        }
        let unit = instance.unit_of(problem);
        model.variables.iter_mut().for_each(|variable| variable.cost = unit.real(variable.cost));
        Ok(Self { model, named, staying })
    }

    /// The same program with no variable bound to be whole.
    #[must_use]
    pub fn relaxed(mut self) -> Self {
        self.model.variables.iter_mut().for_each(|variable| variable.whole = false);
        self
    }

    /// The same program as a minimum, so the flow's has the negated optimum. CBC and GLPK need
    /// this of an MPS file, since they do not know its `OBJSENSE` section.
    #[must_use]
    pub fn minimizing(mut self) -> Self {
        if self.model.sense == Sense::Maximise {
            self.model.sense = Sense::Minimise;
            for variable in &mut self.model.variables {
                // Subtracting leaves a cost of 0 without a sign.
                variable.cost = 0.0 - variable.cost;
            }
        }
        self
    }

    fn name(&self, variable: usize) -> String {
        let (letter, count) = self.named;
        let Some(later) = variable.checked_sub(count) else {
            return format!("{letter}{}", variable + 1);
        };
        match self.staying.get(later) {
            Some(pair) => format!("z{}", pair.index() + 1),
            None => format!("y{}", later - self.staying.len() + 1),
        }
    }

    /// Writes the LP format of CPLEX, which Gurobi, SCIP and HiGHS read too.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_lp(&self, out: impl Write) -> io::Result<()> {
        let (mut out, Model { sense, variables, rows }) = (BufWriter::new(out), &self.model);
        write!(
            out,
            "{}\n objective:",
            if *sense == Sense::Minimise { "Minimize" } else { "Maximize" }
        )?;
        self.write_sum(&mut out, variables.iter().map(|variable| variable.cost).enumerate())?;
        writeln!(out, "\nSubject To")?;
        for (row, number) in rows.iter().zip(1..) {
            write!(out, " r{number}:")?;
            self.write_sum(&mut out, row.terms.iter().copied())?;
            writeln!(out, " {} {}", row.relation.symbols().0, row.bound)?;
        }
        writeln!(out, "Bounds")?;
        for (index, variable) in variables.iter().enumerate() {
            writeln!(out, " 0 <= {} <= {}", self.name(index), variable.upper)?;
        }
        for (place, index) in
            (0..variables.len()).filter(|&index| variables[index].whole).enumerate()
        {
            writeln!(out, "{} {}", if place == 0 { "General\n" } else { "" }, self.name(index))?;
        }
        writeln!(out, "End").and_then(|()| out.flush())
    }

    fn write_sum(
        &self,
        out: &mut impl Write,
        terms: impl Iterator<Item = (usize, f64)>,
    ) -> io::Result<()> {
        terms.enumerate().try_for_each(|(place, (variable, factor))| {
            // Some readers take no more than 255 characters in a line.
            let wrap = if place % 6 == 5 { "\n  " } else { "" };
            write!(
                out,
                "{wrap} {} {} {}",
                if factor < 0.0 { '-' } else { '+' },
                factor.abs(),
                self.name(variable)
            )
        })
    }

    /// Writes free MPS, with an `OBJSENSE` section for the flow.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_mps(&self, out: impl Write) -> io::Result<()> {
        let (mut out, Model { sense, variables, rows }) = (BufWriter::new(out), &self.model);
        let sense = if *sense == Sense::Maximise { "OBJSENSE\n    MAX\n" } else { "" };
        writeln!(out, "NAME treecut\n{sense}ROWS\n N  objective")?;
        let mut columns = vec![Vec::new(); variables.len()];
        for (row, number) in rows.iter().zip(1..) {
            writeln!(out, " {}  r{number}", row.relation.symbols().1)?;
            row.terms
                .iter()
                .for_each(|&(variable, factor)| columns[variable].push((number, factor)));
        }
        writeln!(out, "COLUMNS")?;
        // The whole variables come first in every model.
        let whole = variables.iter().take_while(|variable| variable.whole).count();
        for (index, column) in columns.iter().enumerate() {
            let (name, marker) =
                (self.name(index), |word| format!("    MARKER 'MARKER' '{word}'\n"));
            write!(
                out,
                "{}",
                if index == 0 && whole > 0 { marker("INTORG") } else { String::new() }
            )?;
            writeln!(out, "    {name} objective {}", variables[index].cost)?;
            column
                .iter()
                .try_for_each(|(row, factor)| writeln!(out, "    {name} r{row} {factor}"))?;
            write!(out, "{}", if index + 1 == whole { marker("INTEND") } else { String::new() })?;
        }
        writeln!(out, "RHS")?;
        rows.iter()
            .zip(1..)
            .try_for_each(|(row, number)| writeln!(out, "    rhs r{number} {}", row.bound))?;
        writeln!(out, "BOUNDS")?;
        for (index, variable) in variables.iter().enumerate() {
            writeln!(
                out,
                " {} bound {} {}",
                if variable.upper == 0.0 { "FX" } else { "UP" },
                self.name(index),
                variable.upper
            )?;
        }
        writeln!(out, "ENDATA").and_then(|()| out.flush())
    }
}

impl Relation {
    /// In LP and in MPS files.
    fn symbols(self) -> (&'static str, char) {
        match self {
            Self::AtMost => ("<=", 'L'),
            Self::Equal => ("=", 'E'),
            Self::AtLeast => (">=", 'G'),
        }
    }
}
