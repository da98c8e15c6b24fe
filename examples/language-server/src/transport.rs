//! JSON-RPC messages in the protocol's frames. A broken one costs only itself.

use std::collections::HashMap;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::mem;

use lexgen::Lexer;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::protocol::{ErrorCode, ResponseError};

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

/// Reads messages from `input`.
pub struct Receiver<R> {
    input: R,
    /// What has been read since the last headers or good body. After a body that was cut short, the next
    /// headers begin in it.
    read: Vec<u8>,
    /// Whether that began with a broken body, whose blank lines end no headers.
    is_lost: bool,
}

impl<R: BufRead> Receiver<R> {
    pub fn new(input: R) -> Self {
        let (read, is_lost) = (Vec::new(), false);
        Self {
            input,
            read,
            is_lost,
        }
    }

    /// The next message, or `None` at the end of the input.
    pub fn receive(&mut self) -> io::Result<Option<Message>> {
        let length = loop {
            while !self.read.ends_with(b"\n\r\n") && !self.read.ends_with(b"\n\n") {
                if self.input.read_until(b'\n', &mut self.read)? == 0 {
                    return Ok(None);
                }
            }
            let headers = mem::take(&mut self.read);
            match Header::lexer(&headers).last() {
                Some(Ok(Header::Length(length))) => break length,
                None if self.is_lost || headers.trim_ascii().is_empty() => {}
                _ => return Ok(Some(unreadable("no valid Content-Length".into()))),
            }
        };
        // The message ends with its value, so a length that is too great waits for nothing.
        let body = serde_json::Deserializer::from_reader(self.take(length));
        let message = body.into_iter::<Box<RawValue>>().next();
        self.is_lost = !matches!(message, Some(Ok(_)));
        let read = self.read.len();
        Ok(Some(match message {
            Some(Ok(message)) => {
                self.read.clear();
                classify(&message)
            }
            Some(Err(error)) if !error.is_eof() || read as u64 == length => {
                unreadable(error.to_string())
            }
            None if read as u64 == length => unreadable("the body is empty".into()),
            _ => {
                let message =
                    format!("Content-Length is {length}, but the input ended after {read} bytes");
                return Err(io::Error::new(ErrorKind::UnexpectedEof, message));
            }
        }))
    }
}

impl<R: Read> Read for Receiver<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.read.extend_from_slice(&buffer[..len]);
        Ok(len)
    }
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
