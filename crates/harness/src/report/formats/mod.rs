//! The formats of tables and documents. Each escapes text for itself.

pub(super) mod html;
mod latex;
pub(super) mod markdown;
mod plain;

const TITLE: &str = "searchlab report";
