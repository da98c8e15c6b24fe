//! Drawings of automata, as DOT and as Mermaid.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use super::alphabet::Unit;
use super::graph::{Graph, State};
use super::notation;
use super::set::{Set, to_char};
use crate::invisible::is_invisible;

/// Longer labels and names are cut short.
const LONGEST_LABEL: usize = 48;
const LONGEST_NAME: usize = 120;

/// A drawing of an automaton, from [`Nfa::diagram`](super::Nfa::diagram) or
/// [`Dfa::diagram`](super::Dfa::diagram). Any text that it is given is escaped.
///
/// ```
/// # use lexgen_core::automata::Dfa;
/// let dot = Dfa::new("[0-9]+")?.diagram().name(1, "Integer").to_dot();
/// assert!(dot.contains(r#"0 -> 1 [label="[0-9]"]"#));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    title: Option<String>,
    /// By state.
    nodes: BTreeMap<usize, Node>,
    /// Each with a label, which may be empty.
    starts: Vec<(usize, String)>,
    arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
struct Node {
    accepts: bool,
    name: Option<String>,
}

#[derive(Clone, Debug)]
struct Arrow {
    from: usize,
    to: usize,
    /// `None` for an ε-move.
    label: Option<String>,
}

impl Diagram {
    pub(super) fn of(graph: &Graph) -> Self {
        let starts = vec![(graph.start, String::new())];
        Self::new(&graph.states, starts, graph.alphabet.unit)
    }

    pub(crate) fn new(states: &[State], starts: Vec<(usize, String)>, unit: Unit) -> Self {
        let (mut arrows, mut labels) = (Vec::new(), HashMap::new());
        for (from, state) in states.iter().enumerate() {
            let mut merged = state.clone();
            merged.merge_moves();
            for step in merged.moves {
                let label = (labels.entry(step.on)).or_insert_with_key(|on| label(on, unit));
                let (to, label) = (step.to, Some(label.clone()));
                arrows.push(Arrow { from, to, label });
            }
            arrows.extend(state.epsilons.iter().map(|&to| Arrow {
                from,
                to,
                label: None,
            }));
        }
        let node = |state: &State| Node {
            accepts: state.accepts(),
            name: None,
        };
        Self {
            title: None,
            nodes: states.iter().map(node).enumerate().collect(),
            starts,
            arrows,
        }
    }

    /// Leaves out the states that are not `kept`. The others keep their numbers.
    pub(crate) fn only(mut self, kept: &dyn Fn(usize) -> bool) -> Self {
        self.nodes.retain(|&state, _| kept(state));
        self.starts.retain(|&(state, _)| kept(state));
        self.arrows.retain(|it| kept(it.from) && kept(it.to));
        self
    }

    /// Gives the drawing a heading.
    #[must_use]
    pub fn title(mut self, title: &str) -> Self {
        self.title = Some(printable(title));
        self
    }

    /// Writes `name` in `state`, below its number. Does nothing if there is no such state.
    #[must_use]
    pub fn name(mut self, state: usize, name: &str) -> Self {
        if let Some(node) = self.nodes.get_mut(&state) {
            node.name = Some(printable(name));
        }
        self
    }

    /// The number of states drawn.
    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of arrows drawn, with those that mark a start.
    pub fn arrow_count(&self) -> usize {
        self.starts.len() + self.arrows.len()
    }

    /// The source for Graphviz.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph {\n  rankdir=LR\n  fontname=\"Helvetica\"\n  \
             node [shape=circle, fontname=\"Helvetica\"]\n  edge [fontname=\"Courier\"]\n",
        );
        if let Some(title) = &self.title {
            let _ = writeln!(dot, "  labelloc=t\n  label=\"{}\"", dot_text(title));
        }
        for (at, (state, label)) in self.starts.iter().enumerate() {
            let _ = match dot_text(&printable(label)) {
                label if label.is_empty() => writeln!(dot, "  start{at} [shape=point]"),
                label => writeln!(dot, "  start{at} [shape=plaintext, label=\"{label}\"]"),
            };
            let _ = writeln!(dot, "  start{at} -> {state}");
        }
        for (state, node) in &self.nodes {
            let _ = match (&node.name, node.accepts) {
                (None, false) => writeln!(dot, "  {state}"),
                (None, true) => writeln!(dot, "  {state} [shape=doublecircle]"),
                (Some(name), accepts) => writeln!(
                    dot,
                    "  {state} [shape=box, style=rounded, peripheries={}, label=\"{state}\\n{}\"]",
                    1 + usize::from(accepts),
                    dot_text(name),
                ),
            };
        }
        for Arrow { from, to, label } in &self.arrows {
            let _ = match label {
                Some(label) => writeln!(dot, "  {from} -> {to} [label=\"{}\"]", dot_text(label)),
                None => writeln!(dot, "  {from} -> {to} [label=\"ε\", style=dashed]"),
            };
        }
        dot + "}\n"
    }

    /// The source of a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        // A heading as front matter would need YAML's escapes as well.
        if let Some(title) = &self.title {
            let _ = writeln!(
                chart,
                "  subgraph all[\"{} \"]\n  direction LR",
                mermaid_text(title)
            );
        }
        for (at, (state, label)) in self.starts.iter().enumerate() {
            let label = mermaid_text(&printable(label));
            let _ = writeln!(chart, "  start{at}[\"{label} \"] --> s{state}");
            let _ = writeln!(chart, "  style start{at} fill:none,stroke:none");
        }
        for (state, node) in &self.nodes {
            let name = node.name.as_deref().map(mermaid_name);
            let text = format!("\"{state}{}\"", name.unwrap_or_default());
            let _ = match node.accepts {
                true => writeln!(chart, "  s{state}((({text})))"),
                false => writeln!(chart, "  s{state}(({text}))"),
            };
        }
        for Arrow { from, to, label } in &self.arrows {
            let _ = match label {
                Some(label) => writeln!(chart, "  s{from} -->|\"{}\"| s{to}", mermaid_text(label)),
                None => writeln!(chart, "  s{from} -.->|\"ε\"| s{to}"),
            };
        }
        if self.title.is_some() {
            chart += "  end\n";
        }
        chart
    }
}

/// A lone symbol stands bare, unless it is hard to see or could be taken for an ε-move.
fn label(set: &Set, unit: Unit) -> String {
    match set.only() {
        Some(symbol) if " ε.,'`_-".contains(to_char(symbol)) => notation::quoted(symbol, unit),
        Some(symbol) => notation::visible(symbol, unit),
        None if *set == unit.all() => "any".to_owned(),
        None => shorten(notation::class(set, unit), LONGEST_LABEL, "…]"),
    }
}

fn printable(text: &str) -> String {
    let shown = text.chars().take(LONGEST_NAME + 1).map(|c| match c {
        // Accents that combine are escaped alone, but within a name they can be seen.
        _ if (matches!(c, '\u{300}'..='\u{36F}') || c.is_alphanumeric()) && !is_invisible(c) => {
            c.into()
        }
        _ => notation::visible(c.into(), Unit::Char),
    });
    shorten(shown.collect(), LONGEST_NAME, "…")
}

fn shorten(mut text: String, most: usize, ending: &str) -> String {
    if let Some((cut, _)) = text.char_indices().nth(most) {
        text.replace_range(cut.., ending);
    }
    text
}

/// Graphviz reads HTML entities even in plain labels.
fn dot_text(text: &str) -> String {
    (text.replace('\\', r"\\").replace('"', "\\\"")).replace('&', "&amp;")
}

/// What follows a state's number. In a label with a tag, Mermaid undoes the escapes and only then
/// looks for line breaks, formulas and icons. So a name that seems to hold one gets no `<br>`.
fn mermaid_name(name: &str) -> String {
    let is_markup = [r"\n", "$$", ":fa-"].iter().any(|it| name.contains(it));
    let separator = if is_markup { " " } else { "<br>" };
    format!("{separator}{}", mermaid_text(name))
}

/// Mermaid reads HTML, Markdown and its own syntax in labels, so little punctuation is safe.
fn mermaid_text(text: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.into(),
    };
    String::from_iter(text.chars().map(escape))
        // A line with `direction TB` anywhere in it is a statement, even if that is within quotes.
        .replace("direction ", "direction#32;")
        // These pairs stand for `&` and `;` inside Mermaid. An invisible word joiner parts them.
        .replace("ﬂ°", "ﬂ#8288;°")
        .replace("¶ß", "¶#8288;ß")
}
