//! What a file implies but does not list: nodes that it only counts, and edges that go both ways.

use std::collections::HashSet;

use super::{Draft, Edge, MOST_ARCS};
use crate::reading::cells::excerpt;

impl Draft {
    /// Adds those of `count` nodes that no edge names, if the nodes are numbered from 0 or 1.
    pub(crate) fn add_counted_nodes(&mut self, count: usize) {
        const MOST_ADDED: usize = 1 << 20;
        let (named, first) = (self.names.len(), usize::from(self.names.exactly("0").is_none()));
        if count <= named || count - named > MOST_ADDED {
            return;
        }
        let missing: Vec<String> = (first..first + count)
            .map(|node| node.to_string())
            .filter(|name| self.names.exactly(name).is_none())
            .collect();
        if missing.len() == count - named {
            for name in &missing {
                self.names.add(name);
            }
            self.counted_nodes = missing.len();
            self.fact(
                "nodes",
                format!(
                    "{first} to {}, as counted; {} without an edge",
                    first + count - 1,
                    missing.len()
                ),
            );
        }
    }

    /// Makes the graph undirected, and is true, if each arc has an equal one back.
    pub(crate) fn pair_arcs(&mut self) -> bool {
        let sorted = |ends: fn(&Edge) -> [u32; 2]| {
            let mut all: Vec<_> =
                self.arcs.iter().map(|arc| (ends(arc), arc.cost.to_bits())).collect();
            all.sort_unstable();
            all
        };
        let is_symmetric = sorted(|arc| [arc.from, arc.to]) == sorted(|arc| [arc.to, arc.from]);
        if is_symmetric {
            self.one_way_edges = 0;
            self.two_way_edges = self.arcs.iter().filter(|arc| arc.from <= arc.to).count();
        }
        is_symmetric
    }

    /// Why edges that were all added both ways look as if they were meant one way. In a large graph
    /// only the edges of the first nodes are compared, since sorting all would slow the reading.
    pub(crate) fn sign_of_direction(&self) -> Option<String> {
        const COMPARED_NODES: u32 = 20_000;
        let as_listed = self.arcs.iter().filter(|arc| arc.from != arc.to).step_by(2);
        let ends = |arc: &Edge| [arc.from.min(arc.to), arc.from.max(arc.to)];
        let mut edges: Vec<Edge> =
            as_listed.filter(|arc| ends(arc)[0] < COMPARED_NODES).copied().collect();
        edges.sort_unstable_by_key(ends);
        let named = |pair: [u32; 2]| {
            pair.map(|node| format!("`{}`", excerpt(&self.names.name(node)))).join(" and ")
        };
        let (mut twice, mut once) = (None, None);
        for parallel in edges.chunk_by(|one, other| ends(one) == ends(other)) {
            let pair = ends(&parallel[0]);
            let cheapest = |from: u32| {
                parallel.iter().filter(|arc| arc.from == from).map(|arc| arc.cost).reduce(f64::min)
            };
            match pair.map(cheapest) {
                [Some(there), Some(back)] if there.total_cmp(&back).is_ne() => {
                    return Some(format!(
                        "{} are listed both ways, at the costs {there} and {back}, of which the lower counts",
                        named(pair)
                    ));
                }
                [Some(_), Some(_)] => twice = twice.or(Some(pair)),
                _ => once = once.or(Some(pair)),
            }
        }
        Some(format!("{} are listed both ways, but {} only one way", named(twice?), named(once?)))
    }

    /// Gives each arc one back, and is true, if none has one yet.
    pub(crate) fn mirror_arcs(&mut self) -> bool {
        let proper = || self.arcs.iter().filter(|arc| arc.from != arc.to);
        let ends: HashSet<_> = proper().map(|arc| (arc.from, arc.to)).collect();
        if proper().any(|arc| ends.contains(&(arc.to, arc.from))) || self.arcs.len() > MOST_ARCS / 2
        {
            return false;
        }
        let back: Vec<Edge> =
            proper().map(|arc| Edge { from: arc.to, to: arc.from, ..*arc }).collect();
        self.arcs.extend(back);
        self.two_way_edges += std::mem::take(&mut self.one_way_edges);
        true
    }
}
