//! A* (Hart, Nilsson and Raphael, 1968): best first by g + h, reopening where needed.

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AStar(BestFirst);

impl Method for AStar {
    const LISTING: Listing = Listing {
        names: &["astar", "as", "a*"],
        title: "A*",
        options: &["goal-test", "undo", "ties", "batch"],
        informed: true,
        summary: "lowest g + h",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        BestFirst::new(name, Weights { g: 1, h: 1 }).map(Self)
    }

    fn manner(&self) -> Manner {
        self.0.manner()
    }

    fn discipline(&self) -> Discipline {
        self.0.discipline()
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        self.0.search_in_batches(problem, meter)
    }
}
