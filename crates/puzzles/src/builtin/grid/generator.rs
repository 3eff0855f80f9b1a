//! Seeded maps, each with the start at the top left and the goal at the bottom right.

use crate::Random;

/// A quarter of the cells are walls, but none on one random staircase to the goal.
pub(super) fn scattered(rows: usize, columns: usize, random: &mut Random) -> Vec<u8> {
    let mut cells: Vec<u8> =
        (0..rows * columns).map(|_| if random.below(4) == 0 { b'#' } else { b'.' }).collect();
    let mut steps = [vec![1; columns - 1], vec![columns; rows - 1]].concat();
    random.shuffle(&mut steps);
    steps.into_iter().fold(0, |cell, step| {
        cells[cell + step] = b'.';
        cell + step
    });
    cells
}

/// Corridors carved depth first, and then one wall in twenty opened, so that there is a choice.
pub(super) fn corridors(rows: usize, columns: usize, random: &mut Random) -> Vec<u8> {
    let mut cells = vec![b'#'; rows * columns];
    let mut path = vec![(0_usize, 0_usize)];
    cells[0] = b'.';
    while let Some(&(x, y)) = path.last() {
        let mut rooms =
            vec![(x + 2, y), (x, y + 2), (x.wrapping_sub(2), y), (x, y.wrapping_sub(2))];
        rooms.retain(|&(x, y)| x < columns && y < rows && cells[y * columns + x] == b'#');
        let Some(&(next_x, next_y)) = rooms.get(random.below(rooms.len())) else {
            path.pop();
            continue;
        };
        cells[next_y * columns + next_x] = b'.';
        cells[y.midpoint(next_y) * columns + x.midpoint(next_x)] = b'.';
        path.push((next_x, next_y));
    }
    for cell in cells.iter_mut().filter(|_| random.below(20) == 0) {
        *cell = b'.';
    }
    // With an even side, the last room lies one step short of the corner.
    cells[(rows - 1) * columns + (columns - 1) / 2 * 2] = b'.';
    cells
}

/// Marks some of the cells that the start can reach: one for every five rows and columns.
pub(super) fn add_goals(cells: &mut [u8], columns: usize, random: &mut Random) {
    const MOST: usize = 100;
    let (mut reached, mut is_seen) = (vec![0_usize], vec![false; cells.len()]);
    is_seen[0] = true;
    let mut visited = 0;
    while let Some(&cell) = reached.get(visited) {
        visited += 1;
        let beside = [cell.wrapping_sub(1), cell + 1]
            .into_iter()
            .filter(|it| it / columns == cell / columns);
        for next in beside.chain([cell.wrapping_sub(columns), cell + columns]) {
            if cells.get(next) == Some(&b'.') && !std::mem::replace(&mut is_seen[next], true) {
                reached.push(next);
            }
        }
    }
    reached.retain(|&cell| cell != 0 && cell + 1 != cells.len());
    random.shuffle(&mut reached);
    for cell in reached.into_iter().take(((cells.len() / columns + columns) / 5).clamp(1, MOST)) {
        cells[cell] = b'G';
    }
}

pub(super) fn written(mut cells: Vec<u8>, columns: usize) -> String {
    let last = cells.len() - 1;
    (cells[0], cells[last]) = (b'S', b'G');
    cells.chunks(columns).map(String::from_utf8_lossy).collect::<Vec<_>>().join("/")
}
