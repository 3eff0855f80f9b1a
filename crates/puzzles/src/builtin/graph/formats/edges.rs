//! An edge on each line: from, to, and a cost unless that is 1.

use std::borrow::Cow;

use super::fields::{self, number};
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;
use crate::reading::labels::{Role, role, words};
use crate::reading::lines::Line;
use crate::reading::table::Separator;

const COSTS: [&str; 10] =
    ["cost", "weight", "distance", "length", "dist", "km", "miles", "time", "minutes", "price"];

/// Where the parts of an edge stand, if a header says so.
#[derive(Clone, Copy)]
struct Columns {
    ends: [usize; 2],
    cost: Option<usize>,
}

impl Columns {
    fn of(header: &[Cow<str>]) -> Option<Self> {
        let find = |wanted| header.iter().position(|name| role(name) == wanted);
        let cost = header
            .iter()
            .position(|name| words(name).iter().any(|word| COSTS.contains(&word.as_str())));
        let is_plain = |name: &Cow<str>| matches!(number(name), Ok(None));
        match (find(Role::Start).zip(find(Role::Goal)), cost) {
            _ if !header.iter().all(is_plain) => None,
            (Some((0, 1)), None) if header.len() == 3 => Some(Self { ends: [0, 1], cost: Some(2) }),
            (Some(ends), cost) => Some(Self { ends: ends.into(), cost }),
            (None, Some(2..)) => Some(Self { ends: [0, 1], cost }),
            _ => None,
        }
    }
}

struct Reader<'a> {
    draft: Draft,
    separator: Separator,
    columns: Option<Columns>,
    ways: Ways,
    notes: &'a mut Notes,
    /// The first line with a cost, and the first without.
    firsts: [Option<usize>; 2],
}

pub(super) fn read(text: &str, ways: Ways, notes: &mut Notes) -> Result<Draft, InputError> {
    let lines = fields::spoken(text);
    let separator = fields::separator(lines.clone());
    let mut reader = Reader {
        draft: Draft::default(),
        separator,
        columns: None,
        ways,
        notes,
        firsts: [None; 2],
    };
    let opening = reader.opening(&lines);
    fields::until_end(lines.skip(opening), |line| reader.edge(line))?;
    if let [Some(_), Some(line)] = reader.firsts {
        reader
            .notes
            .add(line, "other edges have a cost but this one has none, so it is taken to cost 1");
    }
    if let Some([one, other]) = reader.draft.names.differing_in_case() {
        reader
            .notes
            .add(1, &format!("`{}` and `{}` are taken as two nodes", excerpt(one), excerpt(other)));
    }
    if reader.draft.arc_count() == 0 {
        refuse!(line 1, "found no edge; write one on each line, as `from to cost`");
    }
    reader.draft.form = "edge list";
    Ok(reader.draft)
}

impl Reader<'_> {
    /// How many of the first lines are titles, counts or a header.
    fn opening<'a>(&mut self, lines: &(impl Iterator<Item = Line<'a>> + Clone)) -> usize {
        let cells_of = |line: Line<'a>| fields::cells(line.text, self.separator);
        let has_cost =
            |line| cells_of(line).get(2).is_some_and(|cell| !matches!(number(cell), Ok(None)));
        for (index, line) in lines.clone().take(10).enumerate() {
            let (cells, rest) = (cells_of(line), || lines.clone().skip(index + 1));
            self.columns = Columns::of(&cells);
            if self.columns.is_some() {
                return index + 1;
            }
            let is_count = match line.numbers() {
                Some([_, edges]) => {
                    rest().take(3).all(has_cost)
                        && rest().filter(|&line| has_cost(line)).count() == edges
                }
                None => line.numbers::<1>().is_some(),
            };
            let is_title = cells.len() != 3
                && !line.text.contains("->")
                && line.text.contains(' ')
                && (cells.len() == 1
                    || !line.text.contains(|letter: char| letter.is_ascii_digit())
                        && (cells.len() > 3
                            || rest().take(3).all(has_cost)
                                && rest().next().is_some()
                                && !rest()
                                    .take(1000)
                                    .flat_map(cells_of)
                                    .any(|cell| cells.contains(&cell))))
                || cells.len() == 3
                    && cells[2].len() > 2
                    && cells[2].chars().all(char::is_alphabetic)
                    && !["nan", "inf"].contains(&&*cells[2].to_lowercase())
                    && !rest().take(1000).flat_map(cells_of).any(|cell| cells.contains(&cell));
            if !is_count && !is_title {
                return index;
            }
            let kind = if is_count { "a count" } else { "a title" };
            self.notes.add(
                line.number,
                &format!("`{}` is taken as {kind}, and not as an edge", excerpt(line.text.trim())),
            );
        }
        0
    }

    fn edge(&mut self, line: Line) -> Result<(), InputError> {
        let (mut cells, mut ways) = (fields::cells(line.text, self.separator), self.ways);
        if self.separator.is_space()
            && cells.len() > 2
            && ["->", "--", "-", "<->"].contains(&&*cells[1])
        {
            ways = match &*cells.remove(1) {
                "->" => Ways::One,
                "-" => ways,
                _ => Ways::Both,
            };
        }
        let Columns { ends, cost } =
            self.columns.unwrap_or(Columns { ends: [0, 1], cost: Some(2) });
        let [Some(from), Some(to)] = ends.map(|end| cells.get(end).filter(|name| !name.is_empty()))
        else {
            refuse!(
                "an edge is `from to cost`, but `{}` names only one node",
                excerpt(line.text.trim())
            );
        };
        if cells.len() > 3 && self.columns.is_none() {
            refuse!(
                "an edge is `from to cost`, but this line has {} parts; put names with spaces in quotes, or separate with commas",
                cells.len()
            );
        }
        let written = cost.and_then(|cost| cells.get(cost)).filter(|cell| !cell.is_empty());
        let Some(cost) = written.map_or(Ok(Some(1.0)), |cell| number(cell))? else {
            refuse!("the cost `{}` is not a number", excerpt(written.map_or("", |cell| cell)));
        };
        self.firsts[usize::from(written.is_none())].get_or_insert(line.number);
        let ends = [from, to].map(|name| self.draft.names.add(name));
        self.draft.add(ends, cost, ways, line.number)
    }
}

/// The start and the graph of `a in a b 3; b c 4`.
pub(crate) fn typed_parts(text: &str) -> Option<(&str, &str)> {
    text.split_once(" in ").filter(|(start, graph)| {
        !start.trim().contains([' ', ',', '\t']) && graph.trim().contains(' ')
    })
}

/// Edges joined by semicolons. A part such as `a @ 3 4` gives a node's coordinates.
pub(crate) fn typed(text: &str, ways: Ways) -> Result<Draft, InputError> {
    let (places, edges): (Vec<&str>, Vec<&str>) =
        text.split(';').partition(|part| part.contains(" @ "));
    let mut draft = read(&edges.join("\n"), ways, &mut Notes::default())?;
    if !places.is_empty() {
        draft.coordinates =
            Some(super::values::coordinates(&places.join("\n").replace(" @ ", " "), &draft.names)?);
    }
    Ok(draft)
}
