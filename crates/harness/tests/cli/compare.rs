//! `compare`, on results whose times are made up.

use crate::{Lab, SMALL_SUITE};

/// The folders `old` and `new`, whose n-th rows take `time(n)` and `factor` times as long.
fn pair(factor: f64, time: fn(usize) -> f64) -> Lab {
    let lab = Lab::new().with("suite.toml", format!("repeats = 4\n{SMALL_SUITE}"));
    lab.expect(0, "run suite.toml --out real");
    for (folder, factor) in [("old", 1.0), ("new", factor)] {
        let row = |(index, counts): (usize, &String)| match index {
            0 => format!("{counts},seconds,cpu_seconds,setup_seconds\n"),
            _ => format!("{counts},{},0,0\n", time(index) * factor),
        };
        lab.write(
            &format!("{folder}/results.csv"),
            lab.counts("real").iter().enumerate().map(row).collect::<String>(),
        );
        lab.write(&format!("{folder}/run.json"), lab.read("real/run.json"));
    }
    lab
}

fn steady(index: usize) -> f64 {
    1.0 + (index % 4) as f64 / 100.0
}

#[test]
fn a_steady_slowdown_is_real_and_the_same_one_under_noise_is_not() {
    pair(1.5, steady)
        .expect(1, "compare old new")
        .prints("both solved: 1.50")
        .prints("Verdict: slower");
    pair(0.5, steady)
        .expect(0, "compare old new --markdown")
        .prints("| --- |")
        .prints("Verdict: faster");
    pair(1.5, |index| 1.0 + (index % 4) as f64)
        .expect(0, "compare old new")
        .prints("Verdict: no change");
    pair(1.02, steady).expect(0, "compare old new").prints("Verdict: no change");
}

#[test]
fn changed_counts_and_another_machine_are_shown() {
    let lab = pair(1.0, steady);
    lab.edit("new/results.csv", |text| text.replace(",15,135,", ",15,270,"));
    lab.edit("new/run.json", |text| text.replace("\"cpu\": \"", "\"cpu\": \"Other "));
    lab.expect(1, "compare old new").prints("+100.00%").says("the machines differ");
    lab.expect(2, "compare old absent").says("absent");
}

#[test]
fn rounds_from_separate_processes_resolve_a_small_change() {
    let lab = pair(1.08, |_| 1.0);
    for (side, round, file) in ["old", "new"].into_iter().flat_map(|side| {
        (1..=3).flat_map(move |round| ["run.json", "results.csv"].map(|file| (side, round, file)))
    }) {
        lab.write(&format!("{side}-rounds/{round}/{file}"), lab.read(&format!("{side}/{file}")));
    }
    lab.expect(0, "compare old new");
    lab.expect(1, "compare old-rounds new-rounds").prints("Verdict: slower");
}
