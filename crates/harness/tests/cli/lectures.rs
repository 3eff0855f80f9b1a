//! A trace's rows decide its next steps, and its reasons are true.

use std::collections::HashMap;

use crate::{Lab, TRIP, map_lab};

type Row = HashMap<String, String>;

/// The part of Russell and Norvig's map of Romania that a search from Arad sees.
const ROADS: &str = "Arad Sibiu 140\nArad Timisoara 118\nArad Zerind 75\nSibiu Fagaras 99\n\
    Sibiu Oradea 151\nSibiu Rimnicu 80\nFagaras Bucharest 211\nRimnicu Craiova 146\n\
    Rimnicu Pitesti 97\nPitesti Bucharest 101\nPitesti Craiova 138\n";
const DISTANCES: &str = "Arad 366\nSibiu 253\nTimisoara 329\nZerind 374\nFagaras 176\nOradea 380\n\
    Rimnicu 193\nBucharest 0\nCraiova 160\nPitesti 100\n";
const ROMANIA: &str = "graph ro.txt --start Arad --goal Bucharest --estimates h.txt";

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

fn romania() -> Lab {
    Lab::new().with("ro.txt", ROADS).with("h.txt", DISTANCES)
}

fn rows(lab: &Lab, query: &str) -> Vec<Row> {
    lab.expect(0, &format!("trace {query} --full --out t.csv --overwrite"));
    csv::Reader::from_path(lab.path("t.csv")).unwrap().deserialize().map(Result::unwrap).collect()
}

fn column(rows: &[Row], name: &str) -> String {
    rows.iter().map(|row| &row[name][..]).collect::<Vec<_>>().join(" ")
}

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

#[test]
fn rbfs_has_the_values_of_russell_and_norvigs_figure() {
    let lab = romania();
    let rows = rows(&lab, &format!("{ROMANIA} -a rbfs"));
    assert_eq!(column(&rows, "State"), "Arad Sibiu Rimnicu Fagaras Rimnicu Pitesti Bucharest");
    assert_eq!(column(&rows, "f"), "366 393 413 415 417 417 418");
    assert_eq!(column(&rows, "f-limit"), "∞ 447 415 417 447 447 447");
    assert_eq!(
        [&rows[2]["Note"], &rows[3]["Note"]],
        ["backs up 417 to Rimnicu", "backs up 450 to Fagaras"]
    );
    assert!(
        rows[3]["Frontier"]
            .starts_with("Rimnicu (417), Timisoara (447), Zerind (449), Fagaras (450)")
    );
    lab.expect(0, &format!("trace {ROMANIA} -a rbfs --tree --out t.svg"));
    let tree = lab.read("t.svg");
    assert!(tree.matches(">Pitesti<").count() == 1 && tree.contains("f 415 → 450"));
}

#[test]
fn each_algorithm_has_the_columns_that_decide_its_order() {
    let lab = romania();
    let table = |algorithm: &str| rows(&lab, &format!("{ROMANIA} -a {algorithm}"));
    let idastar = table("idastar");
    assert_eq!(idastar[0]["Pruned"], "Sibiu (393), Timisoara (447), Zerind (449)");
    assert_eq!(idastar[0]["Note"], "new pass, limit 366; the next pass has f-limit 393");
    assert_eq!(column(&table("iddfs")[..5], "Depth"), "0 0 1 1 1");
    assert_eq!(table("beam:width=1")[0]["Dropped"], "Timisoara (447), Zerind (449)");
    assert!(table("mm").last().unwrap()["Note"].ends_with("at cost 418; the ends meet at Rimnicu"));
    assert!(["h", "f"].iter().all(|it| !table("bfs")[0].contains_key(*it)));
    lab.expect(0, &format!("trace {ROMANIA} -a iddfs --steps 5 --tree --out t.svg"));
    assert!(!lab.read("t.svg").contains("Rimnicu"));
    lab.expect(0, &format!("trace {ROMANIA}"))
        .prints("Path: Arad → Sibiu → Rimnicu → Pitesti → Bucharest, at cost 418.");
}

#[test]
fn iterative_deepening_can_avoid_cycles() {
    let lab = Lab::new().with("g.txt", "S A 1\nA B 1\nB S 1\nG H 1\n");
    lab.expect(1, "trace graph g.txt --start S --goal G -a iddfs:mark=path")
        .prints("unsolvable, after 14 steps");
}

#[test]
fn without_estimates_a_graph_gets_no_heuristic_that_a_student_cannot_work_out() {
    let (lab, trip) = (romania(), "trace graph ro.txt --start Arad --goal Bucharest --json");
    assert_eq!(lab.expect(0, trip).json()[0]["algorithm"], "uniform-cost");
    assert_eq!(lab.expect(0, &format!("{trip} -a astar")).says("h is 0").json()[0]["h"], 0);
    assert_eq!(
        lab.expect(0, &format!("{trip} --heuristic landmarks")).json()[0]["heuristic"],
        "landmarks"
    );
}

#[test]
fn a_folder_of_answers_is_marked_into_one_table() {
    let lab = map_lab();
    std::fs::create_dir(lab.path("class")).unwrap();
    lab.write(
        "class/ada.txt",
        "Ashby(9), Colby(10), Denton(11), Frome(11), Garth(11) and Harwell(11)\nCost: 12",
    );
    lab.write("class/bo.txt", "1) Ashby 2) Denton");
    lab.write("class/cy.txt", "Ashby, Colbi");
    for _ in 0..2 {
        lab.expect(1, &format!("trace {TRIP} --against class --out class/marks.csv"))
            .prints("1 of 3 answers right");
    }
    let marks = lab.read("class/marks.csv");
    let marks: Vec<&str> = marks.lines().collect();
    assert_eq!(marks[1], "ada.txt,right,6,,,,,,\"the answer says 12, but the solution costs 11\"");
    assert!(marks[2].starts_with("bo.txt,wrong,2,2,Denton,Colby,"));
    assert!(
        marks[3].starts_with("cy.txt,unreadable,") && marks[3].contains("did you mean `Colby`?")
    );
    lab.expect(2, &format!("trace {TRIP} --against class --out roads.txt")).says(".csv");
}

#[test]
fn usual_names_are_understood_and_a_slip_gets_the_nearest() {
    let lab = Lab::new();
    lab.expect(0, "trace 8-puzzle --start '1 2 3/4 5 6/7 0 8' -a ucs,ids");
    lab.expect(2, "trace tiles --size 2x2 -a astra").says("did you mean `astar`?");
    lab.expect(2, "trace tile --size 2x2").says("did you mean `tiles`?");
}

#[test]
fn a_handout_is_blank_after_its_first_row() {
    let printed = map_lab().expect(0, &format!("trace {TRIP} --blank")).out;
    assert!(
        printed.contains("Colby (10)") && printed.contains("\n   6") && !printed.contains("Frome")
    );
}

#[test]
fn a_long_trace_keeps_to_its_limits() {
    let (lab, long) = (Lab::new(), "trace tiles --size 4x4 -a bfs --steps 3000");
    lab.expect(0, &format!("{long} --out t.csv --memory-limit 50MiB"));
    assert!(lab.read("t.csv").len() < 3000 * 400);
    lab.expect(3, &format!("{long} --out u.csv --memory-limit 1MiB")).says("memory limit");
    lab.expect(2, &format!("{long} --full --memory-limit 50MiB")).says(".csv");
}

#[test]
fn posthoc_gets_a_drawing_of_a_graph_and_its_path() {
    let lab = romania();
    lab.expect(0, &format!("trace {ROMANIA} --out t.trace.json"));
    let file: serde_json::Value = serde_json::from_str(&lab.read("t.trace.json")).unwrap();
    let last = file["events"].as_array().unwrap().last().unwrap();
    assert_eq!(file["views"]["main"].as_array().unwrap().len(), ROADS.lines().count() + 2);
    assert!(
        file["pivot"]["x"].is_string() && last["x"].is_number() && last["from"]["x"] != last["x"]
    );
}

#[test]
fn right_answers_in_other_notations_are_marked_right() {
    let lab = romania().with("t.txt", "S A 3\nS B 1\nS C 8\nA D 3\nA E 7\nA G 15\nB G 20\nC G 5\n");
    let tree = "graph:directed=yes t.txt --start S --goal G";
    for (code, search, algorithm, answer) in [
        (0, tree, "dfs:order=first:mark=path:depth=2", "S A D E G"),
        (1, tree, "dfs:order=first:mark=path:depth=2", "S A G"),
        (0, tree, "dfs:order=first:mark=path:depth=1", "S A B C"),
        (0, tree, "ids", "Limit 0: S\nLimit 1: S A B C\nLimit 2: S A D E G"),
        (0, tree, "ucs", "S, S-B, S-A, S-A-D, S-C, S-A-E, S-C-G"),
        (1, tree, "ucs", "S, SA, SB, SAD, SC, SAE, SCG"),
        (0, ROMANIA, "bidirectional", "Arad Bucharest Fagaras Sibiu"),
    ] {
        lab.write("answer.txt", answer);
        lab.expect(code, &format!("trace {search} -a {algorithm} --against answer.txt"));
    }
}
