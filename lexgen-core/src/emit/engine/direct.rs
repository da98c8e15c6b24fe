//! Writes the direct code: one function, with no calls between states and so a constant stack.
//!
//! It is optimistic. It keeps no record of the last accept, and where it stops in a state that
//! does not accept, it answers `UNSURE` and the run time's exact scanner reads that token again.
//! It calls only what ends the token for it: a look-up of keywords, or a scan by the table.
//!
//! The code needs no `allow`: none of it is unreachable, and the variables that some automata never
//! change or never read have names that begin with an underscore.

use super::byte_string;
use super::comparisons::Comparisons;
use super::graph::{ByteSet, Gap, Graph, KeywordSet, Move, Node, NodeId, Stop, Target};
use super::keywords::Case;
use super::layout::{self, Part};
use crate::collect::Collect;
use crate::emit::shield;
use crate::plan::Plan;
use lexgen_abi::{code, flat};

/// A run is searched in vector registers if this many comparisons find its end.
const MAX_COMPARISONS: usize = 5;
/// A choice among more ranges than this goes through a table.
const MAX_COMPARED_RANGES: usize = 8;
/// A data format has no more kinds of token than this, beside words and single bytes.
const FEW_MOVES: usize = 8;
/// A move on this many ASCII bytes is taken to begin a word.
const LETTERS: usize = 26;
/// A state that loops on more ASCII bytes than this is taken to be inside a string.
const MOST_OF_ASCII: usize = 64;
/// Code for this many states is about 1.5 kB, and goes into the function that finds each token, which spares
/// a second call.
const MAX_INLINED_NODES: usize = 32;
/// Moves its branch aside, so that the common case runs straight through.
const LESS_LIKELY: &str = "rt::less_likely();";

pub(super) fn is_small(graph: &Graph) -> bool {
    graph.nodes.len() <= MAX_INLINED_NODES
}

/// `fn scan`, and the functions and tables that it uses.
pub(super) fn function(graph: &Graph, plan: &Plan, core: &str) -> String {
    let behind = format!("rt::Cursor::behind(cursor, input, _at, {})", plan.skip_bom);
    let mut writer = Writer::new(graph, core, behind, &[]);
    writer.function(plan);
    writer.keyword_look_ups();
    writer.loop_tables();
    if writer.goes_cold {
        // A copy for each lexer, in which the shape of its tables is known.
        writer.ending(
            "by_table",
            "rt::scan_by_table(cursor, input, &TABLES, _start, _at)",
        );
    }
    let shield = shield(&["cursor", "input", "code", "_at", "_start", "_entry"]);
    format!("{} {shield}", writer.items)
}

/// `fn tag`, which is the run time's `DirectTagger`, and the tables that it uses.
pub(super) fn tagger(graph: &Graph, operations: &[[u8; 2]], core: &str) -> String {
    let mut writer = Writer::new(graph, core, "_behind".to_owned(), operations);
    writer.parts(&layout::arrange(graph), None);
    writer.loop_tables();
    let (Writer { items, body, .. }, stop, types) =
        (writer, flat::STOP, format!("{core}::primitive"));
    let shield = shield(&["input", "code", "_at", "_behind", "_registers", "_entry"]);
    format!(
        "{items} {shield}
        #[inline(never)]
        fn tag(
            input: &[{types}::u8], mut _at: {types}::usize, _behind: {types}::usize,
            _registers: &mut [{types}::usize; {}],
        ) -> {types}::u32 {{
            let mut _entry = 0;
            let code = 'scan: {{ {body} }};
            if _at < input.len() {{ {stop} }} else {{ code }}
        }}",
        flat::FEW_REGISTERS
    )
}

/// Where a run is, which tells how long it is likely to be.
#[derive(Clone, Copy)]
enum Place {
    /// In white space, or in what is skipped between tokens.
    Gap,
    /// In a state that several others lead to, as escapes do in a string.
    Join,
    Other,
}

struct Writer<'g> {
    graph: &'g Graph,
    /// An expression for the side behind the token.
    behind: String,
    /// Those of a tagged automaton.
    operations: &'g [[u8; 2]],
    /// The path of the crate `core`.
    core: &'g str,
    body: String,
    items: String,
    /// By join node: the statement that goes there from the code being written.
    jumps: Vec<String>,
    /// The sets that byte-wise loops test, eight to a table.
    loop_sets: Vec<&'g ByteSet>,
    /// The other tables that a byte is looked up in.
    byte_maps: Vec<[u8; 256]>,
    /// Whether any move leads to a state with no code.
    goes_cold: bool,
}

impl<'g> Writer<'g> {
    fn new(graph: &'g Graph, core: &'g str, behind: String, operations: &'g [[u8; 2]]) -> Self {
        Self {
            graph,
            behind,
            operations,
            core,
            body: String::new(),
            items: String::new(),
            jumps: vec![String::new(); graph.nodes.len()],
            loop_sets: Vec::new(),
            byte_maps: Vec::new(),
            goes_cold: false,
        }
    }

    fn function(&mut self, plan: &Plan) {
        if plan.rules_reach_mark() {
            // The exact scanner deals with a byte-order mark.
            let unsure = code::UNSURE;
            self.body += &format!(
                "if _at == 0 && input[0] == 0xEF {{ {LESS_LIKELY} break 'scan {unsure}; }}"
            );
        }
        self.parts(&layout::arrange(self.graph), None);
        let (core, body, end) = (self.core, std::mem::take(&mut self.body), code::END);
        let inline = match is_small(self.graph) && plan.masks.is_empty() {
            true => "cfg_attr(not(debug_assertions), inline(always))",
            false => "inline(never)",
        };
        self.items += &format!(
            "#[{inline}]
            fn scan(cursor: &mut rt::Cursor, input: &[{core}::primitive::u8]) -> {core}::primitive::u32 {{
                let mut _at = rt::Cursor::position(cursor);
                let mut _start = _at;
                let mut _entry = 0;
                let code = 'scan: {{ if _at >= input.len() {{ {LESS_LIKELY} break 'scan {end}; }} {body} }};
                cursor.finish(input, _start, _at, code)
            }}"
        );
    }

    /// Writes the function's parts, or those of the loop with the given entries.
    fn parts(&mut self, parts: &[Part], loop_entries: Option<&[NodeId]>) {
        for part in parts.iter().rev() {
            let label = format!("'state_{}", part.entries()[0].0);
            self.body += &format!("{label}: {{");
            self.set_jumps(part.entries(), &format!("break {label};"));
        }
        match loop_entries {
            None => self.choose_start(),
            Some(entries) => {
                let arms = entries
                    .iter()
                    .map(|entry| (entry.0, self.jumps[entry.0].clone()))
                    .collect_vec();
                self.body += &choice("_entry", &arms);
                self.set_jumps(entries, &format!("continue 'cycle_{};", entries[0].0));
            }
        }
        for part in parts {
            self.body += "}";
            match part {
                Part::Node(node) => self.node(*node),
                Part::Loop { entries, body } => {
                    self.body += &format!("'cycle_{}: loop {{", entries[0].0);
                    self.parts(body, Some(entries));
                    self.body += "}";
                }
            }
        }
    }

    fn set_jumps(&mut self, entries: &[NodeId], jump: &str) {
        for entry in entries {
            self.jumps[entry.0] = if entries.len() > 1 {
                format!("_entry = {}; {jump}", entry.0)
            } else {
                jump.to_owned()
            };
        }
    }

    fn choose_start(&mut self) {
        let mut modes = Vec::new();
        for (starts, gap) in self.graph.starts.iter().zip(&self.graph.gaps) {
            let jump = |start: &Option<NodeId>| {
                start.map_or(give(code::UNSURE), |node| self.jumps[node.0].clone())
            };
            let jumps = starts.iter().map(jump).enumerate().collect_vec();
            let gap = gap
                .as_ref()
                .map(|gap| self.pass_gap(gap))
                .unwrap_or_default();
            modes.push((modes.len(), gap + &choice(&self.behind, &jumps)));
        }
        self.body += &choice("rt::Cursor::mode(cursor)", &modes);
    }

    /// Passes white space on the way to the token. Other skips return to the caller: with a loop
    /// around the whole function, the compiler would set up every state's constants on each call.
    fn pass_gap(&mut self, gap: &'g Gap) -> String {
        let (bytes, at_end, onward) = match *gap {
            // At the end of partial input the skip is read again, so it must be only the last one.
            Gap::Singles(ref bytes) => (bytes, "_start = _at - 1;", String::new()),
            Gap::Run(NodeId(id)) => {
                let node = &self.graph.nodes[id];
                let onward = node.moves.iter().map(|(bytes, _)| pattern(bytes));
                let onward = match onward.collect_vec().join(" | ") {
                    bytes if bytes.is_empty() => bytes,
                    bytes => format!("if let {bytes} = input[_at] {{ {} }}", self.jumps[id]),
                };
                (&node.run, "", onward)
            }
        };
        let (begins, run) = (self.membership(bytes), self.run(bytes, Place::Gap));
        let skip = give(code::SKIP);
        format!(
            "if {begins} {{ _at += 1; {run} if _at >= input.len() {{ {LESS_LIKELY} {at_end} {skip} }} {onward} _start = _at; }}"
        )
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.graph.nodes[id.0];
        let place = match node.is_join {
            _ if node.run.is_blank() || matches!(node.stop, Stop::Code(code::SKIP)) => Place::Gap,
            true => Place::Join,
            false => Place::Other,
        };
        let run = self.run(&node.run, place);
        self.body += &run;
        if !node.moves.is_empty() {
            self.body += "if _at < input.len() {";
            self.fork(node);
            self.body += &format!("}} else {{ {LESS_LIKELY} }}");
        }
        self.stop(node.stop);
    }

    /// Takes the move on `input[at]`, if there is one. A branch is cheaper than a jump through a
    /// table, so where there are many moves, those that begin most tokens are tested first.
    fn fork(&mut self, node: &'g Node) {
        let mut moves = node.moves.iter().collect_vec();
        if needs_table(&moves) {
            let nodes = &self.graph.nodes;
            let is_word = |(bytes, target): &Move| {
                let is_leftover = *target == Target::Leaf(code::ERROR);
                bytes.count_ascii() >= LETTERS && !is_leftover
            };
            let opens_string = |(_, target): &Move| match target {
                Target::Node(inside) => is_in_string(&nodes[inside.0]),
                _ => false,
            };
            self.branch(&mut moves, is_word);
            self.leaves(&mut moves);
            // Among many kinds of token, strings are too small a share.
            if moves.len() <= FEW_MOVES {
                self.branch(&mut moves, opens_string);
            }
        }
        if needs_table(&moves) {
            self.fork_by_table(&moves);
        } else {
            self.fork_by_comparison(&moves, is_in_string(node));
        }
    }

    /// Writes the first of `moves` that is `likely`, and removes it. The test is by table, or the
    /// compiler would make it one more arm of a jump.
    fn branch(&mut self, moves: &mut Vec<&'g Move>, likely: impl Fn(&Move) -> bool) {
        if let Some(index) = moves.iter().position(|it| likely(it)) {
            let (bytes, target) = moves.remove(index);
            let test = self.membership_by_table(bytes);
            self.body += &format!("if {test} ");
            self.take_move("", *target);
        }
    }

    /// Writes one branch for all of `moves` that end a token, and removes them.
    fn leaves(&mut self, moves: &mut Vec<&'g Move>) {
        let (mut codes, count) = ([0; 256], moves.len());
        moves.retain(|(bytes, target)| match *target {
            Target::Leaf(code @ ..256) => {
                bytes.bytes().for_each(|it| codes[it as usize] = code as u8);
                false
            }
            _ => true,
        });
        if moves.len() < count {
            let (core, none, leaf) = (self.core, code::NONE, self.look_up(&codes));
            self.body += &format!(
                "let code = {leaf} as {core}::primitive::u32;
                if code != {none} {{ return cursor.take(_start, _at + 1, code); }}"
            );
        }
    }

    fn fork_by_comparison(&mut self, moves: &[&'g Move], in_string: bool) {
        self.body += "match input[_at] {";
        let mut bytes_in_patterns = 0;
        let is_leaf = |target: &Target| matches!(target, Target::Leaf(_));
        let may_close = in_string && moves.iter().any(|(_, target)| is_leaf(target));
        for (bytes, target) in moves {
            // Telling digits from letters, say, would be one more branch to mispredict.
            let test = if bytes.0.len() >= 3 {
                format!("_ if {}", self.membership(bytes))
            } else {
                bytes_in_patterns += bytes.bytes().count();
                pattern(bytes)
            };
            // The compiler takes an escape, which leads back, to be likelier than the closing quote.
            let is_escape = may_close && !is_leaf(target);
            self.arm(&test, if is_escape { LESS_LIKELY } else { "" }, *target);
        }
        if bytes_in_patterns < 256 {
            self.body += "_ => {}";
        }
        self.body += "}";
    }

    fn fork_by_table(&mut self, moves: &[&Move]) {
        let mut arms = [0; 256];
        for ((bytes, _), arm) in moves.iter().zip(1..=u8::MAX) {
            bytes.bytes().for_each(|byte| arms[byte as usize] = arm);
        }
        let arm = self.look_up(&arms);
        self.body += &format!("match {arm} {{");
        for (index, (_, target)) in moves.iter().enumerate() {
            self.arm(&(index + 1).to_string(), "", *target);
        }
        self.body += "_ => {} }";
    }

    /// An expression for what `map` has for `input[at]`.
    fn look_up(&mut self, map: &[u8; 256]) -> String {
        let known = self.byte_maps.iter().position(|known| known == map);
        let name = format!("MAP_{}", known.unwrap_or(self.byte_maps.len()));
        if known.is_none() {
            self.byte_maps.push(*map);
            self.table(&name, map);
        }
        format!("{name}[input[_at] as {}::primitive::usize]", self.core)
    }

    fn arm(&mut self, pattern: &str, hint: &str, target: Target) {
        self.body += &format!("{pattern} => ");
        self.take_move(hint, target);
    }

    /// A block that passes the byte, goes on to `target`, and does not return.
    fn take_move(&mut self, hint: &str, target: Target) {
        self.body += &format!("{{ {hint} ");
        if let Target::Tagged(action, _) = target {
            self.act(action);
        }
        self.body += "_at += 1; ";
        match target {
            Target::Node(node) | Target::Tagged(_, Some(node))
                if self.graph.nodes[node.0].is_join =>
            {
                self.body += &self.jumps[node.0]
            }
            Target::Node(node) | Target::Tagged(_, Some(node)) => self.node(node),
            Target::Tagged(_, None) => self.body += &format!("return {};", flat::STOP),
            Target::Leaf(code) => self.body += &format!("return cursor.take(_start, _at, {code});"),
            Target::Cold => {
                self.goes_cold = true;
                self.body += "return by_table(cursor, input, _start, _at);"
            }
        }
        self.body += "}";
    }

    /// Copies between a tagged automaton's registers.
    fn act(&mut self, action: u32) {
        let operations = self.operations[action as usize..].iter();
        for &[to, from] in operations.take_while(|it| it[0] != flat::POSITION) {
            self.body += &match from {
                flat::POSITION => format!("_registers[{to}] = _at;"),
                _ => format!("_registers[{to}] = _registers[{from}];"),
            };
        }
    }

    /// A statement that passes the bytes of `run`.
    fn run(&mut self, run: &'g ByteSet, place: Place) -> String {
        if run.0.is_empty() {
            return String::new();
        }
        let stops = run.complement();
        if stops.0.is_empty() {
            return "_at = input.len();".to_owned();
        }
        let (members, others) = (Comparisons::new(run), Comparisons::new(&stops));
        let inside = members.count() < others.count();
        let (ranges, test) = (if inside { members } else { others }, self.membership(run));
        if ranges.count() > MAX_COMPARISONS || run.only_continues_characters() {
            return format!("while _at < input.len() && {test} {{ _at += 1; }}");
        }
        let (table, bit) = self.loop_set(run);
        let run = format!(
            "&rt::Run {{ ranges: {ranges}, inside: {inside}, table: {table}, bit: {bit} }}"
        );
        // Most gaps are one byte long, and escapes come in rows, with no run between them. A branch
        // predicts that sooner than a search finds it.
        let is_often_empty = match place {
            Place::Gap => inside,
            Place::Join => !inside,
            Place::Other => false,
        };
        if is_often_empty {
            format!(
                "if _at < input.len() && {test} {{ _at = rt::Run::end({run}, input, _at + 1); }}"
            )
        } else {
            format!("_at = rt::Run::end({run}, input, _at);")
        }
    }

    /// An expression for whether `input[at]` is in `set`.
    fn membership(&mut self, set: &'g ByteSet) -> String {
        match set.0[..] {
            [[low, high]] if low == high => format!("input[_at] == {}", literal(low)),
            [[low, high]] => format!(
                "input[_at].wrapping_sub({}) <= {}",
                literal(low),
                high - low
            ),
            _ => self.membership_by_table(set),
        }
    }

    fn membership_by_table(&mut self, set: &'g ByteSet) -> String {
        let ((table, bit), core) = (self.loop_set(set), self.core);
        format!("{table}[input[_at] as {core}::primitive::usize] & {bit} != 0")
    }

    /// The table that has a bit for each byte of `set`, and that bit.
    fn loop_set(&mut self, set: &'g ByteSet) -> (String, u8) {
        let known = self.loop_sets.iter().position(|&known| known == set);
        let index = known.unwrap_or_else(|| {
            self.loop_sets.push(set);
            self.loop_sets.len() - 1
        });
        (format!("LOOPS_{}", index / 8), 1 << (index % 8))
    }

    fn loop_tables(&mut self) {
        for (index, sets) in std::mem::take(&mut self.loop_sets).chunks(8).enumerate() {
            let mut bits = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.bytes().for_each(|byte| bits[byte as usize] |= 1 << bit);
            }
            self.table(&format!("LOOPS_{index}"), &bits);
        }
    }

    fn table(&mut self, name: &str, bytes: &[u8; 256]) {
        let core = self.core;
        self.items += &format!(
            "const {name}: &[{core}::primitive::u8; 256] = {};",
            byte_string(bytes)
        );
    }

    /// A function that ends a token. It is apart from `scan`, since the registers that it needs
    /// would have to be saved for every token.
    fn ending(&mut self, name: &str, body: &str) {
        let core = self.core;
        self.items += &format!(
            "#[inline(never)]
            fn {name}(
                cursor: &mut rt::Cursor, input: &[{core}::primitive::u8],
                _start: {core}::primitive::usize, _at: {core}::primitive::usize,
            ) -> {core}::primitive::u32 {{ {body} }}"
        );
    }

    /// A function for each set of keywords, and its filter.
    fn keyword_look_ups(&mut self) {
        for (index, set) in self.graph.keywords.iter().enumerate() {
            let KeywordSet {
                hash,
                slots,
                filter,
                case,
                otherwise,
            } = set;
            let (caseless, [low, high]) = (*case == Case::Ignored, hash.seeds);
            let (shifts, slots) = (byte_string(&hash.shifts), byte_string(slots));
            let body = format!(
                "const KEYWORDS: rt::Keywords<'static> =
                    rt::Keywords::new({caseless}, [{low}, {high}], {shifts}, {slots});
                cursor.finish(input, _start, _at, rt::Keywords::find(&KEYWORDS, input, _start, _at, {otherwise}))"
            );
            self.ending(&format!("keyword_{index}"), &body);
            if let Some(filter) = filter {
                self.items += &format!(
                    "const FILTER_{index}: &rt::KeywordFilter = &rt::KeywordFilter({filter:?});"
                );
            }
        }
    }

    fn stop(&mut self, stop: Stop) {
        let stop = match stop {
            Stop::Code(code) => give(code),
            Stop::State(state) => format!("break 'scan {state};"),
            Stop::Stray { text } => format!("return cursor.take_stray::<{text}>(input, _at);"),
            Stop::Lookahead(row) => format!(
                "match rt::Tables::look_ahead(&TABLES, {row}, input, _at) {{ {} => {{ {} }} code => break 'scan code }}",
                code::UNSURE,
                give(code::UNSURE)
            ),
            Stop::Keyword(index) => {
                let (set, mut stop) = (&self.graph.keywords[index], String::new());
                if set.filter.is_some() {
                    stop = format!(
                        "if !rt::KeywordFilter::admits(FILTER_{index}, input, _start, _at) {{ {} }}",
                        give(set.otherwise)
                    );
                }
                stop + &format!("return keyword_{index}(cursor, input, _start, _at);")
            }
        };
        self.body += &stop;
    }
}

fn is_in_string(node: &Node) -> bool {
    node.run.count_ascii() > MOST_OF_ASCII
}

fn needs_table(moves: &[&Move]) -> bool {
    let ranges: usize = moves.iter().map(|(bytes, _)| bytes.0.len()).sum();
    ranges > MAX_COMPARED_RANGES && (3..255).contains(&moves.len())
}

fn give(code: u32) -> String {
    match code {
        code::UNSURE => "return cursor.give_up(_start, _at);".to_owned(),
        code => format!("break 'scan {code};"),
    }
}

/// A `match` on `value`, whose last arm is the default; or just that arm, if all are the same.
fn choice(value: &str, arms: &[(usize, String)]) -> String {
    let Some(((_, default), others)) = arms.split_last() else {
        return give(code::UNSURE);
    };
    let differing = others.iter().filter(|(_, arm)| arm != default);
    let others: String = differing
        .map(|(key, arm)| format!("{key} => {{ {arm} }}"))
        .collect_as();
    if others.is_empty() {
        default.clone()
    } else {
        format!("match {value} {{ {others} _ => {{ {default} }} }}")
    }
}

fn pattern(bytes: &ByteSet) -> String {
    let range = |&[low, high]: &[u8; 2]| {
        if low == high {
            literal(low)
        } else {
            format!("{}..={}", literal(low), literal(high))
        }
    };
    bytes.0.iter().map(range).collect_vec().join(" | ")
}

fn literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}
