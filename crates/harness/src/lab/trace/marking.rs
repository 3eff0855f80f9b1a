//! Checks an order of expansion, and looks for the options that would give it.

use std::path::Path;

use searchlab_engine::Algorithm;

use super::tracing::{MOST_STEPS, Tracing, plain_heuristic};
use crate::failure::{Exit, Result, refuse};
use crate::host::files::{self, decode};
use crate::host::listener::Silence;
use crate::trace::{Difference, Ending, Extent, Order, Trace};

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
    /// What the answer says that the solution costs.
    pub(crate) cost: Option<f64>,
    pub(crate) difference: Option<Difference>,
    /// The simplest other set-ups that give exactly the order, as a command line has them.
    pub(crate) alternatives: Vec<String>,
}

fn without_boards(steps: usize) -> Extent {
    Extent { steps, has_boards: false }
}

impl Marked {
    /// In words, if the answer states a cost that is not that of the search's solution.
    pub(crate) fn wrong_cost(&self) -> Option<String> {
        let (Some(stated), Ending::Solved(cost)) = (self.cost, self.trace.ending) else {
            return None;
        };
        let decimals = stated.to_string().split_once('.').map_or(0, |it| it.1.len());
        let is_right = format!("{:.decimals$}", cost.0) == stated.to_string()
            && (decimals > 0 || cost.0.fract() == 0.0);
        (!is_right).then(|| format!("the answer says {stated}, but the solution costs {cost}"))
    }
}

impl Tracing<'_> {
    /// Each file of a folder, by its name, but for hidden ones and for `except`. One that cannot be
    /// read does not stop the others.
    pub(crate) fn mark_folder(
        &self,
        folder: &Path,
        except: Option<&Path>,
    ) -> Result<Vec<(String, Result<Marked>)>> {
        self.only_setup()?;
        let except = except.and_then(|path| path.canonicalize().ok());
        let mut marks = Vec::new();
        for path in files::matching(folder, Path::new("**/*"))? {
            let name =
                path.strip_prefix(folder).unwrap_or(&path).to_string_lossy().replace('\\', "/");
            let is_hidden = name.split('/').any(|part| part.starts_with('.'));
            if path.is_file() && !is_hidden && path.canonicalize().ok() != except {
                match self.mark(&path) {
                    Err(failure) if failure.exit == Exit::Interrupted => return Err(failure),
                    marked => marks.push((name, marked)),
                }
            }
        }
        if marks.is_empty() {
            refuse!("{} holds no answer", folder.display());
        }
        Ok(marks)
    }

    fn only_setup(&self) -> Result<&(Algorithm, Option<&'static str>)> {
        match &self.setups[..] {
            [only] => Ok(only),
            _ => refuse!("--against takes one algorithm and one heuristic"),
        }
    }

    pub(crate) fn mark(&self, path: &Path) -> Result<Marked> {
        let (algorithm, heuristic) = self.only_setup()?;
        let text = decode::read_text(path)?;
        let trace = self.one(
            &self.instance,
            algorithm,
            *heuristic,
            without_boards((Order::most_in(&text) + 2).min(MOST_STEPS as usize)),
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
                    heuristic.or(plain_heuristic(&self.instance)),
                )?;
            }
        }
        Ok(Marked { trace, length: order.len(), cost: order.cost, difference, alternatives })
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
                    .departure(&self.one(
                        instance,
                        &algorithm,
                        heuristic,
                        without_boards(order.len() + 2),
                    )?)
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
