//! Set-ups against each other, on the same instances.

use super::effort::Effort;
use super::plot::{Charts, MOST_LINES};
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Unit};
use crate::report::conditions;
use crate::report::gather::{Run, SetupRuns};

/// Fewer instances of one size make no curve.
const FEWEST_FOR_A_CURVE: usize = 10;

impl Charts<'_> {
    pub(super) fn solved_against_time(&self, leaders: &[&SetupRuns]) -> Option<Figure> {
        let points = |setup: &SetupRuns| {
            let mut times: Vec<f64> =
                setup.runs.values().filter(|run| run.is_solved()).map(Run::seconds).collect();
            times.sort_by(f64::total_cmp);
            times
                .into_iter()
                .zip(1..)
                .map(|(time, solved)| Point::at(time, solved.into()))
                .collect()
        };
        let axes = [
            Axis::log("time for one instance", Unit::Seconds),
            Axis::linear("instances solved", Unit::Count),
        ];
        let is_telling = self.experiment.instances.len()
            >= FEWEST_FOR_A_CURVE * self.experiment.sizes.len()
            && leaders.len() > 1;
        self.figure(
            "solved",
            "instances solved within a time",
            Self::chart(axes, leaders, Stroke::Steps, points),
        )
        .filter(|_| self.admits(is_telling))
    }

    /// The two best algorithms, or else the two best heuristics.
    pub(super) fn leading_pair(&self) -> Option<Figure> {
        let fields = [self.experiment.algorithm_field(), self.experiment.heuristic_field()];
        let field = fields.into_iter().find(|field| field.len() > 1 && self.admits(false))?;
        let mut ranking = self.experiment.ranking();
        ranking.retain(|setup| field.iter().any(|rival| rival.name == setup.name));
        let [first, second] = *ranking.first_chunk()?;
        self.head_to_head("head-to-head", [first, second], Effort::common_to(&[first, second]))
    }

    /// The first wins below the diagonal.
    pub(in crate::report) fn head_to_head(
        &self,
        slug: &str,
        [first, second]: [&SetupRuns; 2],
        effort: Effort,
    ) -> Option<Figure> {
        let point = |(&instance, ours): (&usize, &Run)| {
            let theirs = second.runs.get(&instance)?;
            Some(Point {
                at_least: [theirs.is_unfinished(), ours.is_unfinished()],
                name: Some(self.experiment.instances[instance].name.into()),
                ..Point::at(effort.of(theirs)?, effort.of(ours)?)
            })
        };
        let points = first.runs.iter().filter_map(point).collect();
        let series = Series::new("one instance", &first.name.to_string(), Stroke::None, points);
        let axes = [second, first].map(|setup| effort.axis(&format!("{}: ", setup.label)));
        let chart = Chart::new(axes, vec![series], conditions::of_setups([first, second]));
        self.figure(
            slug,
            &format!("{}, instance by instance", effort.name()),
            chart.with_diagonal(),
        )
    }

    /// Under one algorithm. With few set-ups, the chart of the nodes says the same.
    pub(super) fn heuristics(&self) -> Option<Figure> {
        let experiment = self.experiment;
        let mut rivals = experiment.heuristic_field();
        rivals.truncate(MOST_LINES);
        let algorithm = experiment.labels.algorithm(&rivals.first()?.name.algorithm);
        let chart = self.effort_against_size(&rivals, Effort::Nodes);
        self.figure("heuristics", &format!("heuristics under {algorithm}"), chart)
            .filter(|_| self.admits(experiment.setups.len() > MOST_LINES))
    }
}
