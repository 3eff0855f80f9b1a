//! The user's options, where a format has its own say. Each is honoured or refused.

use crate::InputError;
use crate::builtin::graph::network::Ways;
use crate::builtin::graph::options::{Column, Options};
use crate::error::refuse;

/// The ways of an edge, given what the file states of it.
pub(super) fn ways(stated: Option<Ways>, options: &Options) -> Result<Ways, InputError> {
    if (stated, options.ways) == (Some(Ways::Both), Some(Ways::One)) {
        refuse!("the file says that this edge goes both ways; leave out `directed=yes`");
    }
    Ok(options.ways.or(stated).unwrap_or(Ways::Both))
}

/// Whether the user said `cost=none`, so that each edge costs 1.
pub(super) fn ignores_costs(options: &Options) -> bool {
    matches!(&options.cost, Some(Column::Named(name)) if name.eq_ignore_ascii_case("none"))
}

/// Refuses the options that describe a table, but for those that the format `takes`.
pub(super) fn allow(options: &Options, form: &str, takes: &[&str]) -> Result<(), InputError> {
    let given = [
        ("from", options.from.is_some()),
        ("to", options.to.is_some()),
        ("cost", options.cost.is_some() && !ignores_costs(options)),
        ("form", options.form.is_some()),
        ("header", options.header.is_some()),
    ];
    match given.iter().find(|(name, is_given)| *is_given && !takes.contains(name)) {
        Some((name, _)) => refuse!(line 1, "`{name}=` does not apply to a {form}; leave it out"),
        None => Ok(()),
    }
}
