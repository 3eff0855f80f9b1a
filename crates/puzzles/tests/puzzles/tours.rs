//! Mazes and grids with `visit=all`.

use searchlab_engine::Limits;
use searchlab_puzzles::{MapFiles, PlaybackEnd, Random, Statement, Workshop};

use crate::agreement::check_against;
use crate::{family, instance, solve};

/// The cheapest order of the goals, with each leg as a query of its own.
fn by_every_order(puzzle: &str, map: &str, from: &str, goals: &[&str]) -> Option<u32> {
    let loaded = family(puzzle).read_map(&MapFiles::new(map)).unwrap();
    let through = |index: usize| {
        let query = Statement::new(&format!("{from} -> {}", goals[index]));
        let leg = solve(&family(puzzle).instance_on(&loaded, &query).unwrap(), "uniform-cost");
        let rest = [&goals[..index], &goals[index + 1..]].concat();
        Some(leg.cost? + by_every_order(puzzle, map, goals[index], &rest)?)
    };
    if goals.is_empty() { Some(0) } else { (0..goals.len()).filter_map(through).min() }
}

fn random_map(symbols: &str, index: u64) -> String {
    let mut cells: Vec<char> = symbols.chars().collect();
    Random::new(5, index).shuffle(&mut cells);
    cells.chunks(4).map(String::from_iter).collect::<Vec<_>>().join("/")
}

#[test]
fn every_set_up_finds_the_cheapest_order() {
    for index in 0..10 {
        let map = random_map("SGGG###.....", index);
        let tour = instance("maze:visit=all", &map);
        let goals = tour.goal().unwrap();
        let goals: Vec<&str> = goals.split(';').collect();
        check_against(by_every_order("maze", &map, &tour.start_text(), &goals), "maze", &tour);
    }
}

#[test]
fn with_unequal_costs_both_heuristics_are_consistent() {
    for (puzzle, index) in
        ["maze", "grid"].into_iter().flat_map(|it| (0..12).map(move |at| (it, at)))
    {
        let map = random_map("SGGGG#2959.7....", index);
        let tour = instance(&format!("{puzzle}:visit=all"), &map);
        let goals = tour.goal().unwrap();
        let goals: Vec<&str> = goals.split(';').collect();
        let optimum = by_every_order(puzzle, &map, &tour.start_text(), &goals);
        for name in ["farthest", "mst"] {
            for algorithm in ["astar", "mm"] {
                assert_eq!(solve(&tour, &format!("{algorithm} + {name}")).cost, optimum, "{map}");
            }
            let searcher = tour.prepare(Some(name), &Workshop::default()).unwrap();
            let audit = searcher.audit(&Limits::default()).unwrap();
            assert!(audit.is_admissible() && audit.is_consistent(), "{name} on {map}");
        }
    }
}

#[test]
fn hundreds_of_goals_are_entered() {
    let tour = instance("maze:visit=all", &format!("GGS{0}/{1}", "G".repeat(300), "#".repeat(303)));
    assert_eq!(solve(&tour, "astar + mst").cost, Some(304));
}

#[test]
fn a_state_reads_back_and_a_path_must_enter_all() {
    let (family, text) = (family("maze:visit=all"), "G.S/..G");
    let map = family.read_map(&MapFiles::new(text)).unwrap();
    let played = instance("maze:visit=all", text).play("2,0 2,1", &|_| false).unwrap();
    assert_eq!((played.end, &played.last.text[..]), (PlaybackEnd::NotAtGoal, "2,1 left 0,0"));
    let rest = family.instance_on(&map, &Statement::new(&played.last.text)).unwrap();
    assert_eq!(solve(&rest, "bfs").cost, Some(3));
}

#[test]
fn pacman_walks_through_ghosts_and_hears_of_the_option() {
    let layout = "%%%%%%%%\n%. 3P2.%\n%%%%%%%%%";
    let notes = |puzzle| family(puzzle).read_map(&MapFiles::new(layout)).unwrap().assumptions;
    assert!(notes("maze")[0].contains("visit=all") && notes("maze:visit=all").is_empty());
    assert_eq!(solve(&instance("maze", layout), "uniform-cost").cost, Some(2));
    assert_eq!(solve(&instance("maze:visit=all", layout), "uniform-cost").cost, Some(7));
}

#[test]
fn generated_tours_have_several_goals_and_are_solvable() {
    for (puzzle, size) in
        [("maze:visit=all", "2x2"), ("maze:visit=all", "8x9"), ("grid:visit=all", "9x7")]
    {
        for index in 0..10 {
            let start = family(puzzle).generate(size, &mut Random::new(1, index)).unwrap().start;
            assert!(start.matches('G').count() > 1, "{start}");
            assert!(solve(&instance(puzzle, &start), "astar + mst").optimal, "{start}");
        }
    }
}
