//! Branch and bound: best first by g, on until no path is cheaper than the best solution.

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BranchAndBound(BestFirst);

impl Method for BranchAndBound {
    const LISTING: Listing = Listing {
        names: &["branch-and-bound", "bnb"],
        title: "branch and bound",
        options: BestFirst::OPTIONS,
        informed: false,
        summary: "cheapest first, pruned by the best solution",
        guarantee: Guarantee::Optimal,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self(BestFirst { is_exhaustive: true, ..BestFirst::new(name, Weights { g: 1, h: 0 })? }))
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
