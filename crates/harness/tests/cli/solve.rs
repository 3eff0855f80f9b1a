//! `solve`, `verify`, `generate`, `audit` and `list`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::{Lab, Ran};

#[test]
fn json_has_the_fixed_fields_in_their_order() {
    let ran =
        Lab::new().expect(0, "solve TILES --start '1 2 3/4 5 6/7 0 8' --algorithm BFS --json");
    let fields = "puzzle instance start goal algorithm heuristic status cost optimal bound expanded generated stored peak_bytes seconds cpu_seconds setup_seconds moves";
    assert!(
        fields.split(' ').map(|field| ran.out.find(&format!("\"{field}\":")).unwrap()).is_sorted()
    );
    let object = &ran.json()[0];
    assert_eq!(
        [&object["goal"], &object["heuristic"], &object["moves"]],
        [&json!("1 2 3/4 5 6/7 8 0"), &json!(null), &json!(["8 left"])]
    );
}

#[test]
fn every_puzzle_gets_a_proof_without_naming_an_algorithm() {
    for (arguments, cost) in [
        ("checkers --size 12", 48),
        ("knights --size 3x3", 16),
        ("fractions --size 9", 5),
        ("tiles --start '8 6 7/2 5 4/3 0 1'", 31),
        ("infexion --start 0,0,r,1;3,2,b,1;3,3,b,1", 5),
    ] {
        Lab::new()
            .expect(0, &format!("solve {arguments}"))
            .prints(&format!("solved at cost {cost}, proved optimal"))
            .prints("goal:");
    }
}

#[test]
fn a_board_beyond_proof_gets_a_solution_that_says_so() {
    let object = &Lab::new()
        .expect(0, "solve tiles --size 7x7 --json --time-limit 5m --algorithm beam:width=200")
        .json()[0];
    assert_eq!(object["optimal"], false);
    Lab::new()
        .expect(0, "solve checkers --size 100 --time-limit 10s")
        .prints("cost 2600, not proved optimal");
}

#[test]
fn each_exit_code_means_one_thing() {
    let lab = Lab::new();
    lab.expect(1, "solve tiles --start '1 2 3/8 0 4/7 6 5'")
        .prints("unsolvable")
        .says("--goal spiral");
    lab.expect(3, "solve checkers --size 12 --algorithm bfs --node-limit 10")
        .prints("node-limit")
        .says("--node-limit");
    lab.expect(
        3,
        "solve tiles --size 5x5 --algorithm astar --heuristic manhattan --memory-limit 1MiB",
    )
    .prints("memory-limit")
    .says("--memory-limit");
    lab.expect(3, "solve tiles --size 5x5 --algorithm iddfs --time-limit 20ms")
        .prints("time-limit")
        .says("--time-limit");
    lab.expect(3, "solve knights --start 'B.B/.../W.W -> B.W/.../W.B' --algorithm beam:width=1")
        .prints("exhausted");
    lab.expect(4, "solve knights --size 3x3 --draw no/such/folder.svg").says("cannot write");
}

#[test]
fn bad_input_is_refused_with_its_cause_before_any_search() {
    let lab = Lab::new().with("good.txt", "1 2\n0 3").with("bad.txt", "3\n3 2 6\n1 5 0\n8 7 5");
    let cases = [
        ("solve tiles good.txt bad.txt", "bad.txt, line 4: tile 5 appears twice, 4 is missing"),
        ("solve tiles absent.txt", "cannot read absent.txt"),
        ("solve chess --size 3", "valid: checkers, knights, fractions, tiles, infexion"),
        ("solve knights:turn=free --size 3x3", "valid: turns"),
        ("solve tiles good.txt --algorithm best", "valid: bfs, dfs"),
        ("solve tiles good.txt --heuristic corners", "valid: misplaced, manhattan"),
        ("solve tiles good.txt --goal snail", "blank-last, blank-first, spiral"),
        ("solve tiles --size 6x6 --heuristic pdb", "at most 5x5"),
        ("solve tiles --size 40x40", "1024 cells"),
        ("solve knights --size 4x4 --heuristic corners", "3x3"),
        ("solve infexion --size 2 --algorithm bidirectional", "goals that can be listed"),
        ("solve checkers --size 7", "even number"),
        ("solve checkers", "name an instance"),
        ("solve checkers --size 6 --time-limit soon", "not a time"),
        ("solve checkers --size 6 --draw out.gif", ".svg, .png or .pdf"),
        ("generate infexion --size 2 --scramble 3", "--scramble needs"),
    ];
    for (line, cause) in cases {
        assert_eq!(lab.expect(2, line).says(cause).out, "", "{line}");
    }
}

#[test]
fn a_build_that_outlasts_the_time_limit_is_announced_and_cached_for_all_to_read() {
    let lab = Lab::new();
    let line = "solve tiles --size 4x4 --heuristic pdb --node-limit 1 --time-limit 100ms";
    let mut command = lab.command(line);
    // A relative folder is to be ignored.
    command.env("XDG_CACHE_HOME", "relative").env("HOME", lab.path("home"));
    Ran::from(&mut command).says("the time limit does not cover that");
    assert!(!lab.path("relative").exists());
    #[cfg(target_os = "linux")]
    {
        let table = format!("home/.cache/searchlab/{}", lab.list("home/.cache/searchlab")[0]);
        lab.write("plain", "");
        let [table, plain] =
            [&table, "plain"].map(|name| lab.path(name).metadata().unwrap().permissions());
        assert_eq!(table, plain);
    }
}

#[test]
fn aliases_mean_what_the_reports_meant() {
    let object = &Lab::new().expect(0, "solve tiles --size 2x3 --algorithm CUS2 --json").json()[0];
    assert_eq!([&object["algorithm"], &object["heuristic"]], ["astar", "misplaced"]);
}

#[test]
fn generated_instances_are_solved_in_parallel_and_printed_in_order() {
    let lab = Lab::new();
    let boards = lab.expect(0, "generate tiles --size 3x3 --count 30 --seed 4").out;
    lab.write("boards.txt", &boards);
    let ran = Ran::from(
        lab.command("solve tiles - --json --jobs 4")
            .stdin(std::fs::File::open(lab.path("boards.txt")).unwrap()),
    );
    assert!(ran.json().iter().map(|object| object["start"].as_str().unwrap()).eq(boards.lines()));
    assert!(boards.starts_with(&lab.expect(0, "generate tiles --size 3x3 --count 2 --seed 4").out));
}

#[test]
fn a_reader_that_stops_early_ends_the_command_quietly() {
    let lab = Lab::new();
    lab.write("boards.txt", lab.expect(0, "generate tiles --size 2x3 --count 3000").out);
    for line in [
        "solve tiles boards.txt",
        "solve tiles boards.txt --json",
        "generate tiles --size 4x4 --count 1000000000",
    ] {
        let mut child =
            lab.command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0), "{line}");
    }
}

#[test]
fn every_puzzle_can_be_drawn() {
    let lab = Lab::new();
    for arguments in [
        "checkers --size 12 --algorithm dfs",
        "knights --size 3x3",
        "fractions --size 9",
        "tiles --start '1 0/'",
        "infexion --size 3",
    ] {
        lab.expect(0, &format!("solve {arguments} --draw a.svg"));
        lab.expect(0, &format!("solve {arguments} --draw a.png"));
        assert!(lab.read("a.svg").contains("start") && lab.read("a.svg").len() < 500_000);
        assert!(std::fs::read(lab.path("a.png")).unwrap().starts_with(b"\x89PNG"));
    }
}

#[test]
fn verify_tells_how_good_the_moves_are() {
    let verify = |code, moves: &str| {
        Lab::new()
            .with("moves.txt", moves)
            .expect(code, "verify tiles --start '1 2 3/4 0 6/7 5 8' --moves moves.txt")
    };
    verify(0, "DR").prints("cost 2; that is optimal");
    verify(0, "Up;Down;Down;Right;").prints("cost 4; 2 more than the optimum of 2");
    verify(1, "5 up\n5 up").prints("move 2 is illegal: `5 up` (moves.txt, line 2)").prints("7 . 8");
    verify(1, "").prints("the goal was not reached");
    verify(2, "5 up\nsideways").says("moves.txt, line 2: `sideways`");
}

#[test]
fn audit_judges_heuristics_and_refuses_a_space_that_is_too_large() {
    let lab = Lab::new();
    let verdicts = lab.expect(0, "audit knights --size 3x3 --json --draw audit.svg").json();
    assert_eq!(
        [&verdicts[0]["heuristic"], &verdicts[0]["states"], &verdicts[0]["admissible"]],
        [&json!("corners"), &json!(272), &json!(false)]
    );
    assert_eq!(
        verdicts[0]["counterexample"],
        json!({ "state": "W.W/.../B.B", "estimate": 16.0, "distance": 0 })
    );
    assert_eq!(
        [&verdicts[1]["admissible"], &verdicts[1]["consistent"], &verdicts[1]["counterexample"]],
        [&json!(true), &json!(true), &json!(null)]
    );
    assert!(lab.read("audit.svg").contains("true distance"));
    lab.expect(0, "audit checkers --size 6")
        .prints("displacement overestimates; estimate 2, true distance 1");
    assert_eq!(
        lab.expect(3, "audit infexion --size 2 --node-limit 10000").says("too large").out,
        ""
    );
}

#[test]
fn list_and_completions_know_everything() {
    Lab::new().expect(0, "list").prints("pdb-large").prints("bidirectional").prints("smoke");
    Lab::new().expect(0, "licences").prints("Bitstream");
    Lab::new().expect(0, "completions bash").prints("--heuristic");
}

#[test]
fn a_header_that_is_not_read_is_named_and_no_path_needs_no_proof() {
    let lab = Lab::new().with("own.map", "T 30\nheight 1\nwidth 3\nmap\n.T.\n");
    lab.expect(1, "solve grid own.map --start 0,0 --goal 2,0 -a astar,ucs")
        .says("only the width and the height are read")
        .prints("none  n/a");
}
