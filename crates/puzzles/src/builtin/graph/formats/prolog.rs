//! Prolog facts such as `road(arad, sibiu, 140).`, whose arguments are the columns of an edge list.

use super::{fields, table};
use crate::InputError;
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::{Form, Options};
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

/// `None` unless one of the first lines is a fact.
pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    let has_fact =
        fields::spoken(text).take(10).any(|line| clauses(line.text).any(|it| fact(it).is_some()));
    has_fact.then(|| read_facts(text, options, notes))
}

fn clauses(line: &str) -> impl Iterator<Item = &str> {
    let code = line.split('%').next().unwrap_or_default();
    code.split_inclusive(").").map(str::trim).filter(|clause| !clause.is_empty())
}

/// Its predicate and its arguments.
fn fact(clause: &str) -> Option<(&str, &str)> {
    let (name, arguments) = clause.strip_suffix(").")?.split_once('(')?;
    let is_atom = name.starts_with(char::is_lowercase)
        && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    (is_atom && !arguments.contains(":-")).then_some((name, arguments))
}

/// Each line keeps its place.
fn without_block_comments(text: &str) -> String {
    let (mut code, mut rest) = (String::new(), text);
    while let Some((before, opened)) = rest.split_once("/*")
        && let Some((comment, after)) = opened.split_once("*/")
    {
        code.push_str(before);
        code.extend(comment.matches('\n'));
        rest = after;
    }
    code + rest
}

fn read_facts(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    let code = without_block_comments(text);
    let (mut rows, mut predicate) = (String::new(), None);
    for (line, number) in code.lines().zip(1..) {
        for (index, clause) in clauses(line).enumerate() {
            let Some((name, arguments)) = fact(clause).filter(|it| !it.1.contains(['[', '(']))
            else {
                refuse!(line number, "of Prolog only facts such as `road(a, b, 3).` are read, and not `{}`", excerpt(clause));
            };
            let first = *predicate.get_or_insert(name);
            if name != first {
                refuse!(line number, "the Prolog facts are of both `{}` and `{}`; keep only those that are edges", excerpt(first), excerpt(name));
            }
            if index > 0 {
                refuse!(line number, "this line has several Prolog facts; write one on each line");
            }
            rows.push_str(arguments);
        }
        rows.push('\n');
    }
    let options = Options { form: Some(Form::Edges), header: Some(false), ..options.clone() };
    let mut draft = table::read(&rows, &options, notes)?;
    draft.form = "list of Prolog facts";
    Ok(draft)
}
