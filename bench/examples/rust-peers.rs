//! `rust-peers {figure-3,petgraph} FILE` prints the peer's value and its solve time in seconds.

#[path = "../../tests/library/figure_3.rs"]
#[allow(dead_code, reason = "the tests use more of it")]
mod figure_3;

use std::time::Instant;

use petgraph::graph::UnGraph;
use treecut::VertexId;
use treecut::formats::{ReadOptions, Source, read_graph, read_instance};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, peer, file] = &arguments[..] else { return Err("give a peer and a file".into()) };
    let (source, options) = (Source::open(file)?, ReadOptions::default());
    let (value, clock) = if peer == "petgraph" {
        let edges = read_graph(&source, &options)?.value;
        let graph = UnGraph::<(), ()>::from_edges(
            edges.edges().iter().map(|[u, v]| (u.index() as u32, v.index() as u32)),
        );
        let clock = Instant::now();
        (petgraph::algo::maximum_matching(&graph).len() as u64, clock)
    } else {
        let (instance, clock) = (read_instance(&source, &options)?.value, Instant::now());
        let (cut, _) = figure_3::multicut_integral_flow(&instance, VertexId::new(0));
        (cut.into_iter().map(|edge| instance.edges()[edge].capacity()).sum(), clock)
    };
    println!("{value} {}", clock.elapsed().as_secs_f64());
    Ok(())
}
