//! Sokoban against a naive search, and its files and solutions as people write them.

use std::collections::{HashSet, VecDeque};

use searchlab_engine::Limits;
use searchlab_puzzles::{PlaybackEnd, Random, Reading, Workshop};

use crate::agreement::check_against;
use crate::{family, instance, solve};

const PUSHES: &str = "sokoban:cost=pushes";
const SMALL: &str = "####/# .#/#  ###/#*@  #/#  $ #/#  ###/####";

/// The fewest moves or pushes on a rectangular level, with a step at a time.
fn naive(level: &str, counts_steps: bool) -> Option<u32> {
    let (cells, width) = (level.as_bytes(), level.find('/').unwrap() + 1);
    let all = |symbols: &[u8]| -> Vec<usize> {
        (0..cells.len()).filter(|&it| symbols.contains(&cells[it])).collect()
    };
    let (mut seen, goals) = (HashSet::new(), all(b".*+"));
    let mut queue = VecDeque::from([(0, all(b"@+")[0], all(b"$*"))]);
    while let Some((cost, player, boxes)) = queue.pop_front() {
        if boxes == goals {
            return Some(cost);
        }
        if !seen.insert((player, boxes.clone())) {
            continue;
        }
        for to in [player - 1, player + 1, player - width, player + width] {
            let beyond = (2 * to).wrapping_sub(player);
            match boxes.iter().position(|&it| it == to) {
                None if cells[to] == b'#' => {}
                None if counts_steps => queue.push_back((cost + 1, to, boxes.clone())),
                None => queue.push_front((cost, to, boxes.clone())),
                Some(_) if cells[beyond] == b'#' || boxes.contains(&beyond) => {}
                Some(index) => {
                    let mut boxes = boxes.clone();
                    boxes[index] = beyond;
                    boxes.sort_unstable();
                    queue.push_back((cost + 1, to, boxes));
                }
            }
        }
    }
    None
}

/// A generated level. In every other one, two inner cells then change places, which may ruin it.
fn level(size: &str, index: u64) -> String {
    let mut random = Random::new(7, index);
    let text = family("sokoban").generate(size, &mut random).unwrap().start;
    let width = text.find('/').unwrap() + 1;
    let inner: Vec<usize> =
        (width..text.len() - width).filter(|it| (1..width - 2).contains(&(it % width))).collect();
    let mut cells = text.into_bytes();
    if index % 2 == 1 {
        cells.swap(inner[random.below(inner.len())], inner[random.below(inner.len())]);
    }
    String::from_utf8(cells).unwrap()
}

#[test]
fn every_set_up_agrees_with_a_naive_search() {
    for (size, index) in
        ["5x5x2", "5x7x2", "6x6x3"].into_iter().flat_map(|it| (0..6).map(move |at| (it, at)))
    {
        let level = level(size, index);
        assert!(index % 2 == 1 || naive(&level, true) > Some(0), "{level}");
        for puzzle in ["sokoban", PUSHES, "sokoban:cost=pushes:prune=no"] {
            check_against(naive(&level, puzzle == "sokoban"), puzzle, &instance(puzzle, &level));
        }
    }
}

#[test]
fn pruning_keeps_optima_on_crowded_levels() {
    let mut expanded = [0, 0];
    for index in 0..400 {
        let level = level(["6x6x4", "6x7x4", "7x6x5", "5x9x3"][index as usize / 2 % 4], index);
        let optimum = naive(&level, false);
        for (puzzle, sum) in [PUSHES, "sokoban:cost=pushes:prune=no"].iter().zip(&mut expanded) {
            let answer = solve(&instance(puzzle, &level), "astar + matching");
            assert_eq!(answer.cost, optimum, "{level}");
            assert_eq!(solve(&instance(puzzle, &level), "bfs").cost, optimum, "{level}");
            *sum += answer.counts.generated;
        }
    }
    assert!(expanded[0] < expanded[1], "{expanded:?}");
}

/// An audit walks every state, so it also meets each kind of dead end.
#[test]
fn no_estimate_is_too_high_and_no_dead_end_is_false() {
    for index in 0..40 {
        let level = level(["6x6x3", "6x7x3", "7x6x4"][index as usize % 3], 2 * index);
        for (puzzle, name) in [(PUSHES, "nearest"), (PUSHES, "matching"), ("sokoban", "matching")] {
            let searcher = instance(puzzle, &level).prepare(Some(name), &Workshop::default());
            let audit = searcher.unwrap().audit(&Limits::default()).unwrap();
            assert!(audit.is_admissible() && audit.is_consistent(), "{name} on {level}");
        }
    }
}

#[test]
fn dead_ends_are_seen_without_a_search() {
    let expanded = |level: &str, heuristic: &str| {
        let answer = solve(&instance("sokoban", level), &format!("astar + {heuristic}"));
        assert_eq!(answer.cost, None, "{level}");
        answer.counts.expanded
    };
    assert_eq!(expanded("#####/#$ .#/# @ #/#####", "nearest"), 0);
    for level in [
        // Two boxes hold each other against a wall.
        "########/#. $$ .#/#   @  #/########",
        // Both can reach only the same goal.
        "#########/# $ $ . #/#   @ . #/#       #/#########",
        // A box that is frozen on its goal bars the way to the other.
        "########/###    #/#.** $ #/###*  @#/########",
        // The player cannot get behind the box.
        "#######/#.@$  #/#######",
    ] {
        assert_eq!(expanded(level, "matching"), 0, "{level}");
    }
    assert!(expanded("########/#. $$ .#/#   @  #/########", "nearest") > 0);
}

#[test]
fn a_solution_is_lurd_in_full_whatever_costs() {
    for (puzzle, cost) in [("sokoban", 33), (PUSHES, 8)] {
        let lurd: String = solve(&instance(puzzle, SMALL), "astar + matching").moves().collect();
        let played = instance(puzzle, SMALL).play(&lurd, &|_| false).unwrap();
        assert_eq!((played.end, played.cost), (PlaybackEnd::Goal, cost));
        let steps = instance("sokoban", SMALL).play(&lurd, &|_| false).unwrap();
        assert_eq!((steps.end, steps.moves), (PlaybackEnd::Goal, lurd.len()));
        assert_eq!(lurd.chars().filter(char::is_ascii_uppercase).count(), 8);
    }
}

#[test]
fn moves_may_have_run_lengths_and_may_walk_on() {
    let end = |puzzle: &str, moves: &str| {
        let played = instance(puzzle, "#######/#@ $ .#/#######").play(moves, &|_| false).unwrap();
        (played.end == PlaybackEnd::Goal).then_some(played.cost)
    };
    for moves in ["rRR", "3r", "r2(R)", "Solution: r\nRR", "right, right, right"] {
        assert_eq!((end("sokoban", moves), end(PUSHES, moves)), (Some(3), Some(2)), "{moves}");
    }
    assert_eq!((end("sokoban", "3r2l"), end(PUSHES, "3r2l")), (Some(5), Some(2)));
    assert_eq!((end("sokoban", "4r"), end(PUSHES, "u3r")), (None, None));
}

fn titles(file: &str) -> Result<String, String> {
    let file = file.replace("LEVEL", "#####\n#@$.#\n#####");
    match family("sokoban").read_file(&file, &Reading::default()) {
        Ok(read) => {
            let labels = read.statements.iter().map(|it| it.label.as_deref().unwrap_or("?"));
            Ok(labels.collect::<Vec<_>>().join(","))
        }
        Err(error) => Err(format!("{}: {error}", error.line().unwrap())),
    }
}

#[test]
fn titles_stand_above_or_below() {
    for (file, wanted) in [
        ("; My set\n\n; a\nLEVEL\n\n; b\nLEVEL\n", "a,b"),
        ("; My set\n\n; a\n\nLEVEL\n\n; b\n'Hard'\n\nLEVEL\n", "a,b"),
        ("; My set\n\nLEVEL\n; a\n\nLEVEL\n; b\n", "a,b"),
        ("Title: Set\n\nLEVEL\nTitle: a\nAuthor: x\n\nLEVEL\nTitle: b\n", "a,b"),
        ("a\nLEVEL\nAuthor: x\n\nb\nLEVEL\nAuthor: x\n", "a,b"),
        ("##########\n# My set #\n##########\n\n# Level 1\nLEVEL\n# 2\nLEVEL", "Level 1,2"),
        ("LEVEL\n\nLEVEL\n5#|#@$.#|5#\n#####/#@$.#/#####", "1,2,3,4"),
        ("; My set\n\nLEVEL\n\n; 1\n\nLEVEL\n\n; 2\n", "1,2"),
        ("LEVEL\nTitle: a\n\nLEVEL\nTitle: a\n\nLEVEL\n", "a,a (2),3"),
        ("LEVEL\nTitle: a\nComment:\n###\n#$.\nComment-End:\n", "a"),
        ("<Level Id=\"a\">\n <L>#####</L>\n <L>#@$.#</L>\n <L>#####</L>\n</Level>", "a"),
    ] {
        assert_eq!(titles(file).as_deref(), Ok(wanted), "{file}");
    }
}

#[test]
fn a_bad_level_is_refused_by_name() {
    for (rows, cause) in [
        ("#####\n#@$.\n#####", "is open"),
        ("######\n#@$$.#\n######", "has 2 boxes and 1 goal"),
        ("#####\n# $.#\n#####", "has 0 players"),
        ("######\n#@$.x#\n######", "has 'x' in row 2"),
        ("#####\n#@$.# easy\n#####", "has 'e' in row 2"),
        (&format!("#@$.{}", "#".repeat(61)), "is 1x65, but the limit is 64x64"),
    ] {
        let error = titles(&format!("; a\nLEVEL\n; b\n{rows}")).unwrap_err();
        assert!(error.starts_with(&format!("6: level `b` {cause}")), "{error}");
    }
}

#[test]
fn the_largest_level_is_solved() {
    let mut rows = vec![format!("#{}#", " ".repeat(62)); 64];
    (rows[0], rows[63]) = ("#".repeat(64), "#".repeat(64));
    for row in &mut rows[2..42] {
        row.replace_range(50..63, " $.    $.   *");
    }
    rows[62].replace_range(62..63, "@");
    assert_eq!(solve(&instance(PUSHES, &rows.join("|")), "astar + matching").cost, Some(80));
}

#[test]
fn what_is_walled_off_must_already_be_done() {
    assert_eq!(solve(&instance("sokoban", "#####*/#@$.#/#####"), "bfs").cost, Some(1));
    assert!(instance("sokoban", "########/#@$.#$.#/########").is_unsolvable());
}
