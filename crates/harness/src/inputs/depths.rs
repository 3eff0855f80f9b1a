//! Seeded instances whose optimal solutions have a given number of moves.

use searchlab_engine::{Algorithm, Limits};
use searchlab_puzzles::{Instance, Random, Statement, Workshop};

use super::named::NamedInstance;
use super::reader::Reader;
use crate::failure::{Result, refuse};

/// Up to this many states are listed by their distance from the goal.
const MOST_LISTED: usize = 200_000;
const MOST_DRAWS: u32 = 2000;
/// For each proof of an optimum.
const MOST_NODES: u64 = 100_000_000;

pub(crate) struct AtDepth<'a> {
    reader: Reader<'a>,
    size: &'a str,
    /// The states at each distance from the goal, if all instances of the size share one.
    layers: Vec<Vec<String>>,
    /// An instance with that goal.
    sample: Statement,
    after_state: String,
    workshop: Workshop,
}

impl<'a> AtDepth<'a> {
    pub(crate) fn new(
        reader: Reader<'a>,
        size: &'a str,
        deepest: u32,
        workshop: Workshop,
    ) -> Result<Self> {
        let [sample, other] = [0, 1].map(|index| reader.generate(size, &mut Random::new(0, index)));
        let (sample, other) = (sample?, reader.instance(&other?)?);
        let instance = reader.instance(&sample)?;
        let is_exact = instance.cost_scale() == 1 || reader.puzzle.family.has_rule_files();
        let Some(after_state) = reader.after_state(&instance).filter(|_| is_exact) else {
            refuse!(
                "instances by depth need a puzzle whose start is a whole state, which {} does not have",
                reader.puzzle.name
            );
        };
        let layers = (instance.goal() == other.goal())
            .then(|| instance.layers(deepest as usize, MOST_LISTED));
        Ok(Self {
            reader,
            size,
            layers: layers.flatten().unwrap_or_default(),
            sample,
            after_state,
            workshop,
        })
    }

    /// Instance `index`, counted from 0. Where the states of its depth could be listed, each is as
    /// likely as the next. Otherwise it lies on an optimal path from a deeper instance.
    pub(crate) fn statement(&self, depth: u32, seed: u64, index: u64) -> Result<Statement> {
        let mut random = Random::new(seed, index | u64::from(depth) << 40);
        if self.layers.last().is_some_and(Vec::is_empty) && depth as usize + 1 >= self.layers.len()
        {
            refuse!(
                "no {} {} instance needs {depth} moves; the hardest needs {}",
                self.reader.subject(self.size),
                self.reader.puzzle.name,
                self.layers.len() - 2
            );
        }
        for draw in 0..MOST_DRAWS {
            let mut statement = self.sample.clone();
            let layer = self.layers.get(depth as usize);
            if let Some(layer) = layer {
                statement.start.clone_from(&layer[random.below(layer.len())]);
            } else {
                statement = self.deeper(depth, draw, &mut random)?;
                let path = self.optimal_path(&self.reader.instance(&statement)?)?;
                let Some(start) = path.iter().rev().nth(depth as usize) else { continue };
                statement.start.clone_from(start);
            }
            statement.start += &self.after_state;
            // A state's text may leave out whose turn it is, and moves may differ in cost.
            let Ok(instance) = self.reader.instance(&statement) else { continue };
            if self.optimal_path(&instance)?.len() == depth as usize + 1 {
                return Ok(statement);
            }
        }
        refuse!(
            "found no {} {} instance that needs {depth} moves in {MOST_DRAWS} draws",
            self.reader.subject(self.size),
            self.reader.puzzle.name
        )
    }

    pub(crate) fn named(&self, depth: u32, seed: u64, index: u64) -> Result<NamedInstance> {
        let name =
            format!("seed{seed}-{}-depth{depth}-{}", self.reader.subject(self.size), index + 1);
        Ok(NamedInstance {
            depth: Some(depth),
            ..self.reader.named(name, self.statement(depth, seed, index)?)?
        })
    }

    /// A walk from the goal that grows with each draw, or else any seeded instance.
    fn deeper(&self, depth: u32, draw: u32, random: &mut Random) -> Result<Statement> {
        let mut statement = self.reader.generate(self.size, random)?;
        let instance = self.reader.instance(&statement)?;
        let moves = u64::from(depth) * u64::from(4 + draw) / 4;
        if let Some(start) = instance.scramble(moves, random) {
            statement.start = start + &self.after_state;
        }
        Ok(statement)
    }

    /// Its states; none if there is no solution.
    fn optimal_path(&self, instance: &Instance) -> Result<Vec<String>> {
        let heuristic = instance.default_heuristic();
        let is_light = instance.plan().first().is_some_and(|first| first.algorithm == "idastar");
        let algorithm: Algorithm = if is_light { "idastar" } else { "astar" }.parse()?;
        let mut limits =
            Limits::default().with_nodes(if is_light { MOST_NODES } else { MOST_NODES / 20 });
        limits.cancel = self.workshop.cancel.clone();
        let answer = instance.prepare(heuristic, &self.workshop)?.search(&algorithm, &limits);
        let mut states = Vec::new();
        match answer.status {
            searchlab_engine::Status::Solved if answer.optimal => {
                answer.each_state(&mut |state| states.push(state.text()))
            }
            searchlab_engine::Status::Unsolvable => {}
            _ => refuse!(
                "that depth is beyond what can be proved quickly for {} {}",
                self.reader.subject(self.size),
                self.reader.puzzle.name
            ),
        }
        Ok(states)
    }
}
