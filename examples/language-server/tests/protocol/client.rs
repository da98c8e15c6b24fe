//! The editor's side of the pipes. It shares no code with the server, not even for the framing.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// A line and a character.
pub type Position = (usize, usize);

/// A semantic token: its line, its character, its length and the name of its type.
pub type Token<'c> = (usize, usize, usize, &'c str);

pub struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    last_id: u32,
    pub capabilities: Value,
}

impl Client {
    pub fn start() -> Self {
        let mut client = Self::spawn();
        client.initialize();
        client
    }

    pub fn spawn() -> Self {
        let mut server = Command::new(env!("CARGO_BIN_EXE_language-server-example"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        Self {
            server,
            output,
            last_id: 0,
            capabilities: Value::Null,
        }
    }

    pub fn initialize(&mut self) {
        let params = json!({ "processId": null, "rootUri": null, "capabilities": {} });
        self.capabilities = self.request("initialize", params).unwrap()["capabilities"].take();
        self.notify("initialized", json!({}));
    }

    /// Ends the session as the protocol asks, and checks that the server had nothing to complain of.
    pub fn stop(mut self) {
        assert_eq!(self.request("shutdown", Value::Null), Ok(Value::Null));
        self.notify("exit", Value::Null);
        assert_eq!(self.wait(), (Some(0), String::new()));
    }

    /// The server's exit code and its standard error.
    pub fn wait(self) -> (Option<i32>, String) {
        let output = self.server.wait_with_output().unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn write(&mut self, bytes: &[u8]) {
        let input = self.server.stdin.as_mut().unwrap();
        input.write_all(bytes).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut length = None;
        for header in self.output.by_ref().lines() {
            match header.unwrap().split_once(": ") {
                Some(("Content-Length", value)) => length = value.parse().ok(),
                Some(_) => {}
                None => break,
            }
        }
        let Some(length) = length else {
            let (mut errors, mut log) = (self.server.stderr.take().unwrap(), String::new());
            errors.read_to_string(&mut log).unwrap();
            panic!("the server did not respond: {log}");
        };
        let mut body = vec![0; length];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The result, or the error's code.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        self.last_id += 1;
        let id = self.last_id;
        let request = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params });
        self.send(&request.to_string());
        let mut response = self.receive();
        assert_eq!(response["id"], id);
        match response["error"]["code"].as_i64() {
            Some(code) => Err(code),
            None => Ok(response["result"].take()),
        }
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let item = json!({ "uri": uri, "languageId": "example", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn change(&mut self, uri: &str, changes: &[Value]) {
        let params = json!({ "textDocument": { "uri": uri }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn close(&mut self, uri: &str) {
        self.notify(
            "textDocument/didClose",
            json!({ "textDocument": { "uri": uri } }),
        );
    }

    pub fn full(&mut self, uri: &str) -> Value {
        self.semantic_tokens("full", json!({ "textDocument": { "uri": uri } }))
    }

    pub fn delta(&mut self, uri: &str, previous: &Value) -> Value {
        let id = &previous["resultId"];
        let params = json!({ "textDocument": { "uri": uri }, "previousResultId": id });
        self.semantic_tokens("full/delta", params)
    }

    pub fn range(&mut self, uri: &str, start: Position, end: Position) -> Value {
        let params = json!({ "textDocument": { "uri": uri }, "range": range(start, end) });
        self.semantic_tokens("range", params)
    }

    fn semantic_tokens(&mut self, kind: &str, params: Value) -> Value {
        let method = format!("textDocument/semanticTokens/{kind}");
        self.request(&method, params).unwrap()
    }

    /// The tokens in an answer, with absolute positions and the legend's names.
    pub fn decode(&self, answer: &Value) -> Vec<Token<'_>> {
        let legend = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
        let data = integers(&answer["data"]);
        let (tokens, []) = data.as_chunks() else {
            panic!("a token is cut short in {answer}");
        };
        let (mut line, mut character) = (0, 0);
        let decode = |&[down, across, length, kind, modifiers]: &[usize; 5]| {
            assert_eq!(modifiers, 0);
            line += down;
            character = across + if down == 0 { character } else { 0 };
            (line, character, length, legend[kind].as_str().unwrap())
        };
        tokens.iter().map(decode).collect()
    }
}

/// An element of `contentChanges`.
pub fn replace(start: Position, end: Position, text: &str) -> Value {
    json!({ "range": range(start, end), "text": text })
}

fn range(start: Position, end: Position) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

pub fn integers(array: &Value) -> Vec<usize> {
    serde_json::from_value(array.clone()).unwrap()
}
