//! Symbols and sets of them, written for people and for the regex parser alike.

use std::collections::hash_map::{Entry, HashMap};
use std::fmt::Write;
use std::sync::LazyLock;

use regex_syntax::hir::HirKind;

use super::alphabet::{Unit, members};
use super::set::{Set, Symbol, to_char};
use crate::automata::Error;
use crate::automata::bytewise::Budget;
use crate::invisible::is_invisible;

/// Large classes that are better named than listed. Of two that serve as well, the first is taken.
static NAMED: LazyLock<Vec<(&str, Set)>> = LazyLock::new(|| {
    let names = r"\w \d \s \p{XID_Start} \p{XID_Continue} \p{ID_Start} \p{ID_Continue} \p{L}
        \p{Lu} \p{Ll} \p{N} \p{M} \p{P} \p{S} \p{Alphabetic} \p{Uppercase} \p{Lowercase}
        \p{Emoji} \p{Latin} \p{Greek} \p{Cyrillic} \p{Arabic} \p{Hebrew} \p{Han}";
    let named = |name| match regex_syntax::parse(name).ok()?.kind() {
        HirKind::Class(class) => Some((name, members(class))),
        _ => None,
    };
    names.split_whitespace().filter_map(named).collect()
});

/// The symbol itself if it can be seen, and otherwise an escape that a regex can hold.
pub(super) fn visible(symbol: Symbol, unit: Unit) -> String {
    match to_char(symbol) {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        c @ ' '..='~' => c.into(),
        c if unit == Unit::Char && c.escape_debug().len() == 1 && !is_invisible(c) => c.into(),
        _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
        _ => format!(r"\u{{{symbol:X}}}"),
    }
}

/// For a message.
pub(super) fn quoted(symbol: Symbol, unit: Unit) -> String {
    format!("'{}'", visible(symbol, unit))
}

/// As [`visible`], with a backslash before any of `special`.
pub(super) fn escaped(symbol: Symbol, unit: Unit, special: &str) -> String {
    match to_char(symbol) {
        c if special.contains(c) => format!(r"\{c}"),
        _ => visible(symbol, unit),
    }
}

/// One item of a regex that matches `set`. For bytes, the flag `u` must be off.
pub(super) fn atom(set: &Set, unit: Unit) -> String {
    if let Some(symbol) = set.only() {
        return escaped(symbol, unit, r"\.+*?()|[]{}^$");
    }
    match unit.all().difference(set) {
        rest if rest.is_empty() => "(?s:.)".to_owned(),
        rest if rest.only() == Some('\n'.into()) => ".".to_owned(),
        _ => class(set, unit),
    }
}

/// A class in brackets, or a named one such as `\w`.
pub(super) fn class(set: &Set, unit: Unit) -> String {
    let (all, rest) = (unit.all(), unit.all().difference(set));
    if set.is_empty() {
        return r"[^\s\S]".to_owned();
    } else if rest.is_empty() {
        return r"[\s\S]".to_owned();
    }
    let plain = items(set, unit);
    if may_be_named(set, unit) && NAMED.iter().any(|(name, _)| *name == plain) {
        return plain;
    }
    // Only a set that reaches beyond ASCII is negated, so ASCII sets read the same for both units.
    let negated = (set.last() == all.last()).then(|| items(&rest, unit));
    match negated {
        Some(negated) if negated.len() < plain.len() => format!("[^{negated}]"),
        _ => format!("[{plain}]"),
    }
}

/// Spares small sets the search, and most programs the building of [`NAMED`].
fn may_be_named(set: &Set, unit: Unit) -> bool {
    unit == Unit::Char && set.ranges().len() >= 8 && set.last() > Some(0xFF)
}

/// What goes between the brackets: named classes, then ranges, then what to take away.
fn items(set: &Set, unit: Unit) -> String {
    const MOST_NAMES: usize = 3;
    let (mut names, mut covered) = (String::new(), Set::default());
    let flaws = |covered: &Set| {
        set.difference(covered).ranges().len() + covered.difference(set).ranges().len()
    };
    let mut least = set.ranges().len();
    for _ in 0..MOST_NAMES {
        if !may_be_named(set, unit) || least <= 4 {
            break;
        }
        let unions = NAMED.iter().map(|(name, more)| (name, covered.union(more)));
        let scored = unions.map(|(name, union)| (flaws(&union), name, union));
        match scored.min_by_key(|&(flaws, ..)| flaws) {
            Some((flaws, name, union)) if flaws + 4 < least => {
                names += name;
                (least, covered) = (flaws, union);
            }
            _ => break,
        }
    }
    names += &ranges(&set.difference(&covered), unit);
    let surplus = covered.difference(set);
    if !surplus.is_empty() {
        let _ = write!(names, "--[{}]", ranges(&surplus, unit));
    }
    names
}

fn ranges(set: &Set, unit: Unit) -> String {
    let mut ranges = set.ranges().to_vec();
    // A range of characters skips the surrogates by itself.
    ranges.dedup_by(|next, kept| {
        let spans_surrogates = (kept.1, next.0) == (0xD7FF, 0xE000);
        if spans_surrogates {
            kept.1 = next.1;
        }
        spans_surrogates
    });
    let mut text = String::new();
    for (first, last) in ranges {
        let symbol = |symbol| escaped(symbol, unit, r"\[]^-");
        text += &symbol(first);
        if last > first + 1 {
            text.push('-');
        }
        if last > first {
            text += &symbol(last);
        }
    }
    text
}

/// Writes each distinct set once, and charges for the work and for the text.
pub(super) struct SetPrinter {
    unit: Unit,
    write: fn(&Set, Unit) -> String,
    known: HashMap<Set, String>,
}

impl SetPrinter {
    pub fn new(unit: Unit, write: fn(&Set, Unit) -> String) -> Self {
        let known = HashMap::new();
        Self { unit, write, known }
    }

    pub fn spell(&mut self, set: &Set, budget: &mut Budget) -> Result<&str, Error> {
        const SEARCH_FOR_NAMES: usize = 100_000;
        let text = match self.known.entry(set.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                budget.spend(usize::from(may_be_named(set, self.unit)) * SEARCH_FOR_NAMES)?;
                slot.insert((self.write)(set, self.unit))
            }
        };
        budget.spend(set.cost() + 8 * text.len())?;
        Ok(text)
    }
}
