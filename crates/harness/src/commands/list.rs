use super::console::conclude;
use crate::failure::{Exit, Result};
use crate::inputs::Reader;
use crate::inputs::registry::{AnyAlgorithm, Registry};
use crate::render::table::{Cell, Table};
use crate::suite::BUILTIN_SUITES;

pub(super) fn run(registry: &Registry) -> Result<Exit> {
    let mut puzzles = Table::bare(["Puzzle", "Sample sizes", "What it is; options"]);
    let mut heuristics = Table::bare(["Puzzle", "Heuristic", "Admissible"]);
    for family in registry.families() {
        puzzles.rows.push(
            [family.name(), &family.sample_sizes().join(" "), family.summary()]
                .map(Cell::text)
                .into(),
        );
        let Some(size) = family.sample_sizes().first() else {
            continue;
        };
        let puzzle = registry.named_puzzle(family.name())?;
        let sample = Reader::new(&puzzle).of_size(size)?[0].build(&puzzle)?;
        for info in puzzle.heuristics(&sample) {
            heuristics.rows.push(
                [family.name(), info.name, if info.admissible { "yes" } else { "no" }]
                    .map(Cell::text)
                    .into(),
            );
        }
    }
    let mut algorithms = Table::bare([
        "Algorithm",
        "Also known as",
        "Heuristic",
        "Options",
        "What it does",
        "Guarantee",
    ]);
    for algorithm in registry.algorithms() {
        let [aliases, options, summary, guarantee] = match &algorithm {
            AnyAlgorithm::Engine(algorithm) => [
                algorithm.aliases().join(" "),
                algorithm.option_names().join(" "),
                algorithm.summary().into(),
                algorithm.guarantee().into(),
            ],
            _ => Default::default(),
        };
        let informed = if algorithm.is_informed() { "yes" } else { "no" };
        algorithms.rows.push(
            [algorithm.name(), aliases, informed.into(), options, summary, guarantee]
                .map(Cell::text)
                .into(),
        );
    }
    let mut suites = Table::bare(["Suite", "What it holds"]);
    suites
        .rows
        .extend(BUILTIN_SUITES.map(|(name, summary)| [name, summary].map(Cell::text).into()));
    conclude(
        &[puzzles, heuristics, algorithms, suites].map(|table| table.to_text()).join("\n"),
        Exit::Done,
    )
}
