//! Vertex cover instances as trees of height 1 (Proposition 3.1).

use std::collections::HashSet;

use treecut::formats::{Source, read_graph};
use treecut::{Graph, Instance, MAX_TOTAL_CAPACITY, vertex_cover};

use crate::capacities;
use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::limits::{within_limit, within_memory};
use crate::random::{Random, Stream};
use crate::structured_graphs::{Edges, geometric, lattice, lattice_degree, line_graph};
use crate::terms;
use crate::values::SpecValues;

pub(super) const FAMILY: Family = Family {
    name: "vertex-cover",
    summary: "the star of Proposition 3.1, whose multicuts are a graph's vertex covers",
    keys: &[
        Key::choice(
            "graph",
            &[
                "random",
                "regular",
                "preferential",
                "bipartite",
                "complete",
                "lattice",
                "geometric",
                "line",
            ],
            "the graph",
        ),
        Key::text("file", "a graph file to use in place of a generated graph"),
        Key::text(
            "format",
            "its format: dimacs, pace, metis, snap, matrix-market or an instance's",
        ),
        Key::text("columns", "the columns of an edge's ends, as A%2CB"),
        Key::text("header", "yes or no: whether its first row holds headings or counts"),
        Key::text("sheet", "the workbook's sheet with its edges"),
        Key::text("names", "the attribute that names the vertices"),
        Key::text("missing", "further words that mean a missing value, as A%2CB"),
        Key::text("weight", "the attribute with the weights of the file's vertices"),
        Key::text("scale", "multiplies and rounds the file's weights"),
        Key::count("vertices", 1, "50", "the graph's vertices"),
        Key::count("degree", 0, "4", "its mean degree, as far as the vertices allow"),
        Key::count("width", 1, "", "a lattice's vertices in a row, or else as many as it has rows"),
        Key::choice(
            "weights",
            &["given", "unit", "uniform", "nearly-equal"],
            "the weights, of which the given ones are the file's or 1",
        ),
        Key::number("max-weight", 1, MAX_TOTAL_CAPACITY, "100", "the largest uniform weight"),
        terms::PENALTY,
        terms::SEPARATE,
        terms::LIMIT,
        terms::PROFIT,
        Key::SEED,
    ],
    generate,
    in_effect,
};

fn in_effect(spec: &SpecValues, key: &str) -> Option<String> {
    let (has_file, graph) = (spec.get("file").is_some(), spec.word("graph"));
    let has_random_weights = matches!(spec.word("weights"), "uniform" | "nearly-equal");
    let has_effect = match key {
        // Beside a file these are mistakes, which must stay to be refused.
        "graph" | "vertices" | "degree" | "width" if has_file => spec.get(key).is_some(),
        "width" => return (graph == "lattice").then(|| width(spec).to_string()),
        "degree" if graph == "lattice" => return Some(lattice_degree(spec.count(key)).to_string()),
        "degree" if graph == "complete" => false,
        "degree" => {
            let degree = spec.count("degree").min(spec.count("vertices") - 1);
            // Each new vertex of a preferential graph brings half the degree, rounded up.
            let step = if graph == "preferential" { 2 } else { 1 };
            return Some(degree.next_multiple_of(step).to_string());
        }
        "scale" => has_file && spec.word("weights") == "given",
        "weights" => has_file || has_random_weights,
        "max-weight" => spec.word("weights") == "uniform",
        "seed" => has_random_weights || !(has_file || matches!(graph, "complete" | "lattice")),
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

fn width(spec: &SpecValues) -> usize {
    let vertices = spec.count("vertices");
    spec.get("width").map_or(vertices.isqrt(), |_| spec.count("width").min(vertices))
}

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let star = vertex_cover::encode(&match spec.get("file") {
        Some(path) => from_file(path, spec)?,
        None => generated(spec)?,
    });
    let (mut random, most) = (spec.random(Stream::Capacities), spec.number("max-weight"));
    Ok(match spec.word("weights") {
        "unit" => star.with_capacities(|_, _| 1)?,
        "uniform" => star.with_capacities(|_, _| 1 + random.number_below(most))?,
        "nearly-equal" => star.with_capacities(|_, _| capacities::nearly(1, &mut random))?,
        _ => star,
    })
}

fn from_file(path: &str, spec: &SpecValues) -> Result<Graph, SpecError> {
    if let Some(key) =
        ["graph", "vertices", "degree", "width"].into_iter().find(|key| spec.get(key).is_some())
    {
        return Err(SpecError(format!(
            "`{key}` describes a generated graph, and `file` gives another\n  keep one"
        )));
    }
    let mut options = spec.read_options()?;
    options.weight = spec.parsed("weight")?;
    options.format = spec.parsed("format").unwrap_or_default();
    if options.format.is_none() {
        options.graph_format = spec.parsed("format")?;
    }
    Ok(spec.accept(read_graph(&Source::open(path)?, &options)?))
}

fn generated(spec: &SpecValues) -> Result<Graph, SpecError> {
    let of_files = ["format", "columns", "header", "sheet", "names", "missing", "weight"];
    if let Some(key) = of_files.into_iter().find(|key| spec.get(key).is_some()) {
        return Err(SpecError(format!("`{key}` describes a file\n  add file=PATH, or remove it")));
    }
    let (n, kind, mut random) =
        (spec.count("vertices"), spec.word("graph"), spec.random(Stream::Shape));
    let degree = match kind {
        "complete" => n - 1,
        "lattice" => lattice_degree(spec.count("degree")),
        _ => spec.count("degree").min(n - 1),
    };
    let size = within_limit("pairs", n as u64 * degree as u64 / 2)?;
    // A dense bipartite or preferential graph has as few as half of these edges.
    within_memory((24 * n as u64).max(12 * size as u64))?;
    let (left, right) = (n / 2, n - n / 2);
    let edges = match kind {
        "regular" => regular(n, degree, &mut random)?,
        "preferential" => preferential(n, degree.div_ceil(2), &mut random),
        "bipartite" => {
            distinct(size.min(left * right), || (random.below(left), left + random.below(right)))
        }
        "complete" => (0..n).flat_map(|v| (0..v).map(move |u| (u, v))).collect(),
        "lattice" => lattice(n, width(spec), degree),
        "geometric" => geometric(n, degree, &mut random),
        "line" => line_graph(n, degree, &mut random),
        _ => distinct(size, || random.two_below(n)),
    };
    Ok(Graph::new(vec![1; n], edges)?)
}

fn sorted((u, v): (usize, usize)) -> (usize, usize) {
    (u.min(v), u.max(v))
}

fn distinct(count: usize, draw: impl FnMut() -> (usize, usize)) -> Edges {
    let mut seen = HashSet::with_capacity(count);
    std::iter::repeat_with(draw).map(sorted).filter(|&edge| seen.insert(edge)).take(count).collect()
}

/// A circulant graph, mixed by switches that keep every degree. Unlike pairing stubs at random,
/// this never has to start again.
fn regular(n: usize, degree: usize, random: &mut Random) -> Result<Edges, SpecError> {
    if n * degree % 2 == 1 {
        return Err(SpecError(format!(
            "no graph on {n} vertices has every degree {degree}\n  make one of them even"
        )));
    }
    let ring = (0..n).flat_map(|v| (1..=degree / 2).map(move |step| (v, (v + step) % n)));
    let across = (0..n / 2).filter(|_| degree % 2 == 1).map(|v| (v, v + n / 2));
    let mut edges: Edges = ring.chain(across).map(sorted).collect();
    let mut present: HashSet<_> = edges.iter().copied().collect();
    for _ in 1..10 * edges.len() {
        let (i, j) = (random.below(edges.len()), random.below(edges.len()));
        let ((a, b), (c, d)) = (edges[i], edges[j]);
        let new =
            if random.below(2) == 0 { [(a, c), (b, d)] } else { [(a, d), (b, c)] }.map(sorted);
        if new.iter().all(|edge| edge.0 != edge.1 && !present.contains(edge)) {
            present.remove(&edges[i]);
            present.remove(&edges[j]);
            present.extend(new);
            [edges[i], edges[j]] = new;
        }
    }
    Ok(edges)
}

/// Barabási–Albert: each vertex joins `links` earlier ones, chosen in proportion to their degrees.
fn preferential(n: usize, links: usize, random: &mut Random) -> Edges {
    let mut edges = Edges::new();
    for vertex in 1..n {
        let added = if vertex <= links {
            (0..vertex).map(|earlier| (earlier, vertex)).collect()
        } else {
            distinct(links, || {
                (<[usize; 2]>::from(edges[random.below(edges.len())])[random.below(2)], vertex)
            })
        };
        edges.extend(added);
    }
    edges
}
