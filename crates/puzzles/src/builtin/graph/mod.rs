//! Paths in a graph with named nodes.

mod formats;
mod heuristics;
mod names;
mod network;
mod options;
mod rules;

use std::sync::Arc;

use heuristics::Guide;
use network::{Draft, Network, Order};
use options::Options;
use rules::Rules;
use searchlab_engine::{Name, kernels};

use crate::error::refuse;
use crate::reading::lines::lines;
use crate::reading::{Notes, cells};
use crate::{
    Contents, Effort, Family, InputError, Instance, Map, MapFiles, MapPart, Random, Reading,
    Statement, Workshop,
};

const LARGEST_GENERATED: usize = 1_000_000;

/// A graph from a file. Typed, it is a start and edges: `a in a b 3; b c 4 -> c`.
#[derive(Clone, Copy, Debug)]
pub struct Graphs {
    options: &'static Options,
    order: Order,
}

impl Default for Graphs {
    fn default() -> Self {
        Self { options: Options::default().interned(), order: Order::File }
    }
}

impl Graphs {
    fn map(self, mut draft: Draft, files: &MapFiles, notes: Notes) -> Result<Map, InputError> {
        let (mut on_coordinates, mut on_estimates) = (Notes::default(), Notes::default());
        if let Some(text) = files.coordinates {
            draft.coordinates = Some(
                formats::coordinates(text, &mut draft, &mut on_coordinates)
                    .map_err(|error| error.in_part(MapPart::Coordinates))?,
            );
        }
        let estimates =
            files.estimates.map(|text| formats::estimates(text, &mut draft, &mut on_estimates));
        let estimates = estimates.transpose().map_err(|error| error.in_part(MapPart::Estimates))?;
        let (start, goal) = (draft.start.take(), draft.goal.take());
        let (gist, facts) = draft.description();
        let mut network = Network::new(draft, self.order);
        network.estimates = estimates;
        let mut map = Map::new(network);
        (map.start, map.goal, map.assumptions) = (start, goal, notes.into_texts());
        for (part, notes) in
            [(MapPart::Estimates, on_estimates), (MapPart::Coordinates, on_coordinates)]
        {
            map.part_assumptions.extend(notes.into_texts().into_iter().map(|text| (part, text)));
        }
        (map.gist, map.facts) = (gist, facts);
        Ok(map)
    }
}

impl Family for Graphs {
    fn name(&self) -> &'static str {
        "graph"
    }

    fn summary(&self) -> &'static str {
        "a path in a graph, `a in a b 3; b c 4 -> c`; directed=yes, cost=COLUMN, order=name"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["9", "50", "250", "1000"]
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&["directed", "order", "from", "to", "cost", "form", "header"])?;
        Ok(Some(Arc::new(Self {
            options: Options::of(name)?.interned(),
            order: name.choice("order", &[("file", Order::File), ("name", Order::Name)])?,
        })))
    }

    fn verbatim_options(&self) -> &'static [&'static str] {
        &["from", "to", "cost"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let Some((node, edges)) = formats::typed_parts(start) else {
            refuse!(
                "`{}` is a node, but of which graph? Name the graph's file too, or type one such as `a in a b 3; b c 4 -> c`",
                cells::excerpt(start)
            );
        };
        let draft = formats::typed(edges, self.options)
            .map_err(|error| InputError::new(error.to_string()))?;
        let query =
            Statement { start: node.into(), goal: goal.map(String::from), ..Statement::default() };
        Ok(self
            .instance_on(&self.map(draft, &MapFiles::new(edges), Notes::default())?, &query)?
            .written_as(start))
    }

    /// Like a road map: nodes near the points of a lattice, from the first to the last. Each is
    /// joined to one or two earlier neighbours, at up to half as much again as their distance.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let Ok(count @ 2..=LARGEST_GENERATED) = size.trim().parse::<usize>() else {
            refuse!(
                "a graph size is a number of nodes from 2 to {LARGEST_GENERATED}, not `{size}`"
            );
        };
        let side = (count - 1).isqrt() + 1;
        let spots: Vec<[usize; 2]> = (0..count)
            .map(|node| [node % side, node / side].map(|line| line * 10 + random.below(7)))
            .collect();
        let mut parts = Vec::new();
        for node in 1..count {
            let mut earlier: Vec<usize> =
                [(node % side > 0).then(|| node - 1), node.checked_sub(side)]
                    .into_iter()
                    .flatten()
                    .collect();
            random.shuffle(&mut earlier);
            earlier.truncate(1 + usize::from(random.below(3) > 0));
            for other in earlier {
                let length = [0, 1]
                    .map(|axis| spots[node][axis].abs_diff(spots[other][axis]).pow(2))
                    .iter()
                    .sum::<usize>()
                    .isqrt()
                    + 1;
                parts.push(format!(
                    "{} {} {}",
                    other + 1,
                    node + 1,
                    length + random.below(length / 2 + 1)
                ));
            }
        }
        parts.extend(spots.iter().zip(1..).map(|([x, y], node)| format!("{node} @ {x} {y}")));
        Ok(Statement::new(&format!("1 in {} -> {count}", parts.join("; "))))
    }

    fn is_map(&self, text: &str) -> bool {
        formats::standard::is_map(text).unwrap_or_else(|| {
            !lines(text)
                .take(5)
                .any(|line| line.text.contains("->") && formats::typed_parts(line.text).is_some())
        })
    }

    fn read_file(&self, text: &str, reading: &Reading) -> Result<Contents, InputError> {
        formats::standard::queries(text, reading)
            .unwrap_or_else(|| self.read(text, reading.dimensions))
            .map(Contents::from)
    }

    fn read_map(&self, files: &MapFiles) -> Result<Map, InputError> {
        let mut notes = Notes::default();
        self.map(formats::read(files.map, self.options, &mut notes)?, files, notes)
    }

    fn scene(&self, map: &Map) -> Option<(crate::Scene, Vec<f64>)> {
        let network = map.data::<Network>().ok()?;
        Some((network.scene(), network.estimates.clone().unwrap_or_default()))
    }

    fn instance_on(&self, map: &Map, query: &Statement) -> Result<Instance, InputError> {
        let network = map.data::<Network>()?;
        let names = &network.names;
        let Some(goal) = query.goal.as_ref().or(map.goal.as_ref()) else {
            refuse!(
                "the graph marks no goal; name one with --goal, such as --goal {:?}",
                names.name(names.len() as u32 - 1)
            );
        };
        let start = names.require(query.start.trim())?;
        let each = || {
            goal.trim_end_matches([';', ' '])
                .split(';')
                .map(|name| names.require(name.trim()))
                .collect()
        };
        let mut goals: Vec<u32> =
            names.find(goal.trim()).map_or_else(each, |only| Ok(vec![only]))?;
        goals.sort_unstable();
        goals.dedup();
        Ok(build(Rules { network, start, goals }))
    }
}

fn build(rules: Rules) -> Instance {
    let (has_coordinates, has_estimates) =
        (rules.network.coordinates.is_some(), rules.network.estimates.is_some());
    let landmarks = |rules: &Rules, workshop: &Workshop| {
        rules.network.landmarks.get(&*rules.network, &workshop.cancel).map(Guide::Landmarks)
    };
    let builder = Instance::builtin(rules, &[kernels::map])
        .with_kernels("landmarks", landmarks, &[kernels::map])
        .amend(|landmarks| landmarks.is_opaque = true)
        .with_kernels("straight-line", |rules, _| Ok(Guide::straight_line(rules)), &[kernels::map])
        .amend(|line| {
            line.obstacle = (!has_coordinates)
                .then_some("needs the nodes' coordinates; name their file with --coordinates")
        })
        .with_kernels("table", Guide::table, &[kernels::map])
        .amend(|table| {
            table.admissible = has_estimates;
            table.obstacle = (!has_estimates)
                .then_some("needs an estimate for each node; name their file with --estimates");
        });
    // For one query, building landmarks takes longer than doing without.
    if has_coordinates || has_estimates {
        builder
    } else {
        builder.attempt("uniform-cost", None, Effort::Unbounded)
    }
    .build()
}
