//! BAE* (Sadhukhan, 2013): from both ends in turn, by g + h plus the error that the opposite
//! estimate is known to have at the node.

use super::both_ends::{Measures, Rule};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bae(Undo);

const RULE: Rule = Rule {
    width: 1,
    scores: |&Measures { g, h, h_back }| [g + h + (g - h_back()).max(0.0), 0.0, 0.0],
    least: |[forward, backward], facts| facts.divided(forward[0] + backward[0], 2),
    proves: |facts| facts.is_consistent,
    side: |_, last| last.other(),
};

impl Method for Bae {
    const LISTING: Listing = Listing {
        names: &["bae", "bae*"],
        title: "BAE*",
        options: &["undo"],
        informed: true,
        summary: "from both ends, adding the opposite estimate's error",
        guarantee: Guarantee::IfConsistent,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Undo::of(name).map(Self)
    }

    fn manner(&self) -> Manner {
        Manner { needs: &[Need::Goals], ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        let score = Score::Priority("g + h + (g − the estimate back to its own end)");
        Discipline::new(score, &[Key::LowScore, Key::HighCost], Arrival::Newest)
            .with_two_ends("each goes in turn")
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        RULE.search(problem, self.0, meter)
    }
}
