//! Iterative deepening on depth: IDA* without a heuristic, on a puzzle whose moves all cost 1.

use super::idastar::IdaStar;
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Iddfs(pub(crate) IdaStar);

impl Method for Iddfs {
    const LISTING: Listing = Listing {
        names: &["iddfs", "ids"],
        title: "iterative deepening",
        options: &["undo", "mark"],
        informed: false,
        summary: "iterative deepening on depth",
        guarantee: Guarantee::FewestMoves,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        let avoids_path = name.choice("mark", &[("none", false), ("path", true)])?;
        Ok(Self(IdaStar::new(name)?.counting_moves(avoids_path)))
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Score::Depth, &[Key::Deep], Arrival::Oldest).within(Limit::Depth)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        self.0.search(problem, meter)
    }
}
