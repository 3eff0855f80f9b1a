//! What users stored with a release must open in every later one. The files under `tests/stored`
//! were written by that release, and are never edited.

use std::path::Path;

use crate::Lab;

/// A working folder with a copy of a stored sample.
pub(crate) fn stored(sample: &str) -> Lab {
    fn copy(lab: &Lab, from: &Path, to: &Path) {
        for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
            let to = to.join(entry.file_name());
            match std::fs::read(entry.path()) {
                Ok(bytes) => lab.write(to.to_str().unwrap(), bytes),
                Err(_) => copy(lab, &entry.path(), &to),
            }
        }
    }
    let lab = Lab::new();
    let from = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(sample);
    copy(&lab, &from, Path::new("out"));
    lab
}

/// The folder gives a report and needs no run, and today's searches pass its baseline.
fn check_opens(sample: &str, runs: usize) {
    let lab = stored(sample);
    let rows = lab.counts("out");
    lab.expect(0, "report out").prints(&format!("hold {runs} runs"));
    lab.expect(0, "compare out out");
    lab.expect(0, "run out/suite.toml --out out --resume").says("0 runs to do");
    assert_eq!(lab.counts("out"), rows);
    lab.expect(0, "check out/suite.toml --baseline out/baseline.csv");
}

#[test]
fn format_version_1_opens_whole() {
    check_opens("v1", 12);
}

#[test]
fn a_suite_without_lists_keeps_the_set_ups_and_counts_of_the_first_release() {
    check_opens("v1/defaults", 124);
}

#[test]
fn format_version_2_opens_whole() {
    check_opens("v2", 12);
    check_opens("v2/maps", 4);
}

#[test]
fn the_second_release_opens_whole() {
    check_opens("v2/second-release", 112);
}

#[test]
fn format_version_3_opens_whole() {
    check_opens("v3", 8);
}

#[test]
fn a_users_own_column_named_kernel_is_kept() {
    let lab = stored("v2");
    lab.edit("out/results.csv", |text| {
        let cells = std::iter::once("kernel").chain(std::iter::repeat("Linux 6.1"));
        let lines = text.lines().zip(cells).map(|(line, cell)| format!("{line},{cell}"));
        lines.take(6).collect::<Vec<_>>().join("\n") + "\n"
    });
    lab.expect(0, "run out/suite.toml --out out --resume");
    assert_eq!(lab.read("out/results.csv").matches("Linux 6.1").count(), 5);
}

/// A baseline holds only a search's last solution, so the earlier ones are compared here.
#[test]
fn anytime_searches_improve_as_in_the_second_release() {
    let lab = stored("v2/second-release");
    lab.expect(0, "run out/suite.toml --out again");
    let improvements = |folder: &str| -> Vec<String> {
        let text = lab.read(&format!("{folder}/solutions.csv"));
        let without_seconds = |line: &str| line.rsplit_once(',').unwrap().0.to_owned();
        text.lines().map(without_seconds).collect()
    };
    assert_eq!(improvements("again"), improvements("out"));
}

#[test]
fn a_built_in_suite_of_an_earlier_release_is_completed_as_it_was() {
    let lab = stored("v1");
    lab.edit("out/run.json", |text| text.replace("suite.toml", "smoke"));
    lab.edit("out/results.csv", |text| text.split_inclusive('\n').take(4).collect());
    lab.expect(0, "run smoke --out out --resume").says("9 runs to do").says("as it was then");
}

#[test]
fn a_later_format_is_refused_by_name() {
    let lab = stored("v1");
    lab.edit("out/run.json", |text| {
        text.replace("\"format_version\": 1", "\"format_version\": 99")
    });
    lab.expect(2, "report out").says("format version 99");
}
