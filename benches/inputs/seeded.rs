//! Writes the seeded inputs into the folder given. `fetch.sh` builds and runs this file.

use std::{env, fs, io, path::PathBuf};

const DIGITS: &str = "0123456789";
const HEX_DIGITS: &str = "0123456789abcdefABCDEF";
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// A 64-bit linear congruential generator, so that the bytes never change with a library.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    /// From `min` to `max` characters of `alphabet`.
    fn run(&mut self, alphabet: &str, min: usize, max: usize) -> String {
        (0..min + self.below(max - min + 1))
            .map(|_| char::from(alphabet.as_bytes()[self.below(alphabet.len())]))
            .collect()
    }

    fn decimal(&mut self, max_digits: usize) -> String {
        self.run(&DIGITS[1..], 1, 1) + &self.run(DIGITS, 0, max_digits - 1)
    }

    fn exponent(&mut self, marks: &str) -> String {
        self.run(marks, 1, 1) + self.pick(&["", "+", "-"]) + &self.decimal(2)
    }
}

fn c_constant(random: &mut Random) -> String {
    if random.below(5) < 3 {
        let digits = match random.below(8) {
            0..4 => random.decimal(9),
            4 | 5 => format!("0x{}", random.run(HEX_DIGITS, 1, 8)),
            6 => format!("0{}", random.run(&DIGITS[..8], 0, 6)),
            _ => format!("0b{}", random.run("01", 1, 16)),
        };
        return digits + random.pick(&["", "", "", "", "", "u", "U", "L", "UL", "ll", "ULL"]);
    }
    let digits = match random.below(8) {
        0..3 => random.decimal(4) + "." + &random.run(DIGITS, 0, 6),
        3 => format!(".{}", random.run(DIGITS, 1, 6)),
        4 => random.decimal(3) + &random.exponent("eE"),
        5 | 6 => random.decimal(2) + "." + &random.run(DIGITS, 1, 6) + &random.exponent("eE"),
        _ => format!("0x1.{}", random.run(HEX_DIGITS, 1, 6)) + &random.exponent("pP"),
    };
    digits + random.pick(&["", "", "", "f", "F", "L"])
}

fn short_string(random: &mut Random) -> String {
    let escape = if random.below(50) == 0 { "\\n" } else { "" };
    format!("\"{}{escape}\"", random.run(LETTERS, 1, 8))
}

fn small_number(random: &mut Random) -> String {
    match random.below(10) {
        0 => "0".to_owned(),
        1 => format!("-{}", random.decimal(2)),
        2 => random.decimal(2) + "." + &random.run(DIGITS, 1, 2),
        _ => random.decimal(3),
    }
}

/// `count` lines of `width` items each.
fn rows(
    count: usize,
    width: usize,
    separator: &str,
    item: fn(&mut Random) -> String,
) -> Vec<String> {
    let mut random = Random(1);
    let mut row = || (0..width).map(|_| item(&mut random)).collect::<Vec<_>>();
    (0..count).map(|_| row().join(separator)).collect()
}

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).expect("usage: seeded FOLDER"));
    let json = |rows: Vec<String>| format!("[[{}]]\n", rows.join("],\n["));
    let constants = rows(50_000, 8, ", ", c_constant).join(",\n") + "\n";
    fs::write(folder.join("constants.txt"), constants)?;
    fs::write(
        folder.join("strings.json"),
        json(rows(50_000, 12, ",", short_string)),
    )?;
    fs::write(
        folder.join("numbers.json"),
        json(rows(60_000, 20, ",", small_number)),
    )
}
