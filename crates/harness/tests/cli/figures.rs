//! Which figures a report has, and what they are called.

use crate::stored::stored;
use crate::{Lab, SMALL_SUITE, small_lab};

fn charts(lab: &Lab) -> Vec<String> {
    lab.list("out/charts")
        .iter()
        .filter_map(|name| name.strip_suffix(".svg").map(String::from))
        .filter(|name| name != "overview")
        .collect()
}

#[test]
fn only_charts_that_tell_something_are_drawn_unless_all_are_wanted() {
    let lab = Lab::new();
    lab.expect(
        0,
        "run --puzzle checkers --size 6,8,10 -a bfs,astar --heuristic mismatch --out out",
    );
    assert_eq!(charts(&lab), ["checkers-nodes", "checkers-time"]);
    lab.expect(0, "report out --charts all");
    assert_eq!(
        charts(&lab),
        ["cost", "head-to-head", "nodes", "solved", "time"].map(|name| format!("checkers-{name}"))
    );
    lab.expect(0, "run --puzzle tiles --size 3x3 --count 10 -a weighted-astar,weighted-astar:weight=5 --heuristic manhattan --out out --overwrite");
    assert_eq!(
        charts(&lab),
        ["cost", "nodes", "solved", "time", "weight"].map(|name| format!("tiles-{name}"))
    );
}

#[test]
fn a_point_tells_its_values_and_a_limit_is_at_least() {
    let lab = Lab::new();
    lab.expect(0, "run --puzzle checkers --size 6,8,20 -a bfs --node-limit 1000 --out out");
    let chart = lab.read("out/charts/checkers-nodes.svg");
    assert!(
        chart.contains("breadth first\nsize: 6\nexpansions: 135<")
            && chart.contains("size: 20\nexpansions: at least 1,000<")
    );
    let place = |size| {
        let after = chart.split(&format!("size: {size}\n")).nth(1).unwrap();
        after.split("cx=\"").nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap()
    };
    assert!(
        ((place(20) - place(8)) / (place(8) - place(6)) - 6.0).abs() < 0.05,
        "the axis is numeric"
    );
}

#[test]
fn set_ups_have_plain_names_or_the_users_own() {
    let lab = Lab::new().with(
        "suite.toml",
        format!("labels = {{ 'astar + mismatch' = 'ours <b>' }}\n{SMALL_SUITE}"),
    );
    lab.expect(0, "run suite.toml --out out");
    let table = lab.read("out/tables/rows-expansions.csv");
    assert!(
        table.contains("\nours <b>,")
            && table.contains(",astar + mismatch\n")
            && table.contains("\nbreadth first,"),
        "{table}"
    );
    assert!(
        lab.read("out/report.html").contains("ours &lt;b&gt;")
            && !lab.read("out/report.html").contains("ours <b>")
    );
}

#[test]
fn versus_gives_the_ratio_and_the_wins() {
    let lab = small_lab();
    lab.expect(0, "run suite.toml --out out");
    lab.expect(0, "report out --versus dfs,bfs").prints("depth first against breadth first");
    let costs = lab.read("out/tables/rows-versus.csv");
    assert!(
        costs.lines().any(|line| line.starts_with("cost,") && line.ends_with(",0,0,2,0")),
        "{costs}"
    );
    assert!(charts(&lab).contains(&"rows-versus-time".to_owned()));
    lab.expect(2, "report out --versus astar,bfs").says("astar + mismatch");
    lab.expect(2, "report out --versus bsf,dfs").says("bfs");
    lab.expect(2, "report out --versus bfs");
}

#[test]
fn a_run_that_was_cut_short_wins_nothing() {
    let lab = Lab::new();
    lab.expect(0, "run --puzzle checkers --size 6,20,22 -a bfs,dfs --node-limit 100 --out out");
    lab.expect(0, "report out --versus bfs,dfs");
    assert!(lab.read("out/tables/checkers-versus.csv").contains("expansions,n/a,n/a,0,0,1,2"));
}

#[test]
fn format_1_gets_todays_report_in_place_of_its_own() {
    let lab = stored("v1/report");
    assert!(!lab.expect(0, "report out").err.contains("warning"));
    assert!(lab.read("out/report.html").contains("<section id=\"findings\">"));
}
