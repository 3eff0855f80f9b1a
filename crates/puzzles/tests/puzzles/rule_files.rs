//! Rule files: what their words mean, what is refused, and the examples' known values.

use std::fmt::Write;

use searchlab_engine::{Limits, Status};
use searchlab_puzzles::{
    Family, InputError, Instance, Map, MapFiles, MapPart, PlaybackEnd, Random, RuleFiles,
    SetupError, Statement, Workshop,
};

use crate::{instance, solve, solve_both_ways};

fn read(text: &str) -> Result<Map, InputError> {
    RuleFiles::default().read_map(&MapFiles::new(text))
}

fn on(map: &Map, query: &str) -> Instance {
    RuleFiles::default().instance_on(map, &Statement::new(query)).unwrap()
}

fn moves(text: &str, query: &str) -> String {
    let instance = on(&read(text).unwrap(), query);
    let moves = solve(&instance, "astar + pdb").moves().collect::<Vec<_>>().join(" ");
    assert_eq!(instance.play(&moves, &|_| false).unwrap().end, PlaybackEnd::Goal);
    moves
}

fn standard(size: &str) -> Instance {
    instance("rules", &RuleFiles::default().standard(size).unwrap()[0].start)
}

#[test]
fn line_ends_letter_case_and_comments_mean_nothing() {
    let text = "domain Lamp 2 off ON ; two lamps\n2 LAMP lamp goal\non On\nOFF x =>\n# switch\nX on label Go";
    assert_eq!(moves(text, "Off off"), "Go Go");
    assert_eq!(moves(text, "[off, on]"), "Go");
}

#[test]
fn a_variable_belongs_to_one_domain() {
    assert_eq!(moves("2 3 3N x 1 => 2 x GOAL 2 3", "0 1"), "rule_1~3");
    assert_eq!(moves("2 3 3 x x => 2 - LABEL same - - => - 0 GOAL 2 0", "0 1"), "rule_2 same");
}

#[test]
fn labels_keep_their_signs_and_are_numbered_only_where_they_repeat() {
    assert_eq!(moves("1 3 0 => 1 LABEL U 0 => 2 LABEL U' GOAL 2", "0"), "U'");
    assert_eq!(moves("1 4 0 => 3 LABEL a 0 => 1 LABEL a 1 => 2 LABEL a GOAL 2", "0"), "a~2 a");
    assert_eq!(moves("1 4 0 => 3 LABEL a 0 => 1 LABEL A 1 => 2 LABEL a GOAL 2", "0"), "A a");
}

#[test]
fn decimal_costs_add_up_exactly() {
    let map = read("1 3 0 => 1 COST 0.1 1 => 2 COST .2 0 => 2 COST 0.300001 GOAL 2").unwrap();
    let instance = on(&map, "0");
    assert_eq!(instance.amount(solve(&instance, "astar + pdb").cost.unwrap()).to_string(), "0.3");
}

#[test]
fn a_false_star_costs_no_optimum() {
    assert_eq!(moves("2 2 2 0 *0 => 1 0 LABEL on GOAL 1 0", "0 1"), "on");
}

#[test]
fn a_bad_file_gets_its_line_its_word_and_the_cause() {
    for (text, line, cause) in [
        ("", 1, "ends where the number of cells"),
        ("two\n2 2", 1, "`two` is no number of cells"),
        ("2049", 1, "from 1 to 2048"),
        ("2\n2 colour", 2, "`colour` is no domain"),
        ("1\n257", 2, "`257` is no domain"),
        ("DOMAIN c 2\na A", 2, "`A` stands twice"),
        (
            "2 2 2\n0 => 1 1",
            2,
            "`=>` comes too soon: the left side from `0` on line 2 has 1 of the 2",
        ),
        ("2 2 2\n0 0 0 => 1 1", 2, "`0` stands where `=>` should"),
        ("2 2 2\n0 0 => 1\nLABEL x", 3, "`LABEL` comes too soon"),
        ("2 2 2\n0 0=>1 1", 2, "`0=>1` needs spaces"),
        ("2 2 2\nGOAL 1\n", 2, "the file ends, but the goal"),
        ("1 2\n0 => 1 COST -1", 2, "`-1` is no cost"),
        ("1 2\n0 => 1 COST nan", 2, "`nan` is no cost"),
        ("1 2\n0 => 1 COST 0.1234567", 2, "more than 6 decimals"),
        ("1 2\n0 => 1 COST 1e10", 2, "too high"),
        ("1 2\n0|2 => 1", 2, "`0|2` lists `2`"),
        ("1 2\n- => 0|1", 2, "only the left side"),
        ("3 256 256 256\n- - - => a b c", 2, "over 1000000 moves"),
    ] {
        let error = read(text).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.line(), Some(line), "{error}");
    }
}

#[test]
fn a_variable_that_looks_like_a_value_is_warned_of() {
    let warnings = |text| read(text).unwrap().warnings.join("\n");
    assert!(warnings("1 3\n3 => 0").starts_with("line 2: `3` is read as a variable"));
    assert!(warnings("DOMAIN c 2 red green 1 c gren => red").contains("`gren`"));
    assert_eq!(warnings("2 17 17 T10 X => X T10"), "");
}

#[test]
fn an_abstraction_maps_all_values_at_once() {
    let with = |abstraction: &str| {
        let (mut files, all) =
            (MapFiles::new("2 4 4 0 - => 1 - 1 - => 2 - 2 - => 3 - GOAL 3 -"), [abstraction]);
        files.abstractions = &all;
        RuleFiles::default().read_map(&files)
    };
    let first_bound = |abstraction| {
        let searcher =
            on(&with(abstraction).unwrap(), "0 0").prepare(Some("given"), &Workshop::default());
        searcher
            .unwrap()
            .search(&"idastar".parse().unwrap(), &Limits::default().with_nodes(0))
            .bound
    };
    assert_eq!(first_bound("map 4 0 1 map 4 1 2 project 2"), Some(2));
    for (text, cause) in [
        ("map 5 0 1", "`5` is no domain"),
        ("project 0", "`0` is no cell"),
        ("map 4 0 1 map 4 0 2", "two different"),
    ] {
        let error = with(text).err().unwrap();
        assert!(error.to_string().contains(cause) && error.part() == MapPart::Abstraction(0));
    }
}

#[test]
fn the_stated_limits_hold() {
    let mut text = format!("1024 {}", "256 ".repeat(1024));
    let rest = "- ".repeat(1022);
    write!(text, "x {rest} y => y {rest} x - {rest} 0 => - {rest} 255 GOAL 255 {rest} 7").unwrap();
    assert_eq!(moves(&text, &format!("7 {}", "0 ".repeat(1023))), "rule_2 rule_1");
    let mut text = "3 50 50 50".to_owned();
    let digits = |it: usize| format!("{} {} {}", it / 2500, it / 50 % 50, it % 50);
    (0..100_000).for_each(|it| write!(text, " {} => {}", digits(it), digits(it + 1)).unwrap());
    let counter = on(&read(&text).unwrap(), "0 0 0 -> 40 0 0");
    assert_eq!(solve(&counter, "bfs").cost, Some(100_000));
}

#[test]
fn a_start_with_other_pieces_than_the_goal_is_known_to_be_unsolvable() {
    assert!(instance("rules", "1 1 3 4 5 6 in topspin-6").is_unsolvable());
    assert!(!instance("rules", "2 1 3 4 5 6 in topspin-6").is_unsolvable());
}

#[test]
fn the_examples_have_their_known_optima() {
    for (size, optimum) in [("hanoi-3", 5), ("hanoi-6", 17), ("hanoi-10", 49), ("lights-out-3", 5)]
    {
        let answer = solve(&standard(size), "astar + pdb");
        assert_eq!((answer.cost, answer.optimal), (Some(optimum), true), "{size}");
    }
}

#[test]
fn every_example_generates_solvable_starts_and_pruning_saves_nodes() {
    let seeded = |size| {
        instance(
            "rules",
            &RuleFiles::default().generate(size, &mut Random::new(1, 0)).unwrap().start,
        )
    };
    for size in ["hanoi-6", "topspin-6", "lights-out-3", "pocket-cube"] {
        assert_eq!(solve(&seeded(size), "bidirectional").status, Status::Solved);
    }
    let lights = standard("lights-out-3");
    let [plain, pruned] =
        ["idastar + misplaced", "idastar:prune=yes + misplaced"].map(|it| solve(&lights, it));
    assert!(pruned.cost == plain.cost && pruned.counts.generated * 2 < plain.counts.generated);
    assert!(
        solve_both_ways(&seeded("hanoi-6"), "idastar:prune=yes + pdb", &Limits::default()).kernel
    );
}

#[test]
fn a_database_that_memory_cannot_hold_is_refused_before_the_build() {
    let mut workshop = Workshop::default();
    workshop.memory = Some(10 << 20);
    let refusal = standard("lights-out-5").prepare(Some("pdb"), &workshop).err();
    assert!(matches!(refusal, Some(SetupError::TooLarge(_))));
}

#[test]
fn seeded_starts_get_past_states_without_predecessors() {
    let ups = "0 0 => 1 - 1 0 => 2 - 2 0 => 3 - 3 0 => 4 -";
    let map = read(&format!("2 6 9 {ups} 4 - => 5 0 GOAL 5 0")).unwrap();
    for index in 0..20 {
        let start = RuleFiles::default().generate_on(&map, None, &mut Random::new(1, index));
        let cost = solve(&on(&map, &start.unwrap().start), "bfs").cost.unwrap();
        assert!(cost >= 3, "{cost}");
    }
}

#[test]
fn a_value_in_the_wrong_column_gets_a_warning() {
    let map =
        read("DOMAIN lamp 2 on off DOMAIN hue 2 red blue 2 hue lamp on - => blue - GOAL blue -");
    assert!(map.unwrap().warnings[0].contains("`on` is read as a variable"));
}

#[test]
fn a_state_of_single_letters_needs_no_spaces() {
    assert_eq!(instance("rules", "ABC in hanoi-3").start_text(), "A B C");
}
