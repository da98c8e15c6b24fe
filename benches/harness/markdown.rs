//! Markdown tables.

/// Pads the columns, so that the table reads well in a terminal too. The first two are labels.
pub fn table(head: &[&str], mut lines: Vec<Vec<String>>) -> String {
    const LABELS: usize = 2;
    lines.insert(0, head.iter().map(|&title| title.to_owned()).collect());
    let widths: Vec<usize> = (0..head.len())
        .map(|column| {
            lines
                .iter()
                .map(|line| line[column].chars().count())
                .fold(3, usize::max)
        })
        .collect();
    let rule = widths
        .iter()
        .enumerate()
        .map(|(column, width)| "-".repeat(width - 1) + if column < LABELS { "-" } else { ":" });
    lines.insert(1, rule.collect());

    let mut text = String::new();
    for line in lines {
        for (column, (cell, &width)) in line.iter().zip(&widths).enumerate() {
            text += &if column < LABELS {
                format!("| {cell:<width$} ")
            } else {
                format!("| {cell:>width$} ")
            };
        }
        text += "|\n";
    }
    text
}

/// A cell that says whether a bar is met.
pub fn verdict(met: bool) -> String {
    if met { "yes" } else { "**no**" }.to_owned()
}
