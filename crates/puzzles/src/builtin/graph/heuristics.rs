use std::sync::Arc;

use searchlab_engine::internal::{PreciseTowardsStart, Precision};
use searchlab_engine::{DEAD_END, Estimate, Heuristic, Side};

use super::network::Network;
use super::rules::Rules;
use crate::builtin::landmarks::{Landmarks, distances};
use crate::instance::twelve_digits;
use crate::{SetupError, Workshop};

/// Estimates may have more decimals than costs.
const FINE: u32 = 1000;

/// In thousandths of the graph's units, and whole if its costs are. Infinite at a dead end.
#[derive(Clone, Copy)]
pub(super) struct Fine(f64);

impl Fine {
    /// So that a whole score stays below 2⁶³.
    const HIGHEST: f64 = 4e18;

    fn new(network: &Network, value: f64) -> Self {
        let is_whole = network.precision() == Precision::Whole && value.is_finite();
        Self(if is_whole { value.min(Self::HIGHEST) as i64 as f64 } else { value })
    }
}

impl Estimate for Fine {
    #[inline]
    fn value(&self) -> u64 {
        self.0 as u64
    }

    #[inline]
    fn is_dead_end(&self) -> bool {
        self.0 == f64::INFINITY
    }

    #[inline]
    fn precise(&self) -> f64 {
        self.0
    }
}

pub(super) enum Guide {
    /// The user's estimates, with what a check has shown of them.
    Table {
        admissible: bool,
        consistent: bool,
        /// Whether no goal can be reached from any node whose estimate is infinite.
        dead_ends_hold: bool,
    },
    /// With the estimate for a length of 1.
    StraightLine(f64),
    Landmarks(Arc<Landmarks>),
}

fn stated(network: &Network, node: u32) -> Fine {
    let estimate = network.estimates.as_ref().map_or(0.0, |estimates| estimates[node as usize]);
    let fine = estimate * f64::from(network.scale) * f64::from(FINE);
    // 0.3 is a little less than that in binary.
    let lift = if network.precision() == Precision::Whole { (fine * 1e-14).min(0.01) } else { 0.0 };
    Fine::new(network, fine + lift)
}

fn length(network: &Network, from: u32, to: u32) -> f64 {
    network.coordinates.as_ref().map_or(0.0, |spots| {
        let [across, up] = [0, 1].map(|axis| spots[from as usize][axis] - spots[to as usize][axis]);
        (across * across + up * up).sqrt()
    })
}

impl Guide {
    /// Holds the estimates against the true distances, and warns of the worst that is too high.
    pub(super) fn table(rules: &Rules, workshop: &Workshop) -> Result<Self, SetupError> {
        let network = &*rules.network;
        let distances =
            distances(network, (&rules.goals, Side::Backward), &|cost| cost, &workshop.cancel)?;
        // Well within what a search allows between its bound and its solution.
        let leeway =
            |fine: f64| network.precision().slack(fine / f64::from(FINE)) * f64::from(FINE) / 4.0;
        let excess = |node, allowed: f64| stated(network, node).0 - allowed - leeway(allowed);
        let reached = distances.iter().zip(0..).filter(|(distance, _)| distance.is_finite());
        let excesses =
            reached.map(|(&distance, node)| (excess(node, distance * f64::from(FINE)), node));
        let flaws: Vec<(f64, u32)> = excesses.filter(|&(excess, _)| excess > 0.0).collect();
        let worst = flaws.iter().max_by(|one, other| one.0.total_cmp(&other.0));
        if let Some((&(_, node), progress)) = worst.zip(workshop.progress.as_ref()) {
            progress.warn(&format!(
                "the estimates are too high at {} of the nodes, so they prove no optimum: {} has {}, but its true distance is {}",
                flaws.len(),
                network.names.name(node),
                network.estimates.as_ref().map_or(0.0, |estimates| estimates[node as usize]),
                twelve_digits(distances[node as usize] / f64::from(network.scale)),
            ));
        }
        let is_steep = |(from, to, cost): (u32, u32, f64)| {
            excess(from, stated(network, to).0 + cost * f64::from(FINE)) > 0.0
        };
        Ok(Self::Table {
            admissible: flaws.is_empty(),
            dead_ends_hold: flaws.iter().all(|(excess, _)| excess.is_finite()),
            consistent: flaws.is_empty() && !network.all_arcs().any(is_steep),
        })
    }

    pub(super) fn straight_line(rules: &Rules) -> Self {
        let network = &*rules.network;
        let least = network.cost_of_length.get_or_init(|| {
            let ratios =
                network.all_arcs().map(|(from, to, cost)| cost / length(network, from, to));
            ratios.filter(|ratio| ratio.is_finite()).reduce(f64::min).unwrap_or(0.0)
        });
        // Rounding must not lift an estimate above a cost.
        Self::StraightLine(least * f64::from(FINE) * (1.0 - 1e-9))
    }

    fn between(&self, network: &Network, from: u32, to: u32) -> Fine {
        match self {
            Self::Table { .. } => Fine(0.0),
            Self::StraightLine(unit) => {
                Fine::new(network, (length(network, from, to) * unit).min(f64::MAX))
            }
            Self::Landmarks(landmarks) => match landmarks.least(from, to) {
                DEAD_END => Fine(f64::INFINITY),
                least => Fine(f64::from(least) * landmarks.unit * f64::from(FINE)),
            },
        }
    }
}

impl Heuristic<Rules> for Guide {
    type Estimate = Fine;
    const ADMISSIBLE: bool = true;
    const SCALE: u32 = FINE;

    fn estimate(&self, rules: &Rules, &node: &u32) -> Fine {
        if let Self::Table { dead_ends_hold, .. } = *self {
            let stated = stated(&rules.network, node);
            // A false dead end would make a graph that has a path look unsolvable.
            return if dead_ends_hold { stated } else { Fine(stated.0.min(Fine::HIGHEST)) };
        }
        let to_each = rules.goals.iter().map(|&goal| self.between(&rules.network, node, goal).0);
        Fine(to_each.reduce(f64::min).unwrap_or(0.0))
    }

    #[inline]
    fn is_admissible(&self) -> bool {
        !matches!(self, Self::Table { admissible: false, .. })
    }

    fn is_consistent(&self) -> bool {
        !matches!(self, Self::Table { consistent: false, .. })
    }

    fn precise_towards_start<'a>(&'a self, rules: &'a Rules) -> Option<PreciseTowardsStart<'a, u32>>
    where
        u32: 'a,
    {
        Some(Box::new(|&node| self.between(&rules.network, rules.start, node).0.min(Fine::HIGHEST)))
    }
}
