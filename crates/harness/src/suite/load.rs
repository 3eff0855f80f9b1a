//! Finds a suite by its name.

use std::path::Path;

use searchlab_engine::NameError;

use super::file::Source;
use super::limits::StatedLimits;
use super::{BUILTIN_SUITES, Suite, builtin, resolve};
use crate::context::Context;
use crate::failure::Result;
use crate::host::files::decode;

/// A built-in suite or a suite file. The given limits override the suite's.
pub(crate) fn load(context: &Context, name: &str, limits: StatedLimits) -> Result<Suite> {
    let path = Path::new(name);
    let (text, folder) = match builtin::text(context.registry, name) {
        Some(text) => (text, Path::new("")),
        None if path.exists() || name == "-" || name.contains(['.', '/', '\\']) => (
            decode::read_text(path)?,
            path.strip_prefix(".").unwrap_or(path).parent().unwrap_or(path),
        ),
        None => {
            let valid = BUILTIN_SUITES.iter().map(|(name, _)| *name).chain(["a suite file"]);
            return Err(NameError::unknown("suite", name, valid).into());
        }
    };
    resolve::resolve(context, &Source::new(name, &text, folder), limits)
}

/// A suite that has no file. Its paths start at the current folder, and its faults have no line.
pub(crate) fn load_text(context: &Context, text: &str, limits: StatedLimits) -> Result<Suite> {
    resolve::resolve(context, &Source::new("", text, Path::new("")), limits)
}
