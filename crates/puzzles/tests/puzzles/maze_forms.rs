//! Mazes in the forms that people write, the options that explain them, and stacks of pancakes.

use searchlab_puzzles::{InputError, Instance, MapFiles, Random, Reading, Statement};

use crate::{family, solve};

fn on(puzzle: &str, text: &str, query: &str) -> Result<Instance, InputError> {
    let map = family(puzzle).read_map(&MapFiles::new(text))?;
    let query = if query.is_empty() { map.start.clone().unwrap() } else { query.into() };
    family(puzzle).instance_on(&map, &Statement::new(&query))
}

fn cost(instance: &Instance, setup: &str) -> Option<f64> {
    solve(instance, setup).precise_cost.map(|cost| instance.precise_amount(cost))
}

#[track_caller]
fn costs(puzzle: &str, text: &str, query: &str, expected: f64) {
    let instance = on(puzzle, text, query).unwrap();
    assert_eq!(cost(&instance, "astar + octile"), Some(expected), "{text}");
}

#[track_caller]
fn refused(puzzle: &str, text: &str, cause: &str) {
    let error = family(puzzle).read_map(&MapFiles::new(text)).err().expect(text);
    assert!(error.line().is_some() && error.to_string().contains(cause), "{error:?}");
}

#[track_caller]
fn notes(puzzle: &str, text: &str, note: &str) {
    let notes = family(puzzle).read_map(&MapFiles::new(text)).unwrap().assumptions;
    assert!(notes.iter().any(|it| it.contains(note)), "{notes:?}");
}

fn start(puzzle: &str, text: &str) -> String {
    family(puzzle).read_map(&MapFiles::new(text)).unwrap().start.unwrap()
}

/// Around the wall of a map that is three wide and three high.
const AROUND: &str = "0,0 -> 0,2";

#[test]
fn one_maze_in_many_forms() {
    for text in [
        "000\n110\n000\n",
        "3\n3\n000\n110\n000\n",
        "3 3\n0 0 0\n1 1 0\n0 0 0\n",
        "3x3\n...\n##.\n...\n",
        "Level one\n```\n...\n##.\n...\n```\n",
        ".  .  .\n#  #  .\n.  .  .\n",
        ",0,1,2\n0,0,0,0\n1,1,1,0\n2,0,0,0\n",
        "A,B,C\n0,0,0\n1,1,0\n0,0,0\n",
        ",,,\n,0,0,0\n,1,1,0\n,0,0,0\n",
        "S,,\n#,#,\nG,,\n",
        "| S | . | . |\n|---|---|---|\n| # | # | . |\n| G | . | . |\n",
        "maze = [\n  'S  ',  # the top\n  '## ',\n  'G  ',\n]\n",
        "[['S', ' ', ' '], ['#', '#', ' '], ['G', ' ', ' ']]",
        "import numpy as np\nm = np.array([[0, 0, 0],\n [1, 1, 0],\n [0, 0, 0]])\nstart = (0, 0)\n",
        "{\"maze\": [[0,0,0],[1,1,0],[0,0,0]], \"goal\": [0,2]}",
        "[[False False False]\n [ True  True False]\n [False False False]]",
        "+-+-+-+\n|S    |\n+-+-+ +\n| | | |\n+-+-+ +\n|G    |\n+-+-+-+\n",
    ] {
        costs("maze", text, AROUND, 6.0);
    }
}

#[test]
fn spaces_are_cells_where_a_path_may_need_them() {
    costs("maze", "S#G\n   \n###\n", "", 4.0);
    costs("maze", " S#\n ##\n G#\n", "", 4.0);
    costs("maze", "#S \n## \n#G \n", "", 4.0);
    costs("maze", "   \nS#G\n###\n", "", 4.0);
    costs("maze", "# # # # #\n# S   G #\n# # # # #\n", "", 2.0);
    costs("maze:cells=packed", "# # # # #\n# S   G #\n# # # # #\n", "", 4.0);
    refused("maze", "S#G\n\n###\n", "free=space");
    costs("maze:free=space", "S#G\n\n###\n", "", 4.0);
}

#[test]
fn a_refusal_names_the_option_that_settles_it() {
    for (text, option, puzzle) in [
        ("S..\n**.\nG..", "wall=*", "maze:wall=*"),
        ("S..\n::.\nG..", "wall=colon", "maze:wall=colon"),
        ("SoO\nWw.\nG..", "free=o", "maze:wall=W,w:free=oO"),
        ("S..\nBB.\nG..", "wall=B", "maze:wall=B"),
        ("FFF\n##.\nG..", "free=F", "maze:free=F"),
        ("2 0 0\n1 1 0\n3 0 0", "start=2", "maze:start=2:goal=3"),
        ("0 0 0\n100 100 0\n0 0 0", "wall=100", "maze:wall=100"),
        ("0,1,2\n0,0,0\n1,1,0\n0,0,0", "header=yes", "maze:header=yes"),
        ("3 3\n0 0\n0 2\n0 0 0\n1 1 0\n0 0 0", "header=yes", "maze:header=yes"),
        ("1,1,1\n,,1\n1,1,1", "wall=space", "maze:wall=space"),
    ] {
        refused("maze", text, option);
        costs(puzzle, text, AROUND, 6.0);
    }
    costs("maze:numbers=costs", "0 0 0\n9 9 0\n0 0 0", AROUND, 0.0);
    refused("maze", "1,-2\n3,4", "negative");
}

#[test]
fn a_digit_beside_another_floor_may_be_the_wall() {
    refused("maze", "...\n11.\n...", "wall=1");
    refused("maze", "...\n00.\n...", "wall=0");
    costs("maze:wall=1", "...\n11.\n...", AROUND, 6.0);
    costs("maze:numbers=costs", "...\n11.\n...", AROUND, 2.0);
    notes("maze", "...\n#1.\n...", "just like `.`");
    let map = family("maze:wall=*").read_map(&MapFiles::new("000\n**0\n000")).unwrap();
    assert!(map.assumptions.is_empty());
}

#[test]
fn runs_of_a_digit_are_a_picture() {
    for puzzle in ["maze:wall=0", "maze:wall=0:free=space"] {
        costs(puzzle, "00000\n0   0\n000 0\n0   0\n00000\n", "1,1 -> 1,3", 6.0);
        costs(puzzle, "00000\n0\n000 0\n0   0\n00000\n", "1,1 -> 1,3", 6.0);
    }
    costs("maze", "111 1\n1 222\n", "0,0 -> 1,1", 223.0);
    refused("maze:wall=1", "11 1\n1  1\n1   ", "cells=packed");
}

#[test]
fn each_code_needs_a_role() {
    let coded = "4 4 4 4 4\n4 2 1 1 4\n4 0 0 1 4\n4 3 1 1 4\n4 4 4 4 4";
    refused("maze", coded, "start=2");
    refused("maze", &coded.replace('0', "4"), "start=2");
    refused("maze:start=2:goal=3", coded, "wall=4");
    refused("maze:start=2:goal=3:wall=4", coded, "may be a code");
    refused("maze:start=2:goal=3:wall=4:free=1", coded, "wall=0");
    costs("maze:start=2:goal=3:wall=4,0", coded, "", 6.0);
    costs("maze:start=2:goal=3:numbers=costs", coded, "", 1.0);
}

#[test]
fn code_around_a_list_is_left_out() {
    let before = "def build(self, size):\n  moves = [(0, 1), (1, 0), (0, -1), (-1, 0)]\n";
    let after = "def left(self, x, y):\n  x[0] = x[0] - 1\n  print('left', len(m[y]))\n";
    for map in ["m = [[0,0,0],\n [1,1,0],\n [0,0,0]]\n", "m = ['...', '##.', '...']\n"] {
        costs("maze", &format!("{before}{map}{after}"), AROUND, 6.0);
        refused("maze", &format!("{map}{after}{map}"), "another list");
        refused("maze", &format!("{map}[0, 0, 0]"), "another list");
    }
}

#[test]
fn a_table_of_doors_is_read_as_thin_walls() {
    let table = "  cell  ,E,W,N,S\n\"(1, 1)\",1,0,0,0\n\"(2, 1)\",1,0,0,0\n\"(1, 2)\",0,1,0,1\n";
    costs("maze", &format!("{table}\"(2, 2)\",0,1,1,0\n"), "0,0 -> 0,1", 3.0);
    refused("maze", &format!("{table}\"(2, 2)\",0,1,0,0\n"), "disagree");
    refused("maze", table, "lacks the cell (2, 2)");
    costs("maze", "1,\"0,5\"\n7,2", "0,0 -> 1,1", 2.5);
}

#[test]
fn an_option_is_suggested_only_if_it_could_work() {
    refused("maze", "S..\n#.\n..G", "free=space");
    for text in
        ["-1\n-1\n0\n1\n-1\n2\n10\n-1\n", "row 1\n2\nrow 2\n1 4 5\nrow 3\n3\nrow 4\n1 2\n4\n"]
    {
        let error = family("maze").read_map(&MapFiles::new(text)).err().unwrap().to_string();
        assert!(error.contains("no picture of a maze") && !error.contains("option"), "{error}");
    }
}

#[test]
fn a_citation_below_a_benchmark_is_left_out() {
    let (map, citation) =
        ("type octile\nheight 1\nwidth 2\nmap\n..\n", "\n@article{a,\n year={2012}\n}\n");
    let read = family("grid").read_map(&MapFiles::new(&format!("{map}{citation}"))).unwrap();
    assert!(read.facts.iter().any(|fact| fact.1.contains("below the map, from line 7")));
    refused("grid", &format!("{map}\n..\n"), "more rows follow");
    let scenario = |end: &str| {
        let text = format!("version 1\n0 a.map 2 1 0 0 1 0 1\n{end}");
        family("grid").read_file(&text, &Reading::default())
    };
    let read = scenario(citation).unwrap();
    assert!(read.statements.len() == 1 && read.assumptions[0].contains("left out"));
    assert!(scenario("\n0 a.map 2 1 0\n").is_err());
}

#[test]
fn an_indent_opens_no_short_cut() {
    costs("maze", " #####\n S   #\n ### #\n G   #\n #####\n", "", 8.0);
    costs("maze", " #####\n     #\n ### #\n     #\n #####\n", "0,1 -> 0,3", 8.0);
    costs("maze", " #####\n S   #\n #####\n G   #\n #####\n", "", 4.0);
}

#[test]
fn diagonals_do_not_pass_through_thin_walls() {
    let rooms = "+--+--+\n|S |  |\n+  +  +\n|   G |\n+--+--+\n";
    costs("grid", rooms, "", 2.0);
    assert!(cost(&on("grid:corners=cut", rooms, "").unwrap(), "astar + octile") < Some(1.5));
}

#[test]
fn cells_may_cost_anything() {
    costs("maze", "1,300\n0.5,2.25", "0,0 -> 1,1", 2.75);
    costs("maze", "1;0,5\n7;2", "0,0 -> 1,1", 2.5);
    costs("maze", "1,1e9,1e9,1e9,1e9,1e9", "0,0 -> 5,0", 5e9);
    costs("maze", "1,4e12,inf\n7e12,3,5", "0,0 -> 2,1", 4e12 + 8.0);
    let mut random = Random::new(1, 0);
    for (puzzle, unit) in [("maze", 0.125), ("maze", 1e7), ("grid", 0.001), ("grid", 1e9)] {
        let mut cell = |_| ((1 + random.below(900)) as f64 * unit).to_string();
        let rows: Vec<String> =
            (0..20).map(|_| (0..20).map(&mut cell).collect::<Vec<_>>().join(",")).collect();
        let instance = on(puzzle, &rows.join("\n"), "1,2 -> 18,17").unwrap();
        let least = cost(&instance, "uniform-cost").unwrap();
        for setup in ["astar + octile", "astar + euclidean", "astar + landmarks", "mm + octile"] {
            assert!(
                (cost(&instance, setup).unwrap() / least - 1.0).abs() < 1e-9,
                "{puzzle} {setup}"
            );
        }
    }
}

#[test]
fn no_step_leads_into_water_or_out_of_it() {
    let map = "type octile\nheight 2\nwidth 4\nmap\nW.WT\nWWWT\n";
    for setup in ["astar + landmarks", "jps + octile", "mm + octile"] {
        assert_eq!(cost(&on("grid", map, "0,0 -> 2,0").unwrap(), setup), Some(4.0));
        assert_eq!(cost(&on("grid", map, "0,0 -> 1,0").unwrap(), setup), None);
    }
    costs("grid:free=W", map, "0,0 -> 2,0", 2.0);
}

#[test]
fn a_path_may_stay_within_trees() {
    let map = "type octile\nheight 2\nwidth 5\nmap\nT.TW@\nTTTW@\n";
    for setup in ["astar + landmarks", "jps + octile", "mm + octile"] {
        assert_eq!(cost(&on("grid", map, "0,0 -> 2,0").unwrap(), setup), Some(4.0));
        for across in ["0,0 -> 1,0", "1,0 -> 0,0", "2,0 -> 3,0", "3,0 -> 2,0"] {
            assert_eq!(cost(&on("grid", map, across).unwrap(), setup), None);
        }
    }
    for (puzzle, query) in [("grid", "4,0 -> 4,1"), ("grid:wall=T", "0,0 -> 2,0")] {
        assert!(on(puzzle, map, query).err().unwrap().to_string().contains("on a wall"));
    }
}

#[test]
fn thin_walls_have_many_styles() {
    for text in [
        "o---o---o---o\n|           |\no---o---o   o\n|       |   |\no   o   o   o\n|   |       |\no---o---o---o\n",
        " _____\n|___  |\n|   | |\n|_|___|\n",
        "  _______\n  ____  |\n  |   | |\n  |_|____\n",
        " _ _ _\n|_ _  |\n|   | |\n|_|_ _|\n",
        "._._._.\n|_._. |\n| . | |\n|_|_._|\n",
        " __ __ __\n|__ __   |\n|     |  |\n|__|__ __|\n",
        " ___________\n|           |\n|_______    |\n|       |   |\n|       |   |\n|   |       |\n|___|_______|\n",
    ] {
        costs("maze", text, AROUND, 8.0);
    }
    costs("maze", " _____\n|___  |\n|  ___|\n|_____|\n", AROUND, 6.0);
    costs("maze", " ________\n|S____   |\n|     |  |\n|_G|_____|\n", "", 8.0);
    notes("maze", " ___\n|S| |\n|__G|\n", "hides whether a wall");
    refused("maze", " ____\n|_|  |\n|____|\n", "evenly spaced");
}

#[test]
fn the_nearest_of_pacmans_dots_wins() {
    let layout = "%%%%%%%\n%. P .%\n%%%%%%%\n";
    costs("maze", layout, "", 2.0);
    notes("maze", layout, "2 dots is a goal, and the nearest wins");
    assert!(family("maze").read_map(&MapFiles::new("%P .%")).unwrap().assumptions.is_empty());
}

#[test]
fn touching_cells_are_one_start() {
    let (puzzle, dot) =
        ("maze:start=red:goal=blue", "red,red,red,.\nred,red,red,blue\nred,red,red,#");
    costs(puzzle, dot, "", 2.0);
    notes(puzzle, dot, "9 touching cells; the middle one, 1,1,");
    for apart in ["SS.S\n...G", "SA.G", "+-+-+\n|S|S|\n+ + +\n|G  |\n+-+-+"] {
        refused("maze", apart, "second start");
    }
}

#[test]
fn a_white_margin_stays_with_a_note() {
    let image = ".......\n.#.###.\n.#...#.\n.###.#.\n.......\n";
    costs("maze", image, "0,0 -> 6,4", 10.0);
    notes("maze", image, "may go around the maze");
}

#[test]
fn goal_letters_may_differ_unless_one_looks_like_walls() {
    costs("maze", "S.E..G", "", 2.0);
    notes("maze", "S.E..G", "the nearest wins");
    costs("maze", "S#EE\n...G", "", 4.0);
    refused("maze", "S.B.\n.B..\n...G", "wall=B or goal=BG");
    refused("maze", "S.B........\n..B.......G", "wall=B");
    costs("maze:goal=BG", "S.B.\n.B..\n...G", "", 2.0);
}

#[test]
fn an_indent_counts_for_x_if_the_top_row_has_a_gap() {
    assert_eq!(start("maze", "  # ###\n  #S G#\n  #####\n"), "3,1");
    assert_eq!(start("maze", "  #####\n  #S G#\n  #####\n"), "1,1");
    assert_eq!(start("maze", " ####\n S  #\n   G#\n ####\n"), "0,1");
    let open = "  S  #\n  ## #\n  G  #\n";
    assert_eq!(start("maze", open), "2,0");
    costs("maze", open, "", 6.0);
}

#[test]
fn a_map_says_what_was_read() {
    let map = family("maze").read_map(&MapFiles::new("First try\nS.#\n#.G\n")).unwrap();
    assert_eq!(map.gist, "a picture, 3 wide and 2 high, with 2 walls");
    let fact = |heading: &str| &*map.facts.iter().find(|fact| fact.0 == heading).unwrap().1;
    assert_eq!(
        ["symbol #", "goals", "left out"].map(fact),
        ["wall, 2 cells", "2,1", "line 1, a title: `First try`"]
    );
}

#[test]
fn any_text_is_read_or_refused() {
    let pieces = [
        "#", ".", " ", "  ", "\n", "\n", "S", "G", "0", "1", "2", ",", "\t", "[", "]", "'", "+",
        "-", "+-+", "|", "/", "é", "(", ")", "_", "|_", "o-o",
    ];
    let mut random = Random::new(2, 0);
    for round in 0..60_000 {
        let few: Vec<&str> =
            (0..5).map(|_| pieces[random.below(pieces.len())]).chain(["\n"]).collect();
        let text: String = (0..random.below(20)).map(|_| few[random.below(few.len())]).collect();
        let puzzle = ["maze", "grid:header=yes", "maze:free=space", "grid:cells=spaced"][round % 4];
        match family(puzzle).read_map(&MapFiles::new(&text)) {
            Ok(map) => assert!(!map.gist.is_empty()),
            Err(error) => assert!(error.line().is_some(), "{text:?}: {error}"),
        }
    }
}

fn stacks(text: &str) -> Result<Vec<String>, InputError> {
    let statements = family("pancakes").read_file(text, &Reading::default())?.statements;
    Ok(statements.iter().map(|it| crate::instance("pancakes", &it.start).goal().unwrap()).collect())
}

#[test]
fn pancakes_have_any_distinct_sizes_but_no_signs() {
    assert_eq!(
        cost(&crate::instance("pancakes", "30 20.5 500 1 600 40"), "idastar + gap-2"),
        Some(5.0)
    );
    for text in ["9 3 70", "3\n9 3 70", "3\n9\n3\n70", "3 9 3 70", "9\n70\n3"] {
        assert_eq!(stacks(text).unwrap(), ["3 9 70"], "{text}");
    }
    assert_eq!(stacks("312\n231\n").unwrap(), ["1 2 3"; 2]);
    for (text, cause) in
        [("+2 +1", "burnt"), ("2 -1 3", "burnt"), ("4\n2 1 3", "announces 4"), ("7 7 1", "twice")]
    {
        assert!(stacks(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn a_board_of_tiles_may_have_its_goal_beside_it() {
    let read =
        family("tiles").read_file("1 2 3    1 2 3\n0 4 5    4 5 0\n", &Reading::default()).unwrap();
    let [Statement { start, goal, .. }] = &read.statements[..] else { panic!("{read:?}") };
    let instance = family("tiles").instance(start, goal.as_deref()).unwrap();
    assert_eq!(cost(&instance, "uniform-cost"), Some(2.0));
}
