//! The general reader: a table of fields, whose lines are edges, adjacency lists or a matrix.
//! Each column and line gets a role that is listed in the facts, or the file is refused.

mod arrows;
mod attributes;
mod cells;
mod columns;
mod edges;
mod lists;
mod literal;
mod matrix;
mod opening;
mod reader;
mod values;

use cells::Separator;
pub(super) use columns::{listed, usual_ends};
use literal::Literal;
use reader::{Lines, SAMPLE, Table};
pub(crate) use values::{coordinates, estimates};

use super::fields::{self, first_word, is_comment};
use crate::InputError;
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::{Form, Options};
use crate::error::refuse;
use crate::reading::cells::{excerpt, tokens};
use crate::reading::{Line, Notes};

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    let mut table = Table {
        draft: Draft::default(),
        separator: Separator::COMMA,
        options,
        ways: options.ways,
        notes,
    };
    let comments: Vec<Line> = numbered(text)
        .filter(|line| !line.text.trim().is_empty())
        .take_while(|line| is_comment(line.text))
        .take(SAMPLE)
        .collect();
    for &line in &comments {
        table.heed_direction(line);
    }
    match Literal::of(text) {
        Some(literal) if literal.is_dictionary() => {
            lists::read_dictionary(&mut table, &literal.items()?)?
        }
        Some(literal) => table.read(&literal.items()?.into_iter(), None)?,
        None => {
            let names = names_like_comments(text);
            table.read(&fields::spoken_with(text, &names), comments.last().copied())?;
            table.note_edge_in_comment(text, &names);
        }
    }
    let Table { draft, notes, .. } = table;
    if draft.arc_count() == 0 {
        refuse!(line 1, "found no edge; write one on each line, as `from to cost`");
    }
    if let Some([one, other]) = draft.names.differing_in_case() {
        notes
            .add(1, &format!("`{}` and `{}` are taken as two nodes", excerpt(one), excerpt(other)));
    }
    Ok(draft)
}

fn numbered(text: &str) -> impl Lines<'_> {
    text.lines().zip(1..).map(|(text, number)| Line::new(number, text))
}

/// The words such as `#4` that stand within lines of data, sorted.
fn names_like_comments(text: &str) -> Vec<&str> {
    let marked = text
        .rfind('#')
        .map_or("", |last| &text[..text[last..].find('\n').map_or(text.len(), |end| last + end)]);
    let words = fields::spoken(marked).flat_map(Line::tokens);
    let mut names: Vec<&str> =
        words.filter(|word| word.len() > 1 && word.starts_with('#')).collect();
    names.sort_unstable();
    names.dedup();
    names
}

impl Table<'_> {
    /// `comment` is the last one before the lines, which may name their columns.
    fn read<'a>(
        &mut self,
        lines: &impl Lines<'a>,
        comment: Option<Line<'a>>,
    ) -> Result<(), InputError> {
        self.separator = Separator::of(lines.clone());
        let Options { form, from, to, cost, .. } = self.options;
        let form =
            form.or((from.is_some() || to.is_some() || cost.is_some()).then_some(Form::Edges));
        let may_be = |wanted| form.is_none_or(|form| form == wanted);
        if may_be(Form::Matrix) && matrix::read(self, lines)?
            || may_be(Form::Lists) && lists::read(self, lines)?
        {
            return Ok(());
        }
        edges::read(self, lines, comment)
    }

    fn note_edge_in_comment(&mut self, text: &str, names: &[&str]) {
        let is_doubtful = |line: &Line| {
            let first = first_word(line.text);
            first.len() > 1
                && first.starts_with('#')
                && names.binary_search(&first).is_err()
                && tokens(line.text).nth(3).is_none()
                && self
                    .separator
                    .cells(line.text)
                    .get(1)
                    .is_some_and(|to| self.draft.names.exactly(to).is_some())
        };
        if let Some(line) = numbered(text).take(100 * SAMPLE).find(is_doubtful) {
            self.notes.add(
                line.number,
                "this line is taken as a comment; if a node's name begins with #, put it in quotes",
            );
        }
    }
}

/// The start and the graph of `a in a b 3; b c 4`.
pub(crate) fn typed_parts(text: &str) -> Option<(&str, &str)> {
    text.split_once(" in ").filter(|(start, graph)| {
        !start.trim().contains([' ', ',', '\t']) && graph.trim().contains(' ')
    })
}

/// Edges joined by semicolons. A part such as `a @ 3 4` gives a node's coordinates.
pub(crate) fn typed(text: &str, options: &Options) -> Result<Draft, InputError> {
    let (places, edges): (Vec<&str>, Vec<&str>) =
        text.split(';').partition(|part| part.contains(" @ "));
    let options = Options { form: options.form.or(Some(Form::Edges)), ..options.clone() };
    let mut draft = read(&edges.join("\n"), &options, &mut Notes::default())?;
    if !places.is_empty() {
        let places = places.join("\n").replace(" @ ", " ");
        draft.coordinates = Some(coordinates(&places, &mut draft, &mut Notes::default())?);
    }
    Ok(draft)
}
