//! On random graphs, a trace's rows decide its next steps, and its reasons are true.

use crate::Lab;
use crate::lectures::{Row, rows};

const ALGORITHMS: [&str; 24] = [
    "bfs",
    "dfs",
    "dfs:order=first:mark=expand",
    "dfs:order=first:mark=path:depth=6",
    "ucs",
    "ucs:ties=name",
    "branch-and-bound",
    "greedy",
    "astar",
    "astar:ties=fifo",
    "astar:ties=name",
    "weighted-astar",
    "ids",
    "iddfs:mark=path",
    "idastar",
    "bts",
    "dfbnb",
    "rbfs",
    "beam:width=2",
    "focal",
    "arastar",
    "bidirectional",
    "mm",
    "bae",
];

/// A ring of nine nodes with some chords. Its costs and estimates are small, so that many tie.
fn random_graph(seed: u64) -> Lab {
    let mut random = searchlab::puzzles::Random::new(seed, 0);
    let name = |node: usize| char::from(b"SDAFCEBHG"[node % 9]);
    let mut edges = Vec::new();
    for (from, step) in (0..8).map(|it| (it, 1)).chain((0..7).map(|it| (it, 2 + it % 2))) {
        if step == 1 || random.below(3) > 0 {
            edges.push(format!(
                "{} {} {}",
                name(from),
                name((from + step).min(8)),
                1 + random.below(3)
            ));
        }
    }
    let estimates: Vec<_> = (0..9)
        .map(|it| format!("{} {}", name(it), random.below((8 - it).div_ceil(3) + 1)))
        .collect();
    Lab::new().with("g.txt", edges.join("\n")).with("h.txt", estimates.join("\n"))
}

const RANDOM: &str = "graph g.txt --start S --goal G --estimates h.txt";

/// A node of a printed frontier, such as `A (7, h 2, backward)`.
struct Entry<'a> {
    name: &'a str,
    values: Vec<&'a str>,
}

impl Entry<'_> {
    /// In thousandths, since a weight makes fractions.
    fn score(&self) -> u32 {
        (self.values[0].parse::<f64>().unwrap() * 1000.0).round() as u32
    }

    fn value(&self, label: &str) -> u32 {
        self.values.iter().find_map(|it| it.strip_prefix(label)?.parse().ok()).unwrap()
    }

    fn is(&self, mark: &str) -> bool {
        self.values.contains(&mark)
    }
}

fn entries(listing: &str) -> Vec<Entry<'_>> {
    let parts = listing.split(')').filter_map(|it| it.trim_start_matches(", ").split_once(" ("));
    parts.map(|(name, values)| Entry { name, values: values.split(", ").collect() }).collect()
}

/// The rule of each algorithm, as its textbook has it. Among equals, the first of the list goes.
fn next_step<'a>(algorithm: &str, row: &'a Row) -> &'a str {
    if row["Note"].contains("the next pass") {
        return "S";
    }
    let mut frontier = entries(&row["Frontier"]);
    if let Some(end) = row.get("End") {
        let (was_backward, of) =
            (end == "backward", |end| frontier.iter().filter(move |it| it.is("backward") == end));
        let lowest = |end| of(end).map(Entry::score).min();
        let is_backward = match algorithm {
            "mm" => lowest(true) < lowest(false),
            "bae" => !was_backward,
            _ if lowest(was_backward) == row["Depth"].parse().ok() => was_backward,
            _ => of(true).count() < of(false).count(),
        };
        frontier.retain(|it| it.is("backward") == is_backward);
    }
    let key = |it: &&Entry| match algorithm.split(':').next().unwrap() {
        "bfs" | "dfs" | "idastar" | "bts" | "dfbnb" => (0, 0, 0),
        "ids" | "iddfs" => (0, 0, !it.score()),
        "beam" => (0, it.value("depth "), it.score()),
        "focal" => (u32::from(it.is("waiting")), it.value("h "), it.score()),
        _ if algorithm.ends_with("name") => (0, it.score(), it.name.as_bytes()[0].into()),
        _ => (u32::from(it.is("waiting")), 0, it.score()),
    };
    frontier.iter().min_by_key(key).map_or("", |it| it.name)
}

#[test]
fn each_next_step_follows_from_the_printed_row() {
    for seed in 0..4 {
        let lab = random_graph(seed);
        for algorithm in ALGORITHMS {
            let rows = rows(&lab, &format!("{RANDOM} -a {algorithm} --steps 400"));
            // These know their goal before they stop.
            let stops_later =
                ["bts", "dfbnb", "arastar", "branch-and-bound", "bidirectional", "mm", "bae"];
            let last = rows.len()
                - usize::from(stops_later.contains(&algorithm) || algorithm.contains("depth="));
            for pair in rows[..last].windows(2) {
                assert_eq!(
                    next_step(algorithm, &pair[0]),
                    pair[1]["State"],
                    "{algorithm}, seed {seed}: {:?}",
                    pair[0]
                );
            }
            assert!(rows.last().unwrap()["Note"].starts_with("goal; path S → "), "{algorithm}");
        }
    }
}

/// Whether a reason for taking `ours` and not `theirs` holds of the steps before.
fn is_true(
    reason: &str,
    [ours, theirs]: [&str; 2],
    steps: &[serde_json::Value],
    next: &serde_json::Value,
) -> bool {
    let frontier = steps.last().unwrap()["frontier"].as_array().unwrap();
    let is_rival = |it: &&serde_json::Value| it["state"] == theirs;
    let rival =
        frontier.iter().filter(is_rival).min_by_key(|it| it["backward"] != next["backward"]);
    let numbers: Vec<u64> = reason.split([' ', ',']).filter_map(|it| it.parse().ok()).collect();
    let Some(rival) =
        rival.filter(|_| !reason.contains("new pass") && !reason.contains("have met"))
    else {
        let at_step = || &steps[numbers[0] as usize - 1];
        let was_pruned =
            || at_step()["pruned"].as_array().unwrap().iter().any(|it| it["state"] == theirs);
        return match reason {
            _ if reason.contains("new pass") => next["note"].as_str().unwrap().contains("new pass"),
            _ if reason.contains("found its goal") || reason.contains("have met") => {
                next["goal"] == true
            }
            _ if reason.contains("was expanded") => at_step()["state"] == theirs,
            _ if reason.contains("above the limit") => {
                was_pruned() && numbers[1] > numbers[2] && at_step()["limit"] == numbers[2]
            }
            _ if reason.contains("below the limit") => {
                numbers[0] > numbers[1] && next["limit"] == numbers[1]
            }
            _ if reason.contains("duplicate") || reason.contains("as a solution") => {
                numbers[0] as usize <= steps.len()
            }
            _ if reason.contains("at step") => was_pruned(),
            _ => {
                let pass = steps
                    .iter()
                    .rposition(|it| it["note"].as_str().is_some_and(|it| it.contains("new pass")));
                let holds = |it: &serde_json::Value| {
                    it["frontier"].as_array().unwrap().iter().any(|it| is_rival(&it))
                };
                reason.contains("not been generated")
                    && !steps[pass.unwrap_or(0)..].iter().any(holds)
            }
        };
    };
    let pair = |field: &str| [next, rival].map(|it| it[field].as_u64().unwrap());
    // The step since which a node has been in the frontier.
    let since = |node: &serde_json::Value| {
        let is_it = |it: &serde_json::Value| {
            ["state", "g", "depth", "backward"].iter().all(|key| it[key] == node[key])
        };
        steps.iter().rposition(|it| !it["frontier"].as_array().unwrap().iter().any(is_it))
    };
    let (ties, cause) =
        reason.split_once(" tie at ").map_or(("", reason), |it| it.1.split_once(", and ").unwrap());
    let holds = |tie: &str| {
        tie.split_once(" = ")
            .is_some_and(|(field, value)| pair(field) == [value.parse::<u64>().unwrap(); 2])
    };
    let stated = || [numbers[numbers.len() - 2], numbers[numbers.len() - 1]];
    let field = || cause.split(' ').nth(2).unwrap();
    ties.split_terminator(" and ").all(holds)
        && match cause {
            _ if cause.contains("is lower") => {
                pair(field()) == stated() && stated()[0] < stated()[1]
            }
            _ if cause.contains("is higher") => {
                pair(field()) == stated() && stated()[0] > stated()[1]
            }
            _ if cause.contains("the deeper") => {
                pair("depth") == stated() && stated()[0] > stated()[1]
            }
            _ if cause.contains("a layer is") => {
                pair("depth") == stated() && stated()[0] < stated()[1]
            }
            _ if cause.contains("children of") => {
                next["depth"] == rival["depth"] && since(next) == since(rival)
            }
            _ if cause.contains("oldest") => since(next) <= since(rival),
            _ if cause.contains("newest") => since(next) >= since(rival),
            _ if cause.contains("by name") => ours < theirs,
            _ if cause.contains("other end") => next["backward"] != rival["backward"],
            _ if cause.contains("found its goal") => next["goal"] == true,
            _ if cause.contains("is waiting") => true,
            // Only a tie can be left to what the table does not show.
            _ => !ties.is_empty(),
        }
}

#[test]
fn the_reason_for_two_swapped_steps_is_true() {
    for (algorithm, seed) in ALGORITHMS.into_iter().flat_map(|it| [(it, 5), (it, 6)]) {
        let lab = random_graph(seed);
        let steps =
            lab.expect(0, &format!("trace {RANDOM} -a {algorithm} --json --steps 24")).json();
        let order: Vec<&str> = steps.iter().map(|step| step["state"].as_str().unwrap()).collect();
        std::fs::create_dir(lab.path("answers")).unwrap();
        for (first, second) in
            (1..order.len() - 1).flat_map(|it| [(it, it + 1), (it, order.len() - 1)])
        {
            let mut swapped = order.clone();
            swapped.swap(first, second);
            if swapped != order {
                lab.write(&format!("answers/{first}-{second}"), swapped.join(" "));
            }
        }
        let marks = lab.expect(1, &format!("trace {RANDOM} -a {algorithm} --against answers")).out;
        for mark in
            csv::Reader::from_reader(marks.as_bytes()).deserialize::<Row>().map(Result::unwrap)
        {
            let (index, reason) = (mark["step"].parse::<usize>().unwrap() - 1, &mark["reason"]);
            assert_eq!(mark["file"].split('-').next().unwrap(), index.to_string());
            let states = [&mark["taken"][..], &mark["given"]];
            assert!(
                is_true(reason, states, &steps[..index], &steps[index]),
                "{algorithm}, seed {seed}: {mark:?}"
            );
        }
    }
}
