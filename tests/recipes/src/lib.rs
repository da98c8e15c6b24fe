//! The lexers of the guides give the same items however a file is saved. `build.rs` takes them from
//! the guides, whose own assertions say what is right for LF.

#![cfg(test)]

use std::fmt::Debug;

use lexgen::Span;

#[allow(unused, clippy::all, reason = "as in a doctest")]
mod recipes {
    include!(concat!(env!("OUT_DIR"), "/recipes.rs"));
}

/// Each item and its text, as `Debug` shows them.
type Items = Vec<(String, String)>;

fn describe<T: Debug, E: Debug>(
    items: impl Iterator<Item = (Result<T, E>, Span)>,
    text: &str,
) -> Items {
    let describe = |(item, span): (_, Span)| {
        // The offsets in an error depend on the line ends before it. The text stands in for them.
        let item = format!("{item:?}");
        let item = item.split(", span: ").next().unwrap();
        (item.to_owned(), format!("{:?}", &text[span]))
    };
    items.map(describe).collect()
}

/// Each string of the guides, whole and with an LF at each place in turn. So a line ends inside every
/// kind of token, and after every backslash.
fn inputs() -> impl Iterator<Item = String> {
    let strings = recipes::STRINGS.iter().copied();
    let plain = strings.filter(|it| !it.contains(['\r', '\u{FEFF}']) && !it.contains(r"\r"));
    plain.flat_map(|string| {
        let halves = (0..=string.len()).filter_map(|at| string.split_at_checked(at));
        let broken = halves.map(|(before, after)| format!("{before}\n{after}"));
        broken.chain([string.to_owned()])
    })
}

fn check_mark(lex: fn(&str) -> Items) {
    for input in inputs() {
        assert_eq!(lex(&format!("\u{FEFF}{input}")), lex(&input), "{input:?}");
    }
}

fn check(lex: fn(&str) -> Items) {
    for input in inputs() {
        let plain = lex(&input);
        for (line_end, shown) in [("\r\n", r"\r\n"), ("\r", r"\r")] {
            let saved = input.replace('\n', line_end);
            let as_lf = |(item, text): (String, String)| {
                (item.replace(shown, r"\n"), text.replace(shown, r"\n"))
            };
            let found: Items = lex(&saved).into_iter().map(as_lf).collect();
            assert_eq!(found, plain, "{saved:?}");
        }
    }
    check_mark(lex);
}
