//! The characters that no message or drawing shows as they are.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};

use crate::collect::PushAll;

static INVISIBLE: LazyLock<Vec<ClassUnicodeRange>> = LazyLock::new(|| {
    let class = r"[\p{Other}\p{Separator}\p{Default_Ignorable_Code_Point}]";
    match regex_syntax::parse(class).map(|it| it.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class.ranges().to_vec(),
        _ => unreachable!("regex-syntax has these properties"),
    }
});

/// Whether a terminal would act on `c`, reorder the text around it, show nothing for it, or show it
/// as the space that it is not.
#[inline]
pub fn is_invisible(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    let index = INVISIBLE.partition_point(|range| range.end() < c);
    INVISIBLE.get(index).is_some_and(|range| range.start() <= c)
}

/// `text`, with a Rust escape for each invisible character that is `chosen`.
pub fn escaped(text: &str, chosen: fn(char) -> bool) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if is_invisible(c) && chosen(c) {
            shown.push_all(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `text` on one line, with every invisible character escaped and nothing else.
pub fn printable(text: &str) -> String {
    escaped(text, |_| true)
}
