//! The maps and scenarios of Sturtevant's Moving AI benchmarks.

use super::account::Account;
use super::legend::{Legend, Role};
use crate::builtin::grid::terrain::{Kind, Marked, WALL, check_size};
use crate::error::refuse;
use crate::reading::cells::{self, excerpt};
use crate::reading::lines::{Line, lines};
use crate::{Contents, InputError, Statement};

/// A title may stand above the first line of a format, but no further up than this.
const MOST_TITLES: usize = 5;

fn opens_with(line: Line, word: &str) -> bool {
    line.tokens().next().is_some_and(|first| first.eq_ignore_ascii_case(word))
}

/// `None` unless the text has the header of a map.
pub(super) fn map(
    text: &str,
    legend: &Legend,
    account: &mut Account,
) -> Option<Result<Marked, InputError>> {
    let is_map_line = |line: &Line| opens_with(*line, "map") && line.tokens().nth(1).is_none();
    let header: Vec<Line> =
        lines(text).take(MOST_TITLES + 4).take_while(|line| !is_map_line(line)).collect();
    let side =
        |name| header.iter().find(|line| opens_with(**line, name) && line.tokens().count() == 2);
    let (width, height) = (*side("width")?, *side("height")?);
    account.form = "a Moving AI map";
    for &line in &header {
        if !["type", "width", "height"].iter().any(|word| opens_with(line, word)) {
            account.leave_out_line(line, "a title");
        }
    }
    // Programs of their own put costs or a query in such a header.
    let is_side = |line: &Line| [width.number, height.number].contains(&line.number);
    if !header.iter().any(|line| opens_with(*line, "type"))
        && let Some(first) = header.iter().find(|line| !line.is_empty() && !is_side(line))
    {
        account.notes.add(first.number, "of this header only the width and the height are read; the letters mean what they do in Moving AI's maps");
    }
    let rows = lines(text).skip(header.len());
    Some(match rows.clone().next().filter(is_map_line) {
        Some(_) => cells_of([width, height], rows.skip(1), legend, account),
        None => Err(InputError::new("the line `map` is missing after the header")
            .on_line(width.number.max(height.number) + 1)),
    })
}

fn kind(letter: u8, legend: &Legend) -> Result<Option<Kind>, InputError> {
    let role = legend.role(char::from(letter).encode_utf8(&mut [0; 4]))?;
    Ok(match (role, letter.to_ascii_uppercase()) {
        (Some(Role::Free), _) | (None, b'.' | b'G' | b'S') => Some(Kind::Land),
        (Some(Role::Wall), _) | (None, b'@' | b'O') => Some(Kind::Wall),
        (None, b'T') => Some(Kind::Trees),
        (None, b'W') => Some(Kind::Water),
        (Some(_), _) => {
            refuse!("a Moving AI map marks no start and no goal; use --start and --goal")
        }
        (None, _) => None,
    })
}

fn cells_of<'a>(
    [width_line, height_line]: [Line; 2],
    mut rows: impl Iterator<Item = Line<'a>>,
    legend: &Legend,
    account: &mut Account,
) -> Result<Marked, InputError> {
    let number = |line: Line| {
        let number = line.tokens().nth(1).and_then(cells::number);
        number.ok_or_else(|| {
            InputError::new(format!("`{}` needs a whole number", excerpt(line.text)))
                .on_line(line.number)
        })
    };
    let (width, height) = (number(width_line)?, number(height_line)?);
    check_size(width, height).map_err(|error| error.on_line(height_line.number))?;
    let (mut weights, mut last) = (Vec::new(), height_line.number);
    let kinds: Vec<_> = (0..128).map(|letter| kind(letter, legend)).collect::<Result<_, _>>()?;
    let (mut cell_kinds, mut counts) = (Vec::new(), [0; 128]);
    for line in rows.by_ref().take(height) {
        let row = cells::unpadded(line.text);
        for letter in row.chars().take(width) {
            let Some(&Some(kind)) = kinds.get(letter as usize) else {
                refuse!(line line.number, "`{}` is no cell of a map: . G S are free, @ O are walls, T is trees and W is water; the options wall= and free= add others", letter.escape_debug());
            };
            weights.push(if kind == Kind::Land { 1 } else { WALL });
            cell_kinds.push(kind);
            counts[letter as usize] += 1;
        }
        if row.len() != width {
            refuse!(line line.number, "this row has {} cells, but the width is {width}", row.len());
        }
        last = line.number;
    }
    if weights.len() < width * height {
        refuse!(line last, "the height is {height}, but the map ends after {} rows", weights.len() / width);
    }
    let is_cell = |letter: char| matches!(kinds.get(letter as usize), Some(Some(_)));
    let is_row = |line: &Line| cells::unpadded(line.text).chars().all(is_cell);
    if let Some(next) = rows.next() {
        let stray = if next.number == last + 1 {
            Some(next)
        } else {
            [next].into_iter().chain(rows).find(is_row)
        };
        if let Some(line) = stray {
            refuse!(line line.number, "the height is {height}, but more rows follow");
        }
        account.leave_out(&format!("the text below the map, from line {}", next.number));
    }
    for (letter, (kind, count)) in ('\0'..).zip(kinds.into_iter().zip(counts)) {
        let role = match kind.filter(|_| count > 0) {
            Some(Kind::Land) => "free",
            Some(Kind::Water) => "water, which no step enters or leaves",
            Some(Kind::Trees) => "trees, which no step enters or leaves",
            Some(Kind::Wall) => "wall",
            None => continue,
        };
        account.symbol(format!("symbol {letter}"), role, count);
    }
    if cell_kinds.iter().all(|kind| matches!(kind, Kind::Land | Kind::Wall)) {
        cell_kinds = Vec::new();
    }
    Ok(Marked { width, weights, kinds: cell_kinds, ..Marked::default() })
}

pub(crate) fn is_scenario(text: &str) -> bool {
    let is_query = |line: Line| {
        line.tokens().nth(1).is_some_and(|map| map.to_lowercase().contains(".map"))
            && query(line).is_ok()
    };
    lines(text).take(MOST_TITLES).any(|line| is_version(line) || is_query(line))
}

fn is_version(line: Line) -> bool {
    opens_with(line, "version") && line.tokens().count() == 2
}

pub(crate) fn scenario(text: &str) -> Result<Contents, InputError> {
    let titles = lines(text).take(MOST_TITLES).position(is_version).map_or(0, |place| place + 1);
    for line in lines(text).take(titles) {
        let version = line.tokens().nth(1).unwrap_or_default();
        if is_version(line) && cells::number(version) != Some(1) {
            refuse!(line line.number, "only version 1 of a scenario can be read, not `{}`", excerpt(version));
        }
        if query(line).is_ok() {
            refuse!(line line.number, "this query stands above the version");
        }
    }
    let body: Vec<Line> = lines(text).skip(titles).collect();
    let end = text_below(&body).unwrap_or(body.len());
    let queries: Vec<Statement> =
        body[..end].iter().copied().map(query).collect::<Result<_, _>>()?;
    let mut contents = Contents::from(queries);
    if let Some(Line { number, .. }) = body.get(end) {
        contents.assumptions.push(format!("line {number}: the text below the queries is left out"));
    }
    Ok(contents)
}

/// Where a text such as a citation begins: after a gap below the last query, even a broken one.
fn text_below(body: &[Line]) -> Option<usize> {
    let may_be_query = |line: &Line| {
        line.tokens().next().and_then(cells::number).is_some()
            || line.tokens().nth(1).is_some_and(|map| map.contains(".map"))
            || query(*line).is_ok()
    };
    let last = body.iter().rposition(may_be_query)?;
    (body.get(last + 1)?.number > body[last].number + 1).then_some(last + 1)
}

/// Bucket, map, width, height, start, goal and optimum. The map's name may hold spaces.
fn query(line: Line) -> Result<Statement, InputError> {
    let has_other_separator = line.text.contains(['\t', ';'])
        || line.text.trim().contains(' ') && !line.text.contains(", ");
    let splits = |letter: char| {
        letter.is_whitespace()
            || letter == ';'
            || letter == '"'
            || letter == ',' && !has_other_separator
    };
    let fields: Vec<&str> = line
        .text
        .trim_end_matches(',')
        .split(splits)
        .filter(|field| !field.is_empty())
        .take(99)
        .collect();
    let [_, ref name @ .., width, height, x, y, goal_x, goal_y, optimum] = fields[..] else {
        refuse!(line line.number, "a query has a bucket, a map, its width and height, a start, a goal and an optimum, but this line has {} fields", fields.len());
    };
    let whole = |field: &str| {
        let cause = || {
            format!(
                "`{}` is not a whole number; a query has a bucket, a map, its width and height, a start, a goal and an optimum",
                excerpt(field)
            )
        };
        cells::number(field).ok_or_else(|| InputError::new(cause()).on_line(line.number))
    };
    let map_size = Some([whole(width)?, whole(height)?]);
    let (start, goal) =
        (format!("{},{}", whole(x)?, whole(y)?), format!("{},{}", whole(goal_x)?, whole(goal_y)?));
    let optimum = optimum.replace(',', ".");
    let Some(cost) = optimum
        .parse::<f64>()
        .ok()
        .filter(|cost| cost.is_finite() && *cost >= 0.0 && !name.is_empty())
    else {
        refuse!(line line.number, "a query names its map and ends in its optimum, and `{}` is none", excerpt(&optimum));
    };
    // Some scenarios write 0 where there is no path.
    let optimum = (cost > 0.0 || start == goal).then_some(optimum);
    Ok(Statement {
        start,
        goal: Some(goal),
        optimum,
        map: Some(name.join(" ")),
        map_size,
        line: Some(line.number),
        ..Statement::default()
    })
}
