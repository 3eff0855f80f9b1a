//! What a file implies but does not list: nodes that it only counts, and edges that go both ways.

use std::collections::HashSet;

use super::{Draft, Edge, MOST_ARCS};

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
