use super::{Cell, Table};

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(char::is_control, " ")
}

pub(crate) fn wrapped(tag: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    texts
        .into_iter()
        .map(|text| format!("<{tag}>{}</{tag}>", escape(text.as_ref())))
        .collect::<Vec<_>>()
        .concat()
}

/// A whole page, which needs no other file.
pub(crate) fn page(title: &str, style: &str, body: &str, script: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n\
         <title>{}</title>\n<style>\n{style}</style>\n</head>\n<body>\n{body}\n<script>\n{script}</script>\n</body>\n</html>\n",
        escape(title)
    )
}

impl Table {
    pub(crate) fn to_html(&self) -> String {
        let class = |column| {
            if self.is_numeric(column) { " class=\"number\"" } else { "" }
        };
        let classes: Vec<&str> = (0..self.headings.len()).map(class).collect();
        let heading = |(text, class): (&String, &&str)| {
            format!("<th scope=\"col\"{class}><button>{}</button></th>", escape(text))
        };
        let cell = |(cell, class): (&Cell, &&str)| {
            let value =
                cell.value.map(|value| format!(" data-value=\"{value:.6e}\"")).unwrap_or_default();
            let shade = cell
                .shade
                .map(|shade| format!(" style=\"--shade:{shade:.2}\""))
                .unwrap_or_default();
            format!("<td{class}{value}{shade}>{}</td>", escape(&cell.text))
        };
        let is_shaded = self.rows.iter().flatten().any(|cell| cell.shade.is_some());
        let shading = is_shaded.then_some("Within a column, a stronger shade is slower.");
        let row = |cells: &Vec<Cell>| {
            let setup = cells[0]
                .setup
                .as_deref()
                .map(|setup| format!(" data-setup=\"{0}\" title=\"{0}\"", escape(setup)));
            format!(
                "<tr{}>{}</tr>",
                setup.unwrap_or_default(),
                cells.iter().zip(&classes).map(cell).collect::<Vec<_>>().concat()
            )
        };
        format!(
            "{}<div class=\"table\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}\n</tbody></table></div>{}",
            wrapped("h4", [&self.caption]),
            self.headings.iter().zip(&classes).map(heading).collect::<Vec<_>>().concat(),
            self.rows.iter().map(row).collect::<Vec<_>>().join("\n"),
            wrapped("small", self.notes.iter().map(String::as_str).chain(shading))
        )
    }
}
