//! A graph with a family of cuts, as JSON.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::Number;

use super::amount::Amounts;
use super::error::ReadError;
use super::fault::Fault;
use super::json;
use super::json::shape::Name;
use super::loaded::Loaded;
use super::remarks::Remarks;
use super::source::Source;
use super::text::quote;
use crate::problems::cut_matching::{CutSystem, CutSystemError};

const REMEDY: &str = r#"write it as {"edges": [["a", "b"]], "cuts": [{"side": ["a"], "b": 1}]}"#;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    vertices: Option<Vec<Name>>,
    edges: Vec<EdgeEntry>,
    cuts: Vec<CutEntry>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "an edge is [U, V], or has u, v and a numeric limit"
)]
enum EdgeEntry {
    Ends([Name; 2]),
    Full {
        u: Name,
        v: Name,
        #[serde(default, deserialize_with = "json::numeric")]
        limit: Option<Number>,
    },
}

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "a cut is a list of vertices, or has side, a numeric b and a name"
)]
enum CutEntry {
    Side(Vec<Name>),
    Full {
        side: Vec<Name>,
        #[serde(default, deserialize_with = "json::numeric")]
        b: Option<Number>,
        name: Option<Name>,
    },
}

/// Reads the input of a cross-free-cut matching.
///
/// # Errors
///
/// If the text is not JSON of the right form, or does not describe a valid [`CutSystem`].
pub fn read_cut_system(source: &Source) -> Result<Loaded<CutSystem>, ReadError> {
    let file: File = json::parse(source, REMEDY)?;
    let system = build(&file).map_err(|fault| fault.in_file(source))?;
    Ok(Loaded::read_from(source, system, Remarks::default()))
}

fn build(file: &File) -> Result<CutSystem, Fault> {
    let in_edges = file.edges.iter().flat_map(|edge| edge.parts().0);
    let (mut names, mut indices) = (Vec::new(), HashMap::new());
    for name in
        file.vertices.as_ref().map_or_else(|| Vec::from_iter(in_edges), |all| all.iter().collect())
    {
        indices.entry(name).or_insert_with(|| {
            names.push(name.to_string());
            names.len() - 1
        });
    }
    let vertex = |name: &Name, place: &dyn Fn() -> String| {
        let cause = || format!("{} has the unknown vertex {}", place(), quote(&name.to_string()));
        indices
            .get(name)
            .copied()
            .ok_or_else(|| Fault::new(cause(), "correct the name, or list it under `vertices`"))
    };
    let whole = |noun, number: Option<&Number>| {
        let read = |number: &Number| {
            Amounts::new(noun, None).read(&number.to_string()).map_err(|_| {
                Fault::new(
                    format!("the {noun} {number} is out of range"),
                    "use a whole number from 0 to 2^63 − 1",
                )
            })
        };
        number.map(read).transpose()
    };
    let edges =
        file.edges.iter().map(EdgeEntry::parts).zip(1..).map(|(([u, v], limit), number)| {
            let place = || format!("edge {number}");
            Ok((vertex(u, &place)?, vertex(v, &place)?, whole("limit", limit)?))
        });
    let cuts = file.cuts.iter().enumerate().map(|(index, cut)| {
        let (side, b) = cut.parts();
        let side = side.iter().map(|name| vertex(name, &|| file.title(index)));
        Ok((side.collect::<Result<_, Fault>>()?, whole("b", b)?.unwrap_or(1)))
    });
    let (edges, cuts) =
        (edges.collect::<Result<Vec<_>, Fault>>()?, cuts.collect::<Result<Vec<_>, Fault>>()?);
    Ok(CutSystem::new(names.len(), edges, cuts)
        .map_err(|error| file.explain(error))?
        .with_names(names)?)
}

impl File {
    /// A cut's number, with its name or else its first vertices.
    fn title(&self, cut: usize) -> String {
        let label = match &self.cuts[cut] {
            CutEntry::Full { name: Some(name), .. } => name.to_string(),
            entry => {
                Vec::from_iter(entry.parts().0.iter().take(40).map(Name::to_string)).join(", ")
            }
        };
        format!("cut {} ({})", cut + 1, quote(&label))
    }

    fn explain(&self, error: CutSystemError) -> Fault {
        match error {
            CutSystemError::Crossing { first, second } => Fault::new(
                format!("{} crosses {}", self.title(first), self.title(second)),
                "some side of one must lie within a side of the other; change or remove one",
            ),
            CutSystemError::OneSided { .. } => {
                Fault::new(error.to_string(), "list some but not all vertices")
            }
            CutSystemError::Unbounded { .. } => {
                Fault::new(error.to_string(), "give the edge a `limit`")
            }
            CutSystemError::Instance(error) => Fault::new(error.to_string(), "use smaller numbers"),
        }
    }
}

impl EdgeEntry {
    fn parts(&self) -> ([&Name; 2], Option<&Number>) {
        match self {
            Self::Ends([u, v]) => ([u, v], None),
            Self::Full { u, v, limit } => ([u, v], limit.as_ref()),
        }
    }
}

impl CutEntry {
    fn parts(&self) -> (&[Name], Option<&Number>) {
        match self {
            Self::Side(side) => (side, None),
            Self::Full { side, b, .. } => (side, b.as_ref()),
        }
    }
}
