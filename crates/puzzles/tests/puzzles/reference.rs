//! Optima and node counts that were computed apart from this project.

use searchlab_engine::{Limits, Status};
use searchlab_puzzles::{Random, Workshop};

use crate::{checkers, family, instance, solve, solve_within};

/// Nodes inspected and moves, for each size of K-checkers.
fn check_row(setup: &str, cells: &[(usize, u64, u32)]) {
    for &(size, inspected, moves) in cells {
        let answer = solve(&checkers(size), setup);
        assert_eq!(
            (answer.counts.expanded + 1, answer.cost),
            (inspected, Some(moves)),
            "{setup} on {size}"
        );
    }
}

/// `None` is unsolvable.
fn check_optimum(puzzle: &str, line: &str, setup: &str, optimum: Option<u32>) {
    let answer = solve(&instance(puzzle, line), setup);
    let status = if optimum.is_some() { Status::Solved } else { Status::Unsolvable };
    assert_eq!(
        (answer.status, answer.cost, answer.optimal),
        (status, optimum, optimum.is_some()),
        "{setup} on {line}"
    );
}

fn states(puzzle: &str, line: &str) -> u64 {
    instance(puzzle, line)
        .prepare(None, &Workshop::default())
        .unwrap()
        .audit(&Limits::default())
        .unwrap()
        .states
}

#[test]
fn k_checkers_uninformed() {
    check_row("bfs", &[(6, 136, 15), (12, 12_001, 48)]);
    check_row("dfs", &[(6, 86, 41), (12, 3_974, 2_765)]);
    check_row("bfs:goal-test=generate", &[(6, 135, 15), (12, 11_991, 48)]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "takes a minute without --release")]
fn k_checkers_where_the_report_gave_up() {
    check_row("bfs", &[(24, 67_603_826, 168)]);
    check_row("dfs", &[(24, 53_116_734, 17_176_778)]);
}

#[test]
fn k_checkers_astar_under_any_tie_rule() {
    let cells = [
        (6, 21, 15),
        (12, 69, 48),
        (24, 246, 168),
        (30, 375, 255),
        (48, 924, 624),
        (96, 3_576, 2_400),
        (192, 14_064, 9_408),
    ];
    check_row("astar + displacement-power", &cells);
    check_row("astar:ties=fifo + displacement-power", &cells);
    let generated = [6, 12, 24, 30].map(|size| {
        solve(&checkers(size), "astar:undo=keep + displacement-power").counts.generated
    });
    assert_eq!(generated, [64, 247, 937, 1_444]);
}

#[test]
fn k_checkers_with_the_heuristics_as_printed() {
    check_row(
        "astar:ties=fifo + displacement",
        &[(6, 34, 15), (12, 242, 55), (24, 5_861, 216), (30, 21_427, 329)],
    );
    assert!(!solve(&checkers(6), "astar + displacement").optimal);
    assert_eq!(
        [6, 12].map(|size| solve(&checkers(size), "astar + mismatch").cost),
        [Some(15), Some(48)]
    );
}

#[test]
fn a_row_of_a_thousand_checkers_is_solved_in_the_fewest_moves() {
    assert_eq!(
        solve(&checkers(1000), "astar + displacement-power").cost,
        Some(500 * 500 + 2 * 500)
    );
}

#[test]
fn k_checkers_states() {
    assert_eq!(
        [6, 12, 18].map(|size| states("checkers", &checkers(size).start().text)),
        [140, 12_012, 923_780]
    );
}

#[test]
fn four_knights() {
    let result = |setup| {
        let answer = solve(&instance("knights", "B.B/.../W.W"), setup);
        (answer.cost, answer.counts.expanded, answer.optimal)
    };
    assert_eq!(result("astar:goal-test=generate:ties=fifo + corners"), (Some(16), 51, false));
    assert_eq!(result("uniform-cost:ties=fifo"), (Some(16), 245, true));
    assert_eq!(result("branch-and-bound"), (Some(16), 249, true));
    check_optimum("knights", "B.B/.../W.W -> B.W/.../W.B", "astar + matching", None);
}

#[test]
fn knights_on_larger_boards() {
    let boards = [
        ("B.B/.../W.W", [(16, 272), (16, 280)]),
        ("BBB/.../WWW", [(8, 56), (8, 56)]),
        ("B.B/.../.../W.W", [(16, 2_966), (16, 2_970)]),
        ("B..B/..../..../W..W", [(8, 10_918), (8, 10_920)]),
        ("BBB/.../.../WWW", [(18, 18_452), (16, 18_480)]),
        ("BBBB/..../WWWW", [(12, 34_466), (10, 34_650)]),
        ("BBB/.../.../.../WWW", [(16, 100_092), (14, 100_100)]),
    ];
    for (start, expected) in boards {
        for (puzzle, (optimum, count)) in
            ["knights", "knights:turns=free"].into_iter().zip(expected)
        {
            for setup in ["bfs", "bidirectional", "astar + matching"] {
                check_optimum(puzzle, start, setup, Some(optimum));
            }
            assert_eq!(states(puzzle, start), count, "{puzzle} {start}");
        }
    }
}

#[test]
fn fractions() {
    for (denominator, optimum) in (2..=9).zip([5, 6, 6, 4, 6, 5, 5, 5]) {
        for setup in ["astar + difference", "idastar + cycles", "bidirectional"] {
            check_optimum(
                "fractions",
                &format!("1234/56789 -> 1/{denominator}"),
                setup,
                Some(optimum),
            );
        }
    }
    check_optimum("fractions", "1234/56789 -> 3/4", "bfs", None);
    check_optimum("fractions", "1234/56789 -> 1/10", "bfs", None);
    check_optimum("fractions", "56789/1234 -> 2", "astar + cycles", Some(5));
}

#[test]
fn fractions_winning_arrangements() {
    let winners = |denominator| {
        let seen = std::sync::Arc::new(std::sync::atomic::AtomicUsize::new(0));
        let counter = std::sync::Arc::clone(&seen);
        let spy = searchlab_puzzles::CellHeuristic::new("spy", move |goal| {
            counter.store(goal.goals.len(), std::sync::atomic::Ordering::Relaxed);
            |_: &[u16]| 0
        });
        instance("fractions", &format!("1234/56789 -> 1/{denominator}")).prepare_with(&spy);
        seen.load(std::sync::atomic::Ordering::Relaxed)
    };
    assert_eq!((2..=9).map(winners).collect::<Vec<_>>(), [12, 2, 4, 12, 3, 7, 46, 3]);
}

#[test]
fn tiles() {
    let boards = [
        ("1 2 3/4 5 6/7 8 9/10 11 0/13 0 12", Some(1)),
        ("1 2 3/4 5 6/7 8 9/10 0 0/13 11 12", Some(2)),
        ("2 1 3/4 5 6/7 0 0", Some(12)),
        ("3 1 2/4 5 6/7 8 0", Some(16)),
        ("8 6 7/2 5 4/3 0 1", Some(31)),
        ("0 7 2 1/4 3 6 5", Some(36)),
        ("2 1/0 0", Some(4)),
        ("1 0 2 3/", Some(2)),
        ("2 1 0 3/", None),
        ("2 1 3/4 5 6/7 8 0", None),
    ];
    for (start, optimum) in boards {
        for setup in [
            "bfs",
            "astar + misplaced",
            "idastar + manhattan",
            "idastar + linear-conflict",
            "dfbnb + manhattan",
        ] {
            check_optimum("tiles", start, setup, optimum);
        }
    }
}

#[test]
fn infexion() {
    let (sample, far_pair) = ("5,6,r,2;1,0,b,2;1,1,b,1;3,2,b,1;1,3,b,3", "0,0,r,1;3,2,b,1;3,3,b,1");
    for setup in ["astar + line-cover", "astar + reach", "idastar + reach"] {
        check_optimum("infexion", sample, setup, Some(5));
        check_optimum("infexion:spawn=yes", sample, setup, Some(5));
        check_optimum("infexion", far_pair, setup, Some(5));
        check_optimum("infexion:spawn=yes", far_pair, setup, Some(3));
    }
    check_optimum("infexion", sample, "astar + nearest", Some(5));
    check_optimum("infexion", "0,0,r,1;0,1,b,6", "bfs", Some(1));
    check_optimum("infexion", "0,1,b,6", "astar + reach", None);
}

#[test]
fn spawning_stops_at_a_total_power_of_49() {
    let branches = |blue_sixes: usize| {
        let blues: Vec<String> =
            (0..blue_sixes).map(|cell| format!("{},{},b,6", 1 + cell / 7, cell % 7)).collect();
        let instance = instance("infexion:spawn=yes", &format!("0,0,r,1;{}", blues.join(";")));
        solve_within(&instance, "bfs", &Limits::default().with_nodes(1)).counts.generated
    };
    assert_eq!([branches(7), branches(8)], [6 + 41, 6]);
}

#[test]
fn seeded_instances_never_change() {
    let first =
        |puzzle, size| family(puzzle).generate(size, &mut Random::new(1, 0)).unwrap().to_string();
    let all = [
        first("checkers", "6"),
        first("knights", "3x4"),
        first("fractions", "6"),
        first("tiles", "3x3"),
        first("infexion", "2"),
    ];
    assert_eq!(
        all,
        [
            "rbrr_bb",
            ".BW./.B../.W.. -> ..../BWWB/....",
            "928/157 -> 259/178",
            "0 2 8/1 5 7/6 3 4",
            "3,2,b,1;5,5,r,1;6,5,b,2"
        ]
    );
}

#[test]
fn long_searches_agree_when_split_across_threads_or_looked_up_late() {
    for index in 0..3 {
        let start = family("tiles").generate("3x4", &mut Random::new(5, index)).unwrap().start;
        let instance = instance("tiles", &start);
        let optimum = solve(&instance, "idastar + pdb").cost;
        for setup in [
            "idastar:threads=3 + manhattan",
            "idastar + manhattan",
            "astar + manhattan",
            "astar:ties=fifo + manhattan",
        ] {
            let answer = solve(&instance, setup);
            assert_eq!((answer.cost, answer.optimal), (optimum, true), "{setup} on {start}");
        }
    }
}
