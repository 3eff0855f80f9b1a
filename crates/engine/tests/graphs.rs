//! Every algorithm on small weighted graphs, against a plain relaxation of all edges.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use searchlab_engine::{
    Algorithm, AuditError, Blind, Cost, DEAD_END, Event, Heuristic, Limits, ObservedNode, Outcome,
    Puzzle, ReplayError, Side, Status, TowardsStart, audit, explore, observe, replay, search,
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
    fn name_rank(&self, &node: &u8) -> Option<u32> {
        Some(node.into())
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

/// Each algorithm that applies, and each with one option changed.
fn variants() -> Vec<String> {
    #[rustfmt::skip]
    let changes = [
        "goal-test=generate", "undo=keep", "ties=fifo", "ties=name", "weight=0.5", "weight=1.5", "width=1", "threads=2",
        "seed=9", "batch=1", "anytime=yes", "order=first", "mark=expand", "mark=path", "depth=3", "step=1",
    ];
    let with_options = |algorithm: Algorithm| {
        changes
            .map(|change| format!("{algorithm}:{change}"))
            .into_iter()
            .chain([algorithm.to_string()])
    };
    let applies = |name: &String| name.parse::<Algorithm>().is_ok_and(|it| it.supports(&detour()));
    Algorithm::all().flat_map(with_options).filter(applies).collect()
}

/// A share of the true distances, each way. If all shares are equal, that is consistent.
struct Shares {
    onward: Vec<u32>,
    back: Vec<u32>,
    is_even: bool,
}

impl Shares {
    fn new(graph: &Graph, shares: &[u32]) -> Self {
        let edges = graph.edges.iter().map(|&(from, to, cost)| (to, from, cost)).collect();
        let scaled = |graph: &Graph| {
            graph
                .distances()
                .iter()
                .zip(shares)
                .map(|(distance, share)| distance.unwrap_or(4000) * share)
                .collect()
        };
        let mut onward: Vec<u32> = scaled(graph);
        // The searches of trees would otherwise take long to give up on a region without goals.
        for (estimate, _) in onward
            .iter_mut()
            .zip(graph.distances())
            .filter(|(_, distance)| distance.is_none() && shares[0] > 2)
        {
            *estimate = DEAD_END;
        }
        Self {
            onward,
            back: scaled(&Graph { edges, goals: vec![0] }),
            is_even: shares.iter().all(|&share| share == shares[0]),
        }
    }
}

impl Heuristic<Graph> for Shares {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;
    const SCALE: u32 = 10;

    fn estimate(&self, _: &Graph, &node: &u8) -> u32 {
        self.onward[usize::from(node)]
    }
    fn is_consistent(&self) -> bool {
        self.is_even
    }
    fn towards_start<'a>(&'a self, _: &'a Graph) -> Option<TowardsStart<'a, u8>> {
        Some(Box::new(|&node| self.back[usize::from(node)].into()))
    }
}

/// The costs include zero and values beyond the buckets.
fn problems() -> impl Strategy<Value = (Graph, Vec<u32>)> {
    let edges = prop::collection::vec(
        (0..NODES, 0..NODES, prop_oneof![3 => 0..6_u32, 1 => 500..503_u32]),
        6..20,
    );
    let graph = (edges, prop::collection::vec(1..NODES, 1..3))
        .prop_map(|(edges, goals)| Graph { edges, goals });
    let even = (0..=10_u32).prop_map(|share| vec![share; NODES.into()]);
    (graph, prop_oneof![prop::collection::vec(0..=10_u32, usize::from(NODES)), even])
}

fn check_claims(graph: &Graph, algorithm: &Algorithm, outcome: &Outcome<Edge>) {
    let optimum = graph.distances()[0];
    assert!(optimum.is_none() || outcome.bound <= optimum, "{algorithm}");
    assert!(outcome.status != Status::Unsolvable || optimum.is_none(), "{algorithm}");
    assert!(!outcome.optimal || outcome.cost == optimum, "{algorithm}");
    assert_eq!(replay(graph, &outcome.moves).ok(), outcome.cost, "{algorithm}");
    if let Some(((weight, cost), optimum)) = algorithm.weight().zip(outcome.cost).zip(optimum) {
        let is_bounded = algorithm.guarantee().contains("optimal") && outcome.stopped_by.is_none();
        assert!(
            !is_bounded || f64::from(cost) <= weight.max(1.0) * f64::from(optimum),
            "{algorithm}"
        );
    }
    if algorithm.is_anytime() {
        let found = &outcome.improvements;
        assert_eq!(found.last().map(|last| last.cost), outcome.cost, "{algorithm}");
        assert!(found.is_sorted_by(|one, next| one.cost > next.cost), "{algorithm}");
        assert!(found.iter().all(|it| it.bound <= optimum), "{algorithm}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_claim_of_every_algorithm_is_true_at_every_node_limit((graph, shares) in problems()) {
        let (heuristic, optimum) = (Shares::new(&graph, &shares), graph.distances()[0]);
        for name in variants() {
            let algorithm: Algorithm = name.parse().unwrap();
            let run = |nodes| search(&graph, &heuristic, &algorithm, &Limits::default().with_nodes(nodes));
            let outcome = run(20_000);
            check_claims(&graph, &algorithm, &outcome);
            let guarantee = algorithm.guarantee();
            let proves = !guarantee.contains("weight") && guarantee.contains("optimal") && (heuristic.is_even || !guarantee.contains("consistent"));
            let keeps_no_table = ["idastar", "iddfs", "rbfs", "bts"].contains(&algorithm.name());
            match outcome.status {
                Status::Solved => prop_assert!(outcome.optimal || !proves, "{}", name),
                Status::Unsolvable => {}
                Status::Exhausted if name.starts_with("beam") || name.contains("depth") => {}
                Status::NodeLimit if keeps_no_table => prop_assert!(optimum.is_none_or(|optimum| optimum >= 500), "{}", name),
                other => prop_assert!(false, "{}: {:?}", name, other),
            }
            for nodes in 1..outcome.counts.expanded.min(40) {
                let cut = run(nodes);
                check_claims(&graph, &algorithm, &cut);
                prop_assert!(cut.counts.expanded <= nodes, "{}", name);
            }
        }
    }

    #[test]
    fn events_add_up_to_the_counts_of_an_unobserved_search((graph, shares) in problems()) {
        let (heuristic, limits) = (Shares::new(&graph, &shares), Limits::default().with_nodes(300));
        for name in variants().into_iter().filter(|name| !name.contains("threads")) {
            let (algorithm, mut events, mut waiting) = (name.parse().unwrap(), Vec::new(), BTreeMap::new());
            let mut observer = |event, node: &ObservedNode, _: &u8| {
                let turn = waiting.remove(&node.id);
                match event {
                    Event::Queued => drop(waiting.insert(node.id, (node.side, node.turn))),
                    Event::Pass(_) => waiting.clear(),
                    Event::Expanded if !name.starts_with("random") => {
                        let is_later = |&(side, other): &(Side, [u64; 3])| side != node.side || turn.is_some_and(|(_, turn)| turn < other);
                        assert!(waiting.values().all(is_later), "{name} took {node:?} out of turn");
                    }
                    _ => {}
                }
                events.push(event);
            };
            let observed = observe(&graph, &heuristic, &algorithm, &limits, &mut observer);
            let plain = search(&graph, &heuristic, &algorithm, &limits);
            let count = |kind| events.iter().filter(|&&event| event == kind).count() as u64;
            prop_assert_eq!((count(Event::Expanded), count(Event::Generated)), (plain.counts.expanded, plain.counts.generated), "{}", name);
            prop_assert_eq!(count(Event::Solution) > 0, plain.cost.is_some(), "{}", name);
            prop_assert_eq!((observed.moves, observed.bound), (plain.moves, plain.bound), "{}", name);
        }
    }
}

#[test]
fn an_observer_sees_a_state_being_reopened() {
    let mut reopened = Vec::new();
    let mut observer = |event, node: &ObservedNode, &state: &u8| {
        reopened.extend((event == Event::Reopened).then_some((state, node.cost)))
    };
    observe(
        &detour(),
        &Tenths(vec![0, 60, 0, 0]),
        &"astar".parse().unwrap(),
        &Limits::default(),
        &mut observer,
    );
    assert_eq!(reopened, [(2, 2)]);
}

#[test]
fn audit_tests_the_estimate_towards_the_start() {
    let mut heuristic = Shares::new(&detour(), &[10; 7]);
    assert!(audit(&detour(), &heuristic, &Limits::default()).unwrap().is_consistent());
    heuristic.back[2] += 1;
    assert!(!audit(&detour(), &heuristic, &Limits::default()).unwrap().is_consistent());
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
