//! Knows which files in a folder searchlab wrote, and that nobody has changed since.
//!
//! The ledger is a file of lines `CHECKSUM NAME`. A line is added before its file is written, so
//! after a kill both the old and the new bytes are known.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use crate::host::files::{self, Durability, Marking, Occupant};

const LEDGER_FILE: &str = ".searchlab-files";

pub(super) struct Ledger {
    folder: PathBuf,
    entries: BTreeSet<(String, u32)>,
}

impl Ledger {
    pub(super) fn read(folder: &Path) -> Self {
        let entry = |line: &str| {
            let (sum, name) = line.split_once(' ')?;
            Some((name.to_owned(), u32::from_str_radix(sum, 16).ok()?))
        };
        let summed = |name: String| {
            let sum = checksum(&fs::read(folder.join(&name)).ok()?);
            Some((name, sum))
        };
        let mut entries: BTreeSet<_> = match fs::read_to_string(folder.join(LEDGER_FILE)) {
            Ok(text) => text.lines().filter_map(entry).collect(),
            Err(_) => recognised(folder).into_iter().filter_map(summed).collect(),
        };
        entries.retain(|(name, _)| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        });
        Self { folder: folder.to_owned(), entries }
    }

    /// Whether writing to the name loses nothing of a user's.
    pub(super) fn is_free(&self, name: &str) -> bool {
        let path = self.folder.join(name);
        match files::occupant(&path) {
            _ if path.is_symlink() => false,
            Occupant::Nothing => true,
            Occupant::File(bytes) => self.entries.contains(&(name.to_owned(), checksum(&bytes))),
            Occupant::Other => false,
        }
    }

    /// Call before writing the file.
    pub(super) fn record(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let (path, entry) = (self.folder.join(LEDGER_FILE), (name.to_owned(), checksum(bytes)));
        let known =
            if path.exists() { String::new() } else { self.entries.iter().map(line).collect() };
        let mut file = File::options().append(true).create(true).open(path)?;
        // The last line may be torn.
        file.write_all(format!("\n{known}{}", line(&entry)).as_bytes())?;
        self.entries.insert(entry);
        Ok(())
    }

    /// Deletes those of our files that `is_stale` accepts, and forgets all that are gone or changed.
    pub(super) fn sweep(&mut self, is_stale: impl Fn(&str) -> bool) -> crate::failure::Result<()> {
        let folder = &self.folder;
        self.entries.retain(|(name, sum)| {
            let path = folder.join(name);
            let is_intact =
                !path.is_symlink() && fs::read(&path).is_ok_and(|bytes| checksum(&bytes) == *sum);
            is_intact && !(is_stale(name) && fs::remove_file(path).is_ok())
        });
        let text: String = self.entries.iter().map(line).collect();
        files::write_atomically(&folder.join(LEDGER_FILE), text.as_bytes(), Durability::Kill)
    }
}

fn line((name, sum): &(String, u32)) -> String {
    format!("{sum:08x} {name}\n")
}

/// Git may change line ends on checkout, which is no edit.
fn checksum(bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    bytes.split(|&byte| byte == b'\r').for_each(|part| hasher.update(part));
    hasher.finalize()
}

/// Without a ledger, as under format 1 or after a copy, the files that are plainly ours.
fn recognised(folder: &Path) -> Vec<String> {
    let text =
        |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default().replace('\r', "");
    let mut names = Vec::new();
    let page = text("report.html");
    if page.contains("\n<title>searchlab report</title>\n<style>\n")
        && page.ends_with("</script>\n</body>\n</html>\n")
    {
        names.push("report.html".to_owned());
    }
    let report = text("report.md");
    if report.starts_with("# searchlab report\n\n## Findings\n") {
        names.extend(report.ends_with("```\n").then(|| "report.md".to_owned()));
        names.extend(report.lines().flat_map(|line| linked(line, &report, folder)));
    }
    for entry in fs::read_dir(folder.join("failures")).into_iter().flatten().flatten() {
        let name = format!("failures/{}", entry.file_name().to_string_lossy());
        let cause = text(&name);
        let heading = cause.lines().next().and_then(|line| line.rsplit_once(", repeat "));
        if heading.is_some_and(|(run, repeat)| {
            name.starts_with(&format!("failures/{}", files::slug(&format!("{run} {repeat}"))))
        }) {
            names.push(name);
        }
    }
    names
}

/// The files behind a line of our report that are still as we wrote them, as far as that shows.
fn linked(line: &str, report: &str, folder: &Path) -> Vec<String> {
    let stem = |opening: &str, closing: &str| {
        let stem = line.strip_suffix(closing)?.rsplit_once(opening)?.1;
        stem.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-').then_some(stem)
    };
    let bytes = |name: &String| fs::read(folder.join(name)).unwrap_or_default();
    if let Some(stem) = stem(".csv) · [LaTeX](tables/", ".tex)") {
        let [markdown, csv, latex] =
            ["md", "csv", "tex"].map(|kind| format!("tables/{stem}.{kind}"));
        let text = |name| String::from_utf8_lossy(&bytes(name)).replace('\r', "");
        let (table, tex) = (text(&markdown), text(&latex));
        let is_quoted = report.contains(&format!("\n\n{table}\n[Markdown]({markdown})"));
        let rows = table.lines().filter(|line| line.starts_with("| ")).count();
        let is_ours = [
            is_quoted,
            is_quoted && text(&csv).lines().count() + 1 == rows,
            tex.starts_with("% Needs \\usepackage{booktabs}.\n\\begin{table")
                && ["\\end{table}\n", "\\end{table*}\n"].iter().any(|end| tex.ends_with(end)),
        ];
        return [markdown, csv, latex]
            .into_iter()
            .zip(is_ours)
            .filter_map(|(name, ours)| ours.then_some(name))
            .collect();
    }
    let images = stem("](charts/", ".svg)").into_iter().flat_map(|stem| {
        [("svg", Marking::Markup), ("png", Marking::Png), ("pdf", Marking::Pdf)]
            .map(|(kind, format)| (format!("charts/{stem}.{kind}"), format))
    });
    let ours = images.filter(|(name, format)| files::is_ours(&bytes(name), *format));
    let mut names: Vec<String> = ours.map(|(name, _)| name).collect();
    // A chart's numbers have a line for each of its points.
    let text = |name: &String| String::from_utf8_lossy(&bytes(name)).into_owned();
    if let Some(svg) = names.first().cloned() {
        let csv = svg.replace(".svg", ".csv");
        let points = text(&svg).matches("<g class=\"point\">").count();
        if text(&csv).starts_with("series,spelling,") && text(&csv).lines().count() == points + 1 {
            names.push(csv);
        }
    }
    names
}
