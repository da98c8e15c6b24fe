//! The protocol's types, with only the fields that this server uses.

use serde::{Deserialize, Serialize};

use crate::text::Text;

/// Both count from 0, and `character` counts UTF-16 code units.
#[derive(Clone, Copy, Default, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Deserialize)]
pub struct DocumentId {
    pub uri: String,
}

#[derive(Deserialize)]
pub struct DocumentItem {
    pub uri: String,
    pub text: Text,
}

#[derive(Deserialize)]
pub struct ContentChange {
    /// `None` stands for the whole text.
    pub range: Option<Range>,
    pub text: Text,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    pub text_document: DocumentId,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OpenParams {
    pub text_document: DocumentItem,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ChangeParams {
    pub text_document: DocumentId,
    /// Each applies to the text that the one before it leaves.
    pub content_changes: Vec<ContentChange>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DeltaParams {
    pub text_document: DocumentId,
    pub previous_result_id: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RangeParams {
    pub text_document: DocumentId,
    pub range: Range,
}

/// Replaces a part of the last answer. `start` and `delete_count` count integers, not tokens.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TokensEdit<'d> {
    pub start: usize,
    pub delete_count: usize,
    pub data: &'d [usize],
}

#[derive(Serialize)]
pub struct ResponseError {
    pub code: i32,
    pub message: String,
}

pub enum ErrorCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
}

impl ErrorCode {
    pub fn with(self, message: String) -> ResponseError {
        let code = self as i32;
        ResponseError { code, message }
    }
}
