//! Solves instances in parallel, and hands them over in their order.

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use searchlab_engine::{Limits, OnImprovement};
use searchlab_puzzles::{Answer, Instance, Workshop};
use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::requests::Wish;
use crate::context::Context;
use crate::failure::{Exit, Failure, Result};
use crate::host::files::{self, Destination};
use crate::inputs::registry::{AnyAlgorithm, NamedPuzzle};
use crate::inputs::{NamedInstance, Sources};
use crate::numbers::amount::Amount;
use crate::numbers::units;
use crate::render::draw::{Exploration, Figure, ImageFormat, MapFigure, Strip, Subject};
use crate::results::{Measurement, Solution};
use crate::runner::{self, Attempts, Chosen, Pool, Request, Timing};
use crate::suite::Kernels;
use crate::suite::limits::StatedLimits;

#[derive(Default)]
pub(crate) struct SolveOrder {
    pub(crate) puzzle: String,
    pub(crate) sources: Sources,
    pub(crate) wish: Wish,
    /// The time for a shorter solution, where there is no proof.
    pub(crate) improve: Option<Duration>,
    pub(crate) draw: Option<PathBuf>,
    pub(crate) kernels: Kernels,
    pub(crate) jobs: Option<usize>,
    pub(crate) limits: StatedLimits,
}

/// An order whose instances and names are known to be good.
pub(crate) struct Solving<'a> {
    order: &'a SolveOrder,
    puzzle: NamedPuzzle,
    pub(crate) instances: Vec<NamedInstance>,
    /// Each search, after the index of its instance.
    searches: Vec<(usize, Request)>,
    drawings: Vec<Destination>,
}

pub(crate) struct Solved<'a> {
    /// Its place among the instances, from 0.
    pub(crate) index: usize,
    pub(crate) puzzle: &'a NamedPuzzle,
    pub(crate) named: &'a NamedInstance,
    pub(crate) instance: Instance,
    /// One for each set-up.
    pub(crate) runs: Vec<Chosen>,
}

#[derive(serde::Serialize)]
struct Json<'a> {
    puzzle: &'a str,
    instance: &'a str,
    start: String,
    goal: Option<String>,
    algorithm: &'a str,
    heuristic: Option<&'a str>,
    #[serde(flatten)]
    measured: &'a Measurement,
    #[serde(serialize_with = "stream_moves")]
    moves: &'a Option<Answer>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solutions: Option<&'a [Solution]>,
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "serde fixes the signature")]
fn stream_moves<S: Serializer>(
    answer: &&Option<Answer>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    let (mut list, mut failure) = (serializer.serialize_seq(None)?, None);
    if let Some(answer) = answer {
        answer.each_move(&mut |text| {
            if failure.is_none() {
                failure = list.serialize_element(text).err();
            }
        });
    }
    failure.map_or_else(|| list.end(), Err)
}

impl Solved<'_> {
    /// One of its runs, as `solve --json` prints it.
    pub(crate) fn json<'a>(&'a self, Chosen { setup, run }: &'a Chosen) -> impl Serialize {
        Json {
            puzzle: &self.puzzle.name,
            instance: &self.named.name,
            start: self.instance.start_text(),
            goal: self.instance.goal(),
            algorithm: &setup.algorithm,
            heuristic: setup.heuristic(),
            measured: &run.measured,
            moves: &run.answer,
            solutions: (!run.solutions.is_empty() || setup.is_anytime())
                .then_some(&run.solutions[..]),
        }
    }
}

impl SolveOrder {
    /// Finds every fault that can be found before a search.
    pub(crate) fn prepare(&self, context: &Context) -> Result<Solving<'_>> {
        let algorithms = self.wish.algorithms(context)?;
        let puzzle = context.registry.named_puzzle(&self.puzzle)?;
        let (instances, mut searches) =
            (self.sources.load(&puzzle, &*context.listener)?, Vec::new());
        for (index, named) in instances.iter().enumerate() {
            let requests =
                self.wish.requests(context.registry, &algorithms, &puzzle, &named.build(&puzzle)?);
            let requests = requests.map_err(|failure| {
                if instances.len() > 1 { failure.at(&named.name) } else { failure }
            })?;
            searches.extend(requests.into_iter().map(|request| (index, request)));
        }
        let paths = self.draw.iter().flat_map(|path| files::numbered(path, instances.len()));
        let drawings = paths.map(|path| ImageFormat::destination(&path)).collect::<Result<_>>()?;
        Ok(Solving { order: self, puzzle, instances, searches, drawings })
    }
}

impl Solving<'_> {
    /// An instance whose search is cancelled is not handed over, nor any after it. An anytime search
    /// that has a solution by then is.
    pub(crate) fn run(
        &self,
        context: &Context,
        mut take: impl FnMut(Solved) -> Result<()> + Send,
    ) -> Result<()> {
        let pool = Pool::new(self.order.jobs, self.searches.len());
        let mut workshop = context.workshop(self.order.limits.time());
        workshop.memory = workshop.memory.into_iter().chain(self.order.limits.bytes).min();
        // The next search to hand over, those that wait for it, and the runs of its instance so far.
        let queue = Mutex::new((0, BTreeMap::new(), Vec::new(), &mut take));
        pool.for_each(&self.searches, &context.cancel, |place, (index, request)| {
            let instance = self.instances[*index].build(&self.puzzle)?;
            let chosen = match self.search(context, place, &instance, request, &pool, &workshop) {
                Err(failure) if failure.exit == Exit::Interrupted => return Ok(()),
                chosen => chosen?,
            };
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            let (next, waiting, runs, take) = &mut *queue;
            waiting.insert(place, (instance, chosen));
            while let Some((instance, chosen)) = waiting.remove(next) {
                let index = self.searches[*next].0;
                runs.push(chosen);
                *next += 1;
                if self.searches.get(*next).is_none_or(|(later, _)| *later != index) {
                    let (puzzle, named) = (&self.puzzle, &self.instances[index]);
                    let solved =
                        Solved { index, puzzle, named, instance, runs: std::mem::take(runs) };
                    let figure = self
                        .drawings
                        .get(index)
                        .map(|destination| (destination, figure(&solved, destination)));
                    take(solved)?;
                    match figure {
                        Some((destination, Ok(Some(figure)))) => figure.save(destination)?,
                        Some((destination, Ok(None))) => context.listener.warn(&format!(
                            "there is no solution to draw in {}",
                            destination.path.display()
                        )),
                        Some((_, Err(failure))) => return Err(failure),
                        None => {}
                    }
                }
            }
            Ok(())
        })
    }

    fn search(
        &self,
        context: &Context,
        place: usize,
        instance: &Instance,
        request: &Request,
        pool: &Pool,
        workshop: &Workshop,
    ) -> Result<Chosen> {
        let SolveOrder { wish, improve, limits, .. } = self.order;
        let (mut limits, subject) = (limits.limits(&context.cancel), format!("search {place}"));
        let is_anytime =
            improve.is_some() || request.algorithm.as_ref().is_some_and(AnyAlgorithm::is_anytime);
        if is_anytime && !wish.is_race() {
            show_progress(context, &subject, instance, &mut limits);
        }
        let timing = if wish.is_race() { Timing::Repeated } else { Timing::Once };
        let attempts = Attempts {
            registry: context.registry,
            puzzle: &self.puzzle,
            instance,
            limits: &limits,
            pool,
            workshop,
            timing,
            kernels: self.order.kernels,
        };
        let chosen =
            improve.map_or_else(|| attempts.solve(request), |time| attempts.improve(request, time));
        context.listener.show(&subject, None);
        chosen
    }
}

fn show_progress(context: &Context, subject: &str, instance: &Instance, limits: &mut Limits) {
    let (listener, subject, scale) = (
        AssertUnwindSafe(Arc::clone(&context.listener)),
        subject.to_owned(),
        f64::from(instance.cost_scale()),
    );
    limits.on_improvement = Some(OnImprovement(Arc::new(move |found| {
        let amount = |cost: f64| Amount((cost / scale * 1e4).round() / 1e4);
        let Solution { cost, bound, seconds, .. } = runner::solution(found, amount);
        let bound = bound.map(|bound| format!(", at least {bound}")).unwrap_or_default();
        listener.show(
            &subject,
            Some(&format!(
                "best so far: {cost}{bound}, after {}; Ctrl-C prints it",
                units::seconds(seconds)
            )),
        );
    })));
}

/// Of the cheapest solution, if there is any.
fn figure(solved: &Solved, destination: &Destination) -> Result<Option<Figure>> {
    let solutions =
        solved.runs.iter().filter_map(|chosen| Some((chosen, chosen.run.answer.as_ref()?)));
    let Some((chosen, answer)) = solutions.min_by_key(|(chosen, _)| chosen.run.measured.cost)
    else {
        return Ok(None);
    };
    let title = format!("{}, by {}", solved.puzzle.name, chosen.setup);
    if let Some((scene, goals)) = solved.instance.scene() {
        let mut path = Vec::new();
        answer.each_state(&mut |state| path.push(state.place()));
        let title = format!("{title}: cost {}", chosen.run.measured.cost.unwrap_or_default());
        let searches = vec![Exploration { path, ..Exploration::default() }];
        return Ok(Some(Figure::new(
            "",
            title,
            Subject::Map(MapFigure { scene, goals, estimates: Vec::new(), searches }),
        )));
    }
    match Strip::new(&solved.instance, answer.moves()) {
        Some(strip) => Ok(Some(Figure::new("", title, Subject::Strip(strip)))),
        None => Err(Failure::writing(
            &destination.path,
            "the puzzle does not read back the moves that it prints",
        )),
    }
}
