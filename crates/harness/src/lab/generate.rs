//! Makes seeded instances.

use std::sync::Arc;
use std::time::Duration;

use searchlab_puzzles::{Random, Statement};

use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::inputs::maps::LoadedMap;
use crate::inputs::registry::NamedPuzzle;
use crate::inputs::{AtDepth, Reader};

pub(crate) struct GenerateOrder {
    /// Empty with `rules`.
    pub(crate) size: String,
    pub(crate) rules: Option<Arc<LoadedMap>>,
    pub(crate) seed: u64,
    pub(crate) goal: Option<String>,
    /// This many random moves from the goal, in place of a uniformly random start.
    pub(crate) scramble: Option<u64>,
    /// The optimal number of moves.
    pub(crate) depth: Option<u32>,
}

impl GenerateOrder {
    /// Gives instance `index`, counted from 0.
    pub(crate) fn generator<'a>(
        &'a self,
        context: &Context,
        puzzle: &'a NamedPuzzle,
    ) -> Result<impl Fn(u64) -> Result<Statement> + use<'a>> {
        let reader =
            Reader { goal: self.goal.as_deref(), map: self.rules.as_ref(), ..Reader::new(puzzle) };
        let at_depth = self
            .depth
            .map(|depth| AtDepth::new(reader, &self.size, depth, context.workshop(Duration::MAX)))
            .transpose()?;
        Ok(move |index| match at_depth.as_ref().zip(self.depth) {
            Some((at_depth, depth)) => at_depth.statement(depth, self.seed, index),
            None => self.instance(reader, index),
        })
    }

    fn instance(&self, reader: Reader, index: u64) -> Result<Statement> {
        let puzzle = reader.puzzle;
        let statement = reader.generate(&self.size, &mut Random::new(self.seed, index))?;
        let Some(moves) = self.scramble else { return Ok(statement) };
        let instance = reader.instance(&statement)?;
        let Some(after_state) = reader.after_state(&instance) else {
            refuse!(
                "--scramble needs a puzzle whose start is a whole state, which {} does not have",
                puzzle.name
            );
        };
        let Some(start) = instance.scramble(moves, &mut Random::new(self.seed, index)) else {
            refuse!(
                "--scramble needs moves that can all be undone, and goals that can be listed, which this {} puzzle does not have; --depth needs only the goals",
                puzzle.name
            );
        };
        let mut scrambled = Statement::new(&(start + &after_state));
        if reader.instance(&scrambled)?.goal() != instance.goal() {
            scrambled.goal = instance.goal();
        }
        Ok(scrambled)
    }
}
