//! `run`, suites and shards.

use crate::{Lab, SMALL_SUITE, small_lab};

#[test]
fn a_run_fills_a_new_folder() {
    let lab = small_lab();
    lab.expect(0, "run suite.toml").prints("A*, mismatch");
    let folder = format!("bench-results/runs/{}", lab.list("bench-results/runs")[0]);
    assert_eq!(
        lab.list(&folder),
        [
            ".lock",
            ".searchlab-files",
            "charts",
            "report.html",
            "report.md",
            "results.csv",
            "run.json",
            "tables"
        ]
    );
    assert_eq!(
        lab.counts(&folder)[0],
        "experiment,puzzle,instance,size,algorithm,heuristic,repeat,status,cost,optimal,bound,expanded,generated,stored,peak_bytes"
    );
    assert!(
        lab.counts(&folder)[1]
            .starts_with("rows,checkers,checkers-6,6,bfs,,1,solved,15,true,15,135,")
    );
}

#[test]
fn the_number_of_jobs_changes_no_count() {
    let lab = Lab::new();
    lab.expect(0, "run smoke --jobs 1 --out one --node-limit 2000");
    lab.expect(0, "run smoke --jobs 3 --out three --node-limit 2000");
    assert_eq!(lab.counts("one"), lab.counts("three"));
    let puzzles: std::collections::HashSet<_> =
        lab.rows("one").into_iter().map(|row| row["puzzle"].clone()).collect();
    assert_eq!(puzzles.len(), 11);
}

#[test]
fn the_standard_suite_prints_both_tables_and_verdicts_only_on_what_ran() {
    let lab = Lab::new();
    lab.expect(0, "run --out all --node-limit 13000 --filter checkers-")
        .prints("(136, 15)")
        .prints("(12,001, 48)")
        .prints("(375, 255)")
        .prints("node-limit at 13,000");
    assert!(
        lab.read("all/report.md").contains("| 55 against 48 | refuted")
            && !lab.read("all/report.md").contains("Pierce")
    );
    let ran =
        lab.expect(0, "run --out knights --filter four-knights").prints("29.57%").prints("3.4 ms");
    assert!(
        ran.out
            .lines()
            .any(|line| { line.split_whitespace().eq(["expanded", "n/a", "n/a", "51", "249"]) })
    );
    assert_eq!(lab.rows("knights").len(), 30);
    assert!(lab.list("knights/charts").contains(&"four-knights-solution.png".into()));
}

#[test]
fn a_suite_takes_sizes_files_and_instances() {
    let suite = r#"
        repeats = 2
        node-limit = 5
        [[experiment]]
        name = "mixed"
        puzzle = "Tiles"
        sizes = ["2x2"]
        count = 2
        files = ["boards/*.txt"]
        instances = [{ name = "worst", start = "8 6 7/2 5 4/3 0 1", goal = "blank-last" }]
        algorithms = ["weighted-astar:weight=2"]
        heuristics = ["manhattan"]
        node-limit = 100_000
    "#;
    let lab = Lab::new()
        .with("course/suite.toml", suite)
        .with("course/boards/a.txt", "1 0 2 3\n1 2 0 3")
        .with("course/boards/b.txt", "1 2\n0 3");
    lab.expect(0, "run ./course/suite.toml --out out");
    let rows = lab.rows("out");
    let names: Vec<&str> = rows.iter().step_by(2).map(|row| row["instance"].as_str()).collect();
    assert_eq!(
        names,
        ["boards/a.txt#1", "boards/a.txt#2", "boards/b.txt", "worst", "seed1-2x2-1", "seed1-2x2-2"]
    );
    assert!(
        rows.iter()
            .all(|row| row["algorithm"] == "weighted-astar:weight=2"
                && row["status"] != "node-limit")
    );
}

#[test]
fn lists_that_are_left_out_mean_all_that_apply() {
    let lab = Lab::new().with(
        "suite.toml",
        "[[experiment]]\npuzzle = 'knights'\nsizes = ['3x3', '3x4']\nnode-limit = 10",
    );
    lab.expect(0, "run suite.toml --dry-run").prints(&format!("{} runs", (7 + 6 * 2) + (7 + 6)));
}

#[test]
fn all_means_every_algorithm_and_a_key_without_effect_is_named() {
    let suite = "[[experiment]]\npuzzle = 'checkers'\ninstances = [{ start = 'b_r' }]\ncount = 9\n\
                 algorithms = ['All', 'bfs:undo=keep']\nheuristics = ['mismatch']";
    let lab = Lab::new().with("suite.toml", suite);
    lab.expect(0, "run suite.toml --out out").says("suite.toml, line 4: `count` is for the seeded");
    assert!(
        lab.rows("out").len() >= 14
            && lab.rows("out").last().unwrap()["algorithm"] == "bfs:undo=keep"
    );
}

#[test]
fn seeded_boards_can_reach_the_goal_that_is_named() {
    let suite = "[[experiment]]\npuzzle = 'tiles'\nsizes = ['4x4', '2x3', '1x4']\ncount = 9\nnode-limit = 1\nalgorithms = ['bfs']\n";
    for goal in ["blank-first", "spiral"] {
        let lab = Lab::new().with("suite.toml", format!("{suite}goal = '{goal}'"));
        assert!(!lab.expect(0, "run suite.toml --out out").out.contains("unsolvable"));
    }
    let lab = Lab::new();
    lab.write("boards", lab.expect(0, "generate tiles --size 1x4 --count 9 --goal '3 0 2 1/'").out);
    lab.expect(0, "solve tiles boards");
}

#[cfg(target_os = "linux")]
#[test]
fn patterns_find_files_whatever_their_names() {
    use std::os::unix::ffi::OsStrExt;
    let suite =
        "[[experiment]]\npuzzle = 'checkers'\nfiles = ['in/**/*.txt']\nalgorithms = ['bfs']";
    let lab = Lab::new()
        .with("suite.toml", suite)
        .with("in/deep/a.txt", "b_r")
        .with("in/.hidden.txt", "?");
    std::fs::write(lab.path("in").join(std::ffi::OsStr::from_bytes(b"caf\xe9.txt")), "bb_r")
        .unwrap();
    lab.expect(0, "run suite.toml --dry-run").prints("2 runs");
    lab.expect(0, "solve checkers in/*.txt").prints("bb_r");
}

#[test]
fn a_bad_suite_is_refused_with_its_line_before_anything_is_written() {
    let cases = [
        ("\"checkers\"", "\"chekers\"", "line 4: unknown puzzle `chekers`"),
        ("[6, 8]", "[6, 7]", "line 5: a checkers size is an even number"),
        ("\"dfs\"", "\"dfs:width=3\"", "line 6: unknown dfs option `width`"),
        ("\"mismatch\"", "\"manhattan\"", "line 7: unknown checkers heuristic"),
        ("sizes", "size", "line 5: unknown field `size`"),
        ("[6, 8]", "[6, 8", "line 6"),
        ("sizes = [6, 8]", "files = [\"*.none\"]", "line 5: no file matches"),
        (
            "sizes = [6, 8]",
            "instances = [{ start = \"bbrr\" }]",
            "line 5: a row needs exactly one gap",
        ),
        ("sizes = [6, 8]", "sizes = []", "no instance"),
        ("sizes", "time-limit = \"1 fortnight\"\nsizes", "line 5: `1 fortnight` is not a time"),
        ("sizes", "repeats = 0\nsizes", "line 5: repeats must be at least 1"),
        ("sizes", "count = 9_000_000_000_000\nsizes", "the limit is 1,000,000"),
        (
            "[[experiment]]",
            "[[experiment]]\nname = \"rows\"\npuzzle = \"tiles\"\n[[experiment]]",
            "two experiments are named",
        ),
    ];
    for (from, to, cause) in cases {
        let lab = Lab::new().with("suite.toml", SMALL_SUITE.replace(from, to));
        lab.expect(2, "run suite.toml").says("suite.toml, line").says(cause);
        assert_eq!(lab.list("."), ["suite.toml"]);
    }
    Lab::new().expect(2, "run standrad").says("valid: standard, smoke, full");
    Lab::new().expect(2, "run smoke --filter nothing-like-it").says("no run matches");
    Lab::new().expect(2, "run smoke --shard 0/3").says("from 1 to N");
}

fn sharded_lab() -> Lab {
    let lab = small_lab();
    for shard in 1..=3 {
        lab.expect(0, &format!("run suite.toml --shard {shard}/3 --out part{shard}"));
    }
    lab
}

#[test]
fn three_shards_merged_equal_one_run() {
    let lab = sharded_lab();
    lab.expect(0, "run suite.toml --out whole");
    lab.expect(0, "report part3 part1 part2 --out merged");
    assert_eq!(lab.counts("merged"), lab.counts("whole"));
    assert!(["part1", "part2", "part3"].iter().all(|part| (2..=3).contains(&lab.rows(part).len())));
    assert!(!lab.read("merged/report.md").contains("incomplete"));
}

#[test]
fn a_merge_names_the_shards_that_are_missing_repeated_or_foreign() {
    let lab = sharded_lab().with("other.toml", SMALL_SUITE.replace("[6, 8]", "[4, 6]"));
    lab.expect(0, "report part1 part3 --out merged").says("missing: 2/3").prints("incomplete");
    lab.expect(0, "report part1 part2 part3 --out merged");
    lab.expect(2, "report part1 part3 --out merged").says("--overwrite");
    lab.expect(2, "report part1 part2 part2 --out twice")
        .says("part2 is shard 2/3, which is repeated")
        .says("3/3 is missing");
    lab.expect(0, "run other.toml --shard 3/3 --out foreign");
    lab.expect(2, "report part1 part2 foreign --out mixed").says("foreign is from another suite");
}

#[test]
fn kernels_are_named_in_each_row_and_can_be_turned_off() {
    let lab = small_lab().with("off.toml", format!("kernels = false\n{}", crate::SMALL_SUITE));
    let column = |folder: &str, name: &str| -> Vec<String> {
        lab.rows(folder).iter().map(|row| row[name].clone()).collect()
    };
    lab.expect(0, "run suite.toml --out on");
    lab.expect(0, "run suite.toml --out flag --no-kernels");
    lab.expect(0, "run off.toml --out key");
    assert_eq!(column("on", "kernel"), ["true"; 8]);
    for off in ["flag", "key"] {
        assert_eq!(column(off, "kernel"), ["false"; 8]);
        assert_eq!(column(off, "generated"), column("on", "generated"));
    }
    let kernel = |flags: &str| {
        lab.expect(0, &format!("solve checkers --size 6 --json {flags}")).json()[0]["kernel"]
            == true
    };
    assert_eq!(["-a bfs", "-a bfs --no-kernels", "-a rbfs"].map(kernel), [true, false, false]);
}
