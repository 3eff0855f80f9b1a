//! Expands `*`, `?`, `[…]` and `**` in paths. The `glob` crate's own walk passes over names that
//! are not UTF-8, or panics on them, so only its matching is used.

use std::fs;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::failure::{Failure, Result};

/// The paths below `folder` that match, in the order of their names.
pub(crate) fn matching(folder: &Path, pattern: &Path) -> Result<Vec<PathBuf>> {
    if folder.join(pattern).exists() {
        return Ok(vec![folder.join(pattern)]);
    }
    let mut paths = vec![folder.to_owned()];
    for part in pattern {
        let text = part.to_string_lossy();
        let mut found = Vec::new();
        for path in paths {
            if text == "**" {
                add_with_subfolders(path, &mut found)?;
            } else if text.contains(['*', '?', '[']) && !path.join(part).exists() {
                found.extend(children(&path, &text)?);
            } else {
                found.push(path.join(part));
            }
        }
        paths = found;
    }
    paths.retain(|path| path.exists());
    paths.sort();
    Ok(paths)
}

/// Arguments with their patterns expanded, which cmd.exe leaves to the program. One that matches
/// nothing stays, to be named in an error.
pub(crate) fn expanded(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let expand = |argument: &PathBuf| match matching(Path::new(""), argument) {
        Ok(paths) if !paths.is_empty() => paths,
        _ => vec![argument.clone()],
    };
    arguments.iter().flat_map(expand).collect()
}

fn children(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    let pattern = Pattern::new(pattern).map_err(Failure::input)?;
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let unreadable = |error| Failure::input(format!("cannot read {}: {error}", folder.display()));
    let (here, mut paths) = (Path::new(".").join(folder), Vec::new());
    if here.is_dir() {
        for entry in fs::read_dir(here).map_err(unreadable)? {
            let name = entry.map_err(unreadable)?.file_name();
            if pattern.matches_with(&name.to_string_lossy(), options) {
                paths.push(folder.join(name));
            }
        }
    }

    Ok(paths)
}

fn add_with_subfolders(folder: PathBuf, found: &mut Vec<PathBuf>) -> Result<()> {
    for child in children(&folder, "*")? {
        if child.is_dir() {
            add_with_subfolders(child, found)?;
        }
    }
    found.push(folder);
    Ok(())
}
