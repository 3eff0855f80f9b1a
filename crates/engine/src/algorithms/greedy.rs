//! Greedy search: best first by h. A state is never reopened.

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Greedy(BestFirst);

impl Method for Greedy {
    const LISTING: Listing = Listing {
        names: &["greedy", "gbfs"],
        title: "greedy",
        options: BestFirst::OPTIONS,
        informed: true,
        summary: "lowest h",
        guarantee: Guarantee::None,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        BestFirst::new(name, Weights { g: 0, h: 1 }).map(Self)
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
