//! The formats that have a specification. Each is known by how it opens.
//!
//! Those whose nodes and edges carry attributes are parsed into an [`attributed::Graph`], which
//! alone decides what the attributes mean.

mod attributed;
mod attributes;
mod costs;
mod dimacs;
mod dot;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod metis;
mod node_link;
mod numbered;
mod overrides;
mod queries;
mod records;
mod tree;

pub(crate) use queries::read as queries;

use crate::InputError;
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::Options;
use crate::reading::Notes;

/// Whether the text is a graph and no list of queries; `None` if these formats cannot tell.
pub(crate) fn is_map(text: &str) -> Option<bool> {
    if queries::opens(text) {
        return Some(false);
    }
    let openings = [dot::opens, gml::opens, graphml::opens, node_link::opens];
    openings.iter().any(|opens| opens(text)).then_some(true)
}

/// `None` if the text is in none of these formats.
pub(crate) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    let text = text.trim_start_matches('\u{feff}');
    matrix_market::read(text, options, notes)
        .or_else(|| dot::opens(text).then(|| dot::read(text, options, notes)))
        .or_else(|| graphml::opens(text).then(|| graphml::read(text, options, notes)))
        .or_else(|| gml::opens(text).then(|| gml::read(text, options, notes)))
        .or_else(|| node_link::read(text, options, notes))
        .or_else(|| records::read(text, options, notes))
        .or_else(|| dimacs::read(text, options))
        .or_else(|| metis::read(text, options, notes))
}
