//! The rows of each experiment, gathered by set-up and instance.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use searchlab_engine::Cost;

use crate::results::{Measurement, Row, Verdict};
use crate::runner::magnitude;
use crate::suite::{Setup, Suite};
use crate::units;

pub(super) struct Study<'a> {
    pub(super) name: &'a str,
    pub(super) puzzle: &'a str,
    pub(super) published: bool,
    pub(super) instances: Vec<Board<'a>>,
    pub(super) entrants: Vec<Entrant<'a>>,
    /// In rising order.
    pub(super) sizes: Vec<&'a str>,
    /// The instances that were solved by every set-up that solved any.
    pub(super) common: Vec<usize>,
}

pub(super) struct Board<'a> {
    pub(super) name: &'a str,
    pub(super) size: &'a str,
    /// The cheapest solution that any run found.
    pub(super) best: Option<Cost>,
}

pub(super) struct Entrant<'a> {
    pub(super) setup: &'a Setup,
    /// By instance.
    pub(super) runs: BTreeMap<usize, Run<'a>>,
}

/// The repeats of one set-up on one instance.
pub(super) struct Run<'a> {
    pub(super) setup: &'a Setup,
    /// Of the repeat that ended worst.
    pub(super) measured: &'a Measurement,
    pub(super) times: Vec<f64>,
}

pub(super) fn studies<'a>(rows: impl Iterator<Item = &'a Row>, suite: &Suite) -> Vec<Study<'a>> {
    let published: Vec<&str> =
        suite.experiments.iter().filter(|it| it.published).map(|it| it.name.as_str()).collect();
    let experiments = grouped(rows, |row| &row.key.experiment);
    experiments
        .iter()
        .map(|rows| Study::new(rows, published.contains(&rows[0].key.experiment.as_str())))
        .collect()
}

/// Groups in the order of their first members.
pub(crate) fn grouped<T, K: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let (mut groups, mut places): (Vec<Vec<T>>, _) = (Vec::new(), HashMap::new());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(item);
    }
    groups
}

impl<'a> Study<'a> {
    fn new(rows: &[&'a Row], published: bool) -> Self {
        let by_instance = grouped(rows.iter().copied(), |row| &row.key.instance);
        let board = |rows: &Vec<&'a Row>| Board {
            name: &rows[0].key.instance,
            size: &rows[0].key.size,
            best: rows.iter().filter_map(|row| row.measured.cost).min(),
        };
        let instances: Vec<Board> = by_instance.iter().map(board).collect();
        let numbered = by_instance
            .iter()
            .enumerate()
            .flat_map(|(instance, rows)| rows.iter().map(move |&row| (instance, row)));
        let entrants: Vec<Entrant> =
            grouped(numbered, |(_, row)| &row.key.setup).into_iter().map(Entrant::new).collect();

        let mut sizes: Vec<&str> = instances.iter().map(|board| board.size).collect();
        sizes.sort_by_cached_key(|&size| (magnitude(size), size));
        sizes.dedup();
        let compared: Vec<&Entrant> =
            entrants.iter().filter(|entrant| entrant.solved() > 0).collect();
        let by_all = |instance: &usize| {
            compared.iter().all(|entrant| entrant.runs.get(instance).is_some_and(Run::is_solved))
        };
        let common = (0..instances.len())
            .filter(|instance| !compared.is_empty() && by_all(instance))
            .collect();
        Self {
            name: &rows[0].key.experiment,
            puzzle: &rows[0].key.puzzle,
            published,
            instances,
            entrants,
            sizes,
            common,
        }
    }

    /// The geometric mean of a value over the common instances.
    pub(super) fn common_mean(
        &self,
        entrant: &Entrant,
        value: impl Fn(usize, &Run) -> Option<f64>,
    ) -> Option<f64> {
        let of = |instance: &usize| {
            value(*instance, entrant.runs.get(instance).filter(|run| run.is_solved())?)
        };
        geometric_mean(&self.common.iter().map(of).collect::<Option<Vec<f64>>>()?)
    }

    /// A solution's cost over the best known.
    pub(super) fn cost_ratio(&self, instance: usize, run: &Run) -> Option<f64> {
        let (cost, best) = run.measured.cost.zip(self.instances[instance].best)?;
        Some(f64::from(cost.max(1)) / f64::from(best.max(1)))
    }

    /// The set-ups, with those first that solved most and then took the least time.
    pub(super) fn ranking(&self) -> Vec<&Entrant<'a>> {
        let merit = |entrant: &&Entrant| {
            (std::cmp::Reverse(entrant.solved()), entrant.total_seconds().to_bits())
        };
        let mut ranking: Vec<&Entrant> = self.entrants.iter().collect();
        ranking.sort_by_cached_key(merit);
        ranking
    }
}

impl<'a> Entrant<'a> {
    fn new(rows: Vec<(usize, &'a Row)>) -> Self {
        let setup = &rows[0].1.key.setup;
        let mut runs = BTreeMap::new();
        for (instance, Row { measured, .. }) in rows {
            let run = runs.entry(instance).or_insert(Run { setup, measured, times: Vec::new() });
            run.times.push(measured.seconds);
            if measured.status > run.measured.status {
                run.measured = measured;
            }
        }
        Self { setup, runs }
    }

    pub(super) fn solved(&self) -> usize {
        self.runs.values().filter(|run| run.is_solved()).count()
    }

    pub(super) fn proved(&self) -> usize {
        self.runs.values().filter(|run| run.is_solved() && run.measured.optimal).count()
    }

    pub(super) fn total_seconds(&self) -> f64 {
        self.runs.values().map(Run::seconds).sum::<f64>().abs()
    }
}

impl Run<'_> {
    pub(super) fn is_solved(&self) -> bool {
        self.measured.status == Verdict::Solved
    }

    /// Whether it ended without an answer, so that its counts are only a beginning.
    pub(super) fn is_cut_short(&self) -> bool {
        self.measured.status > Verdict::Unsolvable
    }

    /// The median of the repeats.
    pub(super) fn seconds(&self) -> f64 {
        let mut times = self.times.clone();
        times.sort_by(f64::total_cmp);
        times[(times.len() - 1) / 2].midpoint(times[times.len() / 2])
    }

    pub(super) fn expanded(&self) -> Option<f64> {
        self.measured.expanded.map(|count| count as f64)
    }

    /// The status, and for a limit where it was reached.
    pub(super) fn ending(&self) -> String {
        match (self.measured.status, self.measured.expanded) {
            (
                status @ (Verdict::NodeLimit | Verdict::TimeLimit | Verdict::MemoryLimit),
                Some(count),
            ) => format!("{status} at {}", units::count(count)),
            (status, _) => status.to_string(),
        }
    }
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) =
        values.into_iter().fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// A zero would swallow all else, so it counts as 1, or as the least of the other values if
/// that is lower. All zeros give zero.
pub(super) fn geometric_mean(values: &[f64]) -> Option<f64> {
    let Some(least) = values.iter().copied().filter(|&value| value > 0.0).reduce(f64::min) else {
        return mean(values.iter().copied());
    };
    if values.len() == 1 {
        return Some(least);
    }
    mean(values.iter().map(|value| value.max(least.min(1.0)).ln())).map(f64::exp)
}
