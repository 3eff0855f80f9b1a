//! A solution in stages, such as one tile after another (Parberry, 1995). The puzzle says what the
//! stages are, and each is a small A* search.

use super::prelude::*;
use crate::{Cost, Stages};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LineByLine;

impl Method for LineByLine {
    const LISTING: Listing = Listing {
        names: &["line-by-line"],
        title: "line by line",
        options: &[],
        informed: false,
        summary: "places one tile after another, by small searches",
        guarantee: Guarantee::Solution,
    };

    fn new(_: &Name) -> Result<Self, NameError> {
        Ok(Self)
    }

    fn manner(&self) -> Manner {
        Manner { needs: &[Need::Stages], ..Manner::default() }
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let mut stages = problem.stages().ok_or(Status::Unsupported)?;
        let mut state = problem.start();
        let mut moves = Vec::new();
        while let Some(first) = stages.begin() {
            let sketches = search_stage(problem, &*stages, first, &state, meter)?;
            for pair in sketches.windows(2) {
                if let Some(step) = stages.real_move(&state, pair[0], pair[1]) {
                    state = problem.apply(&state, step).state;
                    meter.push(&mut moves, step)?;
                }
                stages.follow(pair[0], pair[1]);
            }
        }
        Ok(moves)
    }
}

fn search_stage<P: Problem>(
    problem: &P,
    stages: &dyn Stages<P::State, P::Move>,
    first: u64,
    start: &P::State,
    meter: &mut Meter,
) -> OrStop<Vec<u64>> {
    let mut table = Table::<u64, Route<Cost>>::new();
    let mut open = Heap::new();
    // Only an observer needs the real state of each node.
    let mut seen = Vec::from_iter(problem.is_observed().then(|| start.clone()));
    note!(problem, Pass(None));
    open.push((0, stages.estimate(first), table.add_root(&first, meter)?, 0), meter)?;
    let mut neighbours = Vec::new();
    while let Some((_, estimate, id, cost)) = open.pop() {
        let sketch = *table.state(id);
        if cost > table[id].cost {
            continue;
        }
        if estimate == 0 {
            let path = table.states_to(id);
            table.clear(meter);
            open.free(meter);
            return Ok(path);
        }
        meter.expand()?;
        note!(problem, Expanded(&seen[id as usize]));
        neighbours.clear();
        stages.neighbours(sketch, &mut |next, price| neighbours.push((next, cost + price)));
        meter.counts.generated += neighbours.len() as u64;
        for &(next, cost) in &neighbours {
            let estimate = stages.estimate(next);
            let child = table.improve(Tag::of(&next), &next, Route { parent: id, cost }, meter)?;
            if problem.is_observed() {
                let step = stages.real_move(&seen[id as usize], sketch, next);
                let turn = Turn::by((cost + estimate).into(), estimate.into());
                tell(problem, &mut seen, id, step, child.zip(Some(turn)));
            }
            if let Some(child) = child {
                open.push((cost + estimate, estimate, child, cost), meter)?;
            }
        }
        meter.hold(table.len());
    }
    Err(Status::Exhausted)
}

/// Shows an observer the real state behind a new sketch.
#[cold]
fn tell<P: Problem>(
    problem: &P,
    seen: &mut Vec<P::State>,
    parent: NodeId,
    step: Option<P::Move>,
    kept: Option<(NodeId, Turn)>,
) {
    let before = &seen[parent as usize];
    let child = step.map(|step| problem.apply(before, step));
    let (state, cost) =
        child.map_or_else(|| (before.clone(), 0.0), |it| (it.state, it.cost.value()));
    note!(problem, Generated(&state, cost));
    if let Some((child, turn)) = kept {
        note!(problem, Queued(&state, turn));
        seen.resize(seen.len().max(child as usize + 1), state.clone());
        seen[child as usize] = state;
    }
}
