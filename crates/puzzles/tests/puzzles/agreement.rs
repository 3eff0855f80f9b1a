//! On random small instances, every set-up agrees with a naive breadth-first search.

use searchlab_engine::{Algorithm, Limits, Status};
use searchlab_puzzles::{Instance, Random};

use crate::{family, instance, naive, solve_both_ways};

fn check(puzzle: &str, instance: &Instance) {
    let goal = instance.goal().unwrap_or_default();
    check_against(naive::optimum(puzzle, &instance.start().text, &goal), puzzle, instance);
}

pub(crate) fn check_against(optimum: Option<u32>, puzzle: &str, instance: &Instance) {
    let start = instance.written_start();
    let options = [
        "bfs:goal-test=generate:undo=keep",
        "astar:ties=fifo:undo=keep",
        "astar:goal-test=generate",
        "idastar:undo=keep",
        "idastar:batch=1",
        "idastar:prune=yes",
        "bfs:threads=2",
        "astar:batch=5",
        "iddfs:mark=path",
        "weighted-astar:batch=3",
    ];
    for algorithm in Algorithm::all()
        .chain(options.map(|name| name.parse().unwrap()))
        .filter(|it| instance.supports(it))
    {
        let heuristics =
            instance.heuristics().filter(|info| info.obstacle.is_none() && !info.only_when_named);
        let setups: Vec<(String, bool)> = if algorithm.is_informed() {
            heuristics
                .map(|info| (format!("{algorithm} + {}", info.name), info.admissible))
                .collect()
        } else {
            vec![(algorithm.to_string(), true)]
        };
        let proves =
            !["dfs", "random", "greedy", "weighted-astar", "beam", "focal", "line-by-line"]
                .contains(&algorithm.name())
                && algorithm.to_string() != options[2];
        for (setup, admissible) in setups {
            let answer = solve_both_ways(instance, &setup, &Limits::default().with_nodes(20_000));
            let context = format!("{setup} on {puzzle} {start}");
            assert!(optimum.is_none() || answer.bound <= optimum, "{context}");
            match answer.status {
                Status::Solved => {
                    assert!(optimum.is_some() && answer.cost >= optimum, "{context}");
                    assert!(!answer.optimal || answer.cost == optimum, "{context}");
                    let is_owed = proves
                        && admissible
                        && answer.stopped_by.is_none()
                        && !["bae + pdb", "bae + difference"]
                            .iter()
                            .any(|it| setup.starts_with(it));
                    assert!(answer.optimal || !is_owed, "{context}");
                }
                Status::Unsolvable => assert_eq!(optimum, None, "{context}"),
                // Only searches that expand a state again and again, or those in Infexion's
                // vast space, may run out.
                status => assert!(
                    ["idastar", "iddfs", "dfbnb", "rbfs", "bts"].contains(&algorithm.name())
                        || puzzle.starts_with("infexion"),
                    "{context}: {status:?}"
                ),
            }
        }
    }
}

/// The characters of `symbols`, shuffled, in rows of `columns`.
fn shuffled(symbols: &str, columns: usize, separator: &str, random: &mut Random) -> String {
    let mut cells: Vec<String> = symbols.chars().map(String::from).collect();
    random.shuffle(&mut cells);
    cells.chunks(columns).map(|row| row.join(separator)).collect::<Vec<_>>().join("/")
}

/// Starts and goals at random, so that many are unsolvable.
fn check_shuffles(puzzle: &str, symbols: &str, columns: usize, separator: &str) {
    for index in 0..6 {
        let mut random = Random::new(3, index);
        let closing = if puzzle == "tiles" && symbols.len() == columns { "/" } else { "" };
        let [start, goal] =
            [0; 2].map(|_| shuffled(symbols, columns, separator, &mut random) + closing);
        check(puzzle, &instance(puzzle, &format!("{start} -> {goal}")));
    }
}

#[test]
fn checkers() {
    for row in ["b_", "bbr_", "bbbrr_", "bbbbrrrr_"] {
        check_shuffles("checkers", row, row.len(), "");
    }
}

#[test]
fn knights() {
    for puzzle in ["knights", "knights:turns=free"] {
        check_shuffles(puzzle, "BBWW.....", 3, "");
        check_shuffles(puzzle, "BWW.........", 4, "");
        check_shuffles(puzzle, "BBBW....", 4, "");
    }
}

#[test]
fn tiles() {
    for (symbols, columns) in [
        ("0123", 2),
        ("012345", 3),
        ("012345", 2),
        ("001234", 3),
        ("0001234", 7),
        ("0012", 1),
        ("0012", 2),
        ("000012345", 3),
    ] {
        check_shuffles("tiles", symbols, columns, " ");
    }
}

#[test]
fn fractions() {
    for index in 0..12 {
        let statement = family("fractions")
            .generate(&(2 + index % 5).to_string(), &mut Random::new(3, index))
            .unwrap();
        check("fractions", &instance("fractions", &statement.to_string()));
        check("fractions", &instance("fractions", &statement.start));
    }
}

#[test]
fn infexion() {
    for index in 0..8 {
        let board =
            |size| family("infexion").generate(size, &mut Random::new(3, index)).unwrap().start;
        check("infexion", &instance("infexion", &board("1")));
        check("infexion:spawn=yes", &instance("infexion:spawn=yes", &board("1")));
    }
    for board in [
        "0,0,r,2;0,1,b,6;0,2,b,6;1,1,b,1",
        "0,0,r,1;0,1,b,6;0,2,b,6;1,0,r,1;1,1,r,1",
        "3,3,r,3;3,5,b,5;4,5,b,1;1,1,b,2",
    ] {
        check("infexion", &instance("infexion", board));
    }
}

#[test]
fn every_generated_instance_is_solvable() {
    let sizes = [
        ("checkers", "8"),
        ("knights", "3x3"),
        ("knights", "2x4"),
        ("fractions", "5"),
        ("tiles", "2x3"),
        ("tiles", "3x2"),
        ("tiles", "1x5"),
        ("tiles:blanks=2", "4x1"),
        ("tiles:blanks=2", "2x3"),
    ];
    for ((puzzle, size), index) in
        sizes.into_iter().flat_map(|it| (0..10).map(move |index| (it, index)))
    {
        let instance = instance(
            puzzle,
            &family(puzzle).generate(size, &mut Random::new(4, index)).unwrap().to_string(),
        );
        assert_eq!(instance.size(), size);
        assert!(
            naive::optimum(puzzle, &instance.start().text, &instance.goal().unwrap()).is_some(),
            "{puzzle} {size}"
        );
    }
}

#[test]
fn random_tile_boards_are_uniform() {
    let mut counts = std::collections::HashMap::new();
    for index in 0..2400 {
        *counts
            .entry(family("tiles").generate("2x2", &mut Random::new(1, index)).unwrap().start)
            .or_insert(0) += 1;
    }
    assert!(
        counts.len() == 12 && counts.values().all(|count| (150..250).contains(count)),
        "{counts:?}"
    );
}

/// Long enough for batches, lanes, popping ahead and the arrays of ranks.
#[test]
fn long_searches_count_alike_with_and_without_kernels() {
    let tiles = |size| {
        instance("tiles", &family("tiles").generate(size, &mut Random::new(2, 0)).unwrap().start)
    };
    let map = |puzzle, size| {
        instance(puzzle, &family(puzzle).generate(size, &mut Random::new(2, 0)).unwrap().start)
    };
    let cases = [
        (map("grid", "200x200"), "astar + octile"),
        (map("grid", "200x200"), "astar:undo=keep + landmarks"),
        (map("grid", "300x300"), "uniform-cost"),
        (map("grid", "200x200"), "jps + octile"),
        (map("maze", "151x151"), "astar + manhattan"),
        (tiles("4x4"), "idastar + manhattan"),
        (tiles("4x4"), "idastar:prune=yes + linear-conflict"),
        (tiles("3x4"), "idastar + pdb"),
        (tiles("5x5"), "astar + manhattan"),
        (tiles("6x6"), "beam + spread"),
        (tiles("6x6"), "anytime-beam + spread"),
        (crate::checkers(14), "bfs"),
        (crate::checkers(14), "astar + mismatch"),
        (crate::checkers(32), "dfs"),
    ];
    for (instance, setup) in cases {
        let answer = solve_both_ways(&instance, setup, &Limits::default().with_nodes(60_000));
        assert!(answer.kernel, "{setup}");
    }
}
