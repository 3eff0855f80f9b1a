//! Holds all that is derived from random rule files against a naive reading of them.

mod naive;

use std::fmt::Write;
use std::sync::Arc;

use naive::{Kind, Naive};
use searchlab_engine::{DEAD_END, Heuristic, Limits, Puzzle, Status};

use super::book::Book;
use super::given::Given;
use super::heuristics::Misplaced;
use super::pdb::{Budget, Wanted};
use super::puzzle::{RulePuzzle, State};
use super::space::Space;
use super::{psvn, setups};
use crate::{Random, Workshop};

fn each_system(seeds: u64, check: impl Fn(&Naive, Space)) {
    let kinds = [
        (Kind::Anything, 8 * seeds),
        (Kind::Crowded, seeds / 8),
        (Kind::Pieces, seeds),
        (Kind::Colours, seeds / 2),
        (Kind::Discs, seeds / 2),
    ];
    for (kind, seed) in
        kinds.into_iter().flat_map(|(kind, count)| (0..count).map(move |it| (kind, it)))
    {
        let random = &mut Random::new(7, seed);
        let naive = Naive::random(kind, random);
        println!("{kind:?} {seed}");
        let file = psvn::read(&naive.text()).unwrap();
        let given = [0; 2].map(|_| Given::read(&abstraction(&naive, random), &file.cells).unwrap());
        let book = Arc::new(Book::new(file, given.into()));
        let task = book.task(&book.file.cells.text(&naive.start), None).unwrap();
        check(&naive, Space::new(book, task));
    }
}

fn abstraction(naive: &Naive, random: &mut Random) -> String {
    let size = naive.sizes[random.below(naive.sizes.len())];
    let mut text = String::new();
    for value in 0..size {
        if size > 4 || random.below(2) == 0 {
            writeln!(text, "map {size} {value} {}", random.below(size.min(3).into())).unwrap();
        }
    }
    if random.below(2) == 0 {
        writeln!(text, "project {}", 1 + random.below(naive.sizes.len())).unwrap();
    }
    text
}

fn packed(puzzle: &RulePuzzle<1>, values: &[u8]) -> State<1> {
    State([puzzle.0.system().layout.pack(values)[0]])
}

#[test]
fn moves_goals_and_predecessors_are_those_of_a_naive_reading() {
    each_system(16, |naive, space| {
        let puzzle = RulePuzzle::<1>(Arc::new(space));
        let unpacked = |state: State<1>| puzzle.0.system().layout.unpack(&state.0);
        let goals = puzzle.goals().unwrap();
        assert!(goals.iter().all(|&goal| naive.is_goal(&unpacked(goal))));
        for (values, expected) in naive.space().into_iter().take(150) {
            let state = packed(&puzzle, &values);
            assert_eq!(puzzle.is_goal(&state), naive.is_goal(&values));
            assert_eq!(goals.contains(&state), naive.is_goal(&values));
            let mut children = Vec::new();
            puzzle.moves(&state, |step| {
                let (child, cost) = (puzzle.apply(&state, step), puzzle.cost(step));
                let mut is_listed = false;
                puzzle.moves_into(&child, |before, price| {
                    is_listed |= (before, price) == (state, cost)
                });
                assert!(is_listed);
                assert!(
                    !puzzle.is_reversible() || puzzle.apply(&child, puzzle.inverse(step)) == state
                );
                children.push((unpacked(child), cost));
            });
            children.sort();
            assert_eq!(children, expected);
            let mut parents = Vec::new();
            puzzle.moves_into(&state, |before, cost| parents.push((before, cost)));
            for &(before, cost) in parents.iter().step_by(parents.len() / 8 + 1) {
                assert!(naive.children(&unpacked(before)).contains(&(values.clone(), cost)));
            }
        }
    });
}

#[test]
fn no_heuristic_overestimates_and_those_that_promise_it_are_consistent() {
    each_system(16, |naive, space| {
        let puzzle = RulePuzzle::<1>(Arc::new(space));
        let all = naive.space();
        let distances = naive.distances(&all);
        let check = |estimate: &dyn Fn(State<1>) -> u32, is_consistent: bool| {
            let of = |values: &[u8]| u64::from(estimate(packed(&puzzle, values)));
            for (state, &distance) in &distances {
                assert!(of(state) <= distance.into(), "{state:?}");
                for (child, cost) in all[state].iter().filter(|_| is_consistent) {
                    assert!(of(state) <= of(child) + u64::from(*cost), "{state:?}");
                }
            }
        };
        let misplaced = Misplaced::new(puzzle.0.system(), &puzzle.0.task.goals.patterns);
        check(&|state| misplaced.estimate(&puzzle, &state), true);
        let budgets = [Budget::Entries(12), Budget::Entries(130), Budget::Usual];
        for wanted in budgets.map(Wanted::Chosen).into_iter().chain([Wanted::Given]) {
            let databases = setups::databases(&puzzle.0, wanted, &Workshop::default()).unwrap();
            check(&|state| databases.estimate(&state.0), databases.is_consistent());
            // A small puzzle fits whole.
            if wanted == Wanted::Chosen(Budget::Usual) && puzzle.0.system().has_unit_costs {
                for state in all.keys() {
                    let distance = distances.get(state).copied().unwrap_or(DEAD_END);
                    let estimate = databases.estimate(&packed(&puzzle, state).0);
                    let has_equalities =
                        puzzle.0.task.goals.patterns.iter().any(|it| !it.equalities().is_empty());
                    assert!(estimate == distance || has_equalities || all.len() == 1, "{state:?}");
                }
            }
        }
    });
}

#[test]
fn pruning_and_searches_from_both_ends_keep_the_optimum() {
    each_system(16, |naive, space| {
        let optimum = naive.distances(&naive.space()).get(&naive.start).copied();
        let instance = setups::instance(space);
        for (algorithm, heuristic) in [
            ("idastar:prune=yes", "pdb"),
            ("idastar:prune=yes", "misplaced"),
            ("idastar:prune=yes:batch=1", "given"),
            ("mm", "misplaced"),
            ("astar", "pdb"),
        ] {
            let searcher = instance.prepare(Some(heuristic), &Workshop::default()).unwrap();
            let answer =
                searcher.search(&algorithm.parse().unwrap(), &Limits::default().with_nodes(7000));
            if answer.status != Status::NodeLimit || !algorithm.starts_with("idastar") {
                assert_eq!(answer.cost, optimum, "{algorithm} + {heuristic}");
                assert_eq!(answer.optimal, optimum.is_some());
                assert_eq!(answer.replay().ok(), optimum);
            }
        }
    });
}
