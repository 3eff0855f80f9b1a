//! Who won each experiment: as sentences, as a table and as a figure.

use super::conditions::{self, listed};
use super::contest::{Aim, Field, Winners};
use super::gather::{ExperimentRuns, Run, SetupRuns};
use crate::numbers::stats::grouped;
use crate::numbers::units::{self, counted};
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Subject, Unit};
use crate::render::table::{Cell, Table};

const MOST_FINDINGS: usize = 16;
const RULE: &str = "The fastest is among those that solved the most. An anytime search has solved at its first solution. Set-ups tie unless one leads beyond the noise.";

/// The outcome of one contest.
pub(super) struct Finding<'a> {
    experiment: &'a ExperimentRuns<'a>,
    field: Field<'a>,
    winners: Winners<'a>,
}

/// Of each experiment that compares something.
pub(super) fn all<'a>(experiments: &'a [ExperimentRuns]) -> Vec<Finding<'a>> {
    // A published experiment exists for its figures, and often has too few rivals for advice.
    let has_others = experiments.iter().any(|experiment| !experiment.is_published());
    let contests = experiments.iter().filter(|it| !(it.is_published() && has_others));
    contests.filter_map(|it| of_experiment(it).into_iter().next()).take(MOST_FINDINGS).collect()
}

/// Among its algorithms, and among its heuristics.
pub(super) fn of_experiment<'a>(experiment: &'a ExperimentRuns) -> Vec<Finding<'a>> {
    let fields = [experiment.algorithm_field(), experiment.heuristic_field()];
    let finding = |field: Field<'a>| Finding { experiment, winners: Winners::of(&field), field };
    fields.into_iter().filter(|field| field.len() > 1).map(finding).collect()
}

impl Finding<'_> {
    fn compares_heuristics(&self) -> bool {
        self.field.iter().all(|setup| setup.name.algorithm == self.field[0].name.algorithm)
    }

    /// What all rivals share.
    fn common(&self) -> Option<String> {
        let labels = self.experiment.labels;
        if self.compares_heuristics() {
            return Some(labels.algorithm(&self.field[0].name.algorithm));
        }
        Some(labels.heuristic(self.field.iter().find_map(|setup| setup.name.heuristic())?))
    }

    fn mixes_kernels(&self) -> bool {
        self.field.iter().any(|setup| setup.used_kernel() != self.field[0].used_kernel())
    }

    fn runs(&self) -> impl Iterator<Item = &Run<'_>> {
        self.field.iter().flat_map(|setup| setup.runs.values())
    }

    /// `None` if they are unequal.
    fn limits(&self) -> Option<String> {
        let groups = grouped(self.runs(), |run| conditions::limits(run));
        (groups.len() == 1).then(|| conditions::limits(groups[0][0]))
    }

    /// By what tells it from its rivals.
    fn name(&self, setup: &SetupRuns) -> String {
        let labels = self.experiment.labels;
        let name = match labels.0.get(&setup.name.to_string()) {
            Some(own) => own.clone(),
            None if self.compares_heuristics() => labels.heuristic(&setup.name.heuristic),
            None => labels.algorithm(&setup.name.algorithm),
        };
        name + if self.mixes_kernels() && setup.used_kernel() { " (kernel)" } else { "" }
    }

    fn names(&self, setups: &[&SetupRuns], most: usize) -> String {
        listed(setups.iter().map(|setup| self.name(setup)), most)
    }

    fn short(&self, winners: &[&SetupRuns]) -> String {
        match winners {
            [] => "none".into(),
            [only] => self.name(only),
            _ if self.names(winners, 2).len() < 24 || winners.len() == 2 => {
                format!("tie: {}", self.names(winners, 2))
            }
            [first, rest @ ..] => format!("tie: {} and {} more", self.name(first), rest.len()),
        }
    }

    pub(super) fn paragraph(&self) -> String {
        let instances = counted(self.experiment.instances.len(), "instance");
        let outcome = |winners: &[&SetupRuns], aim: Aim| {
            let done = units::count(aim.count(winners[0]) as u64);
            let verb = if winners.len() > 1 { "tie" } else { "is fastest" };
            let (all, tables) = (aim.seconds(winners[0]), winners[0].setup_seconds);
            let share = (tables > all / 10.0)
                .then(|| format!(", with {} to set up", units::seconds(tables)));
            let (names, time) = (self.names(winners, 5), units::seconds(all));
            format!(
                "{names} {verb} ({done} of {instances}, {time} in all{})",
                share.unwrap_or_default()
            )
        };
        let Winners { with_proof, at_any_cost } = &self.winners;
        let subject = if self.compares_heuristics() { "Heuristics" } else { "Algorithms" };
        let under = self.common().map(|common| format!(" under {common}")).unwrap_or_default();
        let mut sentences = vec![format!("{subject}{under}:")];
        sentences.push(match (with_proof.first(), at_any_cost.first()) {
            (Some(_), _) => format!("with proof, {}.", outcome(with_proof, Aim::Proof)),
            (None, Some(_)) => "none proved an optimum.".into(),
            (None, None) => "none found a solution.".into(),
        });
        if let Some(first) = at_any_cost.first()
            && self.names(at_any_cost, usize::MAX - 1) != self.names(with_proof, usize::MAX - 1)
        {
            let cost = self.experiment.mean_cost_ratio(first).unwrap_or(1.0);
            sentences.push(format!("At any cost, {};", outcome(at_any_cost, Aim::Solution)));
            sentences.push(format!(
                "the best solutions of {} cost {cost:.2} times the best known.",
                self.name(first)
            ));
        }
        sentences.extend(self.limits().is_none().then(|| "Their limits were unequal.".into()));
        sentences.join(" ")
    }
}

/// What was compared, and who won where.
pub(super) fn sentences(experiments: &[ExperimentRuns], findings: &[Finding]) -> Vec<String> {
    fn base(name: &str) -> Option<&str> {
        name.split(':').next()
    }
    let setups = experiments.iter().flat_map(|experiment| &experiment.setups);
    let algorithms = grouped(setups, |setup| base(&setup.name.algorithm)).len();
    let puzzles = grouped(experiments, |experiment| base(experiment.puzzle)).len();
    let (algorithms, puzzles) = (counted(algorithms, "algorithm"), counted(puzzles, "puzzle"));
    let mut sentences = Vec::from_iter(
        (!experiments.is_empty()).then(|| format!("This report shows {algorithms} on {puzzles}.")),
    );
    let places = |group: &[&Finding]| {
        let place = |it: &&Finding| {
            it.experiment.name.to_owned() + it.limits().map_or(" (under unequal limits)", |_| "")
        };
        listed(group.iter().map(place), MOST_FINDINGS)
    };
    let with = |wanted: fn(usize) -> bool| {
        findings.iter().filter(move |it| wanted(it.winners.with_proof.len()))
    };
    let wins: Vec<String> =
        grouped(with(|count| count == 1), |it| it.short(&it.winners.with_proof))
            .iter()
            .map(|group| {
                format!("{} on {}", group[0].short(&group[0].winners.with_proof), places(group))
            })
            .collect();
    let ties: Vec<&Finding> = with(|count| count > 1).collect();
    if !wins.is_empty() {
        sentences.push(format!("The fastest with a proof of optimality: {}.", wins.join("; ")));
    }
    if !ties.is_empty() {
        sentences.push(format!("On {}, the fastest with a proof tie.", places(&ties)));
    }
    sentences
}

pub(super) fn table(findings: &[Finding]) -> Option<Table> {
    let headings = ["Experiment", "All with", "Fastest with proof", "Fastest at any cost"];
    let mut table = Table::new("findings".into(), "Who won", headings);
    for finding in findings {
        let Winners { with_proof, at_any_cost } = &finding.winners;
        let common = finding.common().unwrap_or("no heuristic".into());
        let texts = [
            finding.experiment.name.into(),
            common,
            finding.short(with_proof),
            finding.short(at_any_cost),
        ];
        table.rows.push(texts.map(Cell::text).into());
    }
    table.notes = vec![RULE.into(), terms(findings)];
    (!findings.is_empty()).then_some(table)
}

/// Each experiment has limits of its own, which is fair unless they differ within it.
fn terms(findings: &[Finding]) -> String {
    let places = |group: &[&Finding]| listed(group.iter().map(|it| it.experiment.name.into()), 3);
    if let [only] = findings {
        return conditions::of_setups(only.field.iter().copied());
    }
    let groups = grouped(findings, |finding| finding.limits());
    let limits = groups.iter().map(|group| {
        let limits = group[0].limits().unwrap_or("unequal".into());
        if groups.len() == 1 { limits } else { format!("{limits} in {}", places(group)) }
    });
    let kernels: Vec<&Finding> =
        findings.iter().filter(|it| it.field.iter().any(|it| it.used_kernel())).collect();
    let kernels = match &kernels[..] {
        [_, ..] => format!("Kernels ran in {}.", places(&kernels)),
        [] if findings.iter().flat_map(Finding::runs).any(|it| it.measured.kernel.is_some()) => {
            "No kernels.".into()
        }
        [] => "These results do not say where kernels ran.".into(),
    };
    format!("Limits: {}. {kernels}", limits.collect::<Vec<_>>().join("; "))
}

/// A row for each experiment, with a point for each rival that solved as much as any.
pub(super) fn figure(findings: &[Finding]) -> Option<Figure> {
    let mut points = [Vec::new(), Vec::new(), Vec::new()];
    let mut rows = Vec::new();
    for finding in findings.iter().rev() {
        let Winners { with_proof, at_any_cost } = &finding.winners;
        let Some(leader) = with_proof.first().or(at_any_cost.first()) else { continue };
        let needed = if with_proof.is_empty() { leader.solved() } else { leader.proved() };
        for setup in finding.field.iter().filter(|setup| setup.solved() >= needed) {
            let has_won = with_proof.iter().any(|winner| winner.name == setup.name);
            let has_proved = setup.seeks_proofs() && setup.proved() == leader.proved();
            let seconds = if has_proved { Aim::Proof } else { Aim::Solution }.seconds(setup);
            let point =
                Point { name: Some(setup.label.clone()), ..Point::at(seconds, rows.len() as f64) };
            points[usize::from(has_proved) + usize::from(has_won)].push(point);
        }
        let winner = match &with_proof[..] {
            [] => String::new(),
            [only] => format!(": {}", finding.name(only)),
            [first, rest @ ..] => format!(": {} +{}", finding.name(first), rest.len()),
        };
        rows.push(format!("{}{winner}", finding.experiment.name));
    }
    let labels = ["without proof", "with proof", "fastest with proof, or tied"];
    let series = labels
        .into_iter()
        .zip(points)
        .map(|(it, points)| Series::new(it, it, Stroke::None, points));
    let axes = [Axis::log("time in all", Unit::Seconds), Axis::categories("", rows)];
    let note = format!(
        "A point for each set-up that solved as many instances as the winner, with its time to set up. +2 means that two more tie. {}",
        terms(findings)
    );
    let chart = Chart::new(axes, series.collect(), note);
    (!chart.is_empty())
        .then(|| Figure::new("overview", "Who won each experiment", Subject::Chart(chart)))
}
