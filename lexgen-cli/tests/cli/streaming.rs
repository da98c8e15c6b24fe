//! Pipes, on both sides.

use std::io::{BufRead, BufReader, Write};

use crate::{CALCULATOR, command, piped};

#[test]
fn a_token_comes_out_while_the_input_is_still_open() {
    let mut child = command(&["tokens", CALCULATOR, "-"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    // The cuts are inside a character and inside a token.
    for (piece, token) in [
        (&b"if caf\xC3"[..], "\"if\""),
        (b"\xA9 1.", "\"café\""),
        (b"5 ", "\"1.5\""),
    ] {
        stdin.write_all(piece).unwrap();
        assert!(lines.next().unwrap().unwrap().ends_with(token));
    }
    drop(stdin);
    assert!(lines.next().is_none() && child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_endless_input_quietly() {
    let mut child = command(&["tokens", CALCULATOR, "-"]).spawn().unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"more words ").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}

#[test]
fn no_command_minds_closed_pipes() {
    for (arguments, status) in [
        (&["check", CALCULATOR][..], 0),
        (&["explain", CALCULATOR, "?"], 1),
        (&["graph", CALCULATOR], 0),
        (&["compare", "a", "b"], 1),
        (&["compare", "(", "b"], 2),
        (&["expand", CALCULATOR], 0),
        (&["completions", "bash"], 0),
        (&["--help"], 0),
    ] {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = command(arguments);
        command.stdout(closed.try_clone().unwrap()).stderr(closed);
        assert_eq!(
            command.status().unwrap().code(),
            Some(status),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_token_past_the_limit_is_refused_until_the_limit_is_raised() {
    let input = format!("a\n \"{}\"", "x".repeat(3 << 19));
    let with_limit = |mib| {
        piped(
            &["tokens", CALCULATOR, "-", "--count", "--limit", mib],
            &input,
        )
    };
    with_limit("1").assert_refused(&["at 2:2 (byte 3)", "1 MiB", "--limit"]);
    assert_eq!(with_limit("2").result(0), "Name   1\nText   1\ntotal  2\n");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_input() {
    let mut child = command(&["tokens", CALCULATOR, "-", "--count"])
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mebibyte = format!("\"{}\"\n", "x".repeat(1021)).repeat(1024);
    let mut peak_after = |mebibytes| -> usize {
        (0..mebibytes).for_each(|_| stdin.write_all(mebibyte.as_bytes()).unwrap());
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.split("VmHWM:").nth(1).unwrap();
        peak.split_whitespace().next().unwrap().parse().unwrap()
    };
    let (early, late) = (peak_after(1), peak_after(7));
    assert!(late - early < 2048, "from {early} kB to {late} kB");
    drop(stdin);
    assert_eq!(
        child.wait_with_output().unwrap().stdout,
        b"Text   8192\ntotal  8192\n"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let ran = crate::run(command(&["tokens", CALCULATOR, "-"]).stdout(full), b"a b");
    ran.assert_refused(&["cannot write the output"]);
}
