//! `report`: the same bytes, odd data and odd names.

use std::collections::BTreeMap;

use crate::{Lab, small_lab};

fn files(lab: &Lab, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let inside = |part: &'static str| {
        lab.list(&format!("{folder}/{part}")).into_iter().map(move |name| format!("{part}/{name}"))
    };
    let names =
        inside("tables").chain(inside("charts")).chain(["report.md".into(), "report.html".into()]);
    names.map(|name| (name.clone(), std::fs::read(lab.path(folder).join(name)).unwrap())).collect()
}

fn finished() -> Lab {
    let lab = small_lab();
    lab.expect(0, "run suite.toml --out out");
    lab
}

#[test]
fn two_files_alone_rebuild_the_same_bytes() {
    let lab = finished();
    for file in ["results.csv", "run.json"] {
        lab.write(&format!("copy/{file}"), lab.read(&format!("out/{file}")));
    }
    lab.expect(0, "report copy");
    assert!(files(&lab, "copy") == files(&lab, "out"));
    for name in ["nodes.png", "time.pdf", "cost.svg"] {
        assert!(files(&lab, "out").contains_key(&format!("charts/rows-{name}")), "{name}");
    }
}

#[test]
fn a_selection_gives_just_that_and_leaves_the_users_files() {
    let lab = finished().with("out/charts/mine.svg", "");
    let results = lab.read("out/results.csv");
    lab.expect(0, "report out --algorithm a* --heuristic mismatch");
    let chart = lab.read("out/charts/rows-nodes.svg");
    assert!(
        chart.contains("astar + mismatch") && !chart.contains("bfs") && !chart.contains("half")
    );
    assert!(
        lab.path("out/charts/mine.svg").exists()
            && !lab.path("out/charts/rows-heuristics.svg").exists()
    );
    assert_eq!(lab.read("out/results.csv"), results);
    lab.expect(2, "report out --experiment columns").says("valid: rows");
}

#[test]
fn odd_data_still_gives_axes_with_ticks() {
    let cases = [
        ("instances = [{ start = '1 2/0 3' }]\nalgorithms = ['bfs']", "1 of 1"),
        (
            "instances = [{ start = '1 2/3 0' }, { start = '1 0/' }]\nalgorithms = ['bfs', 'dfs']",
            "2 of 2",
        ),
        (
            "instances = [{ start = '1 2/0 3' }, { start = '1 2/0 3' }]\nalgorithms = ['astar']",
            "2 of 2",
        ),
        (
            "sizes = ['4x4', '5x5']\nalgorithms = ['bfs', 'dfs']\nnode-limit = 7",
            "| node-limit | node-limit | node-limit |",
        ),
        ("instances = [{ start = '2 1/3 0' }]\nalgorithms = ['bfs', 'dfs']", "1 unsolvable"),
    ];
    for (settings, expected) in cases {
        let lab =
            Lab::new().with("suite.toml", format!("[[experiment]]\npuzzle = 'tiles'\n{settings}"));
        lab.expect(0, "run suite.toml --out out");
        assert!(lab.read("out/tables/tiles-summary.md").contains(expected), "{settings}");
        lab.expect(0, "report out --charts all");
        for name in lab
            .list("out/charts")
            .iter()
            .filter(|it| it.starts_with("tiles") && it.contains(".svg"))
        {
            let chart = lab.read(&format!("out/charts/{name}"));
            assert!(
                chart.matches("text-anchor=\"end\"").count() >= 2 && !chart.contains("NaN"),
                "{name}: {settings}"
            );
        }
    }
}

#[test]
fn no_rows_at_all_give_a_report_that_says_so() {
    let lab = finished();
    lab.edit("out/results.csv", |text| text.lines().next().unwrap().into());
    lab.expect(0, "report out").prints("There are no results");
    assert!(lab.list("out/charts").is_empty());
}

#[test]
fn names_stay_text_and_never_steer_a_path() {
    let names = ["<b>&", "a|b", "50%_", "../x", "=1+1", "/x", "]]></svg>", "地图y"];
    let experiment = |name| {
        format!(
            "[[experiment]]\nname = '{name}'\npuzzle = 'checkers'\ninstances = [{{ name = '{name}', start = 'b_r' }}, {{ start = 'bb_r' }}]\nalgorithms = ['bfs']\n"
        )
    };
    let lab = Lab::new().with("suite.toml", names.map(experiment).concat());
    lab.expect(0, "run suite.toml --out deep/out");
    lab.expect(0, "run suite.toml --out deep/out --resume").says("0 runs to do");
    assert_eq!(lab.list("deep"), ["out"]);
    let all = files(&lab, "deep/out");
    assert_eq!(
        all.keys()
            .filter(|name| name.ends_with("-summary.md") || name.contains("-summary-2.md"))
            .count(),
        names.len()
    );
    let joined = |extension: &str| {
        all.iter()
            .filter(|(name, _)| name.ends_with(extension))
            .map(|(_, bytes)| String::from_utf8_lossy(bytes))
            .collect::<String>()
    };
    for markup in [".html", ".svg", ".md"].map(joined) {
        assert!(
            markup.contains("&lt;b&gt;&amp;") && !markup.contains("<b>") && !markup.contains("]]>")
        );
    }
    assert!(joined(".md").contains(r"a\|b") && joined(".md").contains(r"50%\_"));
    assert!(
        joined(".tex").contains(r"50\%\_")
            && joined(".tex").contains(r"\textless{}b\textgreater{}\&")
    );
    assert!(joined(".tex").contains(r"\ifdefined\Umathchar 地\else{}[U+5730]\fi{}"));
    assert!(
        joined(".csv").contains(",'=1+1")
            && lab.read("deep/out/results.csv").contains("\n'=1+1,checkers,'=1+1,")
    );
}

#[test]
fn results_saved_by_a_spreadsheet_open_or_say_why_not() {
    let lab = finished();
    let (clean, report) = (lab.read("out/results.csv"), lab.read("out/report.md"));
    let saved = [
        format!(
            "\u{feff}{}",
            clean.replace(',', ";").replace('.', ",").replace("true", "TRUE").replace('\n', "\r\n")
        ),
        format!("My results\n{},,,\n", clean.replace(",,", ",\"\",")),
        clean.replace(',', "\t").trim_end().to_owned(),
    ];
    for text in saved {
        lab.write("out/results.csv", text);
        lab.expect(0, "report out");
        assert_eq!(lab.read("out/report.md"), report);
    }
    lab.write("out/results.csv", clean.replacen(",135,", ",4.81E+09,", 1));
    lab.expect(2, "report out").says("results.csv, line 2").says("a spreadsheet has rounded it");
    lab.write("out/results.csv", clean.replacen("checkers-6", "6-Jan", 1));
    lab.expect(0, "report out").says("6-Jan");
}
