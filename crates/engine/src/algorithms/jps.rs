//! Jump point search: A* over the jumps that a puzzle offers. Those of a grid make it JPS+ with
//! pruning (Harabor and Grastien, 2014).

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Jps(BestFirst);

impl Method for Jps {
    const LISTING: Listing = Listing {
        names: &["jps"],
        title: "JPS",
        options: &["ties"],
        informed: true,
        summary: "A* that jumps along straight lines",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self(BestFirst { jumps: true, ..BestFirst::new(name, Weights { g: 1, h: 1 })? }))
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
