//! Draws a graph in the plane, by the left–right test of de Fraysseix and Rosenstiehl.
//!
//! A depth-first search directs each edge: *tree edges* go down, and *back edges* go up to an
//! ancestor. The graph is planar if each back edge can pass on the left or on the right of the tree
//! so that no two cross.

/// An index into the list of edges.
pub(super) type Edge = u32;

/// For each vertex, its edges in clockwise order.
pub(super) type Rotations = Vec<Vec<Edge>>;

/// A drawing of the component that has `root`, if that is planar.
pub(super) fn embed(vertices: usize, edges: &[[usize; 2]], root: usize) -> Option<Rotations> {
    let mut search = Search::new(vertices, edges, root);
    search.order_by(|arc, _| arc.nesting());
    let is_left = Sides::find(&search)?;
    search
        .order_by(|arc, edge| if is_left[edge as usize] { -arc.nesting() } else { arc.nesting() });
    Some(search.rotations(&is_left))
}

/// A directed edge. Heights count from the root, so the lower end of a back edge is its head.
#[derive(Clone, Copy, Default)]
struct Arc {
    tail: u32,
    head: u32,
    tail_height: u32,
    /// The two least heights that it reaches with one back edge, or else its tail's.
    lows: [u32; 2],
}

impl Arc {
    /// Arcs with a smaller value enclose the others at their tail.
    fn nesting(self) -> i64 {
        2 * i64::from(self.lows[0]) + i64::from(self.lows[1] < self.tail_height)
    }

    fn reach(&mut self, height: u32) {
        if height < self.lows[0] {
            self.lows = [height, self.lows[0]];
        } else if height > self.lows[0] {
            self.lows[1] = self.lows[1].min(height);
        }
    }
}

#[derive(Clone, Copy)]
enum Move {
    Down(Edge),
    Back(Edge),
    Up(Edge),
}

struct Search {
    root: usize,
    arcs: Vec<Arc>,
    /// By vertex.
    outgoing: Vec<Vec<Edge>>,
    entry: Vec<Option<Edge>>,
}

impl Search {
    fn new(vertices: usize, edges: &[[usize; 2]], root: usize) -> Self {
        let mut unseen = vec![Vec::new(); vertices];
        for (edge, ends) in (0..).zip(edges) {
            ends.iter().for_each(|&end| unseen[end].push(edge));
        }
        let (mut heights, mut is_directed) = (vec![None; vertices], vec![false; edges.len()]);
        let (outgoing, entry) = (vec![Vec::new(); vertices], vec![None; vertices]);
        let mut search = Self { root, arcs: vec![Arc::default(); edges.len()], outgoing, entry };
        let mut path = vec![root];
        heights[root] = Some(0);
        while let Some(&tail) = path.last() {
            let Some(edge): Option<Edge> = unseen[tail].pop() else {
                path.pop();
                search.entry[tail].into_iter().for_each(|edge| search.pass_lows_up(edge));
                continue;
            };
            if std::mem::replace(&mut is_directed[edge as usize], true) {
                continue;
            }
            let [u, v] = edges[edge as usize];
            let (head, tail_height) = (if u == tail { v } else { u }, path.len() as u32 - 1);
            let lows = [heights[head].unwrap_or(tail_height), tail_height];
            search.arcs[edge as usize] =
                Arc { tail: tail as u32, head: head as u32, tail_height, lows };
            search.outgoing[tail].push(edge);
            if heights[head].is_some() {
                search.pass_lows_up(edge);
            } else {
                (heights[head], search.entry[head]) = (Some(tail_height + 1), Some(edge));
                path.push(head);
            }
        }
        search
    }

    fn arc(&self, edge: Edge) -> Arc {
        self.arcs[edge as usize]
    }

    fn pass_lows_up(&mut self, edge: Edge) {
        let arc = self.arc(edge);
        if let Some(above) = self.entry[arc.tail as usize] {
            arc.lows.into_iter().for_each(|height| self.arcs[above as usize].reach(height));
        }
    }

    fn order_by(&mut self, key: impl Fn(Arc, Edge) -> i64) {
        for edges in &mut self.outgoing {
            edges.sort_by_key(|&edge| key(self.arcs[edge as usize], edge));
        }
    }

    /// The search again, with each vertex's arcs in their present order.
    fn moves(&self) -> impl Iterator<Item = Move> {
        let mut path = vec![(self.root, 0)];
        std::iter::from_fn(move || {
            let (vertex, done) = path.pop()?;
            let Some(&edge) = self.outgoing[vertex].get(done) else {
                return self.entry[vertex].map(Move::Up);
            };
            path.push((vertex, done + 1));
            let head = self.arc(edge).head as usize;
            if self.entry[head] != Some(edge) {
                return Some(Move::Back(edge));
            }
            path.push((head, 0));
            Some(Move::Down(edge))
        })
    }

    /// A back edge arrives beside the tree edge from whose subtree it comes.
    fn rotations(&self, is_left: &[bool]) -> Rotations {
        let mut rotations = vec![Vec::new(); self.entry.len()];
        let mut arrivals = vec![Vec::<Edge>::new(); self.entry.len()];
        for step in self.moves() {
            let (Move::Down(edge) | Move::Back(edge) | Move::Up(edge)) = step;
            let (tail, head) = (self.arc(edge).tail as usize, self.arc(edge).head as usize);
            match step {
                Move::Down(_) => rotations[head].push(edge),
                Move::Back(_) => {
                    rotations[tail].push(edge);
                    arrivals[head].push(edge);
                }
                Move::Up(_) => {
                    let latest_first = std::mem::take(&mut arrivals[tail]).into_iter().rev();
                    let (left, right): (Vec<_>, Vec<_>) =
                        latest_first.partition(|&back| is_left[back as usize]);
                    rotations[tail].extend(left.into_iter().chain([edge]).chain(right));
                }
            }
        }
        rotations
    }
}

/// Back edges on one side, linked by [`Sides::follows`] from the highest head to the lowest.
#[derive(Clone, Copy)]
struct Bundle {
    highest: Edge,
    lowest: Edge,
}

/// Two bundles that must pass on different sides: the left one, then the right one.
type Opposed = [Option<Bundle>; 2];

struct Sides<'a> {
    search: &'a Search,
    stack: Vec<Opposed>,
    /// By edge: the stack's size when the search took it, and its back edge with the lowest head.
    stack_before: Vec<u32>,
    lowest_back: Vec<Edge>,
    /// By edge: another one whose side it has, or if it is flipped, has not.
    follows: Vec<Option<Edge>>,
    is_flipped: Vec<bool>,
}

impl<'a> Sides<'a> {
    /// Whether each edge is on the left; `None` if the graph is not planar.
    fn find(search: &'a Search) -> Option<Vec<bool>> {
        let count = search.arcs.len();
        let mut sides = Self {
            search,
            stack: Vec::new(),
            stack_before: vec![0; count],
            lowest_back: Vec::from_iter(0..count as Edge),
            follows: vec![None; count],
            is_flipped: vec![false; count],
        };
        for step in search.moves() {
            match step {
                Move::Down(edge) => sides.stack_before[edge as usize] = sides.stack.len() as u32,
                Move::Back(edge) => {
                    sides.stack_before[edge as usize] = sides.stack.len() as u32;
                    sides.stack.push([None, Some(Bundle { highest: edge, lowest: edge })]);
                    sides.join_siblings(edge)?;
                }
                Move::Up(edge) => {
                    sides.drop_arrived(edge);
                    sides.join_siblings(edge)?;
                }
            }
        }
        Some(sides.resolve())
    }

    fn low(&self, edge: Edge) -> u32 {
        self.search.arc(edge).lows[0]
    }

    /// Sets the edge's back edges against those of the earlier arcs at its tail.
    fn join_siblings(&mut self, edge: Edge) -> Option<()> {
        let arc = self.search.arc(edge);
        let returns = arc.lows[0] < arc.tail_height;
        let Some(above) = self.search.entry[arc.tail as usize].filter(|_| returns) else {
            return Some(());
        };
        if self.search.outgoing[arc.tail as usize][0] == edge {
            self.lowest_back[above as usize] = self.lowest_back[edge as usize];
            return Some(());
        }
        let [mut left, mut right] = Opposed::default();
        // Its own must all pass on one side.
        while self.stack.len() > self.stack_before[edge as usize] as usize {
            let ([Some(own), None] | [None, Some(own)]) = self.stack.pop()? else { return None };
            if self.low(own.lowest) > self.low(above) {
                self.extend(&mut right, Some(own));
            } else {
                self.follows[own.lowest as usize] = Some(self.lowest_back[above as usize]);
            }
        }
        // Earlier ones that end higher than they do must pass on the other.
        while let Some(&[a, b]) = self.stack.last() {
            let clashes =
                |it: Option<Bundle>| it.is_some_and(|it| self.low(it.highest) > arc.lows[0]);
            let (clashing, other) = match (clashes(a), clashes(b)) {
                (false, false) => break,
                (true, false) => (a, b),
                (false, true) => (b, a),
                (true, true) => return None,
            };
            self.stack.pop();
            self.extend(&mut left, clashing);
            self.extend(&mut right, other);
        }
        self.stack.extend(left.or(right).map(|_| [left, right]));
        Some(())
    }

    fn extend(&mut self, bundle: &mut Option<Bundle>, lower: Option<Bundle>) {
        match (bundle.as_mut(), lower) {
            (Some(upper), Some(lower)) => {
                self.follows[upper.lowest as usize] = Some(lower.highest);
                upper.lowest = lower.lowest;
            }
            _ => *bundle = bundle.or(lower),
        }
    }

    /// Takes the back edges that end at the tree edge's tail off the stack.
    fn drop_arrived(&mut self, edge: Edge) {
        let arc = self.search.arc(edge);
        while let Some(mut opposed) = self.stack.pop() {
            let goes_on = opposed.iter().flatten().any(|it| self.low(it.lowest) < arc.tail_height);
            if !goes_on {
                opposed[0].iter().for_each(|left| self.is_flipped[left.lowest as usize] = true);
                continue;
            }
            opposed[0] = opposed[0].and_then(|left| self.trimmed(left, arc.tail, opposed[1]));
            opposed[1] = opposed[1].and_then(|right| self.trimmed(right, arc.tail, opposed[0]));
            self.stack.push(opposed);
            if arc.lows[0] < arc.tail_height {
                // A tree edge takes the side of its highest back edge.
                let highest = opposed.iter().flatten().map(|it| it.highest);
                self.follows[edge as usize] = highest.max_by_key(|&back| self.low(back));
            }
            return;
        }
    }

    /// The bundle without the edges that end at `vertex`. If none is left, its side is settled.
    fn trimmed(&mut self, bundle: Bundle, vertex: u32, opposite: Option<Bundle>) -> Option<Bundle> {
        let mut edges =
            std::iter::successors(Some(bundle.highest), |&it| self.follows[it as usize]);
        let highest = edges.find(|&edge| self.search.arc(edge).head != vertex);
        if highest.is_none() {
            self.follows[bundle.lowest as usize] = opposite.map(|it| it.lowest);
            self.is_flipped[bundle.lowest as usize] = true;
        }
        highest.map(|highest| Bundle { highest, ..bundle })
    }

    fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for first in 0..self.follows.len() {
            let mut edge = first;
            while let Some(leader) = self.follows[edge].take() {
                chain.push((edge, leader as usize));
                edge = leader as usize;
            }
            for (edge, leader) in chain.drain(..).rev() {
                self.is_flipped[edge] ^= self.is_flipped[leader];
            }
        }
        self.is_flipped
    }
}
