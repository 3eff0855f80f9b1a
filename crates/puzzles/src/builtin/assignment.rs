//! The assignment problem, solved without allocating: it runs once for every node.

const NO_ROW: u16 = u16::MAX;

/// The cheapest way to give each row its own column, by the Hungarian method. A row is any number
/// that the cost function knows. `ROOM` is the most columns, and at most 256.
#[derive(Clone)]
pub(super) struct Assignment<const ROOM: usize> {
    columns: usize,
    /// The row of each column.
    rows: [u16; ROOM],
    /// With these taken off the costs, each row has the column that is cheapest for it.
    prices: [i32; ROOM],
}

impl<const ROOM: usize> Assignment<ROOM> {
    /// There must be as many rows as columns.
    pub(super) fn cheapest(
        columns: usize,
        rows: impl Iterator<Item = u16>,
        cost: impl Fn(u16, usize) -> i32,
    ) -> Self {
        let mut assignment = Self { columns, rows: [NO_ROW; ROOM], prices: [0; ROOM] };
        rows.for_each(|row| assignment.add(row, &cost));
        assignment
    }

    pub(super) fn total(&self, cost: impl Fn(u16, usize) -> i32) -> i32 {
        self.rows[..self.columns].iter().enumerate().map(|(column, &row)| cost(row, column)).sum()
    }

    /// Takes a share of 1 / `columns` of the time that beginning again would.
    pub(super) fn replace(&mut self, old: u16, new: u16, cost: impl Fn(u16, usize) -> i32) {
        let column = self.rows.iter().position(|&row| row == old).expect("the row is assigned");
        self.rows[column] = NO_ROW;
        self.add(new, &cost);
    }

    /// Finds the cheapest chain of rows that each make way for the last, by Dijkstra's algorithm.
    fn add(&mut self, new: u16, cost: &impl Fn(u16, usize) -> i32) {
        let (mut distances, mut came_from) = ([i32::MAX; ROOM], [None::<u8>; ROOM]);
        // The columns that are reached gather at the end.
        let mut order: [u8; ROOM] = std::array::from_fn(|column| column as u8);
        let (mut open, mut row, mut offset, mut last) = (self.columns, new, 0, None);
        let mut column = loop {
            let (mut least, mut nearest) = (i32::MAX, 0);
            for (place, &column) in order[..open].iter().enumerate() {
                let column = usize::from(column) % ROOM;
                let through = offset + cost(row, column) - self.prices[column];
                if through < distances[column] {
                    (distances[column], came_from[column]) = (through, last);
                }
                // Among equals, a free column ends the search.
                let rank = 2 * distances[column] + i32::from(self.rows[column] != NO_ROW);
                if rank < least {
                    (least, nearest) = (rank, place);
                }
            }
            open -= 1;
            order.swap(nearest, open);
            let column = usize::from(order[open]);
            row = self.rows[column];
            if row == NO_ROW {
                break column;
            }
            offset = distances[column] - cost(row, column) + self.prices[column];
            last = Some(column as u8);
        };
        for &reached in &order[open..self.columns] {
            self.prices[usize::from(reached)] +=
                distances[usize::from(reached)] - distances[column];
        }
        while let Some(before) = came_from[column].map(usize::from) {
            self.rows[column] = self.rows[before];
            column = before;
        }
        self.rows[column] = new;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    fn by_trying_all(costs: &[Vec<i32>], taken: u32) -> i32 {
        let Some((row, rest)) = costs.split_first() else {
            return 0;
        };
        let free = (0..row.len()).filter(|column| taken >> column & 1 == 0);
        free.map(|column| row[column] + by_trying_all(rest, taken | 1 << column)).min().unwrap()
    }

    #[test]
    fn agrees_with_trying_every_assignment_also_after_a_row_is_replaced() {
        for index in 0..300 {
            let mut random = Random::new(1, index);
            let count = 1 + random.below(7);
            let costs: Vec<Vec<i32>> =
                (0..=count).map(|_| (0..count).map(|_| random.below(9) as i32).collect()).collect();
            let cost = |row: u16, column: usize| costs[usize::from(row)][column];
            let mut assignment = Assignment::<8>::cheapest(count, 0..count as u16, cost);
            assert_eq!(assignment.total(cost), by_trying_all(&costs[..count], 0));
            assignment.replace(0, count as u16, cost);
            assert_eq!(assignment.total(cost), by_trying_all(&costs[1..], 0));
        }
    }
}
