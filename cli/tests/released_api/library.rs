//! The root of `treecut`, with `memory`.

use std::borrow::Cow;
use std::error::Error as StdError;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::str::FromStr;
use std::time::Duration;

use treecut::*;

use crate::Plain;

fn functions() {
    const _: usize = MAX_ITEMS;
    const _: u64 = MAX_TOTAL_CAPACITY;
    let _: fn(&Instance, &Solution) -> Result<Proven, Violation> = check;
    let _: fn(&TreeInstance<'_>) -> Solution = primal_dual;
    let _: fn(&Instance, &Options) -> Result<Solution, SolveError> = solve;
    let _: fn() -> bool = memory::failure_is_handled;
    let _: fn(u64) -> bool = memory::has_room;
}

fn algorithm_type() {
    implements!(Algorithm: Plain + Default + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[Algorithm] = Algorithm::ALL;
    let _: fn(Algorithm) -> &'static str = Algorithm::name;
    fn variants(value: Algorithm) {
        match value {
            Algorithm::PrimalDual => {}
            Algorithm::Minimal => {}
            Algorithm::Lp => {}
            Algorithm::Ilp => {}
            Algorithm::Saturate => {}
            Algorithm::Matching => {}
            Algorithm::Anytime => {}
            _ => {}
        }
    }
}

fn backend_type() {
    implements!(Backend: Plain + Default + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[Backend] = Backend::ALL;
    let _: fn(Backend) -> &'static str = Backend::name;
    let _: fn(Backend) -> Option<String> = Backend::version;
    let _: fn(Backend) -> Result<(), SolveError> = Backend::ensure_available;
    fn variants(value: Backend) {
        match value {
            Backend::Microlp => {}
            Backend::Highs => {}
            _ => {}
        }
    }
}

fn bounded_type() {
    implements!(Bounded: Plain + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn(Bounded) -> f64 = Bounded::gap;
    fn fields(value: Bounded) {
        let Bounded { value, bound, .. } = value;
        let _: u64 = value;
        let _: u64 = bound;
    }
}

fn cancel_type() {
    implements!(Cancel: Plain + Clone + Debug + Default);
    let _: fn(&Cancel) = Cancel::cancel;
    let _: fn(&Cancel) -> bool = Cancel::is_cancelled;
}

fn cycle_type() {
    implements!(Cycle: Plain + Clone + Debug + PartialEq + Eq + StdError + Display);
    let _: fn(&Cycle) -> EdgeId = Cycle::closing_edge;
    let _: fn(&Cycle) -> &[VertexId] = Cycle::vertices;
}

fn edge_type() {
    implements!(Edge: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _: fn(Edge) -> [VertexId; 2] = Edge::ends;
    let _: fn(Edge) -> u64 = Edge::capacity;
}

fn edge_id_type() {
    implements!(EdgeId: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(usize) -> EdgeId = EdgeId::new;
    let _: fn(EdgeId) -> usize = EdgeId::index;
}

fn flow_type() {
    implements!(Flow: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&Flow) -> &[Route] = Flow::routes;
    let _: fn(&Flow) -> u64 = Flow::value;
    let _: fn(&Flow) -> Option<u64> = Flow::upper_bound;
    let _: fn(&Flow) -> bool = Flow::is_certified;
    let _: fn(&Flow) -> Status = Flow::status;
    fn new(routes: impl IntoIterator<Item = Route>) -> Flow {
        Flow::new(routes)
    }
}

fn fractional_type() {
    implements!(Fractional: Plain + Clone + Debug + Default + PartialEq);
    let _: fn(&Fractional) -> f64 = Fractional::value;
    let _: fn(&Fractional) -> Option<f64> = Fractional::upper_bound;
    let _: fn(&Fractional) -> &[Route<f64>] = Fractional::routes;
    let _: fn(&Fractional) -> &[(EdgeId, f64)] = Fractional::lengths;
    let _: fn(&Fractional) -> Status = Fractional::status;
}

fn graph_type() {
    implements!(Graph: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&Graph) -> usize = Graph::vertex_count;
    let _: fn(&Graph) -> &[u64] = Graph::weights;
    let _: fn(&Graph) -> &[[VertexId; 2]] = Graph::edges;
    let _: fn(&Graph) -> &[VertexId] = Graph::loops;
    let _: fn(&Graph, VertexId) -> Cow<'_, str> = Graph::name;
    fn new(
        weights: Vec<u64>,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Graph, InstanceError> {
        Graph::new(weights, edges)
    }
    fn with_names(
        this: Graph,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Graph, InstanceError> {
        Graph::with_names(this, names)
    }
}

fn instance_type() {
    implements!(Instance: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&Instance) -> usize = Instance::vertex_count;
    let _: fn(&Instance) -> &[Edge] = Instance::edges;
    let _: fn(&Instance) -> &[[VertexId; 2]] = Instance::pairs;
    let _: fn(&Instance, VertexId) -> Cow<'_, str> = Instance::name;
    let _: fn(&Instance, &str) -> Option<VertexId> = Instance::vertex_named;
    fn new(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, u64)>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Instance, InstanceError> {
        Instance::new(vertices, edges, pairs)
    }
    fn with_names(
        this: Instance,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Instance, InstanceError> {
        Instance::with_names(this, names)
    }
    fn with_pairs(
        this: Instance,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Instance, InstanceError> {
        Instance::with_pairs(this, pairs)
    }
    fn with_capacities(
        this: Instance,
        capacity: impl FnMut(EdgeId, Edge) -> u64,
    ) -> Result<Instance, InstanceError> {
        Instance::with_capacities(this, capacity)
    }
}

fn instance_error_type() {
    implements!(InstanceError: Plain + Clone + Debug + PartialEq + Eq + StdError + Display);
    fn variants(value: InstanceError) {
        match value {
            InstanceError::NoVertices => {}
            InstanceError::TooLarge { what, count } => {
                let _: &'static str = what;
                let _: usize = count;
            }
            InstanceError::NoSuchVertex { index, vertices } => {
                let _: usize = index;
                let _: usize = vertices;
            }
            InstanceError::EqualEnds { number } => {
                let _: usize = number;
            }
            InstanceError::CapacityOverflow => {}
            InstanceError::NameCount { names, vertices } => {
                let _: usize = names;
                let _: usize = vertices;
            }
            InstanceError::RepeatedName { name } => {
                let _: String = name;
            }
            _ => {}
        }
    }
}

fn multicut_type() {
    implements!(Multicut: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&Multicut) -> &[EdgeId] = Multicut::edges;
    let _: fn(&Multicut) -> u64 = Multicut::weight;
    let _: fn(&Multicut) -> u64 = Multicut::lower_bound;
    let _: fn(&Multicut) -> bool = Multicut::is_certified;
    let _: fn(&Multicut) -> Status = Multicut::status;
    fn new(instance: &Instance, edges: impl IntoIterator<Item = EdgeId>) -> Multicut {
        Multicut::new(instance, edges)
    }
}

fn observer_type() {
    implements!(Observer: Send + Sync + Unpin + Clone + Debug);
    fn new(observe: impl Fn(&Progress) + Send + Sync + 'static) -> Observer {
        Observer::new(observe)
    }
}

fn options_type() {
    implements!(Options: Send + Sync + Unpin + Clone + Debug + Default);
    let _: fn(Algorithm) -> Options = Options::new;
    fn fields(value: Options) {
        let Options {
            algorithm,
            problem,
            root,
            time_limit,
            backend,
            start,
            seed,
            gap,
            work_limit,
            observer,
            cancel,
            ..
        } = value;
        let _: Algorithm = algorithm;
        let _: Problem = problem;
        let _: VertexId = root;
        let _: Option<Duration> = time_limit;
        let _: Backend = backend;
        let _: Start = start;
        let _: u64 = seed;
        let _: f64 = gap;
        let _: Option<u64> = work_limit;
        let _: Option<Observer> = observer;
        let _: Cancel = cancel;
    }
}

fn pair_id_type() {
    implements!(PairId: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(usize) -> PairId = PairId::new;
    let _: fn(PairId) -> usize = PairId::index;
}

fn problem_type() {
    implements!(Problem: Plain + Default + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[Problem] = Problem::ALL;
    let _: fn(Problem) -> &'static str = Problem::name;
    let _: fn(Problem) -> bool = Problem::has_multicut;
    let _: fn(Problem) -> bool = Problem::has_flow;
    fn variants(value: Problem) {
        match value {
            Problem::Multicut => {}
            Problem::Flow => {}
            Problem::Both => {}
            _ => {}
        }
    }
}

fn progress_type() {
    implements!(Progress: Plain + Clone + Copy + Debug + PartialEq);
    fn fields(value: Progress) {
        let Progress { seconds, multicut, flow, is_last, .. } = value;
        let _: f64 = seconds;
        let _: Option<Bounded> = multicut;
        let _: Option<Bounded> = flow;
        let _: bool = is_last;
    }
}

fn proven_type() {
    implements!(Proven: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _: fn(Proven) -> u64 = Proven::cut_lower_bound;
    let _: fn(Proven) -> Option<u64> = Proven::flow_upper_bound;
}

fn route_type() {
    implements!(Route<u64>: Plain + Clone + Debug + PartialEq + Eq);
    fn new<Amount: Copy>(pair: PairId, amount: Amount) -> Route<Amount> {
        Route::new(pair, amount)
    }
    fn along<Amount: Copy>(pair: PairId, amount: Amount, path: Vec<VertexId>) -> Route<Amount> {
        Route::along(pair, amount, path)
    }
    fn pair<Amount: Copy>(this: &Route<Amount>) -> PairId {
        Route::pair(this)
    }
    fn amount<Amount: Copy>(this: &Route<Amount>) -> Amount {
        Route::amount(this)
    }
    fn path<Amount: Copy>(this: &Route<Amount>) -> Option<&[VertexId]> {
        Route::path(this)
    }
}

fn solution_type() {
    implements!(Solution: Plain + Clone + Debug + Default + PartialEq);
    let _: fn(Solution, Multicut) -> Solution = Solution::with_multicut;
    let _: fn(Solution, Flow) -> Solution = Solution::with_flow;
    let _: fn(&Solution) -> &str = Solution::algorithm;
    let _: fn(&Solution) -> f64 = Solution::seconds;
    let _: fn(&Solution) -> Option<&Multicut> = Solution::multicut;
    let _: fn(&Solution) -> Option<&Flow> = Solution::flow;
    let _: fn(&Solution) -> Option<&Fractional> = Solution::fractional;
    let _: fn(&Solution) -> Option<bool> = Solution::warm_start;
    let _: fn(&Solution) -> &[String] = Solution::notes;
    fn new(algorithm: impl Into<String>) -> Solution {
        Solution::new(algorithm)
    }
}

fn solve_error_type() {
    implements!(SolveError: Plain + Clone + Debug + StdError + Display + From<InstanceError> + From<Violation>);
    fn variants(value: SolveError) {
        match value {
            SolveError::NotATree { algorithm, cycle, .. } => {
                let _: Algorithm = algorithm;
                let _: Cycle = cycle;
            }
            SolveError::Unsupported(field) => {
                let _: String = field;
            }
            SolveError::Timeout => {}
            SolveError::Backend(field) => {
                let _: String = field;
            }
            SolveError::Instance(field) => {
                let _: InstanceError = field;
            }
            SolveError::Invalid(field) => {
                let _: Violation = field;
            }
            _ => {}
        }
    }
}

fn start_type() {
    implements!(Start: Plain + Default + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + FromStr<Err = UnknownName>);
    const _: &[Start] = Start::ALL;
    let _: fn(Start) -> &'static str = Start::name;
    fn variants(value: Start) {
        match value {
            Start::Warm => {}
            Start::Cold => {}
            _ => {}
        }
    }
}

fn status_type() {
    implements!(Status: Plain + Clone + Copy + Debug + PartialEq + Eq + Display);
    let _: fn(Status) -> &'static str = Status::name;
    fn variants(value: Status) {
        match value {
            Status::Optimal => {}
            Status::Feasible => {}
            _ => {}
        }
    }
}

fn step_type() {
    implements!(Step: Plain + Clone + Debug);
    fn fields(value: Step) {
        let Step { vertex, routed, frontier, kept, .. } = value;
        let _: VertexId = vertex;
        let _: Vec<(PairId, u64)> = routed;
        let _: Vec<EdgeId> = frontier;
        let _: Vec<EdgeId> = kept;
    }
}

fn trace_type() {
    implements!(Trace: Plain + Clone + Debug);
    let _: fn(&TreeInstance<'_>) -> Trace = Trace::new;
    let _: fn(&Trace) -> &[Step] = Trace::steps;
}

fn tree_instance_type() {
    implements!(TreeInstance<'static>: Plain + Debug);
    fn new<'a>(instance: &'a Instance) -> Result<TreeInstance<'a>, Cycle> {
        TreeInstance::new(instance)
    }
    fn rooted_at<'a>(instance: &'a Instance, root: VertexId) -> Result<TreeInstance<'a>, Cycle> {
        TreeInstance::rooted_at(instance, root)
    }
    fn instance<'a>(this: &TreeInstance<'a>) -> &'a Instance {
        TreeInstance::instance(this)
    }
    fn parent<'a>(this: &TreeInstance<'a>, vertex: VertexId) -> Option<(VertexId, EdgeId)> {
        TreeInstance::parent(this, vertex)
    }
    fn preorder<'a>(this: &TreeInstance<'a>) -> Vec<VertexId> {
        TreeInstance::preorder(this)
    }
    fn crossings<'a>(this: &TreeInstance<'a>) -> Vec<u64> {
        TreeInstance::crossings(this)
    }
}

fn unknown_name_type() {
    implements!(UnknownName: Plain + Clone + Debug + PartialEq + Eq + StdError + Display);
}

fn vertex_id_type() {
    implements!(VertexId: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(usize) -> VertexId = VertexId::new;
    let _: fn(VertexId) -> usize = VertexId::index;
}

fn violation_type() {
    implements!(Violation: Plain + Clone + Debug + PartialEq + Eq + StdError + Display);
    fn variants(value: Violation) {
        match value {
            Violation::Unknown { what } => {
                let _: String = what;
            }
            Violation::RepeatedEdge { edge } => {
                let _: String = edge;
            }
            Violation::PairConnected { number, pair } => {
                let _: usize = number;
                let _: String = pair;
            }
            Violation::OverCapacity { edge, load, capacity } => {
                let _: String = edge;
                let _: u128 = load;
                let _: u64 = capacity;
            }
            Violation::CutExceeded { number, load, b } => {
                let _: usize = number;
                let _: u128 = load;
                let _: u64 = b;
            }
            Violation::BadRoute { number, pair, fault } => {
                let _: usize = number;
                let _: String = pair;
                let _: String = fault;
            }
            Violation::BadLength { edge, length } => {
                let _: String = edge;
                let _: String = length;
            }
            Violation::WrongValue { what, stated, actual } => {
                let _: &'static str = what;
                let _: String = stated;
                let _: String = actual;
            }
            Violation::WrongBound { what, stated, fault } => {
                let _: &'static str = what;
                let _: String = stated;
                let _: String = fault;
            }
            Violation::NotATree => {}
            Violation::WrongPath { number } => {
                let _: usize = number;
            }
            Violation::ElementUncovered { number } => {
                let _: usize = number;
            }
            Violation::EdgeUncovered { edge } => {
                let _: String = edge;
            }
            Violation::OverMatched { vertex, load, limit } => {
                let _: String = vertex;
                let _: u128 = load;
                let _: u64 = limit;
            }
            Violation::BadOddSetCover { fault } => {
                let _: String = fault;
            }
            _ => {}
        }
    }
}
