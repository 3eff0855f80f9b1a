//! Outside solvers, good and bad.

use crate::{Lab, Row};

/// Runs a shell script as the solver, beside `bfs`, on a board that `8 left` solves.
fn race(script: &str, code: i32) -> (Lab, Row) {
    race_command("\"sh\", \"solver.sh\"", script, "", code)
}

fn race_command(command: &str, script: &str, limits: &str, code: i32) -> (Lab, Row) {
    let suite = format!(
        "{limits}\n[[experiment]]\npuzzle = 'tiles'\ninstances = [{{ start = '1 2 3/4 5 6/7 0 8' }}]\nalgorithms = ['mine', 'bfs']\n\
         [[solver]]\nname = 'mine'\ncommand = [{command}]"
    );
    let lab = Lab::new().with("race/suite.toml", suite).with("race/solver.sh", script);
    lab.expect(code, "run race/suite.toml --out out");
    let mut rows = lab.rows("out");
    assert_eq!(rows[1]["status"], "solved");
    (lab, rows.remove(0))
}

fn check_fails(outcome: (Lab, Row), cause: &str) {
    let (lab, row) = outcome;
    assert_eq!((row["status"].as_str(), row["cost"].as_str()), ("failed", ""));
    let kept = lab.read(&format!("out/failures/{}", lab.list("out/failures")[0]));
    assert!(kept.contains(cause) && kept.len() < 100_000, "{kept}");
}

#[test]
fn a_right_solver_is_replayed_and_measured() {
    let (lab, row) = race("cat > input.txt; sleep 0.1; printf '8 left\\r\\n# expanded 7\\n'", 0);
    assert_eq!(lab.read("race/input.txt"), "1 2 3/4 5 6/7 0 8\n1 2 3/4 5 6/7 8 0\n");
    assert_eq!(
        ["status", "cost", "optimal", "expanded", "generated"].map(|column| row[column].as_str()),
        ["solved", "1", "false", "7", ""]
    );
    assert!(
        row["seconds"].parse::<f64>().unwrap() >= 0.1
            && row["peak_bytes"].parse::<u64>().unwrap() > 0
    );
}

#[test]
fn a_wrong_silent_or_crashing_solver_fails() {
    check_fails(race("echo '8 up'", 4), "`8 up` is illegal");
    check_fails(race("echo '7 right'", 4), "do not reach the goal");
    check_fails(race("echo 'Thinking...'; echo '8 left'", 4), "not a move");
    check_fails(race("true", 4), "no moves");
    check_fails(race("echo '8 left'; echo 'out of cheese' >&2; exit 3", 4), "out of cheese");
    check_fails(race("kill -SEGV $$", 4), "signal");
    check_fails(race("echo unsolvable", 4), "bfs found one");
    check_fails(race_command("'no-such-program'", "", "", 4), "cannot run no-such-program");
}

#[test]
fn a_solvers_word_does_not_prove_an_instance_unsolvable() {
    let suite = "[[experiment]]\npuzzle = 'tiles'\ninstances = [{ start = '1 2/0 3' }, { start = '2 1/3 0' }]\n\
                 algorithms = ['mine']\n[[solver]]\nname = 'mine'\ncommand = ['echo', 'unsolvable']";
    let lab = Lab::new().with("suite.toml", suite);
    lab.expect(0, "run suite.toml --out out");
    let statuses: Vec<String> = lab.rows("out").iter().map(|row| row["status"].clone()).collect();
    assert_eq!(statuses, ["claimed-unsolvable", "unsolvable"]);
    lab.edit("out/results.csv", |text| text.replace("claimed-", ""));
    lab.edit("out/run.json", |text| text.replace("\"format_version\": 3", "\"format_version\": 1"));
    lab.expect(0, "report out").prints("2 claimed-unsolvable");
}

#[test]
fn no_shell_reads_the_command() {
    let (lab, _) = race_command("'echo', '8 left; touch made'", "", "", 4);
    assert!(!lab.path("race/made").exists());
}

#[test]
fn a_flood_is_cut_off() {
    check_fails(race_command("'yes', '8 left'", "", "", 4), "printed more than");
    check_fails(
        race_command(
            "'sh', 'solver.sh'",
            "yes | head -c 5000000 >&2; echo last words >&2; exit 1",
            "",
            4,
        ),
        "last words",
    );
}

#[test]
fn an_endless_solver_is_ended_with_its_children() {
    let beat = "while true; do echo beat >> beats.txt; sleep 0.02; done";
    let script = format!(
        "sh -c '{beat}' &\nif command -v setsid >/dev/null; then (setsid sh -c '{beat}' &); fi\nwait"
    );
    let (lab, row) = race_command("'sh', 'solver.sh'", &script, "time-limit = '2s'", 0);
    assert_eq!(row["status"], "time-limit");
    let beats = lab.read("race/beats.txt");
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert_eq!(lab.read("race/beats.txt"), beats);
}

#[test]
fn a_hungry_solver_meets_the_memory_limit() {
    let script =
        "awk 'BEGIN { s = \"x\"; for (i = 0; i < 27; i++) s = s s; system(\"sleep 30\") }'";
    assert_eq!(
        race_command("'sh', 'solver.sh'", script, "memory-limit = '32MiB'", 0).1["status"],
        "memory-limit"
    );
}
