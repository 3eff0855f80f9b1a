//! `[rows,columns]`, the start, the goals, and then walls as `(x,y,width,height)`.

use super::account::Account;
use crate::InputError;
use crate::builtin::grid::terrain::{Marked, WALL, check_size};
use crate::error::refuse;
use crate::reading::cells::{self, excerpt};
use crate::reading::lines::{Line, lines};

/// `None` unless the text opens like one.
pub(super) fn read(text: &str, account: &mut Account) -> Option<Result<Marked, InputError>> {
    let spoken = lines(text)
        .map(|line| Line { text: line.text.split("//").next().unwrap_or_default(), ..line });
    let is_title =
        |line: &Line| !line.text.contains(['[', '(']) && line.text.contains(char::is_lowercase);
    let mut lines = spoken.filter(|line| !line.is_empty()).skip_while(is_title);
    let (size, start) = (lines.next()?, lines.next()?);
    let opens = |line: Line, bracket| cells::unpadded(line.text).starts_with(bracket);
    let is_pair = |line: Line| line.text.matches(['[', '(']).count() == 1 && !line.is_empty();
    (opens(size, '[') && opens(start, '(') && is_pair(size)).then(|| {
        account.form = "a RobotNav map";
        for title in crate::reading::lines::lines(text).take_while(|it| it.number < size.number) {
            account.leave_out_line(title, "a title");
        }
        map(size, start, lines)
    })
}

fn numbers<const N: usize>(line: Line, what: &str) -> Result<[usize; N], InputError> {
    line.numbers().ok_or_else(|| {
        InputError::new(format!("{what}, not `{}`", excerpt(line.text.trim()))).on_line(line.number)
    })
}

fn map<'a>(
    size: Line,
    start: Line<'a>,
    mut rest: impl Iterator<Item = Line<'a>>,
) -> Result<Marked, InputError> {
    let [height, width] = numbers(size, "the size is [rows,columns]")?;
    check_size(width, height).map_err(|error| error.on_line(size.number))?;
    let Some(goals) = rest.next() else {
        refuse!(line start.number, "the goals are missing after the start")
    };
    let (mut weights, mut painted) = (vec![1; width * height], 0);
    for line in rest {
        let [x, y, across, down] = numbers(line, "a wall is (x,y,width,height)")?;
        if x.saturating_add(across) > width || y.saturating_add(down) > height {
            refuse!(line line.number, "this wall reaches off the map, which is {width} wide and {height} high");
        }
        painted += across * down;
        if painted > 64 * weights.len() + (1 << 20) {
            refuse!(line line.number, "the walls cover the map many times over");
        }
        weights.chunks_mut(width).skip(y).take(down).for_each(|row| row[x..x + across].fill(WALL));
    }
    let spot = |line: Line, role: &str| match numbers(line, &format!("the {role} is (x,y)"))? {
        [x, y] if x >= width || y >= height => {
            refuse!(line line.number, "the {role} {x},{y} is off the map, which is {width} wide and {height} high")
        }
        [x, y] if weights[y * width + x] == WALL => {
            refuse!(line line.number, "the {role} {x},{y} is on a wall")
        }
        spot => Ok(spot),
    };
    let start = Some(spot(start, "start")?);
    let goals = goals
        .text
        .split('|')
        .map(|text| spot(Line { text, ..goals }, "goal"))
        .collect::<Result<_, _>>()?;
    Ok(Marked { width, weights, start, goals, ..Marked::default() })
}
