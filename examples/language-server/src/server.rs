//! What the server does for each request and notification.

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::document::Document;
use crate::highlight::{self, SemanticToken};
use crate::protocol::{
    ChangeParams, DeltaParams, DocumentId, DocumentParams, ErrorCode, OpenParams, RangeParams,
    ResponseError,
};

type Result<T> = std::result::Result<T, ResponseError>;

fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": highlight::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
            "range": true,
        },
    })
}

#[derive(Default)]
pub struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
    /// The last answer for the whole of each document, by URI. A delta starts from it.
    answers: HashMap<String, Answer>,
    /// One count for all documents, so that no ID comes again when a document is reopened.
    answer_count: u64,
    is_initialized: bool,
    is_shut_down: bool,
}

struct Answer {
    id: String,
    tokens: Vec<SemanticToken>,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.is_shut_down
    }

    pub fn answer(&mut self, method: &str, params: &RawValue) -> Result<Value> {
        match method {
            _ if self.is_shut_down => {
                Err(ErrorCode::InvalidRequest.with("the server is shut down".into()))
            }
            "initialize" => {
                self.is_initialized = true;
                Ok(json!({ "capabilities": capabilities() }))
            }
            _ if !self.is_initialized => {
                Err(ErrorCode::ServerNotInitialized.with("`initialize` must come first".into()))
            }
            "shutdown" => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            "textDocument/semanticTokens/full" => {
                let params: DocumentParams = parse(params)?;
                self.whole_document(params.text_document, None)
            }
            "textDocument/semanticTokens/full/delta" => {
                let params: DeltaParams = parse(params)?;
                self.whole_document(params.text_document, Some(&params.previous_result_id))
            }
            "textDocument/semanticTokens/range" => {
                let params: RangeParams = parse(params)?;
                let document = self.document(&params.text_document)?;
                Ok(json!({ "data": document.highlight(Some(params.range)).as_flattened() }))
            }
            _ => Err(ErrorCode::MethodNotFound.with(format!("unknown method {method}"))),
        }
    }

    pub fn notify(&mut self, method: &str, params: &RawValue) -> Result<()> {
        match method {
            _ if !self.is_initialized => {}
            "textDocument/didOpen" => {
                let item = parse::<OpenParams>(params)?.text_document;
                self.documents.insert(item.uri, Document::new(item.text));
            }
            "textDocument/didChange" => {
                let params: ChangeParams = parse(params)?;
                let document = self.document(&params.text_document)?;
                for change in &params.content_changes {
                    document.edit(change);
                }
            }
            "textDocument/didClose" => {
                let uri = parse::<DocumentParams>(params)?.text_document.uri;
                self.documents.remove(&uri);
                self.answers.remove(&uri);
            }
            _ => {}
        }
        Ok(())
    }

    /// A delta if `previous_id` is that of the document's last answer, or else all of its tokens.
    fn whole_document(&mut self, document: DocumentId, previous_id: Option<&str>) -> Result<Value> {
        let tokens = self.document(&document)?.highlight(None);
        self.answer_count += 1;
        let id = self.answer_count.to_string();
        let result = match self.answers.get(&document.uri) {
            Some(last) if previous_id == Some(&last.id) => {
                let edit = highlight::difference(&last.tokens, &tokens);
                json!({ "resultId": id, "edits": edit.as_slice() })
            }
            _ => json!({ "resultId": id, "data": tokens.as_flattened() }),
        };
        self.answers.insert(document.uri, Answer { id, tokens });
        Ok(result)
    }

    fn document(&mut self, DocumentId { uri }: &DocumentId) -> Result<&mut Document> {
        let not_open = || ErrorCode::InvalidParams.with(format!("{uri} is not open"));
        self.documents.get_mut(uri).ok_or_else(not_open)
    }
}

fn parse<P: DeserializeOwned>(params: &RawValue) -> Result<P> {
    serde_json::from_str(params.get()).map_err(|it| ErrorCode::InvalidParams.with(it.to_string()))
}
