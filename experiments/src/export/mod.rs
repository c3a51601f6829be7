//! Turns a result folder into a benchmark set, which needs nothing of the machine that made it.

mod answer;
mod recover;

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use treecut::Instance;
use treecut::formats::{write_file, write_native, write_opb, write_solution};

use crate::error::Error;
use crate::folder;
use crate::isolation::numbered;
use crate::record::{InstanceName, Number, Objective, Row, RunStatus, key_values, tables};
use crate::suite::index::{self, Entry, INDEX};
use answer::Answer;

/// File systems allow 255 bytes.
const LONGEST_STEM: usize = 150;

const README: &str = include_str!("README.txt");

/// What [`export`] wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Exported {
    /// The number of instances.
    pub instances: usize,
    /// The number of solutions, which is one for each instance and problem.
    pub solutions: usize,
    /// How many of those are optimal.
    pub optima: usize,
    /// How many have a VeriPB proof.
    pub proofs: usize,
    /// What is left out, or is worse than in the result folder.
    pub warnings: Vec<String>,
}

/// Writes a result folder's instances, each with its best solutions and bounds, and `index.csv`.
///
/// With `proofs`, each optimal multicut of a forest also gets a VeriPB proof. A solution that the
/// folder has not kept is found again by `exact`. [`Suite::open`](crate::Suite::open) takes `out`.
///
/// # Errors
///
/// If the folder cannot be read or has no answer, if an input file has changed or is gone, or if
/// `out` holds anything but an earlier export.
pub fn export(folder: &Path, out: &Path, proofs: bool) -> Result<Exported, Error> {
    let gathered = folder::load(folder)?;
    let has_answer = |row: &&Row| row.value.is_some() && row.problem != Objective::Fractional;
    let (all, mut cases) = (gathered.rows.chunk_by(|a, b| a.instance == b.instance), Vec::new());
    cases.extend(all.clone().map(|rows| Vec::from_iter(rows.iter().filter(has_answer))));
    cases.retain(|rows| !rows.is_empty());
    if cases.is_empty() {
        return Err(Error::at(folder, "no run has a cut or a flow, so there is nothing to export"));
    }
    let homes = folder::with_shards(folder);
    cases.iter().try_for_each(|rows| recover::origin(rows[0], &homes).map(drop))?;
    clear(out)?;

    let mut set = Set { out, entries: Vec::new(), taken: HashSet::new(), weaker: Vec::new() };
    for rows in &cases {
        let instance = recover::origin(rows[0], &homes)?.load();
        let instance = numbered(&instance.map_err(|it| Error::at(rows[0].instance.as_ref(), it))?);
        set.add(&instance, rows, |rows| Answer::find(&instance, rows, &homes, proofs))?;
    }
    tables::write(&out.join(INDEX), &set.entries)?;
    set.save("README.txt", |out| out.write_all(README.as_bytes()))?;

    let (mut warnings, unanswered) = (gathered.warnings, all.count() - cases.len());
    warnings.extend(
        (unanswered > 0)
            .then(|| format!("{unanswered} of the instances have no answer, and are left out")),
    );
    warnings.extend(set.weaker.first().map(|first| {
        format!("{} of the solutions are weaker than the folder's best, which it has not kept; the first is {first}", set.weaker.len())
    }));
    let count = |test: fn(&&Entry) -> bool| set.entries.iter().filter(test).count();
    Ok(Exported {
        instances: cases.len(),
        solutions: set.entries.len(),
        optima: count(|entry| entry.status == RunStatus::Optimal),
        proofs: count(|entry| !entry.proof.is_empty()),
        warnings,
    })
}

/// Removes the files of an earlier export, and refuses any other folder that is not empty.
fn clear(out: &Path) -> Result<(), Error> {
    if index::is_benchmark_set(out) {
        for entry in index::read(out)? {
            let model = entry.proof.strip_suffix(".pbp").map(|stem| format!("{stem}.opb"));
            let paths = [entry.file, entry.solution, entry.proof].into_iter().chain(model);
            paths.flat_map(|path| index::inside(out, &path)).for_each(|it| _ = fs::remove_file(it));
        }
    } else if fs::read_dir(out).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::at(
            out,
            "it is neither empty nor a benchmark set\n  choose a new folder",
        ));
    }
    Ok(())
}

struct Set<'a> {
    out: &'a Path,
    entries: Vec<Entry>,
    /// The stems of the files, in lower case.
    taken: HashSet<String>,
    weaker: Vec<String>,
}

impl Set<'_> {
    fn add(
        &mut self,
        instance: &Instance,
        rows: &[&Row],
        find: impl Fn(&[&Row]) -> Result<Answer, Error>,
    ) -> Result<(), Error> {
        let (name, stem) = self.names(rows[0]);
        let mut text = Vec::new();
        write_native(instance, &mut text)?;
        let file = self.save(&format!("instances/{stem}.mc"), |out| out.write_all(&text))?;
        for problem in [Objective::Multicut, Objective::Flow] {
            let own = Vec::from_iter(rows.iter().copied().filter(|row| row.problem == problem));
            if own.is_empty() {
                continue;
            }
            let answer = find(&own)?;
            self.weaker
                .extend(answer.is_weaker_than(&own).then(|| format!("the {problem} of {name}")));
            let solution = format!("solutions/{stem}.{problem}.json");
            self.save(&solution, |out| write_solution(instance, &answer.solution, out))?;
            let mut proof = String::new();
            if let Some(text) = answer.solution.proof().filter(|_| answer.is_optimal()) {
                self.save(&format!("proofs/{stem}.opb"), |out| write_opb(instance, out))?;
                proof =
                    self.save(&format!("proofs/{stem}.pbp"), |out| out.write_all(text.as_bytes()))?;
            }
            self.entries.push(Entry {
                instance: name.clone(),
                file: file.clone(),
                sha256: index::sha256(&text),
                problem,
                value: Number::Whole(answer.value),
                bound: answer.bound.map(Number::Whole),
                status: if answer.is_optimal() { RunStatus::Optimal } else { RunStatus::Feasible },
                solution,
                proof,
                family: rows[0].family.clone(),
                vertices: Some(instance.vertex_count()),
                pairs: Some(instance.pairs().len()),
                labels: rows[0].labels.clone(),
            });
        }
        Ok(())
    }

    /// The instance's name without any folder, and a stem for its files that no other has.
    fn names(&mut self, row: &Row) -> (String, String) {
        let name = match row.instance_name() {
            InstanceName::Own { family, parameters } if parameters.contains('/') => {
                let last_parts =
                    key_values::read(parameters).map(|(key, value)| {
                        match Path::new(&value).is_absolute() {
                            true => (key, value.rsplit('/').next().unwrap_or_default().to_owned()),
                            false => (key, value),
                        }
                    });
                let values = Vec::from_iter(last_parts);
                format!(
                    "{family}:{}",
                    key_values::write(values.iter().map(|(key, it)| (*key, it.as_str())))
                )
            }
            name => name.without_folders().unwrap_or_else(|| row.instance.clone()),
        };
        let plain =
            |it: char| if it.is_ascii_alphanumeric() || "-=.".contains(it) { it } else { '_' };
        let words = name.trim_end_matches(".mc").trim_start_matches(['.', '-']);
        let stem = String::from_iter(words.chars().map(plain).take(LONGEST_STEM));
        if self.taken.insert(stem.to_lowercase()) {
            return (name, stem);
        }
        let mut numbered = (2..).map(|number| (number, format!("{stem}_{number}")));
        let (number, stem) =
            numbered.find(|it| self.taken.insert(it.1.to_lowercase())).expect("the numbers go on");
        let is_repeated = self.entries.iter().any(|entry| entry.instance == name);
        (if is_repeated { format!("{name} ({number})") } else { name }, stem)
    }

    /// Returns the name.
    fn save(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<String, Error> {
        let path = self.out.join(name);
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|it| Error::at(self.out, it))?;
        write_file(path, write)?;
        Ok(name.to_owned())
    }
}
