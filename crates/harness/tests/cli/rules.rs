//! Rule files through the commands.

use crate::Lab;

const RINGS: &str = "4\n4N 4N 4N 4N\n\
                     a b c - => b c a - LABEL left\n- - a b => - - b a LABEL swap COST 1.5\nGOAL 1 2 3 4\n";

fn lab() -> Lab {
    Lab::new().with("rings.psvn", RINGS).with("two.txt", "map 4N 1 2\n")
}

#[test]
fn generated_starts_are_solved_and_verified() {
    let lab = lab();
    let starts = lab.expect(0, "generate rules --rules rings.psvn --count 4").out;
    lab.write("starts.txt", &starts);
    let answers = lab.expect(0, "solve rules starts.txt --rules rings.psvn --json").json();
    assert!(answers.len() == 4 && answers.iter().all(|it| it["optimal"] == true));
    lab.expect(0, "solve rules rings.psvn starts.txt").prints("rules:  2 rules on 4 cells");
    lab.write("moves.txt", "swap, LEFT");
    lab.expect(0, "verify rules --rules rings.psvn --start '3 1 4 2' --moves moves.txt")
        .prints("2.5");
    lab.expect(0, "solve rules --rules rings.psvn --start '1 2 3 4' --goal '1 2 4 3'")
        .prints("cost 1.5");
}

#[test]
fn instances_by_depth_come_from_a_file_or_an_example() {
    let lab = lab();
    for source in ["--rules rings.psvn", "--size hanoi-3"] {
        lab.write("deep.txt", lab.expect(0, &format!("generate rules {source} --depth 3")).out);
        let rules = source.strip_prefix("--size hanoi-3").unwrap_or(source);
        let answer = &lab.expect(0, &format!("solve rules deep.txt {rules} --json")).json()[0];
        assert_eq!(answer["moves"].as_array().unwrap().len(), 3);
    }
}

#[test]
fn databases_say_what_they_are_and_are_audited() {
    let audited = lab().expect(0, "audit rules --rules rings.psvn --abstraction two.txt --json");
    let audits = audited.says("pdb looks up").says("abstraction 1 (12 entries)").json();
    assert!(
        audits.len() == 3 && audits.iter().all(|it| it["admissible"] == true && it["states"] == 24)
    );
}

#[test]
fn a_suite_names_its_rules_or_holds_them() {
    let rest = "count = 3\nabstractions = ['two.txt']\nalgorithms = ['astar']\nheuristics = ['pdb', 'given']";
    let suite = |rules: &str| format!("[[experiment]]\npuzzle = 'rules'\n{rules}\n{rest}");
    let lab = lab().with("named.toml", suite("rules = 'rings.psvn'"));
    lab.write("held.toml", suite(&format!("rules-text = '''{RINGS}'''")));
    let costs = |name: &str| {
        lab.expect(0, &format!("run {name}.toml --out {name}"));
        lab.rows(name).into_iter().map(|row| row["cost"].clone()).collect::<Vec<_>>()
    };
    let named = costs("named");
    assert_eq!((named.len(), &named), (6, &costs("held")));
    lab.expect(0, "run --puzzle rules --rules rings.psvn --count 2 -a bfs --out line");
    lab.expect(0, "run line/suite.toml --out line --resume");
}

#[test]
fn faults_name_their_file() {
    let lab = lab().with("bad.txt", "\nproject 9").with("typo.psvn", "1 2\n2 => 1\nGOAL 1");
    lab.expect(2, "solve rules --rules rings.psvn --abstraction bad.txt")
        .says("bad.txt")
        .says("`9`");
    lab.expect(0, "solve rules --rules typo.psvn --start 0").says("warning: typo.psvn, line 2");
    lab.expect(2, "solve rules --start '1 2 3 4'").says("--rules");
    lab.expect(2, "solve rules --rules rings.psvn --heuristic given").says("--abstraction");
    lab.expect(2, "solve rules --size lights-out-5 --heuristic pdb --memory-limit 10MiB")
        .says("MiB");
}
