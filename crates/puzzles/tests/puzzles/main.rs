//! The puzzles through their public interface. One binary, since linking is what takes time.

mod agreement;
mod audits;
mod cache;
mod costs;
mod files;
mod forms;
mod graph_formats;
mod graph_tables;
mod large_boards;
mod map_files;
mod maps;
mod maze_forms;
mod moves;
mod naive;
mod reference;
mod rule_files;
mod sokoban;
mod tours;

use std::sync::Arc;

use searchlab_engine::{Algorithm, Limits, Name, Status};
use searchlab_puzzles::{
    Answer, Checkers, Family, Fractions, Graphs, Grids, Infexion, Instance, Knights, Pancakes,
    RuleFiles, Searcher, Sokoban, Statement, Tiles, Workshop,
};

fn family(name: &str) -> Arc<dyn Family> {
    let name: Name = name.parse().unwrap();
    let all: [Arc<dyn Family>; 11] = [
        Arc::new(Checkers::default()),
        Arc::new(Knights::default()),
        Arc::new(Fractions::default()),
        Arc::new(Tiles::default()),
        Arc::new(Infexion::default()),
        Arc::new(Pancakes::default()),
        Arc::new(Grids::grid()),
        Arc::new(Grids::maze()),
        Arc::new(Graphs::default()),
        Arc::new(RuleFiles::default()),
        Arc::new(Sokoban::default()),
    ];
    let family = all.into_iter().find(|family| family.name() == name.base()).unwrap();
    family.configure(&name).unwrap().unwrap_or(family)
}

/// From `START` or `START -> GOAL`.
fn instance(puzzle: &str, line: &str) -> Instance {
    let statement = Statement::new(line);
    family(puzzle).instance(&statement.start, statement.goal.as_deref()).unwrap()
}

/// `setup` is `algorithm` or `algorithm + heuristic`.
fn prepare(instance: &Instance, setup: &str) -> (Searcher, Algorithm) {
    let (algorithm, heuristic) = setup
        .split_once(" + ")
        .map_or((setup, None), |(algorithm, heuristic)| (algorithm, Some(heuristic)));
    (instance.prepare(heuristic, &Workshop::default()).unwrap(), algorithm.parse().unwrap())
}

/// A solution is replayed.
fn solve_within(instance: &Instance, setup: &str, limits: &Limits) -> Answer {
    let (searcher, algorithm) = prepare(instance, setup);
    let answer = searcher.search(&algorithm, limits);
    if answer.status == Status::Solved {
        assert_eq!(answer.replay_precisely().ok(), answer.precise_cost, "{setup}");
    }
    answer
}

/// Where a kernel runs, the general path must give the same answer and counts.
fn solve_both_ways(instance: &Instance, setup: &str, limits: &Limits) -> Answer {
    let answer = solve_within(instance, setup, limits);
    let (searcher, algorithm) = prepare(instance, setup);
    if answer.kernel && algorithm.counts_repeat() {
        let general = searcher.without_kernels().search(&algorithm, limits);
        let gist = |it: &Answer| {
            let counts = [it.counts.expanded, it.counts.generated];
            (it.status, it.precise_cost, it.precise_bound, it.optimal, counts)
        };
        assert!(!general.kernel);
        assert_eq!(gist(&general), gist(&answer), "{setup} from {}", instance.written_start());
    }
    answer
}

fn solve(instance: &Instance, setup: &str) -> Answer {
    solve_within(instance, setup, &Limits::default())
}

fn checkers(size: usize) -> Instance {
    instance("checkers", &format!("{}_{}", "b".repeat(size / 2), "r".repeat(size / 2)))
}
