//! JSON-RPC messages in the protocol's frames. A broken one costs only itself.

use std::collections::HashMap;
use std::io::{self, BufRead, ErrorKind, Read, Write};

use lexgen::Lexer;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::protocol::{ErrorCode, ResponseError};

/// A greater length is taken for a mistake, since passing a broken body would swallow later messages.
const MAX_LENGTH: u64 = 64 << 20;

/// `params` stays JSON text, as a `Value` cannot hold half of a surrogate pair.
pub enum Message {
    Request {
        id: Value,
        method: String,
        params: Box<RawValue>,
    },
    Notification {
        method: String,
        params: Box<RawValue>,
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

/// The next message, or `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    let mut headers = Vec::new();
    while !headers.ends_with(b"\n\r\n") && !headers.ends_with(b"\n\n") {
        if input.read_until(b'\n', &mut headers)? == 0 {
            return Ok(None);
        }
        // The last body may have ended in white space.
        if headers.trim_ascii().is_empty() {
            headers.clear();
        }
    }
    let Some(Ok(Header::Length(length))) = Header::lexer(&headers).last() else {
        return Ok(Some(unreadable("no valid Content-Length".into())));
    };
    if length > MAX_LENGTH {
        let message = format!("Content-Length {length} is over the limit of {MAX_LENGTH}");
        return Ok(Some(unreadable(message)));
    }
    // The message ends with its value, so a length that is too great waits for nothing.
    let mut body = input.take(length);
    let values = serde_json::Deserializer::from_reader(&mut body);
    let error = match values.into_iter::<Box<RawValue>>().next() {
        Some(Ok(message)) => return Ok(Some(classify(&message))),
        Some(Err(error)) => error.to_string(),
        None => "the body is empty".into(),
    };
    io::copy(&mut body, &mut io::sink())?;
    if body.limit() > 0 {
        let read = length - body.limit();
        let message = format!("Content-Length is {length}, but the input ended after {read} bytes");
        return Err(io::Error::new(ErrorKind::UnexpectedEof, message));
    }
    Ok(Some(unreadable(error)))
}

fn unreadable(message: String) -> Message {
    let (id, error) = (Value::Null, ErrorCode::ParseError.with(message));
    Message::Broken { id, error }
}

fn classify(message: &RawValue) -> Message {
    let mut fields: HashMap<String, Box<RawValue>> =
        serde_json::from_str(message.get()).unwrap_or_default();
    let params = fields.remove("params").unwrap_or_default();
    let is_response = fields.contains_key("result") || fields.contains_key("error");
    let value = |name| Some(serde_json::from_str(fields.get(name)?.get()).unwrap_or_default());
    match (value("id"), value("method")) {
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
