//! Messages that a client should not send, or that the protocol asks a server to put up with.

use serde_json::{Value, json};

use crate::client::{Client, replace};

const URI: &str = "untitled:a";
const FULL: &str = "textDocument/semanticTokens/full";

const NOT_INITIALIZED: i64 = -32002;
const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;
const METHOD_NOT_FOUND: i64 = -32601;
const INVALID_PARAMS: i64 = -32602;

#[test]
fn odd_ranges_are_put_right() {
    const FAR: usize = i32::MAX as usize;
    let cases = [
        ((0, FAR), (0, FAR), "a𝑥b+\r\ncd"),
        ((0, 5), (1, 0), "a𝑥b+cd"),
        ((1, 1), (1, FAR), "a𝑥b\r\nc+"),
        ((2, 0), (FAR, FAR), "a𝑥b\r\ncd+"),
        // Inside a surrogate pair.
        ((0, 2), (0, 2), "a\u{FFFD}+\u{FFFD}b\r\ncd"),
        ((0, 2), (0, 3), "a\u{FFFD}+b\r\ncd"),
        // Backwards.
        ((1, 1), (0, 1), "a+d"),
    ];
    let mut client = Client::start();
    for (start, end, expected) in cases {
        client.open(URI, "a𝑥b\r\ncd");
        client.change(URI, &[replace(start, end, "+")]);
        let changed = client.full(URI);
        client.close(URI);
        client.open(URI, expected);
        assert_eq!(changed["data"], client.full(URI)["data"], "{expected:?}");
        assert_eq!(
            client.range(URI, (FAR, FAR), (0, 0))["data"],
            changed["data"]
        );
        client.close(URI);
    }
    client.stop();
}

#[test]
fn bad_requests_get_errors() {
    let mut client = Client::start();
    let document = json!({ "textDocument": { "uri": URI } });
    assert_eq!(client.request(FULL, document.clone()), Err(INVALID_PARAMS));

    client.open(URI, "a");
    assert_eq!(
        client.request("textDocument/hover", document.clone()),
        Err(METHOD_NOT_FOUND)
    );
    assert_eq!(client.request(FULL, Value::Null), Err(INVALID_PARAMS));
    assert_eq!(
        client.request(&format!("{FULL}/delta"), document.clone()),
        Err(INVALID_PARAMS)
    );
    let negative = json!({ "line": -1, "character": 0 });
    let params =
        json!({ "textDocument": { "uri": URI }, "range": { "start": negative, "end": negative } });
    assert_eq!(
        client.request("textDocument/semanticTokens/range", params),
        Err(INVALID_PARAMS)
    );

    client.close(URI);
    assert_eq!(client.request(FULL, document), Err(INVALID_PARAMS));
    client.stop();
}

#[test]
fn bad_notifications_change_nothing() {
    let mut client = Client::start();
    client.open(URI, "if");
    let before = client.full(URI);
    client.notify("$/unknown", json!({}));
    client.close("untitled:other");
    client.change("untitled:other", &[json!({ "text": "1" })]);
    client.change(
        URI,
        &[json!({ "text": "1" }), json!({ "range": 0, "text": "2" })],
    );
    assert_eq!(client.delta(URI, &before)["edits"], json!([]));

    client.notify("exit", Value::Null);
    let (_, log) = client.wait();
    assert_eq!(
        log.matches("ignored textDocument/didChange").count(),
        2,
        "{log}"
    );
}

#[test]
fn requests_after_shutdown_are_refused() {
    let mut client = Client::start();
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(client.request(FULL, json!({})), Err(INVALID_REQUEST));
    client.notify("exit", Value::Null);
    assert_eq!(client.wait(), (Some(0), String::new()));
}

#[test]
fn an_early_exit_ends_the_server_with_an_error() {
    let mut client = Client::start();
    client.notify("exit", Value::Null);
    let (code, log) = client.wait();
    assert_eq!(code, Some(1), "{log}");
    assert!(log.starts_with("error: "), "{log}");
}

/// The ID and the error code of the next response.
fn refusal(client: &mut Client) -> Value {
    let response = client.receive();
    json!([response["id"], response["error"]["code"]])
}

#[test]
fn a_broken_body_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::spawn();
    client.send("{");
    assert_eq!(refusal(&mut client), json!([null, PARSE_ERROR]));
    assert_eq!(client.request(FULL, json!({})), Err(NOT_INITIALIZED));
    client.initialize();
    client.send(r#"{ "id": 1, "result": null }"#);
    for (body, expected) in [
        ("", json!([null, PARSE_ERROR])),
        (r#""\ud8"#, json!([null, PARSE_ERROR])),
        (&"[".repeat(10_000), json!([null, PARSE_ERROR])),
        ("[]", json!([null, INVALID_REQUEST])),
        (r#"{ "id": "a" }"#, json!(["a", INVALID_REQUEST])),
        (r#"{ "id": 7, "method": 1 }"#, json!([7, INVALID_REQUEST])),
        (
            r#"{ "id": 8, "method": "\ud800" }"#,
            json!([8, INVALID_REQUEST]),
        ),
    ] {
        client.send(body);
        assert_eq!(refusal(&mut client), expected, "{body}");
    }
    client.stop();
}

#[test]
fn a_broken_frame_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start();
    for frame in [
        &b"Content-Type: a\r\n\r\n{}"[..],
        b"Content-Length: -2\r\n\r\n{}",
        b"Content-Length: 99999999999999999999\r\n\r\n{}",
        b"Content-Length: 9\r\n\r\n{]\n\n1\n\n2}",
        b"content-length: 1\n\n{}",
        b"Content-Length: 3\r\n\r\n\"\xFF\"",
        b"\xFF\r\n\r\n",
    ] {
        client.write(frame);
        assert_eq!(refusal(&mut client), json!([null, PARSE_ERROR]));
        assert_eq!(client.request("a", Value::Null), Err(METHOD_NOT_FOUND));
    }
    client.stop();
}

#[test]
fn a_length_past_the_value_costs_no_message() {
    let mut client = Client::start();
    for (length, end) in [(u64::MAX, ""), (25, "\n\n\n\n")] {
        let body = r#"{"id":7,"method":"a"}"#;
        client.write(format!("Content-Length: {length}\r\n\r\n{body}{end}").as_bytes());
        assert_eq!(refusal(&mut client), json!([7, METHOD_NOT_FOUND]));
        assert_eq!(client.request("a", Value::Null), Err(METHOD_NOT_FOUND));
    }
    client.stop();
}

#[test]
fn a_truncated_body_costs_no_later_message() {
    let mut client = Client::start();
    for (length, body) in [
        (900, r#"{"id":5,"#),
        (20, r#"{"id":"a"#),
        (900, r#"{"id":"a"#),
    ] {
        client.write(format!("Content-Length: {length}\r\n\r\n{body}").as_bytes());
        client.send(r#"{"id":7,"method":"a"}"#);
        assert_eq!(refusal(&mut client), json!([null, PARSE_ERROR]));
        assert_eq!(refusal(&mut client), json!([7, METHOD_NOT_FOUND]));
    }
    client.stop();
}

#[test]
fn a_body_that_is_cut_short_ends_the_server_with_the_cause() {
    let mut client = Client::start();
    client.write(b"Content-Length: 1000\r\n\r\n[1");
    let log = "error: Content-Length is 1000, but the input ended after 2 bytes\n";
    assert_eq!(client.wait(), (Some(1), log.into()));
}

#[test]
fn a_lone_surrogate_keeps_its_column() {
    let mut client = Client::start();
    for (text, units) in [
        (r"\ud83d", 1),
        (r"\uDE00\uD83D", 2),
        (r"\ud83d\ud83d\ude00\u0061", 4),
        (r"\\ud83d", 6),
    ] {
        let item = json!({ "uri": URI, "text": "/*TEXT*/ if" });
        let open = json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } });
        client.send(&open.to_string().replace("TEXT", text));
        let answer = client.full(URI);
        let last = client.decode(&answer).pop();
        assert_eq!(last, Some((0, units + 5, 2, "keyword")), "{text}");
    }
    client.stop();
}

#[test]
fn an_edit_that_splits_a_surrogate_pair_keeps_the_columns() {
    let mut client = Client::start();
    for (text, units) in [("", 0), (r"\ude01", 1), (r"\ud83e", 1), ("😀", 2)] {
        for (start, end) in (1..=5).flat_map(|start| (1..=5).map(move |end| (start, end))) {
            client.open(URI, "\"😀😀\" if");
            let changes = [replace((0, start), (0, end), "TEXT")];
            let params = json!({ "textDocument": { "uri": URI }, "contentChanges": changes });
            let change = json!({ "method": "textDocument/didChange", "params": params });
            client.send(&change.to_string().replace("TEXT", text));
            let answer = client.full(URI);
            let keyword = (0, 7 + units - start.abs_diff(end), 2, "keyword");
            let last = client.decode(&answer).pop();
            assert_eq!(last, Some(keyword), "{start}..{end} by {text}");
        }
    }
    client.stop();
}

#[test]
fn halves_that_come_together_make_their_character() {
    // The halves of a letter and of an emoji, of which only the first is a name.
    const UNITS: [u16; 7] = [0xD835, 0xDC65, 0xD83D, 0xDE00, 0xFFFD, 0x61, 0x20];
    let mut random = fastrand::Rng::with_seed(1);
    let mut client = Client::start();
    let mut units = Vec::new();
    client.open(URI, "");
    for _ in 0..2000 {
        let start = random.usize(..=units.len());
        let end = random.usize(start..=units.len().min(start + 3));
        let new = Vec::from_iter((0..random.usize(..4)).map(|_| UNITS[random.usize(..7)]));
        let escaped = String::from_iter(new.iter().map(|unit| format!(r"\u{unit:04x}")));
        let changes = [replace((0, start), (0, end), "TEXT")];
        let params = json!({ "textDocument": { "uri": URI }, "contentChanges": changes });
        let change = json!({ "method": "textDocument/didChange", "params": params });
        client.send(&change.to_string().replace("TEXT", &escaped));
        units.splice(start..end, new);

        client.open("untitled:fresh", &String::from_utf16_lossy(&units));
        let fresh = client.full("untitled:fresh");
        assert_eq!(client.full(URI)["data"], fresh["data"], "{units:x?}");
    }
    client.stop();
}

#[test]
fn spaces_and_tabs_may_surround_the_length() {
    let mut client = Client::start();
    let body = r#"{ "id": 7, "method": "a" }"#;
    for gap in ["", "\t", " \t "] {
        client.write(format!("Content-Length:{gap}{}{gap}\r\n\r\n{body}", body.len()).as_bytes());
        assert_eq!(refusal(&mut client), json!([7, METHOD_NOT_FOUND]));
    }
    client.stop();
}
