//! Decides what a report holds, and in which order.

use std::collections::HashSet;

use super::document::{Block, slug};
use super::draw::{Figure, Strip, Styles};
use super::study::{Study, studies};
use super::{Choice, charts, findings, published, tables};
use crate::registry::Registry;
use crate::results::{Drawing, Manifest, Origin, Results};
use crate::units::counted;

/// These keep the page quick to open. `--experiment` reaches the rest.
const MOST_SECTIONS: usize = 100;
const MOST_CHARTS: usize = 200;

pub(super) fn compose(registry: &Registry, results: &Results, choice: &Choice) -> Vec<Block> {
    let studies = studies(
        results.rows.iter().filter(|row| choice.includes(&row.key)),
        &results.manifest.suite,
    );
    // From all rows, so that a selection does not change an algorithm's colour.
    let styles = Styles::new(results.rows.iter().map(|row| row.key.setup.algorithm.as_str()));
    let judged = published::judge(&studies);
    let mut blocks = vec![
        Block::Section("Findings".into()),
        Block::Bullets(findings::findings(results, &studies, &judged)),
    ];

    let headlines: Vec<_> =
        [published::four_knights(&studies, &styles), published::k_checkers(&studies, &styles)]
            .into_iter()
            .flatten()
            .collect();
    blocks.extend((!headlines.is_empty()).then(|| Block::Section("The published tables".into())));
    blocks.extend(
        headlines
            .into_iter()
            .flat_map(|(table, chart)| [Block::Table(table), Block::Figure(Figure::Chart(chart))]),
    );
    blocks
        .extend((!judged.is_empty()).then(|| Block::Section("Published against measured".into())));
    blocks.extend(published::tables(&judged).into_iter().map(Block::Table));

    blocks.extend((!studies.is_empty()).then(|| Block::Section("Experiments".into())));
    let (mut drawn, mut left_out) = (0, studies.len().saturating_sub(MOST_SECTIONS));
    for study in studies.iter().take(MOST_SECTIONS) {
        blocks.extend([
            Block::Subsection(study.name.into()),
            Block::Paragraph(description(study)),
            Block::Table(tables::summary(study)),
        ]);
        blocks.extend(tables::expansions(study).map(Block::Table));
        let drawings =
            results.manifest.drawings.iter().filter(|drawing| drawing.experiment == study.name);
        blocks.extend(
            drawings
                .filter_map(|drawing| strip(registry, &results.manifest, drawing))
                .map(|strip| Block::Figure(Figure::Strip(strip))),
        );
        // A few published figures are better read in their table.
        if study.published && study.instances.len() < 3 && choice.experiment.is_empty() {
            continue;
        }
        if drawn >= MOST_CHARTS {
            left_out += 1;
            continue;
        }
        let charts = charts::charts(study, &styles);
        drawn += charts.len();
        blocks.extend(charts.into_iter().map(|chart| Block::Figure(Figure::Chart(chart))));
    }
    if left_out > 0 {
        blocks.push(Block::Paragraph(format!(
            "To keep this page small, {} are not shown in full. Select them with --experiment.",
            counted(left_out, "experiment")
        )));
    }
    blocks.extend(provenance(&results.manifest));
    name_files(&mut blocks);
    blocks
}

fn description(study: &Study) -> String {
    let sizes = match study.sizes[..] {
        [only] => format!("size {only}"),
        [first, .., last] => format!("sizes from {first} to {last}"),
        [] => String::new(),
    };
    format!(
        "The puzzle {}: {} on {} of {sizes}.",
        study.puzzle,
        counted(study.entrants.len(), "set-up"),
        counted(study.instances.len(), "instance")
    )
}

/// `None` if this build does not know the puzzle.
fn strip(registry: &Registry, manifest: &Manifest, drawing: &Drawing) -> Option<Strip> {
    let experiment = manifest.suite.experiment(&drawing.experiment)?;
    let case = experiment.instances.iter().find(|case| case.name == drawing.instance)?;
    let instance = case.instance(&registry.kind(&experiment.puzzle).ok()?).ok()?;
    let title = format!("{}: a solution of {}", experiment.name, case.name);
    Strip::new(
        format!("{}-solution", experiment.name),
        &title,
        &instance,
        drawing.moves.iter().cloned(),
    )
}

fn provenance(manifest: &Manifest) -> Vec<Block> {
    let mut blocks = vec![Block::Section("How it was run".into())];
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
    blocks
}

/// A word as a POSIX shell must be given it.
pub(crate) fn shell_word(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_./:=,+".contains(letter));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// Makes each name safe as a file name, and unlike the others in its folder.
fn name_files(blocks: &mut [Block]) {
    let (mut tables, mut figures) = (HashSet::new(), HashSet::new());
    for block in blocks {
        let (name, taken) = match block {
            Block::Table(table) => (&mut table.slug, &mut tables),
            Block::Figure(figure) => (figure.slug_mut(), &mut figures),
            _ => continue,
        };
        let (base, mut number) = (slug(name), 1);
        name.clone_from(&base);
        while !taken.insert(name.clone()) {
            number += 1;
            *name = format!("{base}-{number}");
        }
    }
}
