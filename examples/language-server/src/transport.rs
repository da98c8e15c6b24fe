//! JSON-RPC messages in the protocol's frames. A broken one costs only itself.

use std::io::{self, BufRead, Read, Write};

use lexgen::Lexer;
use serde_json::{Value, json};

use crate::protocol::{ErrorCode, ResponseError};

pub enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    Response,
    /// `id` is null if it cannot be read.
    Broken {
        id: Value,
        error: ResponseError,
    },
}

/// The length is found anywhere in the headers: after a wrong one, they start with the end of a body.
#[derive(Lexer)]
#[lexer(utf8 = false, skip b"(?s:.)")]
enum Header {
    #[regex(r"(?i-u)content-length:[ \t]*(?<bytes>[0-9]+)", capture = "bytes")]
    Length(u64),
}

/// An editor's text can hold half of a surrogate pair, which JSON can escape and a `String` cannot hold.
#[derive(Lexer)]
#[lexer(utf8 = false, subpattern hex = "[0-9a-f]{2}", ignore(ascii_case))]
#[lexer(skip br"[^\\]+|\\.|\\ud[89ab](?&hex)\\ud[c-f](?&hex)")]
enum Escape {
    #[regex(r"\\ud[89a-f](?&hex)")]
    LoneSurrogate,
}

/// The next message, or `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    let mut headers = Vec::new();
    while !headers.ends_with(b"\n\r\n") && !headers.ends_with(b"\n\n") {
        if input.read_until(b'\n', &mut headers)? == 0 {
            return Ok(None);
        }
    }
    let Some(Ok(Header::Length(length))) = Header::lexer(&headers).last() else {
        return Ok(Some(unreadable("no valid Content-Length".into())));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    replace_lone_surrogates(&mut body);
    let message = serde_json::from_slice(&body);
    Ok(Some(
        message.map_or_else(|it| unreadable(it.to_string()), classify),
    ))
}

/// U+FFFD is one UTF-16 unit too, so the editor and the server still agree on every position.
fn replace_lone_surrogates(json: &mut [u8]) {
    let escapes = Escape::lexer(json).spanned();
    let spans = escapes.filter_map(|(item, span)| item.is_ok().then_some(span));
    for span in Vec::from_iter(spans) {
        json[span].copy_from_slice(br"\ufffd");
    }
}

fn unreadable(message: String) -> Message {
    let (id, error) = (Value::Null, ErrorCode::ParseError.with(message));
    Message::Broken { id, error }
}

fn classify(mut message: Value) -> Message {
    let mut take = |name| message.get_mut(name).map(Value::take);
    let params = take("params").unwrap_or_default();
    let is_response = take("result").or(take("error")).is_some();
    match (take("id"), take("method")) {
        (Some(id), Some(Value::String(method))) => Message::Request { id, method, params },
        (None, Some(Value::String(method))) => Message::Notification { method, params },
        (Some(_), None) if is_response => Message::Response,
        (id, _) => Message::Broken {
            id: id.unwrap_or_default(),
            error: ErrorCode::InvalidRequest.with("the message names no method".into()),
        },
    }
}

pub fn respond(
    output: &mut impl Write,
    id: Value,
    answer: Result<Value, ResponseError>,
) -> io::Result<()> {
    let body = match answer {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err(error) => json!({ "jsonrpc": "2.0", "id": id, "error": error }),
    };
    let body = body.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
