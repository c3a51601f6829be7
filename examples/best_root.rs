//! An outside solver for treecut suites: the paper's algorithm from many roots, keeping the best.
//!
//! It gets the instance file as its argument, and prints solution JSON.

use treecut::formats::{ReadOptions, open_instance, write_solution};
use treecut::{Flow, Multicut, Solution, TreeInstance, VertexId, primal_dual};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give an instance file")?;
    let instance = open_instance(path, &ReadOptions::default())?.value;

    let roots = (0..instance.vertex_count()).step_by(instance.vertex_count().div_ceil(50));
    let mut runs = Vec::new();
    for root in roots.map(VertexId::new) {
        runs.push(primal_dual(&TreeInstance::rooted_at(&instance, root)?));
    }
    let cut = runs.iter().filter_map(Solution::multicut).min_by_key(|cut| cut.weight());
    let flow = runs.iter().filter_map(Solution::flow).max_by_key(|flow| flow.value());
    let (cut, flow) = cut.zip(flow).ok_or("there is always a root")?;

    let best = Solution::new("best-root")
        .with_multicut(Multicut::new(&instance, cut.edges().iter().copied()))
        .with_flow(Flow::new(flow.routes().iter().cloned()));
    Ok(write_solution(&instance, &best, std::io::stdout())?)
}
