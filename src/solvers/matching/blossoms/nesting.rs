//! Blossoms as disjoint sets, and augmentation through them by Gabow's edge labels (1976).

use super::forest::{Forest, Label};
use crate::support::NONE;

impl Forest {
    /// The base of the outermost blossom around an even vertex.
    #[inline]
    pub fn base(&mut self, mut vertex: u32) -> u32 {
        loop {
            let next = self.nodes[vertex as usize].blossom;
            if next == vertex {
                return vertex;
            }
            let after = self.nodes[next as usize].blossom;
            self.nodes[vertex as usize].blossom = after;
            vertex = after;
        }
    }

    /// Shrinks the odd cycle that an edge between even vertices of one tree closes.
    #[inline]
    pub fn shrink(&mut self, bridge: [u32; 2]) {
        let [mut deeper, mut other] = bridge.map(|end| self.base(end));
        while deeper != other {
            if self.nodes[deeper as usize].link < self.nodes[other as usize].link {
                std::mem::swap(&mut deeper, &mut other);
            }
            let odd = self.mates[deeper as usize];
            let above = self.base(self.nodes[odd as usize].link);
            self.nodes[deeper as usize].blossom = above;
            self.nodes[odd as usize].blossom = above;
            (self.labels[odd as usize], self.bridges[odd as usize]) = (Label::Bridged, bridge);
            self.queue.push(odd);
            deeper = above;
        }
    }

    /// Flips the path from root to root through an edge between even vertices of two trees.
    pub fn augment(&mut self, [u, v]: [u32; 2]) {
        let mut pending = vec![(v, u), (u, v)];
        while let Some((vertex, mate)) = pending.pop() {
            let former = std::mem::replace(&mut self.mates[vertex as usize], mate);
            // This stretch of the path ends at a root, or where another stretch began.
            if former == NONE || self.mates[former as usize] != vertex {
                continue;
            }
            if self.labels[vertex as usize] == Label::Bridged {
                let [x, y] = self.bridges[vertex as usize];
                pending.extend([(y, x), (x, y)]);
            } else {
                let parent = self.nodes[former as usize].link;
                self.mates[former as usize] = parent;
                pending.push((parent, former));
            }
        }
    }
}
