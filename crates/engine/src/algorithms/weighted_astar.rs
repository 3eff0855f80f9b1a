//! Weighted A* (Pohl, 1970): best first by g + weight × h.

use super::best_first::{BestFirst, Weights};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WeightedAStar(BestFirst, Weight);

impl Method for WeightedAStar {
    const LISTING: Listing = Listing {
        names: &["weighted-astar"],
        title: "weighted A*",
        options: &["weight", "goal-test", "undo", "ties", "batch"],
        informed: true,
        summary: "lowest g + weight × h",
        guarantee: Guarantee::WithinWeight,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        let weight = Weight::of(name, "weight", 0.0, 2.0)?;
        Ok(Self(BestFirst::new(name, Weights::of(weight))?, weight))
    }

    fn manner(&self) -> Manner {
        Manner { weight: Some(self.1), ..self.0.manner() }
    }

    fn discipline(&self) -> Discipline {
        self.0.discipline()
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        self.0.search_in_batches(problem, meter)
    }
}
