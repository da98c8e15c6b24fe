//! Messages that a client should not send, or that the protocol asks a server to put up with.

use serde_json::{Value, json};

use crate::client::{Client, replace};

const URI: &str = "untitled:a";
const FULL: &str = "textDocument/semanticTokens/full";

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
        ((0, 2), (0, 2), "a+𝑥b\r\ncd"),
        ((0, 2), (0, 3), "a+b\r\ncd"),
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
fn an_early_exit_or_broken_json_ends_the_server_with_an_error() {
    for body in [r#"{ "jsonrpc": "2.0", "method": "exit" }"#, "{"] {
        let mut client = Client::start();
        client.send(body);
        let (code, log) = client.wait();
        assert_eq!(code, Some(1), "{log}");
        assert!(log.starts_with("error: "), "{log}");
    }
}
