//! The files of maps and graphs, and what is said of bad ones.

use searchlab_puzzles::{InputError, Instance, MapFiles, MapPart, PlaybackEnd, Reading, Statement};

use crate::{family, solve};

fn on(puzzle: &str, files: &MapFiles, query: &str) -> Result<Instance, InputError> {
    let map = family(puzzle).read_map(files)?;
    let query = if query.is_empty() { map.start.clone().unwrap() } else { query.into() };
    family(puzzle).instance_on(&map, &Statement::new(&query))
}

#[track_caller]
fn costs(puzzle: &str, text: &str, query: &str, cost: &str) {
    assert!(family(puzzle).is_map(text), "{text}");
    let instance = on(puzzle, &MapFiles::new(text), query).unwrap();
    let found = solve(&instance, "uniform-cost")
        .cost
        .map_or("none".into(), |cost| instance.amount(cost).to_string());
    assert_eq!(found, cost, "{text}");
}

#[track_caller]
fn refused(puzzle: &str, text: &str, query: &str, line: Option<usize>, cause: &str) {
    let error = on(puzzle, &MapFiles::new(text), query).err().unwrap();
    assert!(error.line() == line && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn maps_in_every_format() {
    let moving_ai = "type octile\nheight 2\nwidth 3\nmap\n.T.\n.GS\n";
    costs("grid", moving_ai, "0,0 -> 2,0", "4");
    costs("grid:corners=cut", moving_ai, "0,0 -> 2,0", "2.8284");
    costs("maze", "#####\n#S# #\n#  E#\n#####\n", "", "3");
    costs("maze", "My first maze\n# made by hand\n\n  #####\n  #A#B#\n  #   #\n  #####\n", "", "4");
    costs("maze", "%%%%%\n%PG.%\n%%%%%\n", "", "2");
    costs("maze", "S . #\n# . G\n", "", "3");
    costs("maze", "2 3\nS.#\n#.G\n", "", "3");
    costs("maze", "G..S.G\n", "", "2");
    costs("maze", "191\n111\n", "0,0 -> 2,0", "4");
    costs("grid", "1,9\n20,3\n", "0,0 -> 1,1", "4.2426");
    costs("maze", "[[0, 1, 0],\n [0, 0, 0]]", "0,0 -> 2,0", "4");
    costs("maze:wall=0", "1;0;1\n1;1;1\n", "0,0 -> 2,0", "4");
    costs("maze", "[2,4]\n(0,0)\n(3,0) | (3,1)\n(1,0,2,1)\n", "", "4");
    costs("maze", "S#G\n", "", "none");
}

#[test]
fn a_binary_map_says_which_digit_is_the_wall() {
    assert!(
        family("grid").read_map(&MapFiles::new("01\n00\n")).unwrap().assumptions[0]
            .contains("wall=0")
    );
}

#[test]
fn bad_maps_get_their_line_and_cause() {
    refused("maze", "S..\n..\n..G\n", "", Some(2), "has 2 cells");
    refused("maze", "S.q\n..G\n", "", Some(1), "`q` is no cell");
    refused("maze", "S..\n.SG\n", "", Some(2), "second start");
    refused("grid", "type octile\nheight 2\nwidth 2\nmap\n..\n", "", Some(5), "ends after 1");
    refused("grid", "type octile\nheight 99999\nwidth 99999\nmap\n", "", Some(2), "at most");
    refused("maze", "[2,2]\n(0,0)\n(1,1)\n(0,0,1,1)\n", "", Some(2), "on a wall");
    refused("maze", "S#G\n", "1,0", None, "on a wall");
    refused("maze", "S#G\n", "0,0 -> 3,0", None, "off the map");
}

#[test]
fn a_scenario_names_its_map_and_its_size() {
    let read = |puzzle: &str| {
        family(puzzle)
            .read_file("version 1\n0\tmy maps/a.map\t3\t1\t0\t0\t2\t0\t2.00\n", &Reading::default())
            .unwrap()
            .statements
    };
    let query = &read("grid")[0];
    assert_eq!(
        (query.map.as_deref(), query.optimum.as_deref(), query.line),
        (Some("my maps/a.map"), Some("2.00"), Some(2))
    );
    assert_eq!(read("maze")[0].optimum, None);
    let wider = family("grid").read_map(&MapFiles::new("....")).unwrap();
    assert!(
        family("grid").instance_on(&wider, query).err().unwrap().to_string().contains("3 wide")
    );
}

#[test]
fn graphs_in_every_format() {
    costs("graph", "a b 2\nb c 0.25\na c 3\na b 1.5\nEND OF INPUT\n", "C -> A", "1.75");
    costs("graph:directed=yes", "a b\nb c\n", "c -> a", "none");
    costs(
        "graph",
        "from,to,cost\nNew Town,\"Hill, Upper\",4\n\"Hill, Upper\",Room #2,1\n",
        "new town -> Room #2",
        "5",
    );
    costs("graph", "km;target;source\n1,5;b;a\n", "a -> b", "1.5");
    costs("graph", "Roads of my county\n3 2\n1 2 5\n2 3 5\n", "1 -> 3", "10");
    costs("graph", "a -> b 1\nb -- c 1\n", "c -> a;b", "1");
    costs("graph", "c roads\np sp 3 2\na 1 2 7\na 2 3 1\n", "1 -> 3", "8");
    costs(
        "graph",
        "Nodes:\n1: (0,0)\n2: (0,3)\n3: (4,0)\nEdges:\n(1,2): 3\n(1,3): 4\nOrigin:\n1\nDestinations:\n3; 2\n",
        "",
        "3",
    );
}

#[test]
fn bad_graphs_get_their_line_and_cause() {
    refused("graph", "a b 1\nb c -2\n", "a -> c", Some(2), "negative");
    refused("graph", "a b x\nb c 2\n", "a -> c", Some(1), "not a number");
    refused("graph", "a b 1\nNew Town b 2\n", "a -> b", Some(2), "quotes");
    refused("graph", "a b 1\nb c 2e15\n", "a -> b", Some(2), "too high");
    refused("graph", "p sp 2 2\na 1 2 1\n", "1 -> 2", Some(2), "announces 2 arcs");
    refused("graph", "p sp 4000000000 1\na 1 2 1\n", "1 -> 2", Some(1), "without an arc");
    refused(
        "graph",
        "Ashby Burton 1\nBurton Corby 1\n",
        "Ashbey -> Corby",
        None,
        "nearest names are Ashby",
    );
    refused("graph", "ab c 1\nAB c 1\n", "Ab -> c", None, "unknown node");
}

#[test]
fn estimates_are_complete_and_prove_nothing_if_one_is_too_high() {
    let with = |estimates| {
        let mut files = MapFiles::new("a b 1\nb c 1\na c 3\n");
        files.estimates = Some(estimates);
        on("graph", &files, "a -> c")
    };
    let answer = |estimates| {
        let answer = solve(&with(estimates).unwrap(), "astar + table");
        (answer.cost, answer.optimal)
    };
    assert_eq!(
        [answer("node h\na 2\nb 0.3\nc 0\n"), answer("a 2\nb 7\nc 0\n")],
        [(Some(2), true), (Some(3), false)]
    );
    let error = with("a 2\nc 0\n").err().unwrap();
    assert_eq!(
        (error.part(), error.to_string().contains("no estimate for the node b")),
        (MapPart::Estimates, true)
    );
}

#[test]
fn paths_are_read_as_ways_or_as_places() {
    let ends = |instance: &Instance, moves| {
        instance.play(moves, &|_| false).unwrap().end == PlaybackEnd::Goal
    };
    let grid = crate::instance("grid", "S../..G");
    assert!(
        ["SE E", "southeast\nright", "(0,0) (1,1) (2,1)", "RRD"]
            .into_iter()
            .all(|moves| ends(&grid, moves))
    );
    assert!(!ends(&grid, "SE SE"));
    let graph = on("graph", &MapFiles::new("Old Town,b,1\nb,New Town,1\n"), "Old Town -> New Town")
        .unwrap();
    assert!(
        ["b\nNew Town", "old town -> B -> new town", "Old Town\nb\nNew Town"]
            .into_iter()
            .all(|moves| ends(&graph, moves))
    );
    assert!(!ends(&graph, "New Town"));
}

#[test]
fn pancakes_and_heavy_tiles_have_their_known_costs() {
    let cost = |puzzle, line, setup| solve(&crate::instance(puzzle, line), setup).cost;
    assert_eq!(
        [
            cost("pancakes", "3 2 5 1 6 4", "idastar + gap"),
            cost("pancakes", "2 1 4 0 5 3", "bae + gap-2")
        ],
        [Some(5); 2]
    );
    let reversed = (0..255).rev().map(|pancake| pancake.to_string()).collect::<Vec<_>>().join(" ");
    assert_eq!(cost("pancakes", &reversed, "astar + gap"), Some(1));
    assert_eq!(cost("tiles:cost=heavy", "8 6 7/2 5 4/3 0 1", "bts + manhattan"), Some(136));
    assert_eq!(cost("tiles:cost=heavy", "7 2 4/5 0 6/8 3 1", "mm + misplaced"), Some(78));
    let stacks = family("pancakes")
        .read_file("Homework\n3\n2 1 3\n4\n[0, 3, 1, 2]\n", &Reading::default())
        .unwrap()
        .statements;
    assert_eq!(stacks.iter().map(|stack| stack.line).collect::<Vec<_>>(), [Some(3), Some(5)]);
}
