//! JSON that holds a table of edges as a list of records, alone or beside other lists.

use super::attributed::{Graph, directed};
use super::attributes::Text;
use super::costs::Edge;
use super::tree::Value;
use super::{json, overrides};
use crate::InputError;
use crate::builtin::graph::formats::table::{listed, usual_ends};
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::{Column, Options};
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "list of records";

fn opens(text: &str) -> bool {
    let opens_record = |rest: &str| {
        let fields = rest.trim_start().strip_prefix('{');
        fields.and_then(|it| it.split([',', '}']).next()).is_some_and(|first| first.contains(':'))
    };
    text.trim_start().starts_with(['{', '[']) && text.split('[').skip(1).any(opens_record)
}

struct Records<'a> {
    /// Empty if the list is the whole file.
    name: &'a str,
    all: &'a [Value<'a>],
}

/// `None` if the text holds no such list.
pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    if !opens(text) {
        return None;
    }
    let root = match json::parse(text) {
        Ok(root) => root,
        Err(error) => return Some(Err(error)),
    };
    let fields = root.fields().iter().map(|(name, value)| (&**name, value));
    let lists: Vec<Records> = (fields.chain([("", &root)]))
        .filter_map(|(name, value)| Some(Records { name, all: value.items()? }))
        .filter(|list| list.all.first().is_some_and(|first| !first.fields().is_empty()))
        .collect();
    (!lists.is_empty()).then(|| read_edges(&root, &lists, options, notes))
}

fn read_edges(
    root: &Value,
    lists: &[Records],
    options: &Options,
    notes: &mut Notes,
) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &["from", "to", "cost"])?;
    let mut with_ends = lists.iter().filter_map(|list| Some((list, list.ends(options)?)));
    let Some((list, keys)) = with_ends.next() else {
        let all: Vec<String> = lists.iter().take(5).map(|list| listed(&list.keys())).collect();
        refuse!(line lists[0].all[0].line, "name the keys of an edge's ends with the options from and to; the records have {}", all.join(", or else "));
    };
    if let Some((other, _)) = with_ends.next() {
        refuse!(line other.all[0].line, "both `{}` and `{}` list edges; keep one list", excerpt(list.name), excerpt(other.name));
    }
    let (mut graph, usual) = (Graph::default(), directed(root)?);
    for record in list.all {
        let line = record.line;
        let mut end = |key: &str| match record.get(key).map(Value::text) {
            Some(name) if !name.is_empty() => graph.end(&name, line),
            _ => refuse!(line line, "this record has no `{}`", excerpt(key)),
        };
        let ends = [end(&keys[0])?, end(&keys[1])?];
        let attributes = record.attributes(&[&keys[0], &keys[1], "directed"]);
        graph.edges.push(Edge { ends, ways: directed(record)?.or(usual), attributes, line });
    }
    graph.note_unstated_direction(options, notes);
    graph.origin_of_ids = Some(format!("each edge's `{}` and `{}`", keys[0], keys[1]));
    let mut draft = graph.into_draft(FORM, options, notes)?;
    let others: Vec<Text> = (root.fields().iter().map(|(name, _)| name.clone()))
        .filter(|name| name != list.name && name != "directed")
        .collect();
    if !others.is_empty() {
        let others = listed(&others);
        notes.add(
            root.line,
            &format!(
                "the edges are in `{}`, and the rest is not used: {others}",
                excerpt(list.name)
            ),
        );
        draft.fact("left out", others);
    }
    Ok(draft)
}

impl<'a> Records<'a> {
    fn keys(&self) -> Vec<Text<'a>> {
        self.all[0].fields().iter().map(|(key, _)| key.clone()).collect()
    }

    /// The keys of an edge's ends, if the records have them.
    fn ends(&self, options: &Options) -> Option<[Text<'a>; 2]> {
        let keys = self.keys();
        let place = |given: &Option<Column>, usual: Option<usize>| match given {
            Some(Column::Named(name)) => keys.iter().position(|key| key.eq_ignore_ascii_case(name)),
            Some(Column::Numbered(number)) => Some(number - 1),
            None => usual,
        };
        let [from, to] = usual_ends(&keys);
        let (from, to) = (place(&options.from, from)?, place(&options.to, to)?);
        Some([keys.get(from)?.clone(), keys.get(to)?.clone()]).filter(|_| from != to)
    }
}
