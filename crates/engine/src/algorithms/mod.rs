//! One algorithm a file: its names, options, needs, guarantee and loop.

mod arastar;
mod astar;
mod bae;
mod beam;
pub(crate) mod best_first;
mod bfs;
mod bidirectional;
mod both_ends;
mod branch_and_bound;
mod bts;
mod dfbnb;
pub(crate) mod dfs;
mod focal;
mod greedy;
pub(crate) mod idastar;
mod iddfs;
mod jps;
mod line_by_line;
mod method;
mod mm;
pub(crate) mod prelude;
mod random;
mod rbfs;
mod uniform_cost;
mod weighted_astar;

use method::Manner;
pub(crate) use method::{Guarantee, Listing, Method};

use crate::discipline::Discipline;
use crate::meter::{Meter, OrStop};
use crate::problem::Problem;
use crate::{Name, NameError};

/// Makes [`AnyMethod`], which passes each call on to the algorithm that it holds.
macro_rules! register {
    ($($file:ident::$method:ident,)+) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub(crate) enum AnyMethod {
            $($method($file::$method),)+
        }

        pub(crate) static LISTINGS: &[(Listing, fn(&Name) -> Result<AnyMethod, NameError>)] = &[
            $(($file::$method::LISTING, |name| Method::new(name).map(AnyMethod::$method)),)+
        ];

        impl AnyMethod {
            pub(crate) fn discipline(&self) -> Discipline {
                match self {
                    $(Self::$method(method) => method.discipline(),)+
                }
            }

            pub(crate) fn manner(&self) -> Manner {
                match self {
                    $(Self::$method(method) => method.manner(),)+
                }
            }

            fn is_informed(&self) -> bool {
                match self {
                    $(Self::$method(_) => $file::$method::LISTING.informed,)+
                }
            }

            /// Only the algorithms that are `INFORMED`, or only the others, are compiled for `P`.
            #[inline(never)]
            pub(crate) fn search<P: Problem, const INFORMED: bool>(
                &self,
                problem: &P,
                meter: &mut Meter,
            ) -> OrStop<Vec<P::Move>> {
                match self {
                    $(Self::$method(method) => if const { $file::$method::LISTING.informed == INFORMED } {
                        method.search(problem, meter)
                    } else {
                        unreachable!("the caller has asked the listing")
                    })+
                }
            }
        }
    };
}

impl AnyMethod {
    pub(crate) fn search_any<P: Problem>(
        &self,
        problem: &P,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        if self.is_informed() {
            self.search::<P, true>(problem, meter)
        } else {
            self.search::<P, false>(problem, meter)
        }
    }
}

register! {
    bfs::Bfs,
    dfs::Dfs,
    random::Random,
    uniform_cost::UniformCost,
    branch_and_bound::BranchAndBound,
    greedy::Greedy,
    astar::AStar,
    idastar::IdaStar,
    iddfs::Iddfs,
    dfbnb::Dfbnb,
    weighted_astar::WeightedAStar,
    beam::Beam,
    bidirectional::Bidirectional,
    jps::Jps,
    rbfs::Rbfs,
    bts::Bts,
    focal::Focal,
    arastar::AraStar,
    beam::AnytimeBeam,
    mm::Mm,
    bae::Bae,
    line_by_line::LineByLine,
}
