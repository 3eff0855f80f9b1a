//! Every set-up on random maps and graphs, against a plain relaxation of all arcs, in floating point.

use searchlab_engine::{Algorithm, Limits, Status};
use searchlab_puzzles::{Instance, Map, MapFiles, Random, Statement};

use crate::{family, solve_both_ways};

type Arcs = Vec<(usize, usize, f64)>;

pub(crate) fn cheapest(places: usize, arcs: &Arcs, start: usize, goals: &[usize]) -> Option<f64> {
    let mut costs = vec![f64::INFINITY; places];
    costs[start] = 0.0;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &(from, to, cost) in arcs.iter().chain(arcs.iter().rev()) {
            has_changed |= costs[from] + cost < costs[to];
            costs[to] = costs[to].min(costs[from] + cost);
        }
    }
    goals.iter().map(|&goal| costs[goal]).filter(|cost| cost.is_finite()).reduce(f64::min)
}

pub(crate) fn keeps_no_table(algorithm: &Algorithm) -> bool {
    ["idastar", "iddfs", "rbfs", "bts"].contains(&algorithm.name())
}

fn check(instance: &Instance, algorithms: &[Algorithm], optimum: Option<f64>, context: &str) {
    for algorithm in algorithms.iter().filter(|algorithm| instance.supports(algorithm)) {
        let heuristics =
            instance.heuristics().filter(|info| info.obstacle.is_none() && info.admissible);
        let setups: Vec<String> = if algorithm.is_informed() {
            heuristics.map(|info| format!("{algorithm} + {}", info.name)).collect()
        } else {
            vec![algorithm.to_string()]
        };
        for setup in setups {
            let nodes = if keeps_no_table(algorithm) { 3000 } else { 1_000_000 };
            let answer = solve_both_ways(instance, &setup, &Limits::default().with_nodes(nodes));
            let [cost, bound] =
                [answer.cost, answer.bound].map(|cost| cost.map(|cost| instance.amount(cost)));
            let context = format!("{setup} gives {cost:?}, not {optimum:?}, on {context}");
            assert!(
                bound.zip(optimum).is_none_or(|(bound, optimum)| bound < optimum + 1e-3),
                "{context}"
            );
            match answer.status {
                Status::Solved => {
                    let proves = algorithm.guarantee().contains("optimal")
                        && !algorithm.guarantee().contains("weight");
                    assert!(answer.optimal || !proves || answer.stopped_by.is_some(), "{context}");
                    assert!(
                        !answer.optimal || (cost.unwrap() - optimum.unwrap()).abs() < 1e-3,
                        "{context}"
                    );
                }
                Status::Unsolvable => assert_eq!(optimum, None, "{context}"),
                Status::NodeLimit if keeps_no_table(algorithm) => {}
                other => panic!("{other:?}: {context}"),
            }
        }
    }
}

fn query(puzzle: &str, map: &Map, start: &str, goals: impl Iterator<Item = String>) -> Instance {
    let line = format!("{start} -> {}", goals.collect::<Vec<_>>().join(";"));
    family(puzzle).instance_on(map, &Statement::new(&line)).unwrap()
}

/// A random query on a random map, whose cells are drawn from `kinds`.
fn check_map(
    puzzle: &str,
    [width, height]: [usize; 2],
    kinds: &[u8],
    algorithms: &[Algorithm],
    random: &mut Random,
) {
    let mut cells: Vec<u8> =
        (0..width * height).map(|_| kinds[random.below(kinds.len())]).collect();
    let ends: Vec<usize> = (0..2 + random.below(3)).map(|_| random.below(cells.len())).collect();
    for &end in &ends {
        cells[end] = kinds[0];
    }
    let is_free = |x: usize, y: usize| x < width && y < height && cells[y * width + x] != b'#';
    let mut arcs = Arcs::new();
    for (from, way) in (0..cells.len()).flat_map(|cell| (0..9).map(move |way| (cell, way))) {
        let (x, y) = (from % width, from / width);
        let (to_x, to_y) = ((x + way % 3).wrapping_sub(1), (y + way / 3).wrapping_sub(1));
        let is_allowed = way % 2 == 1
            || puzzle.contains("cut")
            || puzzle == "grid" && is_free(x, to_y) && is_free(to_x, y);
        if way != 4 && is_free(x, y) && is_free(to_x, to_y) && is_allowed {
            let weight = char::from(cells[to_y * width + to_x]).to_digit(10).unwrap_or(1);
            arcs.push((
                from,
                to_y * width + to_x,
                f64::from(weight) * [2_f64.sqrt(), 1.0][way % 2],
            ));
        }
    }
    let text = cells.chunks(width).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\n");
    let (map, name) = (family(puzzle).read_map(&MapFiles::new(&text)).unwrap(), |cell: &usize| {
        format!("{},{}", cell % width, cell / width)
    });
    let instance = query(puzzle, &map, &name(&ends[0]), ends[1..].iter().map(name));
    check(
        &instance,
        algorithms,
        cheapest(cells.len(), &arcs, ends[0], &ends[1..]),
        &format!("{puzzle} {ends:?}\n{text}"),
    );
}

#[test]
fn every_set_up_finds_the_optimum_that_it_claims_on_maps() {
    let algorithms: Vec<Algorithm> =
        Algorithm::all().chain(["astar:ties=name".parse().unwrap()]).collect();
    for index in 0..120 {
        let random = &mut Random::new(1, index);
        let (puzzle, kinds) = (
            ["grid", "maze", "grid:corners=cut"][index as usize % 3],
            [&b"..#"[..], b"20079#"][random.below(2)],
        );
        check_map(puzzle, [2 + random.below(6), 2 + random.below(5)], kinds, &algorithms, random);
    }
}

#[test]
fn best_first_searches_hold_on_larger_maps() {
    let names = ["astar", "greedy", "weighted-astar:weight=5", "uniform-cost", "arastar", "bae"];
    let algorithms = names.map(|name| name.parse().unwrap());
    for index in 0..12 {
        let kinds = [&b"...#"[..], b"1279#"][index as usize / 2 % 2];
        let puzzle = ["grid", "maze"][index as usize % 2];
        check_map(puzzle, [64, 64], kinds, &algorithms, &mut Random::new(5, index));
    }
}

#[test]
fn jumps_miss_no_cheapest_path() {
    let jps = ["jps".parse().unwrap()];
    for index in 0..600 {
        let random = &mut Random::new(2, index);
        let kinds = [".".repeat(2 + random.below(30)), "#".into()].concat();
        check_map(
            "grid",
            [2 + random.below(14), 2 + random.below(14)],
            kinds.as_bytes(),
            &jps,
            random,
        );
    }
    for (index, shape) in [[300, 2], [2, 300]].into_iter().cycle().take(12).enumerate() {
        check_map(
            "grid",
            shape,
            [".".repeat(400), "#".into()].concat().as_bytes(),
            &jps,
            &mut Random::new(3, index as u64),
        );
    }
}

#[test]
fn every_set_up_finds_the_optimum_that_it_claims_on_graphs() {
    let algorithms: Vec<Algorithm> = Algorithm::all().collect();
    for index in 0..200 {
        let (random, puzzle) =
            (&mut Random::new(4, index), ["graph:directed=yes", "graph"][index as usize % 2]);
        let nodes = 2 + random.below(9);
        let mut arcs: Arcs = (0..nodes)
            .chain(0..random.below(nodes))
            .map(|from| (from, random.below(nodes), [0.0, 1.0, 2.25, 7.0, 1500.5][random.below(5)]))
            .collect();
        let text = arcs
            .iter()
            .map(|(from, to, cost)| format!("n{from} n{to} {cost}"))
            .collect::<Vec<_>>()
            .join("\n");
        let spots = (0..nodes)
            .map(|node| format!("n{node} {} {}", random.below(9), random.below(9)))
            .collect::<Vec<_>>()
            .join("\n");
        if puzzle == "graph" {
            arcs.extend(arcs.clone().into_iter().map(|(from, to, cost)| (to, from, cost)));
        }
        let (mut files, goals) = (MapFiles::new(&text), [random.below(nodes), nodes - 1]);
        files.coordinates = Some(&spots);
        let instance = query(
            puzzle,
            &family(puzzle).read_map(&files).unwrap(),
            "n0",
            goals.iter().map(|goal| format!("n{goal}")),
        );
        check(
            &instance,
            &algorithms,
            cheapest(nodes, &arcs, 0, &goals),
            &format!("{puzzle} {goals:?}\n{text}"),
        );
    }
}

#[test]
fn seeded_maps_are_solvable_and_read_back() {
    for (puzzle, size) in [
        ("grid", "2x2"),
        ("grid", "9x30"),
        ("maze", "2x3"),
        ("maze", "8x12"),
        ("maze", "9x9"),
        ("graph", "2"),
        ("graph:directed=yes", "40"),
    ] {
        for index in 0..20 {
            let line =
                family(puzzle).generate(size, &mut Random::new(1, index)).unwrap().to_string();
            assert!(!family(puzzle).is_map(&line), "{line}");
            let read = family(puzzle)
                .read_file(&line, &searchlab_puzzles::Reading::default())
                .unwrap()
                .statements;
            let instance =
                family(puzzle).instance(&read[0].start, read[0].goal.as_deref()).unwrap();
            assert_eq!(
                (instance.size().as_str(), crate::solve(&instance, "bfs").status),
                (size, Status::Solved),
                "{line}"
            );
        }
    }
}

#[test]
fn a_large_map_keeps_four_decimals_and_a_short_query_stays_small() {
    let text = format!(
        "type octile\nheight 1500\nwidth 1500\nmap\n{}",
        format!("{}\n", ".".repeat(1500)).repeat(1500)
    );
    let map = family("grid").read_map(&MapFiles::new(&text)).unwrap();
    let far = query("grid", &map, "0,0", ["1499,1499".into()].into_iter());
    assert_eq!(
        far.amount(crate::solve(&far, "jps + octile").cost.unwrap()).to_string(),
        "2119.9061"
    );
    let near = query("grid", &map, "700,700", ["703,701".into()].into_iter());
    assert!(crate::solve(&near, "astar + octile").counts.peak_bytes < 10_000);
}
