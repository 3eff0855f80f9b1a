//! Proves that what a file's stars claim holds in every state that a start can reach.
//!
//! A star may then count as a test, which makes a rule exact backwards. A star that is wrong would
//! hide predecessors and make databases overestimate, so one without a proof is ignored.

use super::abstraction::Projection;
use super::moves::Moves;
use super::psvn::RuleFile;
use super::rule::Rule;
use super::system::System;

/// A proof lists what a cluster of cells can hold, up to this many contents.
const MOST_CONTENTS: usize = 4096;

pub(super) struct Stars(Vec<Cluster>);

/// Cells that change together, and of which some star speaks.
struct Cluster {
    projection: Projection,
    /// The rules with such stars, without them and with them.
    plain: Moves,
    starred: Moves,
}

impl Stars {
    /// `None` if no proof is possible, or none is needed. `system` ignores the stars.
    pub(super) fn new(file: &RuleFile, system: &System) -> Option<Self> {
        let sizes = &system.layout.sizes;
        let mut cluster_of = vec![0; sizes.len()];
        for (number, cluster) in system.clusters.iter().enumerate() {
            for &cell in cluster {
                cluster_of[cell] = number;
            }
        }
        let mut claims: Vec<Vec<[&Rule; 2]>> = vec![Vec::new(); system.clusters.len()];
        for rule in &file.rules {
            let Some(starred) = &rule.starred else { continue };
            let (tests, equalities) = (rule.plain.tests(sizes), rule.plain.equalities());
            let mut clusters = Vec::new();
            for [one, other] in
                starred.equalities().into_iter().filter(|it| !equalities.contains(it))
            {
                (cluster_of[one] == cluster_of[other]).then_some(())?;
                clusters.push(cluster_of[one]);
            }
            let new_tests = starred.tests(sizes).into_iter().filter(|it| !tests.contains(it));
            clusters.extend(new_tests.map(|(cell, _)| cluster_of[cell]));
            clusters.dedup();
            for cluster in clusters {
                claims[cluster].push([&rule.plain, starred]);
            }
        }
        let cluster = |(cells, rules): (&Vec<usize>, &Vec<[&Rule; 2]>)| {
            let projection = Projection::new(system, cells);
            let [plain, starred] =
                [0, 1].map(|side| projection.abstraction.moves(rules.iter().map(|it| it[side])));
            Cluster { projection, plain, starred }
        };
        let claimed = system.clusters.iter().zip(&claims).filter(|(_, rules)| !rules.is_empty());
        let clusters: Vec<Cluster> = claimed.map(cluster).collect();
        (!clusters.is_empty()).then_some(Self(clusters))
    }

    pub(super) fn hold_from(&self, start: &[u8]) -> bool {
        let count = |moves: &Moves, content: &[u64]| {
            let mut count = 0;
            moves.applicable(content, |_| count += 1);
            count
        };
        self.0.iter().all(|Cluster { projection, plain, starred }| {
            let contents = projection.reachable(start, MOST_CONTENTS);
            contents.is_some_and(|all| all.iter().all(|it| count(plain, it) == count(starred, it)))
        })
    }
}
