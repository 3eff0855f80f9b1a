//! Checks an order of expansion, and looks for the options that would give it.

use std::path::Path;

use searchlab_engine::Algorithm;

use super::tracing::{MOST_STEPS, Tracing};
use crate::failure::{Result, refuse};
use crate::host::files::decode;
use crate::host::listener::Silence;
use crate::trace::{Difference, Order, Trace};

/// The options on which courses differ.
const VARIANTS: [&[&str]; 5] = [
    &["ties=name", "ties=fifo"],
    &["goal-test=generate"],
    &["order=first"],
    &["mark=expand", "mark=path"],
    &["undo=keep"],
];
const COURSE_ALGORITHMS: [&str; 7] =
    ["bfs", "dfs", "uniform-cost", "iddfs", "greedy", "astar", "idastar"];

pub(crate) struct Marked {
    pub(crate) trace: Trace,
    pub(crate) length: usize,
    pub(crate) difference: Option<Difference>,
    /// The simplest other set-ups that give exactly the order, as a command line has them.
    pub(crate) alternatives: Vec<String>,
}

impl Tracing<'_> {
    pub(crate) fn mark(&self, path: &Path) -> Result<Marked> {
        let [(algorithm, heuristic)] = &self.setups[..] else {
            refuse!("--against takes one algorithm and one heuristic")
        };
        let text = decode::read_text(path)?;
        let trace = self.one(
            &self.instance,
            algorithm,
            *heuristic,
            (Order::most_in(&text) + 2).min(MOST_STEPS as usize),
        )?;
        let order = Order::read(
            &decode::name_of(path),
            &text,
            &trace,
            self.instance.scene().as_ref().map(|(scene, _)| scene),
        )?;
        let difference = order.difference(&trace);
        let mut alternatives = Vec::new();
        let others = COURSE_ALGORITHMS.into_iter().filter(|&name| name != algorithm.name());
        for names in [vec![algorithm.name()], others.collect()] {
            if difference.is_some() && alternatives.is_empty() {
                alternatives = self.alternatives(
                    &order,
                    &names,
                    algorithm,
                    heuristic.or(self.instance.default_heuristic()),
                )?;
            }
        }
        Ok(Marked { trace, length: order.len(), difference, alternatives })
    }

    fn alternatives(
        &self,
        order: &Order,
        names: &[&str],
        own: &Algorithm,
        heuristic: Option<&str>,
    ) -> Result<Vec<String>> {
        // The order of a graph's successors is the puzzle's option, so its file is read again.
        let (plain, by_name) = (
            self.puzzle.name.replace(":order=name", ""),
            format!("{}:order=name", self.puzzle.name),
        );
        let other = if plain == self.puzzle.name { by_name } else { plain };
        let reordered = || {
            let puzzle = self.context.registry.named_puzzle(&other).ok()?;
            self.order.sources.load_one(&puzzle, &Silence).ok()?.build(&puzzle).ok()
        };
        let (reordered, mut found) = (reordered(), Vec::new());
        let instances = [("", &self.instance)]
            .into_iter()
            .chain(reordered.iter().map(|instance| (other.as_str(), instance)));
        for (puzzle, instance) in instances {
            for algorithm in names
                .iter()
                .flat_map(|name| variants(name, own))
                .filter(|it| instance.supports(it) && (heuristic.is_some() || !it.is_informed()))
            {
                let heuristic = heuristic.filter(|_| algorithm.is_informed());
                if order
                    .departure(&self.one(instance, &algorithm, heuristic, order.len() + 2)?)
                    .is_none()
                {
                    found.push(format!("{puzzle} -a {algorithm}").trim().to_owned());
                }
            }
        }
        let fewest = found.iter().map(|words| words.matches(':').count()).min();
        found.retain(|words| Some(words.matches(':').count()) == fewest);
        Ok(found)
    }
}

/// The algorithm with every choice of the options that it has. `own` keeps its other options.
fn variants(name: &str, own: &Algorithm) -> Vec<Algorithm> {
    let is_varied = |option: &&str| {
        VARIANTS.iter().any(|choices| choices[0].split('=').next() == option.split('=').next())
    };
    let spelling = if own.name() == name { own.to_string() } else { name.into() };
    let mut all =
        vec![spelling.split(':').filter(|part| !is_varied(part)).collect::<Vec<_>>().join(":")];
    for choices in VARIANTS {
        let more: Vec<String> = all
            .iter()
            .flat_map(|base| choices.iter().map(move |choice| format!("{base}:{choice}")))
            .collect();
        all.extend(more);
    }
    all.iter().filter_map(|spelling| spelling.parse().ok()).collect()
}
