//! Every algorithm on small weighted graphs, against a plain relaxation of all edges.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use searchlab_engine::{
    Algorithm, AuditError, Blind, Cost, Heuristic, Limits, Outcome, Puzzle, ReplayError, Status,
    audit, explore, replay, search,
};

type Edge = (u8, u8, Cost);

/// Directed, from node 0 to any of the goals.
#[derive(Clone, Debug)]
struct Graph {
    edges: Vec<Edge>,
    goals: Vec<u8>,
}

impl Puzzle for Graph {
    type State = u8;
    type Move = Edge;

    fn start(&self) -> u8 {
        0
    }
    fn is_goal(&self, node: &u8) -> bool {
        self.goals.contains(node)
    }
    fn moves(&self, &node: &u8, visit: impl FnMut(Edge)) {
        self.edges.iter().copied().filter(|edge| edge.0 == node).for_each(visit);
    }
    fn apply(&self, _: &u8, edge: Edge) -> u8 {
        edge.1
    }
    fn cost(&self, edge: Edge) -> Cost {
        edge.2
    }
    fn goals(&self) -> Option<Vec<u8>> {
        Some(self.goals.clone())
    }
    fn predecessors(&self, &node: &u8, visit: impl FnMut(u8)) {
        self.edges.iter().filter(|edge| edge.1 == node).map(|edge| edge.0).for_each(visit);
    }
}

const NODES: u8 = 7;

impl Graph {
    fn distances(&self) -> Vec<Option<Cost>> {
        let mut distances: Vec<_> =
            (0..NODES).map(|node| self.is_goal(&node).then_some(0)).collect();
        for &(from, to, cost) in
            self.edges.iter().cycle().take(self.edges.len() * usize::from(NODES))
        {
            let through = distances[usize::from(to)].map(|rest| rest + cost);
            distances[usize::from(from)] =
                distances[usize::from(from)].into_iter().chain(through).min();
        }
        distances
    }
}

/// An estimate for each node, in tenths.
struct Tenths(Vec<u32>);

impl Heuristic<Graph> for Tenths {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;
    const SCALE: u32 = 10;

    fn estimate(&self, _: &Graph, &node: &u8) -> u32 {
        self.0[usize::from(node)]
    }
}

fn run(graph: &Graph, heuristic: &impl Heuristic<Graph>, name: &str) -> Outcome<Edge> {
    search(graph, heuristic, &name.parse().unwrap(), &Limits::default().with_nodes(200_000))
}

/// Each algorithm, and each with one option changed.
fn variants() -> Vec<String> {
    let changes = [
        "goal-test=generate",
        "undo=keep",
        "ties=fifo",
        "weight=0.5",
        "weight=1.5",
        "width=1",
        "threads=2",
        "seed=9",
    ];
    let with_options = |algorithm: Algorithm| {
        changes
            .map(|change| format!("{algorithm}:{change}"))
            .into_iter()
            .chain([algorithm.to_string()])
    };
    Algorithm::all()
        .flat_map(with_options)
        .filter(|name| name.parse::<Algorithm>().is_ok())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The costs include zero and values beyond the buckets; the heuristic is rarely consistent.
    #[test]
    fn every_claim_of_every_algorithm_is_true(
        edges in prop::collection::vec((0..NODES, 0..NODES, prop_oneof![0..4_u32, 500..503_u32]), 4..16),
        goals in prop::collection::vec(1..NODES, 1..3),
        shares in prop::collection::vec(0..=10_u32, usize::from(NODES)),
    ) {
        let graph = Graph { edges, goals };
        let distances = graph.distances();
        let heuristic = Tenths(distances.iter().zip(shares).map(|(distance, share)| distance.unwrap_or(7) * share).collect());
        for name in variants() {
            let outcome = run(&graph, &heuristic, &name);
            let deepens = name.starts_with("id");
            match (outcome.status, distances[0]) {
                (Status::Solved, Some(optimum)) => {
                    prop_assert_eq!(replay(&graph, &outcome.moves).ok(), outcome.cost, "{}", name);
                    prop_assert!(!outcome.optimal || outcome.cost == Some(optimum), "{}", name);
                    prop_assert!(outcome.bound <= Some(optimum), "{}", name);
                    let proves = ["uniform-cost", "branch-and-bound", "astar", "idastar", "dfbnb"].iter().any(|it| name.starts_with(it));
                    prop_assert!(outcome.optimal || !proves || name.contains("generate"), "{}", name);
                }
                (Status::Unsolvable, None) => {}
                (Status::Exhausted, _) if name.starts_with("beam") => {}
                (Status::NodeLimit, _) if deepens => prop_assert!(distances[0].is_none_or(|optimum| optimum >= 500), "{}", name),
                other => prop_assert!(false, "{}: {:?}", name, other),
            }
        }
    }
}

fn detour() -> Graph {
    Graph { edges: vec![(0, 1, 1), (0, 2, 3), (1, 2, 1), (2, 3, 5)], goals: vec![3] }
}

#[test]
fn astar_reopens_a_state_under_an_inconsistent_heuristic() {
    let outcome = run(&detour(), &Tenths(vec![0, 60, 0, 0]), "astar");
    assert_eq!((outcome.cost, outcome.optimal, outcome.counts.expanded), (Some(7), true, 4));
}

#[test]
fn breadth_first_claims_no_optimum_when_costs_differ() {
    let outcome = run(&detour(), &Blind, "bfs");
    assert_eq!((outcome.cost, outcome.optimal, outcome.bound), (Some(8), false, None));
}

#[test]
fn a_cost_that_overflows_is_reported_and_not_wrapped() {
    let graph = Graph { edges: vec![(0, 1, Cost::MAX - 1), (1, 2, 5)], goals: vec![2] };
    for name in variants() {
        assert_eq!(run(&graph, &Blind, &name).status, Status::Overflow, "{name}");
    }
}

#[test]
fn a_path_that_overflows_does_not_hide_one_that_fits() {
    let graph = Graph { edges: vec![(0, 1, 1), (1, 2, Cost::MAX), (0, 2, 9)], goals: vec![2] };
    for name in ["uniform-cost", "astar", "idastar", "dfbnb"] {
        assert_eq!(run(&graph, &Blind, name).cost, Some(9), "{name}");
    }
}

#[test]
fn replay_refuses_what_is_no_solution() {
    assert_eq!(replay(&detour(), &[(0, 2, 3), (2, 3, 5)]), Ok(8));
    assert_eq!(replay(&detour(), &[(0, 2, 3), (1, 2, 1)]), Err(ReplayError::Illegal(1)));
    assert_eq!(replay(&detour(), &[(0, 2, 3)]), Err(ReplayError::NotAtGoal));
}

#[test]
fn audit_finds_the_flaw_nearest_to_a_goal() {
    let verdict =
        |tenths: [u32; 4]| audit(&detour(), &Tenths(tenths.into()), &Limits::default()).unwrap();
    let perfect = verdict([70, 60, 50, 0]);
    assert!(perfect.is_admissible() && perfect.is_consistent());
    assert_eq!(
        (perfect.states, perfect.mean_ratio, perfect.states_by_depth),
        (4, Some(1.0), vec![1, 2, 1])
    );

    let uneven = verdict([0, 60, 0, 0]);
    assert!(uneven.is_admissible());
    assert_eq!(uneven.inconsistency.map(|(from, to)| (from.state, to.state)), Some((1, 2)));

    let flaw = verdict([99, 60, 51, 0]).overestimate.unwrap();
    assert_eq!((flaw.state, flaw.distance), (2, Some(5)));
    assert!(verdict([0, 0, 0, 1]).nonzero_goal.is_some());
}

#[test]
fn audit_gives_no_verdict_on_a_space_that_it_has_not_seen() {
    let error = |graph: &Graph, limits: Limits| audit(graph, &Blind, &limits).err();
    assert_eq!(
        error(&detour(), Limits::default().with_nodes(3)),
        Some(AuditError::Stopped(Status::NodeLimit))
    );
    assert_eq!(error(&detour(), Limits::default().with_nodes(4)), None);
    assert_eq!(
        error(&Graph { goals: vec![6], ..detour() }, Limits::default()),
        Some(AuditError::NoGoal)
    );
}

#[test]
fn an_outside_algorithm_is_counted_and_limited() {
    let first_moves = |limits: Limits| {
        let walk = |space: &mut dyn searchlab_engine::Explorer| {
            let mut path = vec![space.start()];
            while !space.is_goal(path[path.len() - 1]) {
                path.push(space.expand(path[path.len() - 1])?[0].to);
            }
            Ok(path)
        };
        explore(&detour(), &Blind, walk, &limits)
    };
    let outcome = first_moves(Limits::default());
    assert_eq!(
        (outcome.cost, outcome.optimal, outcome.counts.expanded, outcome.counts.generated),
        (Some(7), false, 3, 4)
    );
    assert_eq!(first_moves(Limits::default().with_nodes(2)).status, Status::NodeLimit);
}

#[test]
fn names_ignore_case_and_errors_list_what_is_valid() {
    let parse = |name: &str| {
        name.parse::<Algorithm>()
            .map(|algorithm| algorithm.to_string())
            .map_err(|error| error.to_string())
    };
    assert_eq!(parse("A*:Ties=FIFO").unwrap(), "astar:ties=fifo");
    assert!(parse("astra").unwrap_err().contains("astar, idastar"));
    assert!(parse("bfs:ties=fifo").unwrap_err().contains("valid: goal-test, undo"));
    assert!(parse("astar:ties=wide").unwrap_err().contains("valid: deep, fifo"));
    for bad in [
        "beam:width=0",
        "weighted-astar:weight=nan",
        "weighted-astar:weight=-1",
        "astar:ties",
        "random:seed=1:seed=2",
    ] {
        assert!(parse(bad).is_err(), "{bad}");
    }
}
