//! The `_net.tntp` files of Transportation Networks for Research: metadata, then a table of arcs.

use super::table;
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::{Column, Form, Options};
use crate::error::refuse;
use crate::reading::Notes;

/// `None` if the text is not in this format.
pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    stated(text, "NUMBER OF NODES").or_else(|| stated(text, "NUMBER OF ZONES"))?;
    Some(read_links(text, options, notes))
}

/// The number after `<TAG>`, and its line.
fn stated(text: &str, tag: &str) -> Option<(usize, usize)> {
    let lines = text.lines().map(str::trim).zip(1..);
    let mut metadata =
        lines.take_while(|(line, _)| line.is_empty() || line.starts_with(['<', '~']));
    metadata.find_map(|(line, number)| {
        let (name, value) = line.strip_prefix('<')?.split_once('>')?;
        Some((value.trim().parse().ok()?, number)).filter(|_| name.eq_ignore_ascii_case(tag))
    })
}

fn read_links(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    let Some((links, line)) = stated(text, "NUMBER OF LINKS") else {
        refuse!(line 1, "this TNTP file has no `<NUMBER OF LINKS>`; the graph is in the one that ends in _net.tntp");
    };
    let lines: Vec<&str> = text.lines().map(|line| line.trim().trim_end_matches(';')).collect();
    let is_link = |line: &str| !line.is_empty() && !line.starts_with(['<', '~']);
    let listed = lines.iter().filter(|line| is_link(line)).count();
    if listed != links {
        refuse!(line line, "this line counts {links} links, but {listed} follow");
    }
    if let Some((first @ 2.., line)) = stated(text, "FIRST THRU NODE") {
        notes.add(
            line,
            &format!(
                "this line is not used, so a path may also pass through the nodes below {first}"
            ),
        );
    }
    let opening = lines.iter().take_while(|line| !is_link(line)).count();
    let header = lines[..opening].iter().rposition(|line| line.starts_with('~'));
    let row = |(index, line): (usize, &&str)| {
        if Some(index) != header && !is_link(line) {
            return String::new();
        }
        // Names such as `Free Flow Time` stand between tabs.
        let has_names = Some(index) == header && line.contains('\t');
        let cells = line.trim_start_matches('~').split(|it| it == '\t' || it == ' ' && !has_names);
        cells.map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t")
    };
    let rows: Vec<String> = lines.iter().enumerate().map(row).collect();
    let options = Options {
        ways: options.ways.or(Some(Ways::One)),
        from: options.from.clone().or(Some(Column::Numbered(1))),
        to: options.to.clone().or(Some(Column::Numbered(2))),
        cost: options.cost.clone().or(header.is_none().then_some(Column::Numbered(4))),
        form: Some(Form::Edges),
        header: Some(header.is_some()),
    };
    let mut draft = table::read(&rows.join("\n"), &options, notes)?;
    draft.form = "TNTP network";
    if let Some((nodes, _)) = stated(text, "NUMBER OF NODES") {
        draft.add_counted_nodes(nodes);
    }
    Ok(draft)
}
