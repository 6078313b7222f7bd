//! Draws rows as bar charts.

use crate::figures::Row;

const WIDTH: u32 = 680;
const LINE: u32 = 24;
const BARS_LEFT: f64 = 130.0;
const LONGEST_BAR: f64 = 470.0;

/// A panel for each row, on a linear scale of its own that starts at zero.
pub fn svg<'a>(rows: impl Iterator<Item = &'a Row>) -> String {
    let mut shapes = Vec::new();
    let mut y = 4;
    for row in rows {
        y += LINE;
        shapes.push(format!(r#"<text x="16" y="{y}" font-weight="bold">{}</text>"#, row.work));
        let longest = row.peers.iter().map(|it| it.value).fold(row.entrait, f64::max);
        let peers = row.peers.iter().map(|it| (it.name.as_str(), it.value, "#a8b1bb"));
        for (name, value, colour) in [("entrait", row.entrait, "#0969da")].into_iter().chain(peers)
        {
            y += LINE;
            let width = value / longest * LONGEST_BAR;
            let top = y - 13;
            let end = BARS_LEFT + width + 6.0;
            let label = row.unit.show(value);
            shapes.extend([
                format!(r#"<text x="16" y="{y}">{name}</text>"#),
                format!(
                    r#"<rect x="{BARS_LEFT}" y="{top}" width="{width:.1}" height="17" fill="{colour}"/>"#
                ),
                format!(r#"<text x="{end:.1}" y="{y}">{label}</text>"#),
            ]);
        }
        y += LINE / 2;
    }
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        y + 4,
        shapes.join("\n")
    )
}
