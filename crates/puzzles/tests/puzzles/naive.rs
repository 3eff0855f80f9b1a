//! The rules once more, as plainly as they can be written, on the printed form of a state.

use std::collections::{HashMap, VecDeque};

/// The fewest moves, by breadth-first search over text. `None` is unsolvable.
pub(crate) fn optimum(puzzle: &str, start: &str, goal: &str) -> Option<u32> {
    let mut depths = HashMap::from([((start.to_owned(), 0), 0)]);
    let mut queue = VecDeque::from([(start.to_owned(), 0)]);
    while let Some((state, turn)) = queue.pop_front() {
        let depth = depths[&(state.clone(), turn)];
        if is_goal(puzzle, &state, goal) {
            return Some(depth);
        }
        for child in successors(puzzle, &state, turn) {
            let key = (child, if puzzle == "knights" { 1 - turn } else { 0 });
            depths.entry(key.clone()).or_insert_with(|| {
                queue.push_back(key);
                depth + 1
            });
        }
    }
    None
}

fn is_goal(puzzle: &str, state: &str, goal: &str) -> bool {
    let value =
        |text: &str| text.split('/').map(|part| part.parse().unwrap()).collect::<Vec<u64>>();
    match puzzle {
        "fractions" => value(state)[0] * value(goal)[1] == value(state)[1] * value(goal)[0],
        "infexion" | "infexion:spawn=yes" => !state.contains('b'),
        _ => state == goal,
    }
}

fn successors(puzzle: &str, state: &str, turn: usize) -> Vec<String> {
    let is_near = |rows: usize, columns: usize| rows + columns == 1;
    match puzzle.split(':').next().unwrap() {
        "checkers" => swaps(state, "", |_, columns, _, to| to == "_" && columns <= 2),
        "fractions" => swaps(state, "", |_, _, _, _| true),
        "tiles" => swaps(state, " ", |rows, columns, from, to| {
            is_near(rows, columns) && from != "0" && to == "0"
        }),
        "knights" => swaps(state, "", |rows, columns, from, to| {
            rows * columns == 2
                && to == "."
                && (from == ["W", "B"][turn] || puzzle != "knights" && from != ".")
        }),
        _ => spreads(state, puzzle.ends_with("yes")),
    }
}

/// Swaps each two cells that `allowed` accepts by their distances and contents.
fn swaps(
    state: &str,
    separator: &str,
    allowed: impl Fn(usize, usize, &str, &str) -> bool,
) -> Vec<String> {
    let rows: Vec<Vec<&str>> = state
        .split('/')
        .map(|row| row.split(separator).filter(|cell| !cell.is_empty()).collect())
        .collect();
    let cells = || rows.iter().enumerate().flat_map(|(r, row)| (0..row.len()).map(move |c| (r, c)));
    let mut children = Vec::new();
    for ((r, c), (s, d)) in cells().flat_map(|from| cells().map(move |to| (from, to))) {
        if (r, c) != (s, d) && allowed(r.abs_diff(s), c.abs_diff(d), rows[r][c], rows[s][d]) {
            let mut child = rows.clone();
            (child[r][c], child[s][d]) = (rows[s][d], rows[r][c]);
            children
                .push(child.iter().map(|row| row.join(separator)).collect::<Vec<_>>().join("/"));
        }
    }
    children
}

fn spreads(state: &str, may_spawn: bool) -> Vec<String> {
    let mut board = [("r", 0); 49];
    for stack in state.split(';').filter(|stack| !stack.is_empty()) {
        let fields: Vec<&str> = stack.split(',').collect();
        let number = |index: usize| fields[index].parse::<usize>().unwrap();
        board[number(0) * 7 + number(1)] = (fields[2], number(3));
    }
    let mut children = Vec::new();
    for (cell, &(colour, power)) in board.iter().enumerate() {
        if power == 0 && may_spawn && board.iter().map(|stack| stack.1).sum::<usize>() < 49 {
            let mut child = board;
            child[cell] = ("r", 1);
            children.push(child);
        }
        for (dr, dq) in [(0, 1), (6, 1), (6, 0), (0, 6), (1, 6), (1, 0)]
            .into_iter()
            .filter(|_| colour == "r" && power > 0)
        {
            let mut child = board;
            child[cell].1 = 0;
            for hit in
                (1..=power).map(|step| (cell / 7 + step * dr) % 7 * 7 + (cell % 7 + step * dq) % 7)
            {
                child[hit] = ("r", (board[hit].1 + 1) % 7);
            }
            children.push(child);
        }
    }
    let print = |board: &[(&str, usize); 49]| {
        let stacks = board.iter().enumerate().filter(|(_, stack)| stack.1 > 0);
        stacks
            .map(|(cell, (colour, power))| format!("{},{},{colour},{power}", cell / 7, cell % 7))
            .collect::<Vec<_>>()
            .join(";")
    };
    children.iter().map(print).collect()
}
