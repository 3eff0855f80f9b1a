use std::fmt::{self, Display};

/// A board, described so that anything can draw it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// The shape of the cells.
    pub grid: Grid,
    /// The number of cells in a row.
    pub columns: usize,
    /// The cells in reading order; `None` for an empty one.
    pub cells: Vec<Option<Piece>>,
}

/// The shape of a board's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grid {
    /// Rows and columns.
    Square,
    /// Each row lies half a cell to the right of the one above.
    Hex,
}

/// What stands on a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// A few characters that identify it without colour.
    pub label: String,
    /// Its colour.
    pub colour: Colour,
}

/// A piece's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colour {
    /// Belongs to no side.
    Neutral,
    /// Black.
    Black,
    /// White.
    White,
    /// Red.
    Red,
    /// Blue.
    Blue,
}

impl Picture {
    /// A board with `columns` cells in a row, and at least one.
    pub fn new(grid: Grid, columns: usize, cells: impl IntoIterator<Item = Option<Piece>>) -> Self {
        Self { grid, columns: columns.max(1), cells: cells.into_iter().collect() }
    }
}

impl Piece {
    /// A piece with a label and a colour.
    pub fn new(label: impl Display, colour: Colour) -> Self {
        Self { label: label.to_string(), colour }
    }
}

/// A row a line, with `.` for an empty cell.
impl Display for Picture {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let labels = self.cells.iter().flatten().map(|piece| piece.label.chars().count());
        let width = labels.max().unwrap_or(1);
        let (gap, shift) = match self.grid {
            Grid::Square => (" ", 0),
            Grid::Hex => ("  ", width / 2 + 1),
        };
        for (index, row) in self.cells.chunks(self.columns).enumerate() {
            let label = |cell: &Option<Piece>| {
                format!("{:>width$}", cell.as_ref().map_or(".", |piece| &piece.label))
            };
            let labels: Vec<String> = row.iter().map(label).collect();
            writeln!(out, "{}{}", " ".repeat(index * shift), labels.join(gap))?;
        }
        Ok(())
    }
}
