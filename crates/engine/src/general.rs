//! The general path, by which any algorithm searches any puzzle.

use std::hash::Hash;

use crate::audit::{self, Verdict};
use crate::conduct::{CostWidth, conduct, ended, with_costs};
use crate::cost::PathCost;
use crate::explorer::{self, Outside};
use crate::meter::{Meter, OrStop};
use crate::observe::{self, Observer};
use crate::problem::{AnyHeuristic, Erased, Form, Guides, OwnTypes, Pair, Typed};
use crate::store::NodeId;
use crate::{
    Algorithm, Audit, AuditError, Blind, Heuristic, Limits, ObservedNode, Outcome, Puzzle, Status,
};

/// [`search`](crate::search()) without kernels, by algorithms that are compiled for this pair.
pub fn search_typed<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Outcome<P::Move> {
    fn run<P: Puzzle, H: Heuristic<P>, const INFORMED: bool>(
        pair: &Pair<P, H>,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Outcome<P::Move> {
        conduct(pair.puzzle, &pair.has_guessed, limits, CostWidth::Narrow, &mut |width, meter| {
            with_costs!(P, width, C => {
                algorithm.method().search::<_, INFORMED>(&Typed::<P, H, C>::new(pair), meter)
            })
        })
    }
    if !algorithm.supports(puzzle) {
        ended(Status::Unsupported, limits)
    } else if algorithm.is_informed() {
        run::<P, H, true>(&Pair::new(puzzle, heuristic), algorithm, limits)
    } else {
        run::<P, Blind, false>(&Pair::new(puzzle, &Blind), algorithm, limits)
    }
}

/// What can be done with an erased problem.
enum Job<'a, S> {
    Search(&'a Algorithm),
    Observe(&'a Algorithm, &'a mut dyn Observer<S>),
    Explore(&'a mut Outside<'a>),
    /// From the goals, or else from the start.
    Audit(bool, &'a mut Verdict<'a, S>),
}

/// A job with its problem.
pub struct Task<'a, 'b, S, M, E: Copy> {
    job: &'a mut Job<'b, S>,
    guides: &'a Guides<'a, S, M, E>,
    width: CostWidth,
}

impl<S: Clone + Eq + Hash + Send + Sync, M: Copy + Send + Sync, E: Copy + Send + Sync>
    Task<'_, '_, S, M, E>
{
    /// Where this is instantiated, all algorithms are compiled; twice if costs may be `PRECISE`.
    pub(crate) fn perform<const PRECISE: bool>(self, meter: &mut Meter) -> OrStop<Vec<M>> {
        match self.job {
            // An outside algorithm adds up its costs itself.
            Job::Explore(algorithm) => explorer::run(&self.guides.narrow(), algorithm, meter),
            job if const { PRECISE } && self.width == CostWidth::Wide => {
                job.run(&self.guides.wide(), meter)
            }
            job => job.run(&self.guides.narrow(), meter),
        }
    }
}

impl<S: Clone + Eq + Hash + Send + Sync> Job<'_, S> {
    fn run<M: Copy + Send + Sync, E: Copy + Send + Sync, C: PathCost>(
        &mut self,
        problem: &Erased<S, M, E, C>,
        meter: &mut Meter,
    ) -> OrStop<Vec<M>> {
        match self {
            Self::Search(algorithm) => algorithm.method().search_any(problem, meter),
            Self::Observe(algorithm, observer) => {
                observe::watch(problem, algorithm, *observer, meter)
            }
            Self::Audit(from_goals, verdict) => {
                audit::walk_and_judge(problem, *from_goals, verdict, meter).map(|()| Vec::new())
            }
            Self::Explore(_) => unreachable!("it has no wide form, so the caller runs it"),
        }
    }
}

/// A form of states, with the algorithms for it.
pub trait Performer<P: Puzzle>: Form<P> + Sized {
    /// Runs the algorithms that were compiled for this form.
    fn perform(
        task: Task<Self::State, Self::Move, Self::Memo>,
        meter: &mut Meter,
    ) -> OrStop<Vec<Self::Move>>;

    /// [`search`](crate::search()) without kernels, with one dynamic call for each expansion.
    fn search(
        puzzle: &P,
        heuristic: &dyn AnyHeuristic<P, Self>,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Outcome<P::Move> {
        if !algorithm.supports(puzzle) {
            return ended(Status::Unsupported, limits);
        }
        let heuristic = if algorithm.is_informed() { heuristic } else { &Blind };
        outcome(puzzle, heuristic, &mut Job::Search(algorithm), CostWidth::Narrow, limits)
    }

    /// See [`observe`](crate::observe()).
    fn observe(
        puzzle: &P,
        heuristic: &dyn AnyHeuristic<P, Self>,
        algorithm: &Algorithm,
        limits: &Limits,
        observer: &mut dyn Observer<P::State>,
    ) -> Outcome<P::Move> {
        if !algorithm.supports(puzzle) || algorithm.threads() > 1 {
            return ended(Status::Unsupported, limits);
        }
        let heuristic = if algorithm.is_informed() { heuristic } else { &Blind };
        let observer = &mut |event, node: &ObservedNode, state: &Self::State| {
            observer.notice(event, node, Self::state(state))
        };
        // What an observer has seen cannot be taken back, so there is no narrow attempt.
        outcome(puzzle, heuristic, &mut Job::Observe(algorithm, observer), CostWidth::Wide, limits)
    }

    /// See [`explore`](crate::explore()).
    fn explore(
        puzzle: &P,
        heuristic: &dyn AnyHeuristic<P, Self>,
        algorithm: &mut Outside,
        limits: &Limits,
    ) -> Outcome<P::Move> {
        outcome(puzzle, heuristic, &mut Job::Explore(algorithm), CostWidth::Wide, limits)
    }

    /// See [`audit`](crate::audit()). The verdict has states as `show` gives them.
    fn audit<T>(
        puzzle: &P,
        heuristic: &dyn AnyHeuristic<P, Self>,
        limits: &Limits,
        show: &dyn Fn(&P::State) -> T,
    ) -> Result<Audit<T>, AuditError> {
        let mut result = Err(AuditError::NoGoal);
        let verdict: &mut Verdict<Self::State> = &mut |audit, state| {
            let show: &dyn Fn(&NodeId) -> T = &|&id| show(Self::state(state(id)));
            result = Ok(audit.map_states(show));
        };
        let job = &mut Job::Audit(puzzle.is_unsolvable(), verdict);
        let mut end = None;
        heuristic.lend(puzzle, &mut |guides| {
            let task = Task { job, guides, width: CostWidth::Wide };
            end = Self::perform(task, &mut Meter::new(limits)).err();
        });
        end.map_or(result, |status| Err(AuditError::Stopped(status)))
    }
}

#[inline(never)]
fn outcome<P: Puzzle, F: Performer<P>>(
    puzzle: &P,
    heuristic: &dyn AnyHeuristic<P, F>,
    job: &mut Job<F::State>,
    first: CostWidth,
    limits: &Limits,
) -> Outcome<P::Move> {
    let mut outcome = None;
    heuristic.lend(puzzle, &mut |guides| {
        let search = &mut |width, meter: &mut Meter| {
            F::perform(Task { job, guides, width }, meter).map(F::steps)
        };
        outcome = Some(conduct(puzzle, guides.has_guessed, limits, first, search));
    });
    outcome.expect("`lend` has called it")
}

impl<P: Puzzle> Performer<P> for OwnTypes {
    fn perform(task: Task<P::State, P::Move, u32>, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        if const { P::PRECISE_COSTS } {
            task.perform::<true>(meter)
        } else {
            task.perform::<false>(meter)
        }
    }
}
