//! METIS's `.graph` files: a line `NODES EDGES [FORMAT [WEIGHTS]]`, then each node's neighbours.
//!
//! Nothing marks the format, so a file is in it only if its lines agree with the counts.

use super::{numbered, overrides};
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::{Form, Options};
use crate::error::refuse;
use crate::reading::{Line, Notes};

const FORM: &str = "METIS graph";

/// What a node's line holds beside its neighbours.
#[derive(Clone, Copy)]
struct Layout {
    /// How many sizes and weights of the node come first.
    leading: usize,
    has_costs: bool,
}

/// `None` if the text is not in this format.
pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    if options.header == Some(false) || options.form.is_some_and(|form| form != Form::Lists) {
        return None;
    }
    let is_blank = |line: &Line| line.text.trim().is_empty();
    let mut lines = (text.lines().zip(1..))
        .map(|(text, number)| Line::new(number, text))
        .filter(|line| !line.text.trim_start().starts_with('%'));
    let first = lines.find(|line| !is_blank(line))?;
    let counts: Vec<u32> =
        first.text.split_whitespace().take(5).map(|it| it.parse().ok()).collect::<Option<_>>()?;
    let &[nodes @ 1..=u32::MAX, edges, ref format @ ..] = &counts[..] else { return None };
    let layouts = layouts(format)?;
    let mut last = lines.clone().skip(nodes as usize - 1);
    if last.next().is_none() || !last.all(|line| is_blank(&line)) {
        return None;
    }
    let rows: Vec<Line> = lines.take(nodes as usize).collect();
    let width = |row: &Line| row.text.split_whitespace().count();
    let may_be_edges =
        options.form.is_none() && rows.iter().all(|row| width(row) == width(&rows[0]));
    let agreeing = |layout| {
        let mut draft = arcs(&rows, layout, Ways::One, options).ok()?;
        let listed = draft.arc_count();
        let is_undirected = listed == 2 * edges as usize && draft.pair_arcs();
        // The GAP benchmarks also write directed graphs so, and count each arc.
        (is_undirected || listed == edges as usize && !may_be_edges).then_some((layout, draft))
    };
    let Some((layout, draft)) = layouts.into_iter().find_map(agreeing) else {
        let is_doubtful = options.form.is_some() && options.header.is_none();
        return is_doubtful.then(|| Err(contradiction(first, &rows, layouts[0], edges, options)));
    };
    if layout.leading > 0 {
        notes.add(
            rows[0].number,
            "the nodes' own sizes and weights, which open each line, are not used",
        );
    }
    Some(finish(draft, &rows, layout, options))
}

/// By the specification, and as GAP has it, for which `100` announces no sizes.
fn layouts(format: &[u32]) -> Option<[Layout; 2]> {
    let (digits, weights) = match *format {
        [] => (0, 1),
        [digits] => (digits, 1),
        [digits, weights] => (digits, weights as usize),
        _ => return None,
    };
    let [sizes, has_weights, costs] = [digits / 100, digits / 10 % 10, digits % 10];
    let layout = |sizes: u32| Layout {
        leading: sizes as usize + has_weights as usize * weights,
        has_costs: costs == 1,
    };
    (sizes.max(has_weights).max(costs) <= 1).then(|| [layout(sizes), layout(0)])
}

fn arcs(rows: &[Line], layout: Layout, ways: Ways, options: &Options) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    for (row, from) in rows.iter().zip(0..) {
        let mut fields = row.text.split_whitespace().skip(layout.leading);
        while let Some(field) = fields.next() {
            let to = numbered::node(field, rows.len() as u32)?;
            if to == from {
                refuse!("the node {field} is its own neighbour");
            }
            let cost = if layout.has_costs { fields.next() } else { Some("1") };
            let Some(cost) = cost.and_then(super::attributes::number) else {
                refuse!("the neighbour {field} of the node {} has no cost", from + 1);
            };
            let cost = if overrides::ignores_costs(options) { 1.0 } else { cost };
            draft.add([from, to], cost, ways, row.number)?;
        }
    }
    Ok(draft)
}

fn contradiction(
    first: Line,
    rows: &[Line],
    layout: Layout,
    edges: u32,
    options: &Options,
) -> InputError {
    let cause = match arcs(rows, layout, Ways::One, options).map(|draft| draft.arc_count()) {
        Ok(listed) if listed == 2 * edges as usize => "not every edge has an equal one back".into(),
        Ok(listed) => format!("they list {listed} neighbours for {edges} edges"),
        Err(error) => error.to_string(),
    };
    InputError::new(format!(
        "`{}` counts the lines that follow as in METIS, but {cause}; if each line opens with its node, say header=yes or header=no",
        first.text.trim()
    ))
    .on_line(first.number)
}

fn finish(
    mut draft: Draft,
    rows: &[Line],
    layout: Layout,
    options: &Options,
) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &["form", "header"])?;
    if options.ways == Some(Ways::Both) && !draft.pair_arcs() {
        draft = arcs(rows, layout, Ways::Both, options)?;
    }
    draft.form = FORM;
    numbered::name(&mut draft, rows.len() as u32)?;
    draft.fact("each line", "the neighbours of the next node, after a line of counts");
    let has_costs = layout.has_costs && !overrides::ignores_costs(options);
    draft.fact(
        "cost",
        if has_costs { "the number after each neighbour" } else { "1 for each edge" },
    );
    Ok(draft)
}
