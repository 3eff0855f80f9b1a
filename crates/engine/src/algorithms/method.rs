//! What each algorithm's file declares.

use super::best_first::BestFirst;
use crate::discipline::{Arrival, Discipline, Score};
use crate::meter::{Meter, OrStop};
use crate::options::{GoalTest, Ties, Weight};
use crate::problem::Problem;
use crate::{Name, NameError, Puzzle, Ranks};

/// What holds whatever the options are.
#[derive(Debug)]
pub(crate) struct Listing {
    /// The name, then its aliases.
    pub(crate) names: &'static [&'static str],
    /// Its name in prose.
    pub(crate) title: &'static str,
    pub(crate) options: &'static [&'static str],
    pub(crate) informed: bool,
    pub(crate) summary: &'static str,
    pub(crate) guarantee: Guarantee,
}

/// What can be said of a solution.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guarantee {
    None,
    Solution,
    FewestMoves,
    Optimal,
    IfAdmissible,
    IfConsistent,
    WithinWeight,
    InTheEndIfAdmissible,
    InTheEnd,
}

impl Guarantee {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Solution => "a solution, quickly",
            Self::FewestMoves => "fewest moves",
            Self::Optimal => "optimal",
            Self::IfAdmissible => "optimal if h is admissible",
            Self::IfConsistent => "optimal if h is consistent",
            Self::WithinWeight => "within weight × optimal if h is admissible",
            Self::InTheEndIfAdmissible => "anytime; in the end optimal if h is admissible",
            Self::InTheEnd => "anytime; in the end optimal",
        }
    }
}

/// An offer of the puzzle without which an algorithm cannot run.
#[derive(Clone, Copy)]
pub(crate) enum Need {
    Goals,
    Names,
    Jumps,
    MovePruning,
    Stages,
}

impl Need {
    pub(crate) fn is_met_by<P: Puzzle>(self, puzzle: &P) -> bool {
        match self {
            Self::Goals => puzzle.goals().is_some(),
            Self::Names => puzzle.name_rank(&puzzle.start()).is_some(),
            Self::Jumps => P::RANKS == Ranks::Explicit && puzzle.offers_jumps(),
            Self::MovePruning => P::HISTORY && puzzle.offers_history(),
            Self::Stages => puzzle.stages().is_some(),
        }
    }

    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Goals => "goals that can be listed and moves that can be reversed",
            Self::Names => "states with names, as on a graph or a map",
            Self::Jumps => {
                "jumps, as on a grid whose free cells all cost the same and whose corners are not cut"
            }
            Self::MovePruning => {
                "known redundant move sequences, as for rule files, and for tiles with one blank and at most 25 cells"
            }
            Self::Stages => "a way to the goal in stages, as for tiles",
        }
    }
}

/// What depends on the options.
#[derive(Default)]
pub(crate) struct Manner {
    pub(crate) needs: &'static [Need],
    /// Where the options change that of the listing.
    pub(crate) guarantee: Option<Guarantee>,
    /// `None` for one.
    pub(crate) threads: Option<usize>,
    pub(crate) anytime: bool,
    /// Whether the time decides more than when it stops.
    pub(crate) reads_clock: bool,
    pub(crate) weight: Option<Weight>,
    /// What it is, if it is a best-first search of one node at a time.
    pub(crate) best_first: Option<BestFirst>,
}

impl BestFirst {
    pub(crate) fn manner(self) -> Manner {
        let needs: &[Need] = match (self.jumps, self.ties) {
            (true, Ties::Name) => &[Need::Jumps, Need::Names],
            (true, _) => &[Need::Jumps],
            (false, Ties::Name) => &[Need::Names],
            (false, _) => &[],
        };
        // The first goal that is generated may lie behind a move of any cost.
        let is_hasty =
            self.goal_test == GoalTest::Generate && !self.is_exhaustive && self.weights.g > 0;
        let guarantee = is_hasty.then_some(Guarantee::None);
        Manner {
            needs,
            guarantee,
            best_first: (self.batch == 1).then_some(self),
            ..Manner::default()
        }
    }
}

/// An algorithm with its options.
pub(crate) trait Method: Sized {
    const LISTING: Listing;

    fn new(name: &Name) -> Result<Self, NameError>;

    fn manner(&self) -> Manner {
        Manner::default()
    }

    /// What a trace shows of its order. By default, that has no rule which a reader could follow.
    fn discipline(&self) -> Discipline {
        let score = if Self::LISTING.informed { Discipline::PLAIN_F } else { Score::Cost };
        Discipline::new(score, &[], Arrival::Other)
    }

    /// Returns its moves, or the status that it ended with.
    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>>;
}
