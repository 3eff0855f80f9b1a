//! Decides what a report holds, and in which order.

use std::collections::HashSet;

use super::charts::Charts;
use super::choice::{Choice, WantedCharts};
use super::document::{self, Block, Section};
use super::gather::{ExperimentRuns, gather};
use super::published;
use super::{depths, findings, overview, state, tables, versus};
use crate::failure::Result;
use crate::host::files::shell_word;
use crate::inputs::registry::Registry;
use crate::numbers::units::counted;
use crate::render::draw::{Figure, Strip, Subject};
use crate::render::table::Table;
use crate::render::wrap::within;
use crate::results::{Drawing, Manifest, Origin, Results};

/// These keep the page quick to open. `--experiment` reaches the rest.
const MOST_SECTIONS: usize = 100;
const MOST_CHARTS: usize = 200;
/// The room on a terminal.
const COLUMNS: usize = 100;
const LINES: usize = 76;

/// The sections, and a summary of them for the terminal.
pub(super) fn compose(
    registry: &Registry,
    results: &Results,
    choice: &Choice,
) -> Result<(Vec<Section>, String)> {
    let rows = results.rows.iter().filter(|row| choice.includes(&row.key));
    let experiments = gather(rows, &results.manifest);
    let judged = published::judge(&experiments);
    let versus =
        choice.versus.as_ref().map(|names| versus::section(&experiments, names)).transpose()?;
    let findings = findings::all(&experiments);
    let headlines = [published::four_knights(&experiments), published::k_checkers(&experiments)];
    let headlines: Vec<Block> = headlines.into_iter().flatten().collect();
    let details = details(registry, &results.manifest, &experiments, choice);
    let (state, held) = (state::sentences(results), published::sentence(&judged));
    let winners = findings::table(&findings);

    let summaries: Vec<Table> = experiments
        .iter()
        .take(LINES)
        .flat_map(|it| [tables::summary(it)].into_iter().chain(depths::tables(it)))
        .collect();
    let candidates: [Vec<&Table>; 3] = [
        document::blocks(versus.as_slice()).filter_map(Block::table).collect(),
        headlines.iter().filter_map(Block::table).collect(),
        summaries.iter().collect(),
    ];
    let printed = candidates.into_iter().find(|tables| !tables.is_empty()).unwrap_or_default();
    let summary = for_terminal(&printed, winners.as_ref(), state.iter().chain(&held));

    let opening = findings::sentences(&experiments, &findings).into_iter().chain(held);
    let mut blocks = vec![Block::Paragraph(opening.collect::<Vec<_>>().join(" "))];
    blocks.push(Block::Bullets(state));
    blocks.extend(findings::figure(&findings).map(Block::Figure));
    blocks.extend(winners.into_iter().chain(published::tally(&judged)).map(Block::Table));
    blocks.extend(headlines);
    if !experiments.is_empty() {
        blocks.push(Block::Heading("Each puzzle at a glance".into()));
    }
    blocks.extend(overview::tables(&experiments).into_iter().take(MOST_SECTIONS).map(Block::Table));
    let sections = [Section { part: None, title: "Findings".into(), blocks }]
        .into_iter()
        .chain(versus)
        .chain(published::sections(&experiments, &judged))
        .chain(details)
        .chain([provenance(&results.manifest)]);
    Ok((sections.collect(), summary))
}

/// The winners and the sentences, after the tables if there is room for those.
fn for_terminal<'a>(
    tables: &[&Table],
    winners: Option<&Table>,
    sentences: impl Iterator<Item = &'a String>,
) -> String {
    let text = |table: &Table| table.without_spellings().to_text_within(COLUMNS) + "\n";
    let bullets = sentences.map(|it| format!("- {}\n", within(it, COLUMNS - 2).join("\n  ")));
    let closing: String = winners.map(text).into_iter().chain(bullets).collect();
    let mut parts: Vec<String> = tables.iter().map(|table| text(table)).collect();
    let lines: usize = parts.iter().chain([&closing]).map(|part| part.lines().count()).sum();
    // Some tables of many would look like all of them.
    if lines > LINES {
        parts.clear();
    }
    parts.concat() + &closing
}

fn details(
    registry: &Registry,
    manifest: &Manifest,
    experiments: &[ExperimentRuns],
    choice: &Choice,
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
            figures = Charts { experiment, wanted: choice.charts }.all();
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
        let findings = findings::of_experiment(experiment);
        blocks.extend(findings.iter().map(|finding| Block::Paragraph(finding.paragraph())));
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
