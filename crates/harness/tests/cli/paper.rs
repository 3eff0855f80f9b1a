//! Figures and tables for a paper, and their numbers for a program.

use crate::{Lab, small_lab};

fn attribute<'a>(svg: &'a str, name: &str) -> impl Iterator<Item = f64> + 'a {
    let values: Vec<&str> = svg.split(&format!(" {name}=\"")).skip(1).collect();
    values.into_iter().map(|rest| rest.split('"').next().unwrap().parse().unwrap())
}

#[test]
fn a_column_figure_has_its_width_readable_text_and_no_title() {
    let lab = small_lab();
    lab.expect(0, "run suite.toml --out out");
    assert!(lab.read("out/charts/rows-nodes.svg").contains(">rows: nodes against size<"));
    for width in ["3.3in", "8.382cm"] {
        lab.expect(0, &format!("report out --width {width}"));
        let svg = lab.read("out/charts/rows-nodes.svg");
        assert!((attribute(&svg, "width").next().unwrap() / 96.0 - 3.3).abs() < 0.01);
        assert!(attribute(&svg, "font-size").all(|pixels| pixels * 0.75 >= 7.0));
        assert!(!svg.contains("against size") && svg.contains(">expansions<"));
    }
    for width in ["3.3", "0in", "1e9in"] {
        lab.expect(2, &format!("report out --width {width}")).says("such as 3.3in");
    }
}

#[test]
fn csv_files_hold_plain_numbers() {
    let lab = Lab::new();
    lab.expect(0, "run --puzzle checkers --size 6,20 -a bfs --node-limit 2000 --out out");
    lab.retime("out", &[0.002, 0.008]);
    lab.expect(0, "report out");
    assert_eq!(
        lab.read("out/charts/checkers-nodes.csv").lines().skip(1).collect::<Vec<_>>(),
        [
            "breadth first,bfs,6,135,135,135,false,false,",
            "breadth first,bfs,20,2000,2000,2000,false,true,"
        ]
    );
    let mut summary = csv::Reader::from_path(lab.path("out/tables/checkers-summary.csv")).unwrap();
    let row: crate::Row = summary.deserialize().next().unwrap().unwrap();
    let cells = ["Solved", "Solved: of", "Time (seconds)", "Time: at least"].map(|it| &row[it]);
    assert_eq!(cells, ["1", "2", "0.004", "true"]);
}

#[test]
fn a_latex_table_has_a_label_and_spans_the_page_only_if_it_must() {
    let lab = Lab::new();
    lab.expect(
        0,
        "run --puzzle checkers --size 6,8 -a all --heuristic all --node-limit 9000 --out out",
    );
    let long = lab.read("out/tables/checkers-summary.tex");
    assert_eq!(long.matches(r"\label{tab:checkers-summary}").count(), 1);
    assert!(long.matches(r"\begin{table*}").count() > 1 && long.contains("(continued)"));
    lab.expect(0, "report out --algorithm bfs");
    assert!(lab.read("out/tables/checkers-expansions.tex").contains(r"\begin{table}"));
}
