//! The timed loops. Each sums the places of five groups, in each line of a web server's log.

use std::sync::LazyLock;

use lexgen::Lexer;
use lexgen_bench_workloads::inputs::Input;
use regex::{Regex, bytes};

/// Declares all that has the pattern, since an attribute cannot name a constant.
macro_rules! with_pattern {
    ($pattern:literal) => {
        #[derive(Lexer)]
        enum Fields<'s> {
            #[regex($pattern)]
            Line {
                address: &'s str,
                time: &'s str,
                request: &'s str,
                status: &'s str,
                size: &'s str,
            },
        }

        const PATTERN: &str = $pattern;
    };
}

with_pattern!(
    r#"(?<address>[^ \n]+) [^ \n]+ [^ \n]+ \[(?<time>[^\]\n]+)\] "(?<request>[^"\n]*)" (?<status>[0-9]+) (?<size>[0-9]+) [^\n]*\n"#
);

fn add(sum: u64, input: &Input, group: &[u8]) -> u64 {
    let start = group.as_ptr().addr() - input.text.as_ptr().addr();
    sum.wrapping_mul(31)
        .wrapping_add((start + 3 * group.len()) as u64)
}

pub fn lexgen(input: &mut Input) -> u64 {
    let mut sum = 0;
    for Fields::Line {
        address,
        time,
        request,
        status,
        size,
    } in Fields::lexer(input.text).map_while(Result::ok)
    {
        for group in [address, time, request, status, size] {
            sum = add(sum, input, group.as_bytes());
        }
    }
    sum
}

/// As most users write it, but anchored, and on lines that are split beforehand.
pub fn regex_captures(input: &mut Input) -> u64 {
    static REGEX: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(&format!("^{PATTERN}")).expect("it is valid"));
    let mut sum = 0;
    for captures in input.lines.iter().map_while(|line| REGEX.captures(line)) {
        for group in 1..=5 {
            sum = add(sum, input, captures[group].as_bytes());
        }
    }
    sum
}

/// At its best: with no Unicode either, and no allocation.
pub fn regex_captures_read(input: &mut Input) -> u64 {
    static REGEX: LazyLock<bytes::Regex> =
        LazyLock::new(|| bytes::Regex::new(&format!("(?-u)^{PATTERN}")).expect("it is valid"));
    let (mut sum, mut places) = (0, REGEX.capture_locations());
    for line in input.lines.iter().map(|line| line.as_bytes()) {
        if REGEX.captures_read(&mut places, line).is_none() {
            break;
        }
        for (start, end) in (1..=5).filter_map(|group| places.get(group)) {
            sum = add(sum, input, &line[start..end]);
        }
    }
    sum
}

#[cfg(has_re2c)]
pub fn re2c(input: &mut Input) -> u64 {
    unsafe extern "C" {
        fn re2c_log(text: *const u8) -> u64;
    }
    // SAFETY: the text ends with a NUL, past which no rule reads.
    unsafe { re2c_log(input.terminated.as_ptr()) }
}
