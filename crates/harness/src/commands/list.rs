use super::conclude;
use crate::failure::{Exit, Result};
use crate::inputs;
use crate::registry::{Method, Registry};
use crate::report::{Cell, Table};
use crate::suite::BUILTIN_SUITES;

pub(super) fn run(registry: &Registry) -> Result<Exit> {
    let mut puzzles =
        Table::new(String::new(), "", ["Puzzle", "Sample sizes", "What it is; options"]);
    let mut heuristics = Table::new(String::new(), "", ["Puzzle", "Heuristic", "Admissible"]);
    for family in registry.families() {
        puzzles.rows.push(
            [family.name(), &family.sample_sizes().join(" "), family.summary()]
                .map(Cell::text)
                .into(),
        );
        let Some(size) = family.sample_sizes().first() else {
            continue;
        };
        let kind = registry.kind(family.name())?;
        let sample = inputs::of_size(&kind, size, None)?[0].instance(&kind)?;
        for info in kind.heuristics(&sample) {
            heuristics.rows.push(
                [family.name(), info.name, if info.admissible { "yes" } else { "no" }]
                    .map(Cell::text)
                    .into(),
            );
        }
    }
    let mut algorithms = Table::new(
        String::new(),
        "",
        ["Algorithm", "Also known as", "Heuristic", "Options", "What it does"],
    );
    for method in registry.methods() {
        let [aliases, options, summary] = match &method {
            Method::Engine(algorithm) => [
                algorithm.aliases().join(" "),
                algorithm.option_names().join(" "),
                algorithm.summary().into(),
            ],
            _ => Default::default(),
        };
        let informed = if method.is_informed() { "yes" } else { "no" };
        algorithms.rows.push(
            [method.name(), aliases, informed.into(), options, summary].map(Cell::text).into(),
        );
    }
    let mut suites = Table::new(String::new(), "", ["Suite", "What it holds"]);
    suites
        .rows
        .extend(BUILTIN_SUITES.map(|(name, summary)| [name, summary].map(Cell::text).into()));
    conclude(
        &[puzzles, heuristics, algorithms, suites].map(|table| table.to_text()).join("\n"),
        Exit::Done,
    )
}
