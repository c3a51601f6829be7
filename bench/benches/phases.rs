//! Each phase of `treecut solve`, and the whole call on a small instance.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use treecut::formats::{ReadOptions, Source, read_instance, write_native, write_solution};
use treecut::{Algorithm, Options, TreeInstance, check, primal_dual, solve};
use treecut_generators::Spec;

fn spec(settings: &str) -> Spec {
    format!("random-tree:shuffle=true,{settings}").parse().expect("the spec is valid")
}

fn phases(criterion: &mut Criterion, shape: &str) -> Result<(), Box<dyn std::error::Error>> {
    let spec = spec(&format!("shape={shape},vertices=100000,capacities=load"));
    let (instance, mut text) = (spec.generate()?, Vec::new());
    write_native(&instance, &mut text)?;
    let (source, tree) = (Source::from_bytes(shape, text)?, TreeInstance::new(&instance)?);
    let (solution, minimal) = (primal_dual(&tree), Options::new(Algorithm::Minimal));

    let mut group = criterion.benchmark_group(shape);
    group.throughput(Throughput::Elements(instance.vertex_count() as u64));
    group.bench_function("generate", |b| b.iter(|| spec.generate()));
    group.bench_function("read", |b| b.iter(|| read_instance(&source, &ReadOptions::default())));
    group.bench_function("root", |b| b.iter(|| TreeInstance::new(&instance)));
    group.bench_function("passes", |b| b.iter(|| primal_dual(&tree)));
    group.bench_function("check", |b| b.iter(|| check(&instance, &solution)));
    group.bench_function("json", |b| {
        b.iter(|| write_solution(&instance, &solution, std::io::sink()))
    });
    group.bench_function("solve", |b| b.iter(|| solve(&instance, &Options::default())));
    group.bench_function("solve-minimal", |b| b.iter(|| solve(&instance, &minimal)));
    Ok(())
}

/// A sweep meets each instance once, so many take turns here and no branch is learned.
fn small(criterion: &mut Criterion, capacities: &str) -> Result<(), Box<dyn std::error::Error>> {
    let generate =
        |seed| spec(&format!("vertices=100,capacities={capacities},seed={seed}")).generate();
    let instances = (0..1000).map(generate).collect::<Result<Vec<_>, _>>()?;
    let (mut in_turn, options) = (instances.iter().cycle(), Options::default());
    criterion.bench_function(&format!("100-vertices/{capacities}"), |b| {
        b.iter(|| in_turn.next().map(|instance| solve(instance, &options)));
    });
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
    let mut criterion = quick.measurement_time(Duration::from_secs(1)).configure_from_args();
    ["uniform", "load"].into_iter().try_for_each(|capacities| small(&mut criterion, capacities))?;
    ["recursive", "path"].into_iter().try_for_each(|shape| phases(&mut criterion, shape))
}
