//! The table of `solve --stats`.

use std::io::{self, Write};

use treecut::{Solution, WorkerStatistics};

/// Writes a row for each worker, summed over the solutions, if these have statistics.
pub fn write_table<'a>(
    solutions: impl IntoIterator<Item = &'a Solution>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let lists = Vec::from_iter(solutions.into_iter().filter_map(Solution::statistics));
    if lists.is_empty() {
        return Ok(());
    }
    let rows = summed_by_worker(lists.concat());
    let Some(longest) = rows.iter().map(|row| row.worker.chars().count()).max() else {
        return writeln!(out, "workers     none took a turn");
    };
    // The names are indented by two, and the heading is not.
    let width = longest.max("workers".len());
    writeln!(out, "{:width$}           work     turns     gains    seconds", "workers")?;
    for WorkerStatistics { worker, work, turns, gains, seconds, .. } in rows {
        writeln!(out, "  {worker:width$} {work:12.1} {turns:9} {gains:9} {seconds:10.3}")?;
    }
    Ok(())
}

/// Keeps the order in which the workers first appear.
fn summed_by_worker(rows: Vec<WorkerStatistics>) -> Vec<WorkerStatistics> {
    let mut sums: Vec<WorkerStatistics> = Vec::new();
    for row in rows {
        match sums.iter_mut().find(|sum| sum.worker == row.worker) {
            Some(sum) => {
                sum.work += row.work;
                sum.turns += row.turns;
                sum.gains += row.gains;
                sum.seconds += row.seconds;
            }
            None => sums.push(row),
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use treecut::Instance;
    use treecut::formats::{Source, read_solution};

    #[test]
    fn the_table_sums_the_rows_of_each_worker_and_aligns_them() {
        let instance = Instance::new(2, [(0, 1, 1)], [(0, 1)]).unwrap();
        let solutions = ["lp", "local search", "lp"].map(|worker| {
            let row = serde_json::json!(
                {"worker": worker, "work": 1.5, "turns": 7, "gains": 2, "seconds": 0.25}
            );
            let json = format!(r#"{{"flow": {{"routes": []}}, "statistics": [{row}]}}"#);
            read_solution(&instance, &Source::from_bytes("a.json", json).unwrap()).unwrap()
        });
        let mut table = Vec::new();
        super::write_table(&solutions, &mut table).unwrap();
        assert_eq!(
            Vec::from_iter(str::from_utf8(&table).unwrap().lines()),
            [
                "workers                work     turns     gains    seconds",
                "  lp                    3.0        14         4      0.500",
                "  local search          1.5         7         2      0.250",
            ]
        );
    }
}
