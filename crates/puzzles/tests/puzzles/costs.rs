//! Graphs whose costs 32 bits cannot hold, and estimates that are only guesses.

use searchlab_engine::{Algorithm, Limits, Status};
use searchlab_puzzles::{Instance, MapFiles, Random, Statement, Workshop};

use crate::maps::{cheapest, keeps_no_table};
use crate::{family, solve, solve_both_ways};

fn graph(edges: &str, estimates: Option<&str>, query: &str) -> Instance {
    let family = family("graph:directed=yes");
    let mut files = MapFiles::new(edges);
    files.estimates = estimates;
    family.instance_on(&family.read_map(&files).unwrap(), &Statement::new(query)).unwrap()
}

fn edge_list(arcs: &[(usize, usize, f64)]) -> String {
    let lines = arcs.iter().map(|(from, to, cost)| format!("n{from} n{to} {cost}"));
    lines.collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn check(edges: &str, query: &str, cost: f64) {
    let instance = graph(edges, None, query);
    let answer = solve_both_ways(&instance, "uniform-cost", &Limits::default());
    let found = answer.precise_cost.map(|cost| instance.precise_amount(cost));
    assert_eq!((found, answer.optimal), (Some(cost), true));
}

#[test]
fn a_high_cost_elsewhere_does_not_blur_the_low_ones() {
    check("a b 100.44\nb c 100.44\na c 200.86\nx y 99999999", "a -> c", 200.86);
    check("a b 0.1\nb c 0.1\na c 0.9\nx y 1e9", "a -> c", 0.2);
}

#[test]
fn sums_may_outgrow_32_bits() {
    let chain = |length: usize, cost| {
        edge_list(&(0..length).rev().map(|node| (node, node + 1, cost)).collect::<Vec<_>>())
    };
    check(&chain(9, 999_999_999.0), "n0 -> n9", 8_999_999_991.0);
    check(&chain(1100, 4.123_457), "n0 -> n1100", 4535.8027);
}

#[test]
fn exact_straight_lines_do_not_overestimate() {
    let root = 2_f64.sqrt();
    let estimates = format!("a {}\nb {root}\nc 0", 2.0 * root);
    let instance = graph(&format!("a b {root}\nb c {root}"), Some(&estimates), "a -> c");
    assert!(solve(&instance, "astar + table").optimal);
    let table = instance.prepare(Some("table"), &Workshop::default()).unwrap();
    assert!(table.audit(&Limits::default()).unwrap().is_admissible());
}

#[test]
fn whole_costs_of_any_size_are_exact() {
    let edges = "a b 1e12\nb c 1e12\na c 2000000000001";
    let instance = graph(edges, Some("a 2e12\nb 1e12\nc 0"), "a -> c");
    let hasty = solve(&instance, "greedy + table");
    assert_eq!((hasty.precise_bound, hasty.optimal), (Some(2e12), false));
    let landmarks = instance.prepare(Some("landmarks"), &Workshop::default()).unwrap();
    let audit = landmarks.audit(&Limits::default()).unwrap();
    assert_eq!(audit.states_by_precise_distance, [(0.0, 1), (1e12, 1), (2e12, 1)]);
    assert!(audit.is_consistent());
}

#[test]
fn landmarks_guide_in_any_units() {
    for unit in [1e-12, 1.0, 1e12] {
        let both_ways = |node| [(node, node + 1, 3.0 * unit), (node + 1, node, 3.0 * unit)];
        let road = edge_list(&(0..40).flat_map(both_ways).collect::<Vec<_>>());
        let answer = solve(&graph(&road, None, "n20 -> n30"), "astar + landmarks");
        assert_eq!(answer.counts.expanded, 10, "{unit}");
    }
}

#[test]
fn a_false_dead_end_hides_no_path() {
    let instance = graph("a b 1\nb c 1", Some("a 0\nb inf\nc 0"), "a -> c");
    let answer = solve(&instance, "astar + table");
    assert_eq!((answer.status, answer.cost, answer.optimal), (Status::Solved, Some(2), false));
    let instance = graph("a b 1\nb c 1\na c 5", Some("a 0\nb inf\nc 0"), "a -> c");
    let answer = solve(&instance, "anytime-beam + table");
    assert_eq!(answer.cost, Some(2));
}

/// Costs range from 1e-9 to 1e12. An estimate may be far too high, or call any node a dead end.
#[test]
fn every_claim_holds_to_one_part_in_a_billion() {
    for index in 0..150 {
        let random = &mut Random::new(6, index);
        let cost = |random: &mut Random| {
            (1 + random.below(999)) as f64 * 10_f64.powi(random.below(19) as i32 - 9)
        };
        let nodes = 3 + random.below(7);
        let arcs: Vec<_> =
            (0..3 * nodes).map(|from| (from % nodes, random.below(nodes), cost(random))).collect();
        let estimate = |node| {
            let guess = [0.0, 0.0, cost(random), f64::INFINITY][random.below(4)];
            format!("n{node} {}", if node == 1 { 0.0 } else { guess })
        };
        let estimates = (0..nodes).map(estimate).collect::<Vec<_>>().join("\n");
        let instance = graph(&edge_list(&arcs), Some(&estimates), "n0 -> n1");
        let optimum = cheapest(nodes, &arcs, 0, &[1]).unwrap_or(f64::INFINITY);
        for algorithm in Algorithm::all().filter(|it| instance.supports(it)) {
            for heuristic in ["table", "landmarks"] {
                let context = format!("{algorithm} + {heuristic} on {arcs:?} with {estimates}");
                check_claims(&instance, &algorithm, heuristic, optimum, &context);
            }
        }
    }
}

fn check_claims(
    instance: &Instance,
    algorithm: &Algorithm,
    heuristic: &str,
    optimum: f64,
    context: &str,
) {
    let setup = format!("{algorithm} + {heuristic}");
    let answer = solve_both_ways(instance, &setup, &Limits::default().with_nodes(2000));
    let is_at_most_optimal = |cost| instance.precise_amount(cost) <= optimum * (1.0 + 1e-9);
    assert!(answer.precise_bound.is_none_or(is_at_most_optimal), "{context}");
    assert!(!answer.optimal || answer.precise_cost.is_some_and(is_at_most_optimal), "{context}");
    assert!(answer.status != Status::Unsolvable || optimum.is_infinite(), "{context}");
    let guarantee = algorithm.guarantee();
    let owes_proof = heuristic == "landmarks"
        && optimum.is_finite()
        && guarantee.contains("optimal")
        && !guarantee.contains("weight")
        && !(keeps_no_table(algorithm) && answer.status == Status::NodeLimit);
    assert!(answer.optimal || !owes_proof, "{context}");
}
