//! A cut as plain text: the two ends of one edge on each line.

use super::fault::Fault;
use super::json::SolutionError;
use super::json::edges_between;
use super::source::Source;
use super::text::quote;
use crate::model::{Instance, Multicut, Solution, Violation};

/// Reads lines of the form `U V` or `e U V`, with spaces or a comma between the names.
///
/// Blank lines, and comments that start with `#` or `c `, are skipped. The cut is a claim until
/// [`check`](crate::check) has passed it.
///
/// ```
/// use treecut::formats::{Source, read_cut};
///
/// let path = treecut::Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 2)])?;
/// let solution = read_cut(&path, &Source::from_bytes("answer", "3 2\n")?)?;
/// assert_eq!(solution.multicut().unwrap().weight(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`SolutionError::Unreadable`] if a line is not two names, and [`SolutionError::Invalid`] if it
/// names a vertex or an edge that the instance lacks.
pub fn read_cut(instance: &Instance, source: &Source) -> Result<Solution, SolutionError> {
    let vertex = |name: &str| {
        instance
            .vertex_named(name)
            .ok_or_else(|| Violation::Unknown { what: format!("vertex {}", quote(name)) })
    };
    let mut ends = Vec::new();
    for (number, line) in source.lines().filter(|(_, line)| !line.starts_with('#')) {
        let words = line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        match Vec::from_iter(words.take(5))[..] {
            [] => {}
            ["c" | "C", ..] if vertex("c").is_err() => {}
            [u, v] | ["e" | "E", u, v] | ["e" | "E", u, v, _] => {
                ends.push([vertex(u)?, vertex(v)?])
            }
            _ => {
                return Err(Fault::new(
                    format!("{} is not an edge", quote(line)),
                    "give the two ends of one edge on each line",
                )
                .at(source, number)
                .into());
            }
        }
    }
    Ok(Solution::default().with_multicut(Multicut::new(instance, edges_between(instance, &ends)?)))
}
