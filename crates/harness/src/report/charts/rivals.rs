//! Set-ups against each other, on the same instances.

use super::effort::Effort;
use super::plot::{Charts, MOST_LINES};
use crate::numbers::stats::grouped;
use crate::numbers::units::counted;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Unit};
use crate::report::gather::{Run, SetupRuns};

/// Fewer instances of one size make no curve.
const FEWEST_FOR_A_CURVE: usize = 10;

impl Charts<'_> {
    pub(super) fn solved_against_time(&self, leaders: &[&SetupRuns]) -> Option<Figure> {
        let series = |setup: &&SetupRuns| {
            let mut times: Vec<f64> =
                setup.runs.values().filter(|run| run.is_solved()).map(Run::seconds).collect();
            times.sort_by(f64::total_cmp);
            let points =
                times.into_iter().zip(1..).map(|(time, solved)| Point::at(time, solved.into()));
            self.series(setup, Stroke::Steps, points.collect())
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
            axes,
            leaders.iter().map(series).collect(),
        )
        .filter(|_| self.admits(is_telling))
    }

    /// The best set-up against the best one of another algorithm, or else against the next.
    pub(super) fn leading_pair(&self) -> Option<Figure> {
        let ranking = self.experiment.ranking();
        let (&first, rest) = ranking.split_first().filter(|_| self.admits(false))?;
        let &second = rest
            .iter()
            .find(|other| other.name.algorithm != first.name.algorithm)
            .or(rest.first())?;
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
                at_least: [theirs.is_cut_short(), ours.is_cut_short()],
                name: Some(self.experiment.instances[instance].name.into()),
                ..Point::at(effort.of(theirs)?, effort.of(ours)?)
            })
        };
        let points = first.runs.iter().filter_map(point).collect();
        let series =
            Series { label: "one instance".into(), ..self.series(first, Stroke::None, points) };
        let axes = [second, first].map(|setup| effort.axis(&format!("{}: ", setup.label)));
        self.titled(
            slug,
            &format!("{}, instance by instance", effort.name()),
            Chart::new(axes, vec![series]).with_diagonal(),
        )
    }

    /// Under the algorithm that proved the most optima.
    pub(super) fn heuristics(&self) -> Option<Figure> {
        let experiment = self.experiment;
        let informed = experiment.setups.iter().filter(|setup| setup.name.heuristic().is_some());
        let groups = grouped(informed, |setup| &setup.name.algorithm)
            .into_iter()
            .filter(|group| group.len() > 1);
        let mut rivals = groups
            .rev()
            .max_by_key(|group| group.iter().map(|setup| setup.proved()).sum::<usize>())?;
        rivals.truncate(MOST_LINES);
        let title =
            format!("heuristics under {}", experiment.labels.algorithm(&rivals[0].name.algorithm));
        // With few set-ups, the chart of the nodes says the same.
        if !self.admits(experiment.setups.len() > MOST_LINES) {
            return None;
        }
        if experiment.sizes.len() > 1 {
            let figure = self.effort_against_size("", &rivals, Effort::Nodes)?;
            return Some(Figure::new(
                format!("{}-heuristics", experiment.name),
                format!("{}: {title}", experiment.name),
                figure.subject,
            ));
        }
        // All are judged on the same instances. One that applies to few is left out, if two remain.
        let most = rivals.iter().map(|setup| setup.runs.len()).max()?;
        if rivals.iter().filter(|setup| setup.runs.len() == most).count() > 1 {
            rivals.retain(|setup| setup.runs.len() == most);
        }
        let is_shared =
            |instance: &&usize| rivals.iter().all(|setup| setup.runs.contains_key(instance));
        let shared: Vec<&usize> = rivals[0].runs.keys().filter(is_shared).collect();
        let point = |(setup, place): (&&SetupRuns, u32)| {
            Effort::Nodes.point(
                place.into(),
                &shared.iter().map(|instance| &setup.runs[instance]).collect::<Vec<_>>(),
            )
        };
        let (spelling, points) =
            (&rivals[0].name.algorithm, rivals.iter().zip(0..).filter_map(point).collect());
        let label =
            format!("geometric mean and range over the same {}", counted(shared.len(), "instance"));
        let series = Series {
            label,
            setup: spelling.clone(),
            ..self.series(rivals[0], Stroke::None, points)
        };
        let names =
            rivals.iter().map(|setup| experiment.labels.heuristic(&setup.name.heuristic)).collect();
        let axes = [Axis::categories("heuristic", names), Effort::Nodes.axis("")];
        self.figure("heuristics", &title, axes, vec![series])
    }
}
