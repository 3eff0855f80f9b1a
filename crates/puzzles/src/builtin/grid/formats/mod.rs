//! The files of maps and scenarios. Each format is known by its first lines.

mod account;
mod legend;
mod moving_ai;
mod picture;
mod robot_nav;

pub(super) use account::Account;
pub(super) use legend::{Legend, SYMBOL_OPTIONS, Visit};
pub(super) use moving_ai::{is_scenario, scenario};

use super::terrain::Marked;
use crate::InputError;
use crate::error::refuse;
use crate::reading::lines;

pub(super) fn read(
    text: &str,
    legend: &Legend,
    account: &mut Account,
) -> Result<Marked, InputError> {
    let text = lines::narrowed(text);
    if text.trim().is_empty() {
        refuse!(line 1, "found no map: the file is empty");
    }
    moving_ai::map(&text, legend, account)
        .or_else(|| robot_nav::read(&text, account))
        .unwrap_or_else(|| picture::read(&text, legend, account))
}
