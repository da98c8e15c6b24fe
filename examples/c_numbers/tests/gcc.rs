//! Compares validity, overflow and values with gcc's, on seeded candidates.
//!
//! gcc 12 departs from C23 in these ways, so it is asked about a stand-in where one exists:
//!
//! - It has no `wb` suffix, which came in gcc 14. `wb` combines with `u` as `ll` does.
//! - Under `-pedantic-errors` it refuses Annex H's `f32` and the like, and it has no `d32` and the
//!   like. They are allowed where `f` and `df` are.
//! - It takes the `+` in `0x1'e+1` into the number. No candidate has a sign in that place.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::thread;

use fastrand::Rng;

use super::{classify, skip};

const INTEGER_SUFFIXES: &str = "u U l L ll LL ul uL Ul UL lu lU Lu LU ull uLL Ull ULL llu llU LLu LLU \
                                wb WB uwb Uwb uWB UWB wbu wbU WBu WBU lL Ll uu lul lll wB Wb wbl";
const FLOAT_SUFFIXES: &str = "f F l L df dd dl DF DD DL dF Dl d ff fl \
                              f16 F32 f64 f128 f32x F64x f32X f8 d32 D64 d128 d64x";

fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    rng.choice(words.split_whitespace().collect::<Vec<_>>())
        .unwrap()
}

fn digits(rng: &mut Rng, alphabet: &str) -> String {
    let length = if rng.u8(..4) == 0 {
        rng.usize(15..24)
    } else {
        rng.usize(1..5)
    };
    (0..length)
        .map(|_| char::from(alphabet.as_bytes()[rng.usize(..alphabet.len())]))
        .collect()
}

/// A constant, or something near to one.
fn candidate(rng: &mut Rng) -> String {
    let (decimal, hex) = ("0123456789", "0123456789abcdefABCDEF");
    let forms = [
        ("", decimal, "e E"),
        ("0", "01234567", "e"),
        ("0x", hex, "p P"),
        ("0X", hex, "p"),
        ("0b", "01", "e"),
    ];
    let (prefix, alphabet, marks) = forms[rng.usize(..forms.len())];
    let (point, exponent) = (rng.u8(..3) == 0, rng.u8(..3) == 0);
    let mut text = prefix.to_owned();
    if !point || rng.u8(..4) > 0 {
        text += &digits(rng, alphabet);
    }
    if point {
        text += ".";
        if rng.u8(..4) > 0 {
            text += &digits(rng, alphabet);
        }
    }
    if exponent {
        // Most of these are near the edge of some type's range.
        let size = pick(
            rng,
            "0 1 05 12 37 44 96 101 127 149 307 323 384 1023 1074 4931 6144 16383",
        );
        text += &format!(
            "{}{}{size}",
            pick(rng, marks),
            ["", "+", "-"][rng.usize(..3)]
        );
    }
    if rng.bool() {
        let floats = (point || exponent) != (rng.u8(..10) == 0);
        text += pick(
            rng,
            if floats {
                FLOAT_SUFFIXES
            } else {
                INTEGER_SUFFIXES
            },
        );
    }
    let at = rng.usize(..text.len());
    match rng.u8(..8) {
        0 | 1 => text.insert(at, '\''),
        2 => text.insert_str(at, pick(rng, "0 2 8 . e p x b u l f _ z e+ P-")),
        3 => _ = text.remove(at),
        _ => {}
    }
    text
}

/// Section 6.4.8 of the standard, without the lexer.
fn is_preprocessing_number(text: &str) -> bool {
    let bytes = text.strip_prefix('.').unwrap_or(text).as_bytes();
    bytes.first().is_some_and(u8::is_ascii_digit)
        && (1..bytes.len()).all(|at| match bytes[at] {
            b'+' | b'-' => b"eEpP".contains(&bytes[at - 1]) && bytes[at - 2] != b'\'',
            b'\'' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric),
            _ => true,
        })
}

/// A number that is valid just when `number` is, in a spelling that gcc 12 knows.
fn stand_in(number: &str) -> String {
    let hex = number.starts_with("0x") || number.starts_with("0X");
    // Before the exponent of a hexadecimal number, `f16` and `d32` are digits.
    if !hex || number.contains(['p', 'P']) {
        let binary = ["16", "32", "64", "128", "32x", "64x"].map(|width| (['f', 'F'], width, "f"));
        let decimal = ["32", "64", "128", "64x"].map(|width| (['d', 'D'], width, "df"));
        for (letters, width, known) in binary.into_iter().chain(decimal) {
            let body = number
                .strip_suffix(width)
                .and_then(|rest| rest.strip_suffix(letters));
            if let Some(body) = body.filter(|body| !body.ends_with(['d', 'D'])) {
                return format!("{body}{known}");
            }
        }
    }
    number.replace("wb", "ll").replace("WB", "LL")
}

/// gcc's diagnostics for each of `lines`.
fn diagnostics(options: &[&str], lines: &[String]) -> io::Result<Vec<String>> {
    let mut gcc = Command::new("gcc")
        .args([
            "-std=c2x",
            "-fsyntax-only",
            "-fno-diagnostics-show-caret",
            "-xc",
            "-",
        ])
        .args(options)
        .env("LC_ALL", "C")
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut stdin = gcc.stdin.take().unwrap();
    let source = lines.join("\n") + "\n";
    let writer = thread::spawn(move || stdin.write_all(source.as_bytes()));
    let output = gcc.wait_with_output()?;
    writer.join().unwrap()?;

    let mut by_line = vec![String::new(); lines.len()];
    for message in String::from_utf8_lossy(&output.stderr).lines() {
        let place = message
            .strip_prefix("<stdin>:")
            .and_then(|rest| rest.split_once(':'));
        let (line, text) = place.unwrap_or_else(|| panic!("gcc said: {message}"));
        by_line[line.parse::<usize>().unwrap() - 1] += text;
    }
    Ok(by_line)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Valid,
    Overflow,
    Invalid,
}

impl Verdict {
    fn of_gcc(diagnostics: &str) -> Self {
        let overflows = [
            "too large for its type",
            "so large that it is unsigned",
            "exceeds range",
        ];
        let errors = diagnostics.matches("error:").count();
        let overflow = overflows.iter().any(|words| diagnostics.contains(words));
        // A float that overflows draws only a warning, and an integer one error.
        let overflow_errors = usize::from(overflow && !diagnostics.contains("exceeds range"));
        match (errors > overflow_errors, overflow) {
            (true, _) => Self::Invalid,
            (false, true) => Self::Overflow,
            (false, false) => Self::Valid,
        }
    }

    fn of_row(kind: &str, value: &str) -> Self {
        match (kind, value.starts_with("overflow")) {
            ("invalid", _) => Self::Invalid,
            (_, true) => Self::Overflow,
            (_, false) => Self::Valid,
        }
    }
}

/// C that fails to compile unless `value`, in the type of `number`, equals it.
fn value_assertion(number: &str, kind: &str, value: &str) -> String {
    let suffix = if kind.ends_with("float") {
        &number[number.trim_end_matches(char::is_alphabetic).len()..]
    } else {
        "ull"
    };
    format!("_Static_assert({number} == {value}{suffix}, \"{number} is not {value}\");")
}

#[test]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_os = "linux")),
    ignore = "gcc has other types here"
)]
fn gcc_agrees() {
    if !skip::has_tool("gcc", "--version") {
        return;
    }
    let mut rng = Rng::with_seed(23);
    let candidates: BTreeSet<_> = (0..6000).map(|_| candidate(&mut rng)).collect();
    let numbers: Vec<_> = candidates
        .iter()
        .map(String::as_str)
        .filter(|it| is_preprocessing_number(it))
        .collect();
    let uses: Vec<_> = numbers
        .iter()
        .map(|it| format!("_Static_assert(sizeof({}));", stand_in(it)))
        .collect();
    let said = diagnostics(&["-pedantic-errors"], &uses).unwrap();

    let mut tally = BTreeMap::<Verdict, usize>::new();
    let mut assertions = Vec::new();
    for ((number, (kind, value)), said) in numbers.iter().zip(classify(&numbers)).zip(said) {
        let (ours, theirs) = (Verdict::of_row(&kind, &value), Verdict::of_gcc(&said));
        *tally.entry(ours).or_default() += 1;
        if stand_in(number) == *number {
            assert_eq!(ours, theirs, "{number}: {value}; gcc:{said}");
            if ours == Verdict::Valid {
                assertions.push(value_assertion(number, &kind, &value));
            }
        } else {
            // The stand-in has another range.
            assert_eq!(
                ours == Verdict::Invalid,
                theirs == Verdict::Invalid,
                "{number}:{said}"
            );
        }
    }
    assert!(
        tally[&Verdict::Valid] > 2000
            && tally[&Verdict::Invalid] > 1000
            && tally[&Verdict::Overflow] > 100,
        "{tally:?}"
    );
    assert_eq!(diagnostics(&["-w"], &assertions).unwrap().concat(), "");
}
