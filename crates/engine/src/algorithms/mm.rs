//! MM (Holte, Felner, Sharon and Sturtevant, 2016): from both ends by max(g + h, 2g), so that
//! neither end goes beyond the middle.

use super::both_ends::{Measures, Rule};
use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mm(Undo);

/// The scores are the priority, f, and g.
const RULE: Rule = Rule {
    width: 3,
    scores: |&Measures { g, h, .. }| [(g + h).max(2.0 * g), g + h, g],
    least: |[forward, backward], facts| {
        let least_move = if facts.has_unit_costs { facts.scale } else { 0.0 };
        let across = forward[2] + backward[2] + least_move;
        forward[0].min(backward[0]).max(forward[1]).max(backward[1]).max(across)
    },
    proves: |facts| facts.is_admissible,
    side: |[forward, backward], _| {
        if forward[0] <= backward[0] { Side::Forward } else { Side::Backward }
    },
};

impl Method for Mm {
    const LISTING: Listing = Listing {
        names: &["mm"],
        title: "MM",
        options: &["undo"],
        informed: true,
        summary: "from both ends, meeting in the middle",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Undo::of(name).map(Self)
    }

    fn manner(&self) -> Manner {
        Manner { needs: &[Need::Goals], ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(
            Score::Priority("max(g + h, 2g)"),
            &[Key::LowScore, Key::HighCost],
            Arrival::Newest,
        )
        .with_two_ends("the one with the lower priority goes, or else the forward one")
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        RULE.search(problem, self.0, meter)
    }
}
