//! Nothing is claimed without evidence.

use crate::{Lab, Ran, small_lab};

fn report_of(line: &str) -> String {
    let lab = Lab::new();
    lab.expect(0, &format!("run {line} --out out"));
    lab.read("out/report.md")
}

#[test]
fn runs_that_are_cut_short_or_too_few_give_no_verdict() {
    let report = report_of("--filter k-checkers-30 --node-limit 1");
    assert!(
        report.contains("| not run | node-limit at 1 | no verdict | none |")
            && !report.contains("reproduced")
    );
    let report = report_of("full --filter seed1-4x4-1/idastar/pdb/");
    assert!(report.contains("| only 1 of 50 instances | no verdict | 50% |"), "{report}");
    assert!(report_of("--filter 3x3-1/greedy").contains("its rival was not run"));
}

#[test]
fn a_verdict_is_only_about_the_published_instance() {
    let suite = "[[experiment]]\npuzzle = 'checkers'\npublished = true\nalgorithms = ['bfs']\n\
                 instances = [{ name = 'checkers-6', start = 'b_r' }]";
    let lab = Lab::new().with("suite.toml", suite);
    lab.expect(0, "run suite.toml --out out");
    assert!(!lab.read("out/report.md").contains("Grimnes"));
}

#[test]
fn what_rests_on_the_fitted_exponent_says_so() {
    let report = report_of("--filter astar/displacement-power");
    assert!(
        report.contains("displacement-power (fitted)") && report.contains("| fitted (1) | 5% |")
    );
    assert!(!report.contains("reproduced"));
}

#[test]
fn shards_that_contradict_each_other_fail_the_merge() {
    let lab = Lab::new().with(
        "suite.toml",
        "repeats = 2\n[[experiment]]\npuzzle = 'checkers'\nsizes = [6]\nalgorithms = ['bfs']",
    );
    lab.expect(0, "run suite.toml --shard 1/2 --out one");
    lab.expect(0, "run suite.toml --shard 2/2 --out two");
    let honest = lab.read("two/results.csv");
    for lie in ["unsolvable,,false,,135", "solved,14,false,,135", "solved,15,true,15,136"] {
        lab.write("two/results.csv", honest.replace("solved,15,true,15,135", lie));
        lab.expect(4, "report one two").says("the answers disagree");
    }
}

#[test]
fn an_answer_is_held_against_the_optimum_in_its_file() {
    let suite = "[[experiment]]\npuzzle = 'tiles'\nfiles = ['boards.csv']\nalgorithms = ['bfs']";
    for (optimum, code) in [(2, 0), (1, 4), (3, 4)] {
        let lab = Lab::new()
            .with("suite.toml", suite)
            .with("boards.csv", format!("board,goal,optimal\n0 1/3 2,blank-last,{optimum}"));
        lab.expect(code, "solve tiles boards.csv");
        lab.expect(code, "run suite.toml --out out");
        lab.expect(code, "report out");
        lab.expect(0, "solve tiles boards.csv --goal '0 1/3 2'");
    }
}

#[test]
fn a_filter_on_resuming_does_not_hide_what_is_missing() {
    let lab = small_lab();
    lab.expect(0, "run suite.toml --out out --filter astar");
    lab.edit("out/results.csv", |text| text.split_inclusive('\n').take(2).collect());
    lab.expect(0, "run suite.toml --out out --resume --filter bfs").prints("they lack 3 runs");
    lab.expect(0, "report out").prints("they lack 3 runs");
    assert!(!lab.expect(0, "run suite.toml --out out --resume").out.contains("incomplete"));
}

#[test]
fn a_weak_set_up_does_not_choose_the_instances_of_a_mean() {
    let suite = "[[experiment]]\npuzzle = 'tiles'\nsizes = ['2x2', '3x3']\ncount = 2\nnode-limit = 3000\n\
                 algorithms = ['bfs', 'greedy', 'astar']\nheuristics = ['manhattan']";
    let greedy = |suite: &str| {
        let lab = Lab::new().with("suite.toml", suite);
        lab.expect(0, "run suite.toml --out out");
        let table = lab.read("out/tables/tiles-summary.md");
        assert_eq!(table.contains("| ≥ "), suite.contains("bfs"));
        let row = table.lines().find(|line| line.contains("greedy")).unwrap();
        row.split('|').take(6).collect::<String>()
    };
    assert_eq!(greedy(suite), greedy(&suite.replace("'bfs', ", "")));
}

#[test]
fn a_heuristic_that_applies_to_fewer_instances_is_marked() {
    let lab = Lab::new().with(
        "suite.toml",
        "[[experiment]]\npuzzle = 'knights'\nsizes = ['3x3', '4x3']\nalgorithms = ['astar']",
    );
    lab.expect(0, "run suite.toml --out out").prints("on only 1");
    lab.expect(0, "report out --charts all");
    assert_eq!(lab.read("out/charts/knights-heuristics.svg").matches("A*, corners\n").count(), 1);
}

#[test]
fn advice_counts_a_table_against_every_set_up_that_needs_it() {
    let lab = small_lab();
    lab.edit("suite.toml", |suite| {
        suite.replace("\"bfs\", \"dfs\"", "\"idastar\"").replace("[6, 8]", "[4]")
    });
    lab.expect(0, "run suite.toml --out out");
    let times = ["seconds,cpu_seconds,setup_seconds", "1,1,9", "3,3,0", "1,1,0", "2,2,0"];
    let rows: Vec<String> = lab
        .counts("out")
        .iter()
        .zip(times)
        .map(|(row, times)| format!("{row},{times}\n"))
        .collect();
    lab.write("out/results.csv", rows.concat());
    lab.expect(0, "report out");
    assert!(
        lab.read("out/report.md")
            .contains("Heuristics under A\\*: with proof, half-displacement is")
    );
}

#[test]
fn a_cost_that_meets_its_bound_is_optimal_whatever_found_it() {
    for line in ["'1 2/3 0' -a greedy", "'1 2/3 0' -a dfs", "'1 2/0 3' -a beam"] {
        Lab::new().expect(0, &format!("solve tiles --start {line}")).prints(", proved optimal");
    }
}

#[test]
fn a_benchmark_that_is_cut_short_says_so() {
    let registry = searchlab::Registry::builtin();
    let benchmarks = searchlab::benchmarks(&registry, "bench").unwrap();
    let table = benchmarks.iter().filter(|it| it.group() == "k-checkers-table/checkers");
    let ids: Vec<String> = table.map(searchlab::Benchmark::id).collect();
    assert!(
        ["bfs/none/12", "bfs/none/24/cut-at-200000-nodes"]
            .iter()
            .all(|id| ids.contains(&(*id).into()))
    );
}

#[test]
fn a_search_that_the_jobs_memory_stopped_says_so_and_runs_again_with_more() {
    let suite = "[[experiment]]\npuzzle = 'checkers'\nsizes = [20]\nalgorithms = ['uniform-cost']\nmemory-limit = '1GiB'";
    let lab = Lab::new().with("suite.toml", suite);
    let small = |line: &str| {
        Ran::from(lab.command(line).env("SLURM_MEM_PER_CPU", "1").env("SLURM_CPUS_ON_NODE", "2"))
    };
    small("solve checkers --size 20 -a uniform-cost --memory-limit 1GiB")
        .says("stopped at 1.6 MiB, which is all");
    small("run suite.toml --out out").prints("1 run stopped at 1.6 MiB");
    small("run suite.toml --out out --resume").says("0 runs to do");
    lab.expect(0, "report out --out merged");
    lab.expect(0, "run suite.toml --out out --resume").says("1 run to do");
    assert_eq!(lab.rows("out").iter().map(|row| &row["status"]).collect::<Vec<_>>(), ["solved"]);
    lab.expect(0, "report out --out merged");
}
