//! The part of a lexer that finds matches: its tables, and its direct code.
//!
//! This is written as text and parsed once, which an unoptimised macro does far faster than it
//! builds tokens one by one. No text of the user's goes into it.

mod comparisons;
mod direct;
mod graph;
mod keywords;
mod layout;
mod masks;
mod perfect_hash;
mod prefixes;
mod sequels;

use std::sync::LazyLock;

use lexgen_abi::{ModeRule, Notes};

use crate::collect::Collect;
use crate::plan::{Plan, TableData};
use graph::Graph;
pub use masks::MaskData;

/// Rust items for a block in which `rt` names the run time's `__private` module, and `core` is the
/// path of that crate:
///
/// - `static TABLES: rt::Tables<'static>`
/// - `const ENGINE: &rt::Engine`
/// - `__LexgenEngine::GROUPS_7`, an `rt::Groups`, if the groups of the rule with the code 7 are used
///
/// and their helpers. Beside them is the tables' `memo_slots`, for use outside the block.
pub fn items(plan: &Plan, core: &str) -> (String, usize) {
    let TableData {
        classes,
        header,
        stride,
        cells,
        wide,
        starts,
        memo_slots,
        text,
        skip_bom,
        mark_codes,
        placeholders,
        use_lanes,
        mode_rules,
        mode_depth,
        final_modes,
        closers,
        first_closer,
        closer_data,
    } = plan.tables();
    let (classes, cells, modes) = (
        byte_string(&classes),
        byte_string(&cells),
        plan.rows.starts.len(),
    );
    let changes_modes = !mode_rules.is_empty();
    let mode_rules = mode_rules.iter().map(|ModeRule { change, expected, skip }| {
        format!("rt::ModeRule {{ change: rt::ModeChange::{change:?}, expected: {expected}, skip: {skip} }},")
    });
    let mode_rules: String = mode_rules.collect_as();
    let closers: String = closers
        .iter()
        .map(|it| sequels::closer(it, core))
        .collect_as();
    let closer_data = byte_string(&closer_data);
    let graph = plan.uses_direct_code().then(|| Graph::new(plan));
    let masks = MaskData::of(plan).into_iter();
    let masks = masks.map(|it| sequels::option(it.map(|it| it.expression(core)), core) + ",");
    let masks: String = masks.collect_as();
    let token_gain = match graph.as_ref().is_some_and(direct::is_small) {
        // A change of mode is a branch with the lanes too.
        true if changes_modes => 2,
        // The branches of a small automaton are mostly predicted.
        true => 4,
        false => 16,
    };
    let has_lanes = plan.prefers_lanes();
    let mode_depth = mode_depth.map_or("rt::DEFAULT_MODE_DEPTH".to_owned(), number);
    let room = Some(plan.sequels.simulation_room).filter(|&room| room > 0);
    let simulate = sequels::option(
        room.map(|it| format!("rt::simulate::<{}>", number(it))),
        core,
    );
    let placeholders = placeholders.map(|it| format!("'{}'", it.escape_unicode()));
    let placeholders = placeholders.join(", ");
    let has_memo = memo_slots > 0;
    let mut items = format!(
        "static CACHES: [rt::LaneCache; {modes}] = [const {{ rt::LaneCache::new() }}; {modes}];
        const MASKS: &[{core}::option::Option<rt::MaskRules<'static>>] = &[{masks}];
        const ENGINE: &rt::Engine<'static> = &rt::Engine::new(MASKS, DIRECT, {has_lanes}, {has_memo});
        static TABLES: rt::Tables<'static> = rt::Tables {{
            classes: {classes}, header: {header}, stride: {stride}, cells: rt::Cells::new({cells}), wide: {wide}, starts: &{starts:?},
            memo_slots: {memo_slots}, text: {text}, skip_bom: {skip_bom}, mark_codes: &{mark_codes:?},
            placeholders: [{placeholders}], engine: ENGINE, use_lanes: {use_lanes}, token_gain: {token_gain},
            mode_rules: &[{mode_rules}], mode_depth: {mode_depth}, final_modes: &{final_modes:?},
            closers: &[{closers}], first_closer: {first_closer}, closer_data: {closer_data},
            simulate: {simulate}, caches: &CACHES,
        }};"
    );
    items += &sequels::groups(plan, core);
    let direct =
        format!("const DIRECT: {core}::option::Option<rt::Direct> = {core}::option::Option");
    if let Some(graph) = graph {
        // Clippy has nothing useful to say about direct code, and a user's `forbid` rules out an
        // `allow`. So it sees a lexer without any, which gives the same tokens.
        let function = direct::function(&graph, plan, core);
        items += &format!(
            "#[cfg(clippy)] {direct}::None;
            #[cfg(not(clippy))] {direct}::Some({{ {function} scan }});"
        );
    } else {
        items += &format!("{direct}::None;");
    }
    (items, memo_slots)
}

/// The fields of the lexer's `rt::Notes`.
pub fn notes(plan: &Plan) -> String {
    let Notes {
        texts,
        modes,
        rules,
        states,
    } = plan.notes.map(|it| byte_string(it));
    format!("texts: {texts}, modes: {modes}, rules: {rules}, states: {states}")
}

/// `value` with its digits in groups, as clippy wants a long literal.
fn number(value: impl ToString) -> String {
    let mut digits = value.to_string();
    let mut at = if digits.len() > 5 { digits.len() } else { 0 };
    while at > 3 {
        at -= 3;
        digits.insert(at, '_');
    }
    digits
}

/// A byte-string literal, in lines that an editor can show.
fn byte_string(bytes: &[u8]) -> String {
    let mut literal = String::with_capacity(bytes.len() * 3);
    literal += "b\"";
    static ESCAPES: LazyLock<Vec<String>> = LazyLock::new(|| (0..=255).map(escape).collect_vec());
    let escapes = ESCAPES.as_slice();
    for line in bytes.chunks(24) {
        literal += "\\\n";
        for &byte in line {
            literal += &escapes[byte as usize];
        }
    }
    literal + "\""
}

/// A short spelling of `byte` that is right anywhere in a line of a byte string.
fn escape(byte: u8) -> String {
    match byte {
        0 => "\\0".to_owned(),
        // A space would be dropped at the start of a line, and after `\0` clippy takes a digit for octal.
        b' ' | b'0'..=b'9' => format!("\\x{byte:02x}"),
        _ => byte.escape_ascii().to_string(),
    }
}
