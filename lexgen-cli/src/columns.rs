//! Text in columns, by the width that a terminal gives it.

use unicode_width::UnicodeWidthStr;

/// `text`, followed by enough spaces to fill `columns` of a terminal.
pub fn padded(text: &str, columns: usize) -> String {
    text.to_owned() + &" ".repeat(columns.saturating_sub(text.width()))
}

/// Rows in aligned columns, each after `indent`. Only the last cell of a row may have colours.
pub fn table<const N: usize>(indent: &str, rows: &[[String; N]]) -> String {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max();
    let widths: [usize; N] = std::array::from_fn(|column| widest(column).unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| padded(cell, width));
        format!("{indent}{}\n", Vec::from_iter(cells).join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
