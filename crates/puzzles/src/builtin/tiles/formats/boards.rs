//! Finds where each board begins and ends in rows that are nothing but cells.

use super::grid::{self, Grid};
use crate::builtin::tiles::layout::{Layout, MOST_CELLS, Shape, square_side, statement};
use crate::error::refuse;
use crate::reading::{Board, Line, Notes, Size, cells, grids};
use crate::{Dimensions, InputError, Statement};

const ON_ONE_LINE: (&str, &str) =
    ("blank-first", "a square board on one line is how papers list theirs");
const IN_ONE_RUN: (&str, &str) = ("blank-last", "the board is one run of numbers after its size");

pub(super) struct Grids {
    pub(super) dimensions: Dimensions,
    /// What labels have said.
    pub(super) size: Size,
}

type Boards = Result<Vec<Board>, InputError>;

/// One way to read some lines. `None` if they do not look that way.
type Attempt<'a> = &'a dyn Fn(&mut Notes) -> Option<Boards>;

/// The two numbers of a first line `RxC`.
fn crossed_dimensions(lines: &[Line]) -> Option<(usize, usize)> {
    let mut spoken = lines.iter().filter(|line| !line.is_empty());
    let first = spoken.next()?;
    let width = first.tokens().take(4).count();
    let size = cells::dimensions(&first.tokens().take(4).collect::<String>())?;
    // `3 x 3` is a size, but `1 x 2` over `3 4 5` is a row with a blank, and `12x45` one with three.
    let is_row = match width {
        1 => size.0.max(size.1) > 9 && spoken.clone().all(|line| line.tokens().nth(1).is_none()),
        _ => spoken.clone().all(|line| line.tokens().count() == width),
    };
    (!is_row || size.0 * size.1 == spoken.count() * width && size.0 == size.1).then_some(size)
}

pub(super) fn states_two_dimensions(lines: &[Line]) -> bool {
    crossed_dimensions(lines).is_some()
        || lines.first().is_some_and(|first| first.numbers::<2>().is_some())
}

impl Grids {
    /// The first reading that holds counts. If none does, the likeliest gives the error.
    pub(super) fn boards(&self, lines: &[Line], notes: &mut Notes) -> Boards {
        let spoken: Vec<Line> = lines.iter().copied().filter(|line| !line.is_empty()).collect();
        let Some(first) = spoken.first() else {
            refuse!(line lines.first().map_or(1, |line| line.number), "found no board")
        };
        if let Some(size) = crossed_dimensions(&spoken) {
            return self.after_dimensions(size, &spoken, notes).map(own_goal);
        }
        let mut error = match notes.attempt(|notes| self.whole(lines, &spoken, notes)) {
            Ok(board) => return Ok(vec![board]),
            Err(error) => error.on_line(first.number),
        };
        let paragraphs: Vec<&[Line]> = grids::paragraphs(lines).collect();
        let width = spoken[spoken.len() - 1].tokens().take(MOST_CELLS + 2).count();
        let readings: [Attempt; 6] = [
            &|notes| looks_listed(&spoken).then(|| self.listed(&spoken, notes)),
            &|notes| side_by_side(&spoken, notes).map(|board| Ok(vec![board])),
            &|notes| {
                let is_board = |part: &&[Line]| {
                    self.whole(part, part, &mut Notes::default()).is_ok_and(|_| part.len() > 1)
                };
                let sizes_apart = paragraphs
                    .iter()
                    .any(|part| part.len() == 1 && part[0].tokens().nth(2).is_none());
                let parts =
                    || paragraphs.iter().map(|part| self.whole(part, part, notes)).collect();
                (paragraphs.len() > 1 && !sizes_apart && paragraphs.iter().take(2).any(is_board))
                    .then(parts)
            },
            &|notes| {
                first
                    .numbers()
                    .map(|[rows, columns]| self.after_dimensions((rows, columns), &spoken, notes))
                    .filter(|it| it.is_ok() || width > 2)
            },
            &|notes| {
                first
                    .numbers::<1>()
                    .map(|_| self.each_after_its_size(&spoken, notes))
                    .filter(Result::is_ok)
            },
            &|notes| {
                let squares = || {
                    spoken
                        .chunks(width)
                        .map(|part| self.whole(part, part, notes))
                        .collect::<Boards>()
                };
                (width > 1 && spoken.len() > width && spoken.len().is_multiple_of(width))
                    .then(squares)
                    .filter(Result::is_ok)
            },
        ];
        for read in readings {
            let mut own = notes.clone();
            match read(&mut own) {
                Some(Ok(boards)) => {
                    *notes = own;
                    return Ok(boards);
                }
                // The reading that got furthest knows best what is wrong.
                Some(Err(other))
                    if looks_listed(&spoken)
                        || paragraphs.len() > 1
                        || other.line() >= error.line() =>
                {
                    error = other
                }
                _ => {}
            }
        }
        Err(error)
    }

    /// All the lines as one board. `spoken` lacks the empty ones.
    fn whole(
        &self,
        lines: &[Line],
        spoken: &[Line],
        notes: &mut Notes,
    ) -> Result<Board, InputError> {
        let line = spoken[0].number;
        let board = if let [only] = spoken {
            self.on_one_line(lines, *only, notes)?
        } else {
            let Grid { layout, is_flat } = grid::read(lines, notes)?;
            Board {
                statement: statement(line, &layout, None),
                is_grid: spoken[spoken.len() - 1].number > line,
                usual_goal: is_flat.then_some(IN_ONE_RUN),
            }
        };
        let shape = Layout::parse(&board.statement.start)?.shape;
        if !self.size.fits((shape.rows, shape.columns)) {
            refuse!(line line, "this board is {shape}, which is not the size that the file states");
        }
        Ok(board)
    }

    fn on_one_line(
        &self,
        lines: &[Line],
        line: Line,
        notes: &mut Notes,
    ) -> Result<Board, InputError> {
        let tokens = grid::row(line)?;
        let stated = self
            .size
            .rows
            .zip(self.size.columns)
            .filter(|&(rows, columns)| rows.checked_mul(columns) == Some(tokens.len()));
        if let Some((rows, columns)) = stated {
            let layout = grid::checked(Shape::new(rows, columns)?, &tokens, notes)?;
            return Ok(Board {
                usual_goal: Some(IN_ONE_RUN),
                ..statement(line.number, &layout, None).into()
            });
        }
        let packed: Vec<&str> = line.tokens().take(MOST_CELLS).collect();
        if packed.len() > 1
            && packed.iter().all(|row| row.len() == packed[0].len() && row.len() > 1)
        {
            // `123 405 786` is three rows, and two whole boards are a start and its goal.
            if let Ok(layout) = Layout::parse(&packed.join("/"))
                && layout.shape.columns > 1
            {
                return Ok(statement(line.number, &layout, None).into());
            }
            if let [Ok(start), Ok(goal)] =
                &packed.iter().map(|board| Layout::parse(board)).collect::<Vec<_>>()[..]
            {
                notes.add(line.number, "the second board on a line is taken as the goal of the first; --goal changes that");
                return Ok(statement(line.number, start, Some(goal)).into());
            }
        }
        if listed_side(tokens.len()).is_some() {
            let has_empty_cell = !tokens.iter().any(|cell| cell.is_blank())
                && cells::cells(line.text).any(str::is_empty);
            return listed(line, notes).or_else(|error| {
                if has_empty_cell { in_one_row(lines, notes) } else { Err(error) }
            });
        }
        in_one_row(lines, notes)
    }

    fn listed(&self, lines: &[Line], notes: &mut Notes) -> Boards {
        let board = |(&line, number): (&Line, usize)| {
            let is_pair = |board: &Board| board.statement.goal.is_some();
            let mut board = listed(line, notes).or_else(|error| {
                self.on_one_line(&[line], line, notes).ok().filter(is_pair).ok_or(error)
            })?;
            board.statement.label.get_or_insert(number.to_string());
            Ok(board)
        };
        let boards: Vec<Board> = lines.iter().zip(1..).map(board).collect::<Boards>()?;
        let width = |line: &Line| grid::row(*line).map_or(0, |row| row.len());
        if let Some(odd) = lines.iter().find(|line| width(line).abs_diff(width(&lines[0])) == 1) {
            notes.add(odd.number, "some boards have a number before them and others have none; check that no tile is lost");
        }
        Ok(boards)
    }

    /// Boards of the size on the first line, each on one line or as a grid.
    fn after_dimensions(&self, size: (usize, usize), lines: &[Line], notes: &mut Notes) -> Boards {
        let (rows, columns) = self.dimensions.order(size);
        let shape = Shape::new(rows, columns).map_err(|error| error.on_line(lines[0].number))?;
        let (mut rest, mut boards) = (&lines[1..], Vec::new());
        while let Some(first) = rest.first() {
            if first.tokens().eq(lines[0].tokens()) && columns != 2 && !boards.is_empty() {
                return self.each_after_its_size(lines, notes);
            }
            let (board, used) = of_shape(shape, rest, notes)?;
            boards.push(board);
            rest = &rest[used..];
        }
        if boards.is_empty() {
            refuse!(line lines[0].number, "no board follows the size {shape}");
        }
        Ok(boards)
    }

    /// A size stands before each board, or before a start and its goal. A size of 0 ends the file.
    fn each_after_its_size(&self, lines: &[Line], notes: &mut Notes) -> Boards {
        let (mut rest, mut boards, mut sizes, mut shape) = (lines, Vec::new(), 0, None);
        while let Some((&first, after)) = rest.split_first() {
            let pair = first
                .numbers()
                .map(<(usize, usize)>::from)
                .filter(|_| shape.is_none_or(|it: Shape| it.columns != 2));
            let size = pair
                .or_else(|| crossed_dimensions(&[first]).filter(|_| first.tokens().count() == 1))
                .map(|size| self.dimensions.order(size));
            match (
                size.or(first.numbers().map(|[side]| (side, side)).filter(|&(side, _)| side <= 32)),
                shape,
            ) {
                (Some((0, 0)), Some(_)) if after.is_empty() => break,
                (Some((rows, columns)), _) if !after.is_empty() => {
                    (shape, sizes, rest) = (
                        Some(
                            Shape::new(rows, columns)
                                .map_err(|error| error.on_line(first.number))?,
                        ),
                        sizes + 1,
                        after,
                    );
                }
                (None, Some(_)) if sizes == 1 && boards.len() == 1 => {}
                _ => refuse!(line first.number, "expected the size of another board"),
            }
            let Some(shape) = shape else { break };
            let (board, used) = of_shape(shape, rest, notes)?;
            boards.push(board);
            rest = &rest[used..];
        }
        if boards.len() == 1 && rest.is_empty() {
            refuse!(line lines[0].number, "this is one board, which is read by itself");
        }
        Ok(boards.into_iter().map(|board| Board { is_grid: sizes == 1, ..board }).collect())
    }
}

fn in_one_row(lines: &[Line], notes: &mut Notes) -> Result<Board, InputError> {
    let (line, mut layout) = (lines[0].number, grid::read(lines, notes)?.layout);
    // It is a square if its blank was an empty cell of a spreadsheet.
    let side = square_side(layout.shape.cells()).filter(|&side| side > 1 && layout.shape.rows == 1);
    layout.shape = side.map_or(Ok(layout.shape), |side| Shape::new(side, side))?;
    Ok(Board { usual_goal: side.map(|_| ON_ONE_LINE), ..statement(line, &layout, None).into() })
}

/// A start with its goal to the right of it, beyond the widest gap of each row.
fn side_by_side(lines: &[Line], notes: &mut Notes) -> Option<Board> {
    let mut sides = [Vec::new(), Vec::new()];
    for &line in lines {
        let tokens: Vec<&str> = line.tokens().take(2 * MOST_CELLS).collect();
        let place = |index: usize| cells::offset(tokens[index], line.text);
        let gap = |index: usize| place(index) - place(index - 1) - tokens[index - 1].len();
        let half = tokens.len() / 2;
        if half < 2 || (1..tokens.len()).any(|index| index != half && gap(index) >= gap(half)) {
            return None;
        }
        let (left, right) = line.text.split_at(place(half));
        sides[0].push(Line { text: left.trim_end(), ..line });
        sides[1].push(line.tail(right));
    }
    let read =
        |notes: &mut Notes| Ok([grid::read(&sides[0], notes)?, grid::read(&sides[1], notes)?]);
    let [start, goal] =
        notes.attempt(read).ok()?.map(|it| statement(lines[0].number, &it.layout, None));
    notes.add(
        lines[0].number,
        "the left board is taken as the start, and the right one as its goal",
    );
    Some(Board { is_grid: true, ..Statement { goal: Some(goal.start), ..start }.into() })
}

/// After `RxC`, a second board is the goal by that format's own rule.
fn own_goal(mut boards: Vec<Board>) -> Vec<Board> {
    if let [start, goal] = &mut boards[..]
        && start.is_grid
    {
        start.statement.goal = Some(std::mem::take(&mut goal.statement.start));
        boards.truncate(1);
    }
    boards
}

/// The first board in the lines, and how many of them it takes.
fn of_shape(shape: Shape, lines: &[Line], notes: &mut Notes) -> Result<(Board, usize), InputError> {
    let flat = grid::row(lines[0])?;
    let (layout, used) = if flat.len() == shape.cells() {
        (grid::checked(shape, &flat, notes)?, 1)
    } else {
        let Some(rows) = lines.get(..shape.rows) else {
            refuse!(line lines[lines.len() - 1].number, "a {shape} board has {} rows, but only {} are left", shape.rows, lines.len());
        };
        let cells = grid::rectangle(rows, shape.columns).map_err(|(line, width)| {
            InputError::new(format!(
                "a {shape} board has {} cells, but this line has {width}",
                shape.cells()
            ))
            .on_line(line)
        })?;
        (grid::checked(shape, &cells?, notes)?, shape.rows)
    };
    Ok((Board { is_grid: true, ..statement(lines[0].number, &layout, None).into() }, used))
}

/// The side of the square board that a line holds, with or without a number before it.
fn listed_side(cells: usize) -> Option<usize> {
    square_side(cells).or(square_side(cells.saturating_sub(1))).filter(|&side| side > 1)
}

/// In one grid, a tile never appears twice. In a list, every line holds the same low tiles.
fn looks_listed(lines: &[Line]) -> bool {
    let sample = &lines[..lines.len().min(100)];
    let is_board = |line: &&Line| {
        let is_pair = || {
            line.tokens().count() == 2
                && line.tokens().all(|board| board.len() > 3 && Layout::parse(board).is_ok())
        };
        grid::row(**line).is_ok_and(|cells| {
            listed_side(cells.len())
                .is_some_and(|side| cells[1..].iter().all(|cell| cell.is_at_most(side * side)))
        }) || is_pair()
    };
    sample.iter().filter(is_board).count() * 2 >= sample.len()
        && grid::row(lines[0]).is_ok_and(|cells| cells.len() > 1)
}

fn listed(line: Line, notes: &mut Notes) -> Result<Board, InputError> {
    let cells = grid::row(line)?;
    let Some(side) = listed_side(cells.len()) else {
        refuse!(line line.number, "{} numbers make no square board, with or without a leading number", cells.len());
    };
    let (label, tiles) = cells.split_at(cells.len() - side * side);
    let start = grid::checked(
        Shape::new(side, side).map_err(|error| error.on_line(line.number))?,
        tiles,
        notes,
    )?;
    let label = label.first().map(|label| label.as_label()).transpose()?;
    if label.is_some()
        && Shape::new(1, cells.len()).is_ok_and(|row| Layout::new(row, &cells).is_ok())
    {
        notes.add(line.number, "the first number is taken as the board's own number; for a single row, end the line with /");
    }
    Ok(Board {
        usual_goal: Some(ON_ONE_LINE),
        ..Statement { label, ..statement(line.number, &start, None) }.into()
    })
}
