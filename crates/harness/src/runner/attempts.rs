//! Solves an instance with the set-up that the user named, or else with the puzzle's plan.

use std::time::{Duration, Instant};

use searchlab_engine::Limits;
use searchlab_puzzles::{Effort, Instance, SetupError, Workshop};

use super::Pool;
use super::finished::Finished;
use super::measure::{Subject, Timing};
use crate::failure::{Exit, Failure, Result, refuse};
use crate::inputs::registry::{AnyAlgorithm, NamedPuzzle, Registry};
use crate::numbers::amount::Amount;
use crate::results::RunStatus;
use crate::suite::{Kernels, Setup};

/// The share of the remaining time that an attempt leaves to those after it.
const TIME_LEFT_OVER: f64 = 0.1;
/// The share of the time for improving that goes to the attempts at a proof.
const SHARE_FOR_PROOF: f64 = 0.02;

/// What the user named. Either part may be left out.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub(crate) algorithm: Option<AnyAlgorithm>,
    pub(crate) heuristic: Option<String>,
}

/// The run that counts, and its set-up.
pub(crate) struct Chosen {
    pub(crate) setup: Setup,
    pub(crate) run: Finished,
}

impl Chosen {
    /// Takes over a bound that another attempt has proved.
    fn raise_bound(&mut self, bound: Option<Amount>) {
        let measured = &mut self.run.measured;
        if !matches!(measured.status, RunStatus::Unsolvable | RunStatus::Failed) {
            measured.bound = measured.bound.max(bound);
            measured.optimal |=
                measured.cost.is_some_and(|cost| Some(cost) == bound && cost.0.fract() == 0.0);
        }
    }
}

pub(crate) struct Step {
    pub(crate) algorithm: AnyAlgorithm,
    pub(crate) heuristic: Option<&'static str>,
    effort: Effort,
    /// Whether to pass over it rather than build its tables.
    cached_only: bool,
}

impl Request {
    /// The set-ups to try in turn. Fails if what was named does not suit the instance.
    pub(crate) fn steps(
        &self,
        registry: &Registry,
        puzzle: &NamedPuzzle,
        instance: &Instance,
    ) -> Result<Vec<Step>> {
        let mut plan = Vec::new();
        for attempt in instance.plan().iter().filter(|_| self.algorithm.is_none()) {
            let info =
                attempt.heuristic.map(|name| puzzle.heuristic(instance, name)).transpose()?;
            let (algorithm, _) = registry.algorithm(attempt.algorithm, &[])?;
            plan.push(Step {
                algorithm,
                heuristic: attempt.heuristic,
                effort: attempt.effort,
                cached_only: info.is_some_and(|info| info.only_when_named),
            });
        }
        let named =
            self.heuristic.as_deref().map(|name| puzzle.heuristic(instance, name)).transpose()?;
        let algorithm = match (&self.algorithm, &named) {
            (None, None) => return Ok(plan),
            (Some(algorithm), _) => algorithm.clone(),
            (None, Some(_)) => match plan.into_iter().find(|step| step.algorithm.is_informed()) {
                Some(step) => step.algorithm,
                None => registry.algorithm("astar", &[])?.0,
            },
        };
        let heuristic = named
            .map(|info| info.name)
            .or(instance.default_heuristic())
            .filter(|_| algorithm.is_informed());
        if algorithm.is_informed() && heuristic.is_none() {
            refuse!("{} needs a heuristic; name one with --heuristic", algorithm.name());
        }
        puzzle.admit(instance, &algorithm, heuristic)?;
        Ok(vec![Step { algorithm, heuristic, effort: Effort::Unbounded, cached_only: false }])
    }
}

/// All that solving one instance takes.
pub(crate) struct Attempts<'a> {
    pub(crate) registry: &'a Registry,
    pub(crate) puzzle: &'a NamedPuzzle,
    pub(crate) instance: &'a Instance,
    pub(crate) limits: &'a Limits,
    pub(crate) pool: &'a Pool,
    pub(crate) workshop: &'a Workshop,
    pub(crate) timing: Timing,
    pub(crate) kernels: Kernels,
}

impl Attempts<'_> {
    pub(crate) fn solve(&self, request: &Request) -> Result<Chosen> {
        self.in_turn(request, self.limits.time.unwrap_or(Duration::MAX))
    }

    /// Tries briefly for a proof. Without one, spends the rest of `time` on a shorter solution.
    pub(crate) fn improve(&self, request: &Request, time: Duration) -> Result<Chosen> {
        let started = Instant::now();
        let mut first = self.in_turn(request, time.mul_f64(SHARE_FOR_PROOF))?;
        let is_settled = first.run.measured.optimal
            || matches!(first.run.measured.status, RunStatus::Unsolvable | RunStatus::Failed);
        let Some(improver) = self.instance.improver().filter(|_| !is_settled) else {
            return Ok(first);
        };
        let (algorithm, _) = self.registry.algorithm(improver.algorithm, &[])?;
        let step = Step {
            algorithm,
            heuristic: improver.heuristic,
            effort: improver.effort,
            cached_only: false,
        };
        // Building a table is not part of the time.
        let spent = started
            .elapsed()
            .saturating_sub(Duration::from_secs_f64(first.run.measured.setup_seconds))
            .min(time / 4);
        let mut second = match self
            .attempt(&step, &self.limits.clone().with_time(time.saturating_sub(spent)))
        {
            Err(SetupError::Cancelled) if first.run.measured.cost.is_some() => return Ok(first),
            second => second?,
        };
        let (old, new) = (first.run.measured, second.run.measured);
        if new.status != RunStatus::Failed
            && (new.cost.is_none() || old.cost.is_some() && old.cost < new.cost)
        {
            std::mem::swap(&mut first, &mut second);
        }
        second.raise_bound(first.run.measured.bound);
        Ok(second)
    }

    fn attempt(&self, step: &Step, limits: &Limits) -> std::result::Result<Chosen, SetupError> {
        let Self { puzzle, instance, timing, kernels, .. } = *self;
        let mut workshop = self.workshop.clone();
        workshop.cached_only |= step.cached_only;
        let subject = Subject {
            puzzle,
            instance,
            algorithm: &step.algorithm,
            heuristic: step.heuristic,
            map: None,
            timing,
            kernels,
        };
        let setup = Setup {
            algorithm: step.algorithm.name(),
            heuristic: step.heuristic.unwrap_or_default().into(),
        };
        Ok(Chosen { run: subject.measure(limits, self.pool, &workshop)?, setup })
    }

    /// `pace` is the time by which the effort of each attempt is measured out.
    fn in_turn(&self, request: &Request, pace: Duration) -> Result<Chosen> {
        let (steps, limits) =
            (request.steps(self.registry, self.puzzle, self.instance)?, self.limits);
        let (mut left, mut bound, mut chosen) = (limits.time.unwrap_or(Duration::MAX), None, None);
        let mut given_up = Vec::new();
        let is_planned = request.algorithm.is_none() && request.heuristic.is_none();
        let mut fallback = self.instance.fallback().filter(|_| is_planned);
        for (index, step) in steps.iter().enumerate() {
            // A weaker heuristic will not do what the same algorithm failed at with a stronger.
            if given_up.contains(&step.algorithm.base_name()) {
                continue;
            }
            let is_last = index + 1 == steps.len() && fallback.is_none();
            let mut limits = limits.clone().with_time(if is_last {
                left
            } else {
                left.mul_f64(1.0 - TIME_LEFT_OVER)
            });
            let budget = match step.effort {
                Effort::Nodes(nodes) => Some(nodes),
                Effort::NodesPerSecond(rate) => Some((rate as f64 * pace.as_secs_f64()) as u64),
                _ => None,
            };
            limits.nodes = limits.nodes.into_iter().chain(budget).min();
            let mut tried = match self.attempt(step, &limits) {
                Err(SetupError::NotCached) => continue,
                tried => tried?,
            };
            left = left.saturating_sub(Duration::from_secs_f64(tried.run.measured.seconds));
            tried.raise_bound(bound);
            bound = tried.run.measured.bound;
            let is_final = matches!(
                tried.run.measured.status,
                RunStatus::Solved | RunStatus::Unsolvable | RunStatus::Failed
            );
            if !matches!(step.effort, Effort::Nodes(_)) {
                given_up.push(step.algorithm.base_name());
            }
            chosen = Some(tried);
            if is_final {
                fallback = None;
                break;
            }
        }
        if let Some(fallback) = fallback.filter(|_| !limits.cancel.is_cancelled()) {
            let (instance, limits) = (&(fallback.instance)(), &limits.clone().with_time(left));
            let mut tried =
                Attempts { instance, limits, ..*self }.in_turn(request, pace.min(left))?;
            if let Some(answer) = tried.run.answer.take() {
                let answer = (fallback.adopt)(answer).expect("a variant's solution replays");
                let measured = &mut tried.run.measured;
                measured.cost = answer.precise_cost.map(|cost| Amount::of(cost, self.instance));
                (measured.optimal, tried.run.answer) = (false, Some(answer));
                if let Some(progress) = &self.workshop.progress {
                    progress.note(&format!(
                        "where no proof came in time, the search went on {}",
                        fallback.manner
                    ));
                }
            }
            tried.raise_bound(bound);
            chosen = Some(tried);
        }
        chosen.ok_or_else(|| Failure::new(Exit::NoAnswer, "no set-up could be tried"))
    }
}
