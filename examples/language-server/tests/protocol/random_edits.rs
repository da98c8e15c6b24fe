//! After any edits, the deltas must add up to the answer for a new document of the same text.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::client::{Client, Position, integers, replace};

const EDITED: &str = "untitled:edited";
const FRESH: &str = "untitled:fresh";

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "let ", "if", "a", "é", "𝑥", "🦀", "1", ".", "=", " ", " ", "\n", "\n", "\r", "\r\n", "\u{FEFF}",
    "/", "*", "//", "/*", "*/", "*/", "\"", "\\", "$", "${", "{", "}", "/* a\r\nb */", "\"a${b}\"",
];

fn random_text(rng: &mut Rng, most: usize) -> String {
    let count = rng.usize(..=most);
    (0..count)
        .map(|_| *rng.choice(FRAGMENTS).unwrap())
        .collect()
}

/// The text as an editor holds it, in UTF-16.
struct Buffer(Vec<u16>);

impl Buffer {
    /// Each index that a cursor can be at, with its position.
    fn cursors(&self) -> Vec<(usize, Position)> {
        const LF: u16 = b'\n' as u16;
        const CR: u16 = b'\r' as u16;
        let mut cursors = vec![(0, (0, 0))];
        let (mut line, mut line_start) = (0, 0);
        for index in 1..=self.0.len() {
            match (self.0[index - 1], self.0.get(index)) {
                (CR, Some(&LF)) | (0xD800..0xDC00, _) => continue,
                (CR | LF, _) => (line, line_start) = (line + 1, index),
                _ => {}
            }
            cursors.push((index, (line, index - line_start)));
        }
        cursors
    }

    fn random_selection(&self, rng: &mut Rng, most: usize) -> [(usize, Position); 2] {
        let cursors = self.cursors();
        let start = rng.usize(..cursors.len());
        let end = (start + rng.usize(..=most)).min(cursors.len() - 1);
        [cursors[start], cursors[end]]
    }

    /// Makes a change, and describes it for the server.
    fn edit(&mut self, rng: &mut Rng) -> Value {
        if rng.usize(..100) == 0 {
            let text = random_text(rng, 200);
            self.0 = text.encode_utf16().collect();
            return json!({ "text": text });
        }
        let [(from, start), (to, end)] = self.random_selection(rng, 6);
        let text = random_text(rng, 3);
        self.0.splice(from..to, text.encode_utf16());
        replace(start, end, &text)
    }
}

fn apply(delta: &Value, data: &mut Vec<usize>) {
    // Every edit counts in the old data, so the last goes first.
    for edit in delta["edits"].as_array().unwrap().iter().rev() {
        let [start, count] = ["start", "deleteCount"].map(|it| edit[it].as_u64().unwrap() as usize);
        data.splice(start..start + count, integers(&edit["data"]));
    }
}

fn edit_at_random(seed: u64, text: &str, rounds: usize) {
    let rng = &mut Rng::with_seed(seed);
    let mut buffer = Buffer(text.encode_utf16().collect());
    let mut client = Client::start();
    client.open(EDITED, text);
    let mut last = client.full(EDITED);
    let mut data = integers(&last["data"]);
    for round in 0..rounds {
        for _ in 0..rng.usize(1..=2) {
            let changes: Vec<_> = (0..rng.usize(1..=3)).map(|_| buffer.edit(rng)).collect();
            client.change(EDITED, &changes);
        }
        last = client.delta(EDITED, &last);
        apply(&last, &mut data);

        client.open(FRESH, &String::from_utf16(&buffer.0).unwrap());
        let fresh = client.full(FRESH);
        client.close(FRESH);
        assert_eq!(data, integers(&fresh["data"]), "seed {seed}, round {round}");

        let [(_, start), (_, end)] = buffer.random_selection(rng, 40);
        let part = client.range(EDITED, start, end);
        let mut expected = client.decode(&fresh);
        expected.retain(|&(line, at, length, _)| (line, at) < end && start < (line, at + length));
        assert_eq!(client.decode(&part), expected, "seed {seed}, round {round}");
    }
    client.stop();
}

#[test]
fn in_a_short_document() {
    for seed in 0..10 {
        edit_at_random(seed, ["", "\u{FEFF}"][seed as usize % 2], 100);
    }
}

/// Here an edit leaves most of the token list as it is.
#[test]
fn in_a_long_document() {
    let text = "let 𝑥 = \"a ${b + 1}\"; /* c\r\n🦀 */ // d\n".repeat(200);
    for seed in 0..3 {
        edit_at_random(seed, &text, 10);
    }
}
