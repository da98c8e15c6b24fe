//! Semantic tokens: the protocol's encoding of a token list, and the difference of two encodings.

use lexgen::{Span, TokenList};

use crate::position::Lines;
use crate::protocol::{Position, TokensEdit};
use crate::token::Token;

/// The lines since the token before; the start, counted from that token's if on the same line; the
/// length; the type, as an index into [`LEGEND`]; and the modifiers.
pub type SemanticToken = [usize; 5];

pub const LEGEND: [&str; 6] = [
    "keyword", "variable", "number", "operator", "string", "comment",
];

fn legend_index(token: Token) -> Option<usize> {
    match token {
        Token::Keyword => Some(0),
        Token::Name => Some(1),
        Token::Number => Some(2),
        Token::Operator => Some(3),
        Token::String => Some(4),
        Token::Comment => Some(5),
        Token::Punctuation => None,
    }
}

/// The semantic tokens that overlap the bytes `wanted`. Punctuation and errors have none.
pub fn encode(
    text: &str,
    lines: &Lines,
    tokens: &TokenList<Token>,
    wanted: Span,
) -> Vec<SemanticToken> {
    let mut position_at = lines.positions(text);
    let mut encoded = Vec::new();
    let mut previous = Position::default();
    for (item, span) in tokens.range(tokens.indices_in(wanted.clone())) {
        let Some(kind) = item.ok().and_then(legend_index) else {
            continue;
        };
        for part in parts(text, span).filter(|it| it.start < wanted.end && wanted.start < it.end) {
            let start = position_at(part.start);
            let length = text[part].encode_utf16().count();
            let (down, across) = match start.line - previous.line {
                0 => (0, start.character - previous.character),
                down => (down, start.character),
            };
            encoded.push([down, across, length, kind, 0]);
            previous = start;
        }
    }
    encoded
}

/// The parts of `span` between line ends, since few clients take a token of several lines.
fn parts(text: &str, span: Span) -> impl Iterator<Item = Span> {
    let mut next = span.start;
    text[span].split(['\r', '\n']).filter_map(move |line| {
        let part = next..next + line.len();
        next = part.end + 1;
        (!part.is_empty()).then_some(part)
    })
}

/// The edit that turns `old` into `new`, if they differ: all between their common start and end.
///
/// The `Change` from `TokenList::edit` would not be enough. It counts items, of which each makes any
/// number of semantic tokens, and an edit of skipped text moves a token without changing an item.
pub fn difference<'n>(old: &[SemanticToken], new: &'n [SemanticToken]) -> Option<TokensEdit<'n>> {
    let before = common_length(old.iter(), new.iter());
    let after = common_length(old[before..].iter().rev(), new[before..].iter().rev());
    let edit = TokensEdit {
        start: old[..before].as_flattened().len(),
        delete_count: old[before..old.len() - after].as_flattened().len(),
        data: new[before..new.len() - after].as_flattened(),
    };
    (edit.delete_count > 0 || !edit.data.is_empty()).then_some(edit)
}

fn common_length<I: Iterator<Item: PartialEq>>(old: I, new: I) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}
