//! Kernels: code for one algorithm that is compiled for one puzzle and one heuristic.
//!
//! A kernel gives the same moves and counts of nodes as the general path, sooner or in less memory.
//! Each function here is a [`Kernel`], which a built-in puzzle asks for by name.

mod arrays;
mod bit_stack;
mod depths;
mod idastar;
mod lattice;
mod map;
mod ring;

use bit_stack::BitStack;
use idastar::FastStack;

use crate::algorithms::{AnyMethod, Method};
use crate::conduct::{CostWidth, Search, conduct, with_costs};
use crate::problem::{Pair, Typed};
use crate::{Algorithm, Blind, Heuristic, Limits, Outcome, Puzzle, Ranks};

/// It gives `None` for an algorithm that it does not serve. An uninformed one must come with
/// [`Blind`].
pub type Kernel<P, H> = fn(&P, &H, &Algorithm, &Limits) -> Option<Outcome<<P as Puzzle>::Move>>;

fn run<P: Puzzle, H: Heuristic<P>>(
    pair: &Pair<P, H>,
    algorithm: &Algorithm,
    limits: &Limits,
    search: &mut Search<P::Move>,
) -> Option<Outcome<P::Move>> {
    let outcome = || Outcome {
        kernel: true,
        ..conduct(pair.puzzle, &pair.has_guessed, limits, CostWidth::Narrow, search)
    };
    algorithm.supports(pair.puzzle).then(outcome)
}

/// IDA* without a branch for each child, and in vector lanes if the heuristic offers them. On
/// unit costs, also iterative deepening.
pub fn idastar<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    let idastar = match algorithm.method() {
        AnyMethod::IdaStar(idastar) if !P::PRECISE_COSTS => idastar,
        AnyMethod::Iddfs(iddfs) if P::UNIT_COST && !iddfs.0.avoids_path => &iddfs.0,
        _ => return None,
    };
    let pair = &Pair::new(puzzle, heuristic);
    run(pair, algorithm, limits, &mut |_, meter| {
        idastar.deepen::<_, FastStack<P, H>>(&Typed::new(pair), meter)
    })
}

/// A* and its kin. With [two-way ranks](Ranks::TwoWay), a long search keeps two bytes for a state.
pub fn astar<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    let search = algorithm.method().manner().best_first.filter(|_| !P::PRECISE_COSTS)?;
    let pair = &Pair::new(puzzle, heuristic);
    run(pair, algorithm, limits, &mut |_, meter| {
        if const { matches!(P::RANKS, Ranks::TwoWay) && H::ADMISSIBLE } {
            depths::search(&Typed::new(pair), search, meter)
        } else {
            search.search(&Typed::<P, H>::new(pair), meter)
        }
    })
}

/// Both beam searches.
pub fn beams<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    let pair = &Pair::new(puzzle, heuristic);
    let problem = &Typed::<P, H>::new(pair);
    match algorithm.method() {
        AnyMethod::Beam(beam) => {
            run(pair, algorithm, limits, &mut |_, meter| beam.search(problem, meter))
        }
        AnyMethod::AnytimeBeam(beam) => {
            run(pair, algorithm, limits, &mut |_, meter| beam.search(problem, meter))
        }
        _ => None,
    }
}

/// Breadth-first search.
pub fn bfs<P: Puzzle>(
    puzzle: &P,
    _: &Blind,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    let AnyMethod::Bfs(bfs) = algorithm.method() else { return None };
    let pair = &Pair::new(puzzle, &Blind);
    run(pair, algorithm, limits, &mut |_, meter| bfs.search(&Typed::<P, Blind>::new(pair), meter))
}

/// Depth-first search. In a huge space with [two-way ranks](Ranks::TwoWay), it keeps a few bits for
/// each move of the path.
pub fn dfs<P: Puzzle>(
    puzzle: &P,
    _: &Blind,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    /// With more ranks than this, the nodes of a path may not fit any machine.
    const HUGE: u64 = 1 << 30;
    let dfs = match algorithm.method() {
        AnyMethod::Dfs(dfs) if dfs.is_usual() => dfs,
        _ => return None,
    };
    let pair = &Pair::new(puzzle, &Blind);
    let is_huge =
        P::RANKS == Ranks::TwoWay && puzzle.is_reversible() && puzzle.rank_count() > Some(HUGE);
    run(pair, algorithm, limits, &mut |_, meter| {
        let problem = &Typed::new(pair);
        if is_huge {
            dfs.walk(problem, BitStack::new(puzzle), meter)
        } else {
            dfs.walk_nodes(problem, meter)
        }
    })
}

/// A* and its kin on a puzzle with [explicit ranks](Ranks::Explicit), in an array.
pub fn map<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    on_map::<P, H, false>(puzzle, heuristic, algorithm, limits)
}

/// Jump point search, likewise.
pub fn jumps<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    on_map::<P, H, true>(puzzle, heuristic, algorithm, limits)
}

fn on_map<P: Puzzle, H: Heuristic<P>, const JUMPS: bool>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    let search = algorithm.method().manner().best_first.filter(|it| it.jumps == JUMPS)?;
    let pair = &Pair::new(puzzle, heuristic);
    run(
        pair,
        algorithm,
        limits,
        &mut |width, meter| with_costs!(P, width, C => map::search::<P, H, C, JUMPS>(&Typed::new(pair), search, meter)),
    )
}

/// The kernels that a puzzle's offers call for. The rest of the general path is compiled for such a
/// puzzle anyway.
pub fn offered<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Option<Outcome<P::Move>> {
    fn with<P: Puzzle, H: Heuristic<P>>(
        puzzle: &P,
        heuristic: &H,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Option<Outcome<P::Move>> {
        let mut outcome = None;
        if const { matches!(P::RANKS, Ranks::Explicit) } {
            outcome = map(puzzle, heuristic, algorithm, limits)
                .or_else(|| jumps(puzzle, heuristic, algorithm, limits));
        } else if const { matches!(P::RANKS, Ranks::TwoWay) } {
            outcome = astar(puzzle, heuristic, algorithm, limits)
                .or_else(|| dfs(puzzle, &Blind, algorithm, limits));
        }
        if const { !P::PRECISE_COSTS } && outcome.is_none() {
            outcome = idastar(puzzle, heuristic, algorithm, limits);
        }
        outcome
    }
    if algorithm.is_informed() {
        with(puzzle, heuristic, algorithm, limits)
    } else {
        with(puzzle, &Blind, algorithm, limits)
    }
}
