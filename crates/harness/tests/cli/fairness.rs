//! Like is compared with like, and a winner is named only beyond the noise.

use crate::Lab;

fn ran(suite: &str) -> Lab {
    let lab = Lab::new().with("suite.toml", suite);
    lab.expect(0, "run suite.toml --out out");
    lab
}

/// The spellings of a chart's series.
fn series(lab: &Lab, chart: &str) -> Vec<String> {
    let file = csv::Reader::from_path(lab.path(&format!("out/charts/{chart}.csv"))).unwrap();
    let mut all: Vec<String> = file.into_records().map(|row| row.unwrap()[1].into()).collect();
    all.dedup();
    all
}

#[test]
fn built_in_experiments_have_equal_limits_and_their_sweeps_no_kernels() {
    for suite in ["standard", "smoke", "full"] {
        let lab = Lab::new();
        lab.expect(
            0,
            &format!("run {suite} --filter /astar/ --shard 1/99999 --node-limit 1 --out out"),
        );
        let manifest: serde_json::Value = serde_json::from_str(&lab.read("out/run.json")).unwrap();
        for experiment in manifest["suite"]["experiments"].as_array().unwrap() {
            let is_sweep = experiment["setups"].as_array().unwrap().len() > 12;
            assert!(experiment["node_limits"].is_null(), "{}", experiment["name"]);
            assert!(!is_sweep || experiment["kernels"] == false, "{}", experiment["name"]);
        }
    }
}

#[test]
fn every_table_and_chart_states_its_limits_and_flags_what_is_unequal() {
    let suite = "[[experiment]]\npuzzle = 'tiles'\nsizes = ['2x3', '3x3']\nnode-limit = 5000\n\
                 algorithms = ['astar', 'rbfs']\nheuristics = ['manhattan']\n";
    for (more, is_fair) in [("kernels = false", true), ("node-limits = { rbfs = 90000 }", false)] {
        let lab = ran(&format!("{suite}{more}"));
        for (folder, extension) in [("tables", ".md"), ("charts", ".svg")] {
            for name in
                lab.list(&format!("out/{folder}")).iter().filter(|it| it.ends_with(extension))
            {
                let text = lab.read(&format!("out/{folder}/{name}"));
                assert!(text.contains("Limits:") && text.contains("5,000"), "{name}");
                assert_eq!(text.contains("Unequal") && text.contains("90,000"), !is_fair, "{name}");
                assert_eq!(text.contains("Kernels"), !is_fair, "{name}");
            }
        }
        assert_eq!(
            lab.read("out/tables/tiles-summary.md").contains("| Node limit | Kernel |"),
            !is_fair
        );
    }
}

#[test]
fn algorithms_share_a_heuristic_and_heuristics_an_algorithm_and_a_proof_is_a_proof() {
    let lab = ran(
        "[[experiment]]\npuzzle = 'grid'\nsizes = ['3x3', '5x5']\nalgorithms = ['all']\nheuristics = ['all']",
    );
    let parts = |chart, part: usize| {
        let mut all: Vec<String> = series(&lab, chart)
            .iter()
            .map(|it| it.split(" + ").nth(part).unwrap().into())
            .collect();
        all.dedup();
        all
    };
    assert_eq!(parts("grid-nodes-with-proof", 1).len(), 1);
    assert_eq!(parts("grid-heuristics", 0), ["astar"]);
    assert_eq!(parts("grid-heuristics", 1).len(), 4);
    let is_lucky = |row: &crate::Row| row["algorithm"] == "greedy" && row["optimal"] == "true";
    assert!(lab.rows("out").iter().any(is_lucky));
    assert!(parts("grid-nodes-with-proof", 0).contains(&"astar".into()));
    assert!(!parts("grid-nodes-with-proof", 0).contains(&"greedy".into()));
    assert!(parts("grid-time-without-proof", 0).contains(&"greedy".into()));
}

#[test]
fn a_winner_needs_a_lead_beyond_the_noise() {
    let verdict = |repeats: usize, seconds: &[f64]| {
        let lab = ran(&format!(
            "[[experiment]]\npuzzle = 'knights'\nsizes = ['3x3']\nrepeats = {repeats}\n\
             algorithms = ['uniform-cost', 'branch-and-bound']"
        ));
        lab.retime("out", seconds);
        lab.expect(0, "report out");
        lab.read("out/tables/findings.csv")
            .lines()
            .nth(1)
            .unwrap()
            .split(',')
            .nth(2)
            .unwrap()
            .to_owned()
    };
    assert_eq!(verdict(1, &[174e-6, 166e-6]), "tie: branch and bound and uniform cost");
    assert_eq!(verdict(1, &[400e-6, 166e-6]), "branch and bound");
    assert_eq!(verdict(3, &[1.0, 1.01, 1.02, 1.3, 1.31, 1.32]), "uniform cost");
    assert!(verdict(3, &[1.0, 1.0, 3.0, 0.9, 2.0, 2.0]).starts_with("tie"));
}

#[test]
fn an_anytime_search_that_loses_its_proof_at_a_limit_fails() {
    let suite = |memory: &str| {
        format!(
            "[[experiment]]\npuzzle = 'tiles'\nsizes = ['3x4']\nalgorithms = ['arastar']\n\
             heuristics = ['manhattan']\nmemory-limit = '{memory}'"
        )
    };
    let lab = ran(&suite("1GiB")).with("tight.toml", suite("400KiB"));
    lab.expect(0, "run tight.toml --out tight");
    assert_eq!(lab.rows("tight")[0]["stopped_by"], "memory-limit");
    lab.expect(0, "check suite.toml --baseline proved.csv --update");
    lab.expect(1, "check tight.toml --baseline proved.csv").prints("optimal");
    lab.expect(1, "compare out tight").prints("optimal");
    lab.expect(0, "check tight.toml --baseline stopped.csv --update");
    lab.expect(0, "check suite.toml --baseline stopped.csv");
    lab.expect(0, "compare tight out");
}

#[test]
fn one_timing_is_not_called_slower_and_steady_repeats_are() {
    for (repeats, code, verdict) in [(1, 0, "cannot judge"), (5, 1, "Verdict: slower")] {
        let lab = ran(&format!(
            "[[experiment]]\npuzzle = 'checkers'\nsizes = [6]\nalgorithms = ['bfs']\nrepeats = {repeats}"
        ));
        lab.expect(0, "run suite.toml --out new");
        lab.retime("out", &[0.2]);
        for slow in [0.4, 1.0] {
            lab.retime("new", &[slow]);
            lab.expect(code, "compare out new").prints(verdict);
        }
    }
}

#[test]
fn a_run_ends_in_one_screen() {
    let printed = Lab::new().expect(0, "run smoke --filter manhattan --out out").out;
    assert!(printed.contains("Who won") && printed.lines().count() <= 80, "{printed}");
    assert!(printed.lines().all(|line| line.chars().count() <= 100), "{printed}");
}

#[test]
fn an_anytime_search_has_solved_at_its_first_solution() {
    let lab = ran(
        "[[experiment]]\npuzzle = 'tiles'\nsizes = ['3x4']\nalgorithms = ['arastar', 'greedy']\n\
         heuristics = ['manhattan']\nnode-limit = 5000",
    );
    lab.retime("out", &[900.0, 60.0]);
    lab.expect(0, "report out");
    assert!(lab.read("out/tables/findings.csv").ends_with(",none,ARA*\n"));
}
