//! Worked examples of traces, handouts and marked answers.

use std::collections::HashMap;

use crate::{Lab, TRIP, map_lab};

pub(crate) type Row = HashMap<String, String>;

/// The part of Russell and Norvig's map of Romania that a search from Arad sees.
const ROADS: &str = "Arad Sibiu 140\nArad Timisoara 118\nArad Zerind 75\nSibiu Fagaras 99\n\
    Sibiu Oradea 151\nSibiu Rimnicu 80\nFagaras Bucharest 211\nRimnicu Craiova 146\n\
    Rimnicu Pitesti 97\nPitesti Bucharest 101\nPitesti Craiova 138\n";
const DISTANCES: &str = "Arad 366\nSibiu 253\nTimisoara 329\nZerind 374\nFagaras 176\nOradea 380\n\
    Rimnicu 193\nBucharest 0\nCraiova 160\nPitesti 100\n";
const ROMANIA: &str = "graph ro.txt --start Arad --goal Bucharest --estimates h.txt";

fn romania() -> Lab {
    Lab::new().with("ro.txt", ROADS).with("h.txt", DISTANCES)
}

pub(crate) fn rows(lab: &Lab, query: &str) -> Vec<Row> {
    lab.expect(0, &format!("trace {query} --full --out t.csv --overwrite"));
    csv::Reader::from_path(lab.path("t.csv")).unwrap().deserialize().map(Result::unwrap).collect()
}

fn column(rows: &[Row], name: &str) -> String {
    rows.iter().map(|row| &row[name][..]).collect::<Vec<_>>().join(" ")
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
