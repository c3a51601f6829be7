//! Edges that leave the tidy forest at a loose end, and go round it so as to cross no box.

use super::tidy::{self, Item};
use super::{Rect, Wire};

const CLEARANCE: f64 = 14.0;
const BETWEEN_LANES: f64 = 6.0;

/// A link and the two items that it must connect.
type Gap = (usize, [usize; 2]);

/// Places the next band below the one that covers `above`, and leads each loose end to its child
/// there, as a line of text wraps. Returns what the new band covers.
pub fn wrap_around(
    items: &mut [Item],
    mut gaps: Vec<Gap>,
    above: &[Rect],
    wires: &mut [Option<Wire>],
) -> Vec<Rect> {
    gaps.sort_by(|(_, a), (_, b)| items[a[0]].origin[1].total_cmp(&items[b[0]].origin[1]));
    let bounds = finite(above).reduce(Rect::union).expect("a band has a vertex");
    let roots: Vec<usize> = gaps.iter().map(|&(_, [_, child])| child).collect();
    let ribbon: f64 = roots.iter().map(|&root| items[root].thickness + BETWEEN_LANES).sum();
    let covered = tidy::place(items, &roots, bounds.bottom + ribbon + 2.0 * CLEARANCE);
    let mut taken = 0.0;
    for (link, [loose, child]) in gaps.into_iter().rev() {
        let (loose, child) = (&items[loose], &items[child]);
        let lane = taken + child.thickness / 2.0;
        taken += child.thickness + BETWEEN_LANES;
        let (right, left) = (bounds.right + CLEARANCE + lane, lane - ribbon);
        let gutter = bounds.bottom + CLEARANCE + lane;
        let mut points = loose.approach();
        points.extend([[right, loose.origin[1]], [right, gutter], [left, gutter]]);
        points.extend([[left, child.origin[1]], child.tip()]);
        wires[link] = Some(Wire { points, stretch: [child.origin, child.tip()] });
    }
    covered
}

/// Joins each two loose ends by an upright lane to the right of whatever lies between them.
pub fn join(items: &[Item], mut gaps: Vec<Gap>, covered: Vec<Rect>, wires: &mut [Option<Wire>]) {
    let span = |ends: [usize; 2]| items[ends[0]].rect().union(items[ends[1]].rect());
    // Short ones first, so that a long one encloses them and does not cross them.
    gaps.sort_by(|(_, a), (_, b)| span(*a).height().total_cmp(&span(*b).height()));
    let mut obstacles: Vec<Rect> = finite(&covered).collect();
    for (link, ends) in gaps {
        let (span, [from, to]) = (span(ends), ends.map(|end| &items[end]));
        let beside =
            obstacles.iter().filter(|rect| rect.top < span.bottom && span.top < rect.bottom);
        let left = beside.map(|rect| rect.right).fold(span.right, f64::max) + BETWEEN_LANES + 2.0;
        obstacles.push(Rect { left, right: left + from.thickness, ..span });
        let lane = left + from.thickness / 2.0;
        let mut points = from.approach();
        points.extend([[lane, from.origin[1]], [lane, to.origin[1]]]);
        points.extend(to.approach().into_iter().rev());
        wires[link] = Some(Wire { points, stretch: [from.origin, from.tip()] });
    }
}

/// Leaves out the ways that loose ends keep clear.
fn finite(covered: &[Rect]) -> impl Iterator<Item = Rect> {
    covered.iter().copied().filter(|rect| rect.right.is_finite())
}
