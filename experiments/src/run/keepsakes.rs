//! Chooses the solutions that a folder keeps, so that `export` need not find them again.

use std::collections::BTreeMap;
use std::path::Path;

use treecut::formats::write_file;

use crate::error::Error;
use crate::record::{Number, Objective, Row};

/// A row's value and then its bound, so that more is better.
type Merit = (i128, Option<i128>);

/// For each problem of one instance: the best row so far, with its solution unless a quick run
/// gives that again.
#[derive(Default)]
pub(super) struct Keepsakes(BTreeMap<Objective, (Merit, Option<(String, String)>)>);

impl Keepsakes {
    pub fn consider(&mut self, row: &Row, solution: Option<&String>) {
        let Some(merit) = merit(row) else { return };
        let is_beaten = |(best, kept): &(Merit, Option<_>)| {
            (merit, solution.is_none()) > (*best, kept.is_none())
        };
        if self.0.get(&row.problem).is_none_or(is_beaten) {
            let file = solution.map(|json| (row.solution_file(), json.clone()));
            self.0.insert(row.problem, (merit, file));
        }
    }

    pub fn save(self, folder: &Path) -> Result<(), Error> {
        for (name, json) in self.0.into_values().filter_map(|(_, file)| file) {
            let path = folder.join(name);
            path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            write_file(path, |out| out.write_all(json.as_bytes()))?;
        }
        Ok(())
    }
}

fn merit(row: &Row) -> Option<Merit> {
    let sign = match row.problem {
        Objective::Multicut => -1,
        Objective::Flow => 1,
        Objective::Fractional => return None,
    };
    let signed = |number: Option<Number>| match number? {
        Number::Whole(whole) => Some(sign * i128::from(whole)),
        Number::Real(_) => None,
    };
    Some((signed(row.value)?, signed(row.bound).map(|bound| -bound)))
}
