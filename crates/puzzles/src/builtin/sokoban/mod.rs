//! Sokoban: push every box onto a goal.

mod area;
mod corrals;
mod distances;
mod game;
mod generator;
mod heuristics;
mod level;
mod lurd;
mod puzzle;
mod runs;
mod xsb;

use std::sync::Arc;

use area::Cell;
use game::{Counted, Game, Pruning};
use heuristics::Guide;
use level::Level;
use puzzle::Warehouse;
use searchlab_engine::Name;
use searchlab_engine::internal::Plain;

use crate::error::refuse;
use crate::family::reads_with;
use crate::{Effort, Family, InputError, Instance, Random, Statement};

/// Boxes to push onto goals, `#####/#@$.#/#####`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sokoban {
    counted: Counted,
    pruning: Pruning,
}

impl Family for Sokoban {
    fn name(&self) -> &'static str {
        "sokoban"
    }

    fn summary(&self) -> &'static str {
        "push boxes onto goals, `#####/#@$.#/#####`; cost=moves|pushes, prune=yes|no"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["5x5", "7x7", "9x9", "11x11"]
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&["cost", "prune"])?;
        let counted =
            name.choice("cost", &[("moves", Counted::Moves), ("pushes", Counted::Pushes)])?;
        let pruning = name.choice("prune", &[("yes", Pruning::On), ("no", Pruning::Off)])?;
        if counted == Counted::Moves && name.verbatim("prune").is_some() {
            refuse!("only a search by pushes is pruned; write sokoban:cost=pushes:prune=…");
        }
        Ok(Some(Arc::new(Self { counted, pruning })))
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        if goal.is_some() {
            refuse!("sokoban takes no goal; a level marks its own, with . * and +");
        }
        let level =
            Level::parse(start).map_err(|cause| InputError::new(format!("the level {cause}")))?;
        let game = Game { level, counted: self.counted, pruning: self.pruning };
        Ok(match game.level.boxes.len() {
            ..8 => build::<8>(game),
            8..32 => build::<32>(game),
            _ => build::<128>(game),
        })
    }

    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        Ok(Statement::new(&generator::generate(size, random)?))
    }

    reads_with!(xsb::read);

    fn joins_moves(&self) -> bool {
        true
    }
}

fn build<const N: usize>(game: Game) -> Instance
where
    [Cell; N]: Plain,
{
    let guide = |make: fn(&Level) -> Guide| move |it: &Warehouse<N>, _: &_| Ok(make(&it.0.level));
    let (counted, level) = (game.counted, game.level.clone());
    let builder = Instance::builtin(Warehouse::<N>(game), &[])
        .heuristic_with_tables("nearest", guide(Guide::nearest))
        .heuristic_with_tables("matching", guide(Guide::matching));
    let by_pushes = move || {
        build::<N>(Game { level: level.clone(), counted: Counted::Pushes, pruning: Pruning::On })
    };
    match counted {
        Counted::Moves => builder
            .attempt("astar", Some("matching"), Effort::NodesPerSecond(1_000_000))
            .fallback("by pushes", by_pushes),
        Counted::Pushes => builder
            .attempt("astar", Some("matching"), Effort::NodesPerSecond(100_000))
            .attempt("weighted-astar:weight=1.2", Some("matching"), Effort::NodesPerSecond(20_000))
            .attempt("greedy", Some("matching"), Effort::NodesPerSecond(5000))
            .attempt("beam:width=2000", Some("matching"), Effort::Unbounded),
    }
    .build()
}
