//! Two set-ups that the user named, instance by instance.

use std::cmp::Ordering;

use searchlab_engine::NameError;

use super::charts::{Charts, Effort};
use super::choice::WantedCharts;
use super::conditions;
use super::document::{Block, Section};
use super::gather::{ExperimentRuns, Run, SetupRuns};
use crate::failure::{Result, refuse};
use crate::numbers::stats::{grouped, mean, student_bound};
use crate::numbers::units::{self, counted};
use crate::render::table::{Cell, Table};
use crate::suite::Setup;

/// Times that differ by less than this share are a tie.
const TIME_NOISE: f64 = 0.05;

type Measure = fn(&Run) -> Option<f64>;

pub(super) fn section(experiments: &[ExperimentRuns], names: &[String; 2]) -> Result<Section> {
    let mut blocks = Vec::new();
    for experiment in experiments {
        let (first, second) =
            (candidates(experiment, &names[0]), candidates(experiment, &names[1]));
        let pair = match (&first[..], &second[..]) {
            ([], _) | (_, []) => continue,
            ([first], [second]) if first.name != second.name => [*first, *second],
            ([only], [_]) => refuse!("--versus names {} twice", only.name),
            _ => {
                let (name, all) =
                    if first.len() > 1 { (&names[0], first) } else { (&names[1], second) };
                let all: Vec<String> =
                    all.iter().map(|setup| format!("`{}`", setup.name)).collect();
                refuse!(
                    "in {}, `{name}` may be {}; name one, or select with --heuristic",
                    experiment.name,
                    all.join(" or ")
                )
            }
        };
        let charts = Charts { experiment, wanted: WantedCharts::All };
        let figures = [Effort::Time, Effort::Nodes]
            .map(|effort| charts.head_to_head(&format!("versus-{}", effort.name()), pair, effort));
        blocks.push(Block::Table(table(experiment, pair)));
        blocks.extend(figures.into_iter().flatten().map(Block::Figure));
    }
    if blocks.is_empty() {
        let known = grouped(experiments.iter().flat_map(|it| &it.setups), |setup| setup.name);
        match names.iter().find(|name| experiments.iter().all(|it| candidates(it, name).is_empty()))
        {
            Some(name) => {
                return Err(NameError::unknown(
                    "set-up",
                    name,
                    known.iter().take(100).map(|it| it[0].name.to_string()),
                )
                .into());
            }
            None => refuse!("no experiment has both `{}` and `{}`", names[0], names[1]),
        }
    }
    Ok(Section {
        part: None,
        title: format!("{} against {}", names[0].trim(), names[1].trim()),
        blocks,
    })
}

/// A name is a set-up or its label, or else its algorithm or its heuristic.
fn candidates<'a>(experiment: &'a ExperimentRuns, name: &str) -> Vec<&'a SetupRuns<'a>> {
    let wanted = Setup::spelled(name);
    let is_named = |it: &&SetupRuns| {
        *it.name == wanted || it.name.to_string() == name.trim() || it.label == name.trim()
    };
    let is_part = |it: &&SetupRuns| {
        wanted.heuristic.is_empty()
            && [&it.name.algorithm, &it.name.heuristic].contains(&&wanted.algorithm)
    };
    let exact = experiment.setups.iter().find(is_named);
    exact.map_or_else(|| experiment.setups.iter().filter(is_part).collect(), |exact| vec![exact])
}

fn table(experiment: &ExperimentRuns, [first, second]: [&SetupRuns; 2]) -> Table {
    let pairs: Vec<[&Run; 2]> = first
        .runs
        .iter()
        .filter_map(|(instance, run)| Some([run, second.runs.get(instance)?]))
        .collect();
    let caption = format!("{}: {} against {}", experiment.name, first.label, second.label);
    let headings = ["Measure", "Ratio", "95% interval", "Wins", "Ties", "Losses", "Undecided"];
    let mut table = Table::new(format!("{}-versus", experiment.name), &caption, headings);
    let measures: [(&str, Measure, f64); 3] = [
        ("time", |run| Effort::Time.of(run), TIME_NOISE),
        ("expansions", |run| Effort::Nodes.of(run).map(|nodes| nodes.max(1.0)), 0.0),
        ("cost", |run| run.measured.cost.map(|cost| cost.0), 0.0),
    ];
    let finished = |pair: &&[&Run; 2]| pair.iter().all(|run| !run.is_unfinished());
    for (name, value, noise) in measures {
        let log_ratio = |&[ours, theirs]: &[&Run; 2]| {
            Some((value(ours)? / value(theirs)?).ln()).filter(|log| log.is_finite())
        };
        let logs: Vec<f64> = pairs.iter().filter(finished).filter_map(log_ratio).collect();
        let outcomes: Vec<_> = pairs.iter().map(|&pair| outcome(pair, value, noise)).collect();
        let times = |log: f64| units::rounded(log.exp()) + "×";
        let mut row = vec![
            Cell::text(name),
            mean(logs.iter().copied())
                .map_or(Cell::text("n/a"), |log| Cell::number(times(log), log.exp())),
        ];
        row.push(interval(&logs).map_or(Cell::text("n/a"), |[low, high]| {
            let cell = Cell::number(format!("{} to {}", times(low), times(high)), low.exp());
            cell.with("to", units::plain(high.exp()))
        }));
        let tally = |wanted| {
            Cell::count(outcomes.iter().filter(|&&outcome| outcome == wanted).count() as f64)
        };
        row.extend(
            [Some(Ordering::Less), Some(Ordering::Equal), Some(Ordering::Greater), None].map(tally),
        );
        table.rows.push(row);
    }
    table.notes.push(format!(
        "A ratio is {} over {}: the geometric mean over the {} of {} that both finished, with Student's interval. A win is the lower value; times within {}% tie. A run that was cut short loses only to one that finished with less.",
        first.name, second.name, pairs.iter().filter(finished).count(), counted(pairs.len(), "instance"), TIME_NOISE * 100.0
    ));
    table.notes.push(conditions::of_setups([first, second]));
    table
}

/// `None` if a limit hides it.
fn outcome([first, second]: [&Run; 2], value: Measure, noise: f64) -> Option<Ordering> {
    let (ours, theirs) = (value(first)?, value(second)?);
    let order = if ours.max(theirs) <= ours.min(theirs) * (1.0 + noise) {
        Ordering::Equal
    } else {
        ours.total_cmp(&theirs)
    };
    let is_hidden =
        first.is_unfinished() && !order.is_gt() || second.is_unfinished() && !order.is_lt();
    (!is_hidden).then_some(order)
}

/// Of the mean.
fn interval(values: &[f64]) -> Option<[f64; 2]> {
    let (count, centre) = (values.len() as f64, mean(values.iter().copied())?);
    let variance = values.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / (count - 1.0);
    let margin = student_bound(0.95, values.len() - 1)? * (variance / count).sqrt();
    Some([centre - margin, centre + margin])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_interval_is_students() {
        let [low, high] = super::interval(&[1.0, 2.0, 3.0, 4.0, 5.0]).unwrap();
        assert!((low - 1.0368).abs() < 1e-3 && (high - 4.9632).abs() < 1e-3);
        assert_eq!(super::interval(&[1.0]), None);
    }
}
