//! Decides what a report holds, and in which order.

use std::collections::HashSet;

use super::charts::Charts;
use super::choice::{Choice, WantedCharts};
use super::document::{self, Block, Section};
use super::gather::{ExperimentRuns, gather};
use super::published::{self, Judged};
use super::{depths, findings, overview, tables, versus};
use crate::failure::Result;
use crate::host::files::shell_word;
use crate::inputs::registry::Registry;
use crate::numbers::units::counted;
use crate::render::draw::{Figure, Strip, Styles, Subject};
use crate::render::table::Table;
use crate::results::{Drawing, Manifest, Origin, Results};

/// These keep the page quick to open. `--experiment` reaches the rest.
const MOST_SECTIONS: usize = 100;
const MOST_CHARTS: usize = 200;
/// The most tables to print on the terminal.
const MOST_PRINTED: usize = 10;

/// The sections, and a summary of them for the terminal.
pub(super) fn compose(
    registry: &Registry,
    results: &Results,
    choice: &Choice,
) -> Result<(Vec<Section>, String)> {
    let rows = results.rows.iter().filter(|row| choice.includes(&row.key));
    let experiments = gather(rows, &results.manifest.suite);
    // From all rows, so that a selection does not change an algorithm's colour.
    let styles = Styles::new(results.rows.iter().map(|row| row.key.setup.algorithm.as_str()));
    let judged = published::judge(&experiments);
    let contest = choice
        .versus
        .as_ref()
        .map(|names| versus::section(&experiments, names, &styles))
        .transpose()?;
    let first = first_screen(results, &experiments, &judged, &styles);
    let reports = published::sections(&experiments, &judged, &styles);
    let details = details(registry, &results.manifest, &experiments, choice, &styles);

    let headlines = first.blocks.iter().filter(|block| matches!(block, Block::Illustrated(..)));
    let candidates: [Vec<&Block>; 3] = [
        document::blocks(contest.as_slice()).collect(),
        headlines.collect(),
        document::blocks(&details).collect(),
    ];
    let printed = candidates.iter().find(|blocks| !blocks.is_empty()).into_iter().flatten();
    let mut summary: Vec<String> =
        printed.filter_map(|block| block.table()).take(MOST_PRINTED).map(Table::to_text).collect();
    let verdicts = published::sentences(&judged)
        .into_iter()
        .map(|(report, said)| format!("{report}. {}", said.join(" ")));
    let sentences = [findings::state(results), verdicts.collect(), findings::advice(&experiments)];
    summary.push(sentences.iter().flatten().flat_map(|sentence| ["- ", sentence, "\n"]).collect());

    let sections = [first]
        .into_iter()
        .chain(contest)
        .chain(reports)
        .chain(details)
        .chain([provenance(&results.manifest)]);
    Ok((sections.collect(), summary.join("\n")))
}

fn first_screen(
    results: &Results,
    experiments: &[ExperimentRuns],
    judged: &[Judged],
    styles: &Styles,
) -> Section {
    let mut blocks = vec![Block::Bullets(findings::state(results))];
    let headlines =
        [published::four_knights(experiments, styles), published::k_checkers(experiments, styles)];
    blocks.extend(headlines.into_iter().flatten());
    blocks.extend((!judged.is_empty()).then(|| Block::Heading("What held in each report".into())));
    for (report, said) in published::sentences(judged) {
        blocks.extend([Block::Paragraph(format!("{report}:")), Block::Bullets(said)]);
    }
    blocks.extend(
        (!experiments.is_empty()).then(|| Block::Heading("Each puzzle at a glance".into())),
    );
    blocks.extend(overview::tables(experiments).into_iter().take(MOST_SECTIONS).map(Block::Table));
    Section { part: None, title: "Findings".into(), blocks }
}

fn details(
    registry: &Registry,
    manifest: &Manifest,
    experiments: &[ExperimentRuns],
    choice: &Choice,
    styles: &Styles,
) -> Vec<Section> {
    let (mut sections, mut drawn) = (Vec::new(), 0);
    let mut left_out = experiments.len().saturating_sub(MOST_SECTIONS);
    for experiment in experiments.iter().take(MOST_SECTIONS) {
        let mut figures = Vec::new();
        // A few published figures are better read in their table.
        let is_tabular = experiment.is_published()
            && experiment.instances.len() < 3
            && choice.experiment.is_empty();
        if drawn >= MOST_CHARTS {
            left_out += 1;
        } else if !is_tabular || choice.charts == WantedCharts::All {
            figures = Charts { experiment, styles, wanted: choice.charts }.all();
            drawn += figures.len();
        }
        let drawings =
            manifest.drawings.iter().filter(|drawing| drawing.experiment == experiment.name);
        figures.extend(drawings.filter_map(|drawing| strip(registry, manifest, drawing)));
        let mut tables = vec![tables::summary(experiment)];
        tables.extend(tables::expansions(experiment).into_iter().chain(depths::tables(experiment)));
        let (tables, figures) =
            (tables.into_iter().map(Block::Table), figures.into_iter().map(Block::Figure));
        let mut blocks = vec![Block::Paragraph(description(experiment))];
        blocks.extend(
            (experiment.setups.len() > 1)
                .then(|| Block::Paragraph(findings::recommendation(experiment))),
        );
        // Long tables would hide the charts.
        blocks.extend::<Vec<_>>(if experiment.setups.len() > 12 {
            figures.chain(tables).collect()
        } else {
            tables.chain(figures).collect()
        });
        sections.push(Section { part: Some("Experiments"), title: experiment.name.into(), blocks });
    }
    if let Some(last) = sections.last_mut().filter(|_| left_out > 0) {
        let hidden = counted(left_out, "experiment");
        last.blocks.push(Block::Paragraph(format!("To keep this page small, {hidden} are not shown in full. Select them with --experiment.")));
    }
    sections
}

fn description(experiment: &ExperimentRuns) -> String {
    let sizes = match experiment.sizes[..] {
        [only] => format!("size {only}"),
        [first, .., last] => format!("sizes from {first} to {last}"),
        [] => String::new(),
    };
    format!(
        "The puzzle {}: {} on {} of {sizes}.",
        experiment.puzzle,
        counted(experiment.setups.len(), "set-up"),
        counted(experiment.instances.len(), "instance")
    )
}

/// `None` if this build does not know the puzzle.
fn strip(registry: &Registry, manifest: &Manifest, drawing: &Drawing) -> Option<Figure> {
    let experiment = manifest.suite.experiment(&drawing.experiment)?;
    let named = experiment.instances.iter().find(|named| named.name == drawing.instance)?;
    let instance = named.build(&registry.named_puzzle(&experiment.puzzle).ok()?).ok()?;
    let title = format!("{}: a solution of {}", experiment.name, named.name);
    let strip = Strip::new(&instance, drawing.moves.iter().cloned())?;
    Some(Figure::new(format!("{}-solution", experiment.name), title, Subject::Strip(strip)))
}

fn provenance(manifest: &Manifest) -> Section {
    let mut blocks = Vec::new();
    let mut seen = HashSet::new();
    for Origin { version, revision, compiler, cpu, cores, jobs, start_time, command, .. } in
        manifest.origins()
    {
        // Shards that ran alike are described once.
        if seen.insert((revision, compiler, cpu, jobs, command)) {
            blocks.push(Block::Bullets(vec![
                format!(
                    "Machine: {cpu}, {}, {} at a time",
                    counted(*cores, "core"),
                    counted(*jobs, "run")
                ),
                format!("Build: searchlab {version}, revision {revision}, {compiler}"),
                format!("Started: {start_time}"),
            ]));
            blocks.push(Block::Command(
                command.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" "),
            ));
        }
    }
    Section { part: None, title: "How it was run".into(), blocks }
}
