//! GML, the Graph Modelling Language (Himsolt, 1997).

use super::attributed::{FRAME_NOTE, Graph, directed};
use super::attributes::Text;
use super::costs::Edge;
use super::overrides;
use super::tree::{Cursor, Kind, Value, check_depth};
use crate::InputError;
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "GML graph";

/// `graph [`, perhaps after a few fields such as `Creator`.
pub(super) fn opens(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    for _ in 0..8 {
        if word(&mut cursor).eq_ignore_ascii_case("graph") && cursor.eat("[") {
            return true;
        }
        if scalar(&mut cursor).is_err() {
            break;
        }
    }
    false
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &["cost"])?;
    let root = record(&mut Cursor::new(text), 0)?;
    if let Some(second) = root.all("graph").nth(1) {
        refuse!(line second.line, "a second graph begins here; a file holds one");
    }
    let whole = required(&root, "file", "graph")?;
    let usual = directed(whole)?;
    let mut graph = Graph::default();
    graph.y_grows_downward = root.get("Creator").is_some_and(|it| it.text() == "yFiles");
    let is_end = |id: &str| {
        let mut ends =
            whole.all("edge").flat_map(|edge| edge.all("source").chain(edge.all("target")));
        ends.any(|end| end.text() == id)
    };
    for node in whole.all("node") {
        let is_group = node.get("isGroup").is_some_and(|it| it.text() == "1");
        if is_group && node.get("id").is_some_and(|id| !is_end(&id.text())) {
            notes.add(node.line, FRAME_NOTE);
            continue;
        }
        graph.declare(&required(node, "node", "id")?.text(), &node.attributes(&[]), node.line)?;
    }
    for edge in whole.all("edge") {
        let mut end = |key| graph.end(&required(edge, "edge", key)?.text(), edge.line);
        let ends = [end("source")?, end("target")?];
        let attributes = edge.attributes(&["source", "target", "directed"]);
        graph.edges.push(Edge {
            ends,
            ways: directed(edge)?.or(usual),
            attributes,
            line: edge.line,
        });
    }
    graph.name_by(&["label", "name"], notes);
    graph.into_draft(FORM, options, notes)
}

fn required<'a>(record: &'a Value<'a>, what: &str, key: &str) -> Result<&'a Value<'a>, InputError> {
    let missing = || InputError::new(format!("this {what} has no `{key}`")).on_line(record.line);
    record.get(key).ok_or_else(missing)
}

/// Also skips the blanks around it.
fn word<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.skip_blanks();
    let word = cursor.take_while(|letter| !letter.is_whitespace() && !"[]\"".contains(letter));
    cursor.skip_blanks();
    word
}

fn scalar<'a>(cursor: &mut Cursor<'a>) -> Result<Kind<'a>, InputError> {
    let line = cursor.line;
    if cursor.eat("\"") {
        let text = cursor.take_while(|letter| letter != '"');
        if !cursor.eat("\"") {
            refuse!(line line, "the quote that opens here is never closed");
        }
        return Ok(Kind::Quoted(unescaped(text)));
    }
    match word(cursor) {
        "" => refuse!(line line, "a key here has no value"),
        word => Ok(Kind::Bare(word)),
    }
}

/// The fields up to `]`, or at depth 0 up to the end.
fn record<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Result<Value<'a>, InputError> {
    let line = cursor.line;
    check_depth(depth, line)?;
    let mut fields = Vec::new();
    loop {
        cursor.skip_blanks();
        let has_ended = if depth == 0 { cursor.rest.is_empty() } else { cursor.eat("]") };
        if has_ended {
            return Ok(Value { line, kind: Kind::Record(fields) });
        }
        let Cursor { rest, line: key_line } = *cursor;
        if rest.is_empty() {
            refuse!(line line, "the `[` that opens here is never closed");
        }
        let key = word(cursor);
        if !key.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            let found = excerpt(rest.lines().next().unwrap_or_default());
            refuse!(line key_line, "GML has a key here, such as `node` or `id`, not `{found}`");
        }
        let kind = if cursor.eat("[") { record(cursor, depth + 1)?.kind } else { scalar(cursor)? };
        // networkx opens a list of one value with this mark.
        if !matches!(&kind, Kind::Quoted(text) if text == "_networkx_list_start") {
            fields.push((key.into(), Value { line: key_line, kind }));
        }
    }
}

/// With entities such as `&#228;` and `&amp;` replaced.
fn unescaped(text: &str) -> Text<'_> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = first.to_owned();
    for part in rest.split('&') {
        let known = part.split_once(';').and_then(|(name, after)| Some((entity(name)?, after)));
        let (letter, after) = known.unwrap_or(('&', part));
        plain.push(letter);
        plain.push_str(after);
    }
    plain.into()
}

fn entity(name: &str) -> Option<char> {
    /// The names of ISO 8859-1's letters, from U+00C0.
    const LETTERS: &str = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
        Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
        Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
        ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
        ugrave uacute ucirc uuml yacute thorn yuml";
    const SIGNS: [(&str, char); 5] =
        [("amp", '&'), ("quot", '"'), ("apos", '\''), ("lt", '<'), ("gt", '>')];
    if let Some(digits) = name.strip_prefix('#') {
        let (digits, radix) = digits.strip_prefix(['x', 'X']).map_or((digits, 10), |hex| (hex, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    }
    LETTERS.split(' ').zip('À'..).chain(SIGNS).find(|it| it.0 == name).map(|(_, letter)| letter)
}
