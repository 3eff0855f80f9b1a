//! What users stored with a release must open in every later one. The files under `tests/stored`
//! were written by that release, and are never edited.

use crate::{Lab, Ran};

fn version_1() -> Lab {
    Lab::new()
        .with("suite.toml", include_str!("../stored/v1/suite.toml"))
        .with("baseline.csv", include_str!("../stored/v1/baseline.csv"))
        .with("out/results.csv", include_str!("../stored/v1/results.csv"))
        .with("out/run.json", include_str!("../stored/v1/run.json"))
}

#[test]
fn format_version_1_opens_whole() {
    let lab = version_1();
    let rows = lab.counts("out");
    lab.expect(0, "report out").prints("hold 12 runs");
    lab.expect(0, "compare out out");
    lab.expect(0, "run suite.toml --out out --resume").says("0 runs to do");
    assert_eq!(lab.counts("out"), rows);
    // A later engine may differ in memory, but must read every row.
    let checked = Ran::from(&mut lab.command("check suite.toml --baseline baseline.csv"));
    assert!(
        matches!(checked.code, Some(0 | 1)) && !checked.out.contains("not in the"),
        "{}",
        checked.err
    );
}

#[test]
fn a_later_format_is_refused_by_name() {
    let lab = version_1();
    lab.edit("out/run.json", |text| {
        text.replace("\"format_version\": 1", "\"format_version\": 99")
    });
    lab.expect(2, "report out").says("format version 99");
}
