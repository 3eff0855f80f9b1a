//! Tables that need only the booktabs package. One that fits a column of a two-column paper stays in
//! it, and any other spans the page.

use super::{Cell, Table, narrowed, total_width};
use crate::render::wrap::within;

/// The room of a float, with about as many characters as fit it in a size. The widths are those of
/// the article class: 229 pt for one of two columns, and 345 pt for a page of one.
const ROOMS: [(&str, usize, &str); 5] = [
    ("table", 44, r"\small"),
    ("table", 48, r"\footnotesize"),
    ("table*", 70, r"\small"),
    ("table*", 76, r"\footnotesize"),
    ("table*", 84, r"\scriptsize"),
];
/// A float cannot break across pages, so a longer table continues in another.
const LINES_PER_FLOAT: usize = 34;
/// LaTeX loses floats once too many wait for a page.
const MOST_WAITING: usize = 10;
const NARROWEST_COLUMN: usize = 3;

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', letter]),
            // Alone, these would form a ligature or an argument of the line break before them.
            '[' | ']' | '*' | '`' => escaped.extend(['{', letter, '}']),
            '-' if escaped.ends_with('-') => escaped.push_str("{}-"),
            _ if letter.is_control() => escaped.push(' '),
            _ => escaped.push_str(match letter {
                '\\' => r"\textbackslash{}",
                '~' => r"\textasciitilde{}",
                '^' => r"\textasciicircum{}",
                '<' => r"\textless{}",
                '>' => r"\textgreater{}",
                '|' => r"\textbar{}",
                'µ' => r"\textmu{}",
                '×' => r"\texttimes{}",
                '∞' => r"\ensuremath{\infty}",
                '→' => r"\ensuremath{\rightarrow}",
                '−' => r"\ensuremath{-}",
                '\u{a0}' => r"\hspace*{0.5em}",
                '≥' => r"\ensuremath{\geq}",
                // pdflatex would stop here, so it gets the number. Unicode engines get the letter.
                _ if !is_known_to_pdflatex(letter) => {
                    let number = format!("[U+{:04X}]", u32::from(letter));
                    escaped.extend([
                        r"\ifdefined\Umathchar ",
                        &letter.to_string(),
                        r"\else{}",
                        &number,
                        r"\fi{}",
                    ]);
                    continue;
                }
                _ => {
                    escaped.push(letter);
                    continue;
                }
            }),
        }
    }
    escaped
}

/// In the default font encoding, which lacks a few Latin letters.
fn is_known_to_pdflatex(letter: char) -> bool {
    letter <= 'ž' && !"«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(letter) || "–—‘’“”…€".contains(letter)
}

/// In a column of this width. A word that may prove wider can break anywhere, if it must.
fn paragraph(text: &str, width: usize) -> String {
    let word = |word: &str| {
        if word.chars().count() * 5 <= width * 4 && word.chars().all(is_known_to_pdflatex) {
            return escape(word);
        }
        let letters = word.chars().map(|letter| escape(&letter.to_string()));
        letters.collect::<Vec<_>>().join(r"\penalty99{}")
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

impl Table {
    pub(crate) fn to_latex(&self) -> String {
        self.without_spellings().floats()
    }

    fn floats(&self) -> String {
        // A letter that pdflatex lacks takes the room of its number.
        let mut measured = self.clone();
        let cells = measured.rows.iter_mut().flatten().map(|cell| &mut cell.text);
        for text in cells.chain(&mut measured.headings) {
            *text = text.replace(
                |letter| !is_known_to_pdflatex(letter) && !"≥→−∞".contains(letter),
                "[U+000000]",
            );
        }
        let natural = measured.widths();
        let fitting = ROOMS.into_iter().find(|&(_, room, _)| total_width(&natural) <= room);
        let (kind, room, size) = fitting.unwrap_or(ROOMS[ROOMS.len() - 1]);
        // Letters are wider than the average character, which counts spaces.
        let words: Vec<usize> = measured.word_widths().iter().map(|width| width + 1).collect();
        let widths = narrowed(natural.clone(), &words, room);
        let widths = narrowed(widths, &vec![NARROWEST_COLUMN; natural.len()], room);
        let is_numeric: Vec<bool> = (0..widths.len()).map(|it| self.is_numeric(it)).collect();
        let row = |texts: Vec<&str>| {
            let cell = |(column, text): (usize, &str)| {
                if widths[column] == natural[column] {
                    return escape(text);
                }
                format!(
                    r"\parbox[t]{{{:.3}\linewidth}}{{\ragged{} {}\strut}}",
                    widths[column] as f64 / room as f64,
                    if is_numeric[column] { "left" } else { "right" },
                    paragraph(text, widths[column])
                )
            };
            texts.into_iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let alignment: String = is_numeric.iter().map(|&it| if it { 'r' } else { 'l' }).collect();
        let headings = row(self.headings.iter().map(String::as_str).collect());
        let parts = self.parts(&widths, room);
        let float = |(index, rows): (usize, &&[Vec<Cell>])| {
            let texts = |cells: &Vec<Cell>| row(cells.iter().map(|it| it.text.as_str()).collect());
            let body: String = rows.iter().map(texts).collect();
            let notes = self.notes.iter().filter(|_| index + 1 == parts.len());
            let note =
                |note: &String| format!("\\par\\smallskip\\raggedright {}\n", paragraph(note, 40));
            let caption = paragraph(&self.caption, 20);
            let caption = match (index, self.slug.as_str()) {
                (0, "") => format!(r"\caption{{{caption}}}"),
                (0, slug) => format!(r"\caption{{{caption}}}\label{{tab:{slug}}}"),
                _ => format!(r"\centering\tablename~\thetable{{}} (continued): {caption}\par"),
            };
            format!(
                "\\begin{{{kind}}}[tp]\n{caption}\n\\smallskip\\centering{size}\\setlength{{\\tabcolsep}}{{3pt}}\n\
                 \\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{headings}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n{}\\end{{{kind}}}\n",
                notes.map(note).collect::<String>()
            )
        };
        let floats: Vec<String> = parts.iter().enumerate().map(float).collect();
        let floats = floats
            .chunks(MOST_WAITING)
            .map(<[_]>::concat)
            .collect::<Vec<_>>()
            .join("\\clearpage\n");
        format!("% Needs \\usepackage{{booktabs}}.\n{floats}")
    }

    /// The rows of each float. The last leaves room for the notes.
    fn parts(&self, widths: &[usize], room: usize) -> Vec<&[Vec<Cell>]> {
        let lines = |text: &str, width: usize| -> usize {
            within(text, width).iter().map(|line| line.chars().count().div_ceil(width.max(1))).sum()
        };
        let notes: usize = self.notes.iter().map(|note| lines(note, room)).sum();
        let (mut parts, mut first, mut used) = (Vec::new(), 0, 0);
        for (index, cells) in self.rows.iter().enumerate() {
            let height = cells.iter().zip(widths).map(|(it, &width)| lines(&it.text, width)).max();
            let needed = height.unwrap_or(1) + if index + 1 == self.rows.len() { notes } else { 0 };
            if used + needed > LINES_PER_FLOAT && index > first {
                parts.push(&self.rows[first..index]);
                (first, used) = (index, 0);
            }
            used += needed;
        }
        parts.push(&self.rows[first..]);
        parts
    }
}
