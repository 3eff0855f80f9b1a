//! Which width, heuristics and plan an instance gets.

use std::sync::Arc;

use searchlab_engine::internal::Plain;
use searchlab_engine::kernels::{Kernel, idastar};

use super::heuristics::{Lookup, Misplaced};
use super::pdb::{Budget, Wanted};
use super::puzzle::{RulePuzzle, State};
use super::space::Space;
use crate::{Effort, Instance, SetupError, Workshop};

pub(super) fn instance(space: Space) -> Instance {
    let space = Arc::new(space);
    match space.system().layout.words {
        1 => build::<1>(&space, &[idastar]),
        2 => build::<2>(&space, &[idastar]),
        3..=4 => build::<4>(&space, &[]),
        5..=32 => build::<32>(&space, &[]),
        _ => build::<256>(&space, &[]),
    }
}

fn build<const WORDS: usize>(
    space: &Arc<Space>,
    kernels: &'static [Kernel<RulePuzzle<WORDS>, Lookup<WORDS>>],
) -> Instance
where
    State<WORDS>: Plain,
{
    let lookup = |wanted: Wanted| {
        move |RulePuzzle(space): &RulePuzzle<WORDS>, workshop: &Workshop| {
            let databases = databases(space, wanted, workshop)?;
            Ok(Lookup { databases, puzzle: RulePuzzle(Arc::clone(space)) })
        }
    };
    let lacks_abstractions = space.book.abstractions.is_empty();
    let mut builder = Instance::builtin(RulePuzzle::<WORDS>(Arc::clone(space)), &[])
        .heuristic("misplaced", |it| Misplaced::new(it.0.system(), &it.0.task.goals.patterns))
        .with_kernels("pdb", lookup(Wanted::Chosen(Budget::Usual)), kernels)
        .with_kernels("pdb-large", lookup(Wanted::Chosen(Budget::Large)), kernels)
        .amend(|large| large.only_when_named = true)
        .with_kernels("given", lookup(Wanted::Given), kernels)
        .amend(|given| {
            given.obstacle = lacks_abstractions
                .then_some("needs abstractions of your own; name each file with --abstraction")
        });
    for (algorithm, heuristic, effort) in plan(space) {
        builder = builder.attempt(algorithm, Some(heuristic), effort);
    }
    builder.build()
}

pub(super) fn databases(
    space: &Space,
    wanted: Wanted,
    workshop: &Workshop,
) -> Result<Arc<super::pdb::Databases>, SetupError> {
    let Space { book, reading, task, .. } = space;
    let subject = super::pdb::Subject { cells: &book.file.cells, system: &reading.system, task };
    reading.library.databases(subject, wanted, &book.abstractions, workshop)
}

/// A small puzzle is solved before any table could be built, unless the user has brought some. A*
/// comes first, since only it notices that many paths lead to one state.
fn plan(space: &Space) -> Vec<(&'static str, &'static str, Effort)> {
    let system = space.system();
    let mut branching = 0_u64;
    system.forward.applicable(&system.layout.pack(&space.task.start), |_| branching += 1);
    let per_child = |children: u64| children / branching.clamp(3, 1000);
    let tables = if space.book.abstractions.is_empty() { "pdb" } else { "given" };
    let deepening = ("idastar:prune=yes", tables, Effort::NodesPerSecond(per_child(20_000_000)));
    let best_first = ("astar", tables, Effort::NodesPerSecond(per_child(20_000_000)));
    let cheap = ("astar", "misplaced", Effort::Nodes(per_child(200_000)));
    let mut plan = Vec::from_iter(space.book.abstractions.is_empty().then_some(cheap));
    // With unequal costs, each pass of IDA* may add just one node.
    if system.is_shuffle() && system.costs.iter().all(|&cost| cost == system.costs[0]) {
        plan.extend([("astar", tables, Effort::Nodes(per_child(200_000))), deepening, best_first]);
    } else {
        plan.extend([best_first, deepening]);
    }
    plan.push(("weighted-astar", tables, Effort::Unbounded));
    plan
}
