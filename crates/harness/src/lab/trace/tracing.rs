//! Turns an order into traces.

use searchlab_engine::{Algorithm, Status};
use searchlab_puzzles::Instance;

use crate::context::Context;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::inputs::Sources;
use crate::inputs::registry::{AnyAlgorithm, NamedPuzzle};
use crate::lab::requests::Wish;
use crate::suite::limits::StatedLimits;
use crate::trace::{Ending, Extent, Filling, Recording, Trace, TraceFormat};

/// A trace keeps every node.
pub(crate) const MOST_STEPS: u64 = 2_000_000;
const READABLE_STEPS: usize = 50;
const PLAYED_STEPS: usize = 10_000;
const STEPS_ON_A_MAP: usize = 300_000;

#[derive(Default)]
pub(crate) struct TraceOrder {
    pub(crate) puzzle: String,
    pub(crate) sources: Sources,
    pub(crate) wish: Wish,
    pub(crate) steps: Option<usize>,
    pub(crate) filling: Filling,
    pub(crate) limits: StatedLimits,
}

/// An order whose instance and names are known to be good.
pub(crate) struct Tracing<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) order: &'a TraceOrder,
    pub(super) puzzle: NamedPuzzle,
    pub(super) instance: Instance,
    pub(super) setups: Vec<(Algorithm, Option<&'static str>)>,
}

impl TraceOrder {
    pub(crate) fn prepare<'a>(&'a self, context: &'a Context) -> Result<Tracing<'a>> {
        let puzzle = context.registry.named_puzzle(&self.puzzle)?;
        let named = self.sources.load_one(&puzzle, &*context.listener)?;
        let (instance, mut wish, mut setups) =
            (named.build(&puzzle)?, self.wish.clone(), Vec::new());
        if wish.algorithms.is_empty() {
            let is_informed = plain_heuristic(&instance).is_some() || !wish.heuristics.is_empty();
            wish.algorithms.push(if is_informed { "astar" } else { "uniform-cost" }.into());
        }
        for request in
            wish.requests(context.registry, &wish.algorithms(context)?, &puzzle, &instance)?
        {
            for step in request.steps(context.registry, &puzzle, &instance)? {
                match step.algorithm {
                    AnyAlgorithm::Engine(algorithm) if algorithm.threads() == 1 => {
                        let is_named = request.heuristic.is_some() || !algorithm.is_informed();
                        let heuristic =
                            if is_named { step.heuristic } else { plain_heuristic(&instance) };
                        if let (Some(usual), None) = (step.heuristic, heuristic) {
                            context.listener.note(&format!(
                                "{algorithm} has no estimates, so h is 0; give some with --estimates, or name --heuristic {usual}"
                            ));
                        }
                        setups.push((algorithm, heuristic))
                    }
                    other => refuse!(
                        "{} cannot be traced: only the engine's algorithms can, on one thread",
                        other.name()
                    ),
                }
            }
        }
        Ok(Tracing { context, order: self, puzzle, instance, setups })
    }
}

/// The default heuristic, unless a reader could not work out its values.
pub(super) fn plain_heuristic(instance: &Instance) -> Option<&'static str> {
    let is_plain = |name: &&str| instance.heuristics().any(|it| it.name == *name && !it.is_opaque);
    instance.default_heuristic().filter(is_plain)
}

impl Tracing<'_> {
    /// Unless the order says how many steps, a picture of a map or a player gets more than a table.
    /// `as_tree` leaves the map out.
    pub(crate) fn record(&self, format: Option<TraceFormat>, as_tree: bool) -> Result<Recording> {
        let (instance, scene) = (&self.instance, self.instance.scene().filter(|_| !as_tree));
        let steps = self.order.steps.unwrap_or(match format {
            Some(TraceFormat::Player | TraceFormat::Posthoc | TraceFormat::Image(_))
                if scene.is_some() =>
            {
                STEPS_ON_A_MAP
            }
            Some(TraceFormat::Player | TraceFormat::Posthoc) => PLAYED_STEPS,
            _ => READABLE_STEPS,
        });
        // A state on a map is better known by its name.
        let has_boards = format.is_none_or(|it| !it.is_table()) && instance.scene().is_none();
        let extent = Extent { steps, has_boards };
        let traces = self
            .setups
            .iter()
            .map(|(algorithm, heuristic)| self.one(instance, algorithm, *heuristic, extent));
        let goal = instance.goal().map(|goal| format!(" to {goal}")).unwrap_or_default();
        Ok(Recording {
            title: format!("{}: {}{goal}", self.puzzle.name, instance.start_text()),
            scene,
            filling: self.order.filling,
            traces: traces.collect::<Result<_>>()?,
        })
    }

    pub(super) fn one(
        &self,
        instance: &Instance,
        algorithm: &Algorithm,
        heuristic: Option<&str>,
        extent: Extent,
    ) -> Result<Trace> {
        let (context, limits) = (self.context, self.order.limits);
        let searcher =
            self.puzzle.prepare(instance, heuristic, &context.workshop(limits.time()))?;
        let trace = Trace::record(
            instance,
            &searcher,
            (algorithm, heuristic),
            extent,
            &limits.limits(&context.cancel),
        );
        if trace.ending == Ending::Stopped(Status::Cancelled) {
            return Err(Failure::new(Exit::Interrupted, ""));
        }
        Ok(trace)
    }
}
