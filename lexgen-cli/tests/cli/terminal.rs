//! Colour, progress, escapes and typed input, on a terminal that `script` provides.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::{CALCULATOR, File, is_installed};

/// `line` is for the shell, with `lexgen` as `$L` and the calculator's rules as `$R`.
fn on_a_terminal(line: &str) -> Command {
    let mut command = Command::new("script");
    command
        .args(["-qec", line, "/dev/null"])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    command
        .env("L", env!("CARGO_BIN_EXE_lexgen"))
        .env("R", CALCULATOR);
    command
        .env("SHELL", "/bin/sh")
        .env("TERM", "xterm")
        .env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

#[test]
fn colour_is_for_terminals_that_do_not_refuse_it() {
    if !is_installed("script") {
        return;
    }
    let has_colour = |line: &str| {
        let shown = on_a_terminal(line).output().unwrap().stdout;
        let shown = String::from_utf8(shown).unwrap();
        assert!(shown.contains("error") || shown.contains("Name"), "{shown}");
        shown.contains("\x1b[0m")
    };
    for call in [
        r#""$L" explain $R x"#,
        r#""$L" tokens $R $R"#,
        r#""$L" check missing.rs"#,
    ] {
        assert!(has_colour(call));
        assert!(!has_colour(&format!("NO_COLOR=1 {call}")));
        assert!(!has_colour(&format!("{call} 2>&1 | cat")));
    }
}

#[test]
fn progress_shows_while_work_goes_on_and_is_then_erased() {
    if !is_installed("script") {
        return;
    }
    // The input stays open until a line is typed.
    let line = r#"{ echo a b; read line; } | "$L" tokens $R - --count"#;
    let mut child = on_a_terminal(line).spawn().unwrap();
    let (mut screen, mut shown) = (child.stdout.take().unwrap(), Vec::new());
    while !shown.ends_with(b"lexing: 3 bytes") {
        shown.push(0);
        screen
            .read_exact(shown.last_chunk_mut::<1>().unwrap())
            .unwrap();
        assert!(shown.len() < 2000, "{}", shown.escape_ascii());
    }
    child.stdin.as_mut().unwrap().write_all(b"\n").unwrap();
    let mut rest = String::new();
    screen.read_to_string(&mut rest).unwrap();
    assert!(
        rest.ends_with("\r\x1b[KName   2\r\ntotal  2\r\n"),
        "{rest:?}"
    );
    assert!(child.wait().unwrap().success());
}

#[test]
fn one_ctrl_d_ends_empty_input() {
    if !is_installed("script") {
        return;
    }
    // If the command read again, it would take the word that is meant for the shell.
    let line = r#""$L" tokens $R - --count; read word; echo "left $word""#;
    let mut child = on_a_terminal(line).spawn().unwrap();
    let mut keyboard = child.stdin.take().unwrap();
    keyboard.write_all(b"\x04word\n\x04\x04").unwrap();
    let shown = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(shown.ends_with("total  0\r\nleft word\r\n"), "{shown:?}");
}

#[test]
fn expanded_code_is_escaped_for_a_terminal() {
    if !is_installed("script") {
        return;
    }
    let rules = File::lexer("", "#[token(\"a\", |_| \"\t\x1b\u{200e}\")] A(Text)");
    let mut command = on_a_terminal(r#""$L" expand "$R""#);
    let shown = command.env("R", rules.path()).output().unwrap().stdout;
    let shown = String::from_utf8(shown).unwrap();
    assert!(shown.contains("\"\t\\u{1b}\\u{200e}\""), "{shown}");
}
