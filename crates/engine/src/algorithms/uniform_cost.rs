//! Uniform-cost search (Dijkstra, 1959): best first by g.

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UniformCost(BestFirst);

impl Method for UniformCost {
    const LISTING: Listing = Listing {
        names: &["uniform-cost", "dijkstra", "ucs"],
        title: "uniform cost",
        options: BestFirst::OPTIONS,
        informed: false,
        summary: "cheapest path first",
        guarantee: Guarantee::Optimal,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        BestFirst::new(name, Weights { g: 1, h: 0 }).map(Self)
    }

    fn manner(&self) -> Manner {
        self.0.manner()
    }

    fn discipline(&self) -> Discipline {
        self.0.discipline()
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        self.0.search(problem, meter)
    }
}
