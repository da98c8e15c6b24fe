//! Turns the user's tokens back into the text that they were read from.
//!
//! A printer that works from tokens alone must guess at spaces, and drops comments. Here each span
//! gives its token's text, and two spans give what stood between them.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

/// A token, a bracket or a doc comment.
struct Word {
    text: String,
    /// `None` if the generator made the word, even if it borrowed a span for it.
    written_at: Option<Span>,
    /// Whether it is punctuation that joins the next word, as the `-` of `->` does.
    is_joint: bool,
}

impl Word {
    fn new(text: String, span: Span) -> Self {
        Self {
            written_at: (span.source_text().as_ref() == Some(&text)).then_some(span),
            text,
            is_joint: false,
        }
    }

    /// The spaces and comments between the two words, if nothing else was written there.
    fn written_gap(&self, next: &Self) -> Option<String> {
        let (first, second) = (self.written_at?, next.written_at?);
        let both = first.join(second)?.source_text()?;
        if first.byte_range().end > second.byte_range().start {
            return None;
        }
        let gap = &both[self.text.len()..both.len() - next.text.len()];
        let has_no_tokens = || gap.parse().is_ok_and(|it: TokenStream| it.is_empty());
        (gap.trim().is_empty() || has_no_tokens()).then(|| gap.to_owned())
    }

    /// What keeps apart two words that were not written side by side.
    fn plain_gap(&self, next: &Self) -> &'static str {
        match (self.text.as_str(), next.text.as_str()) {
            (comment, _) if comment.starts_with("//") => "\n",
            _ if self.is_joint => "",
            ("(" | "[", _) | ("#", "[") | (_, "(" | ")" | "]" | ",") => "",
            _ => " ",
        }
    }
}

/// The text of `trees`, as it was written wherever they still stand as they did.
pub(crate) fn spell(trees: impl IntoIterator<Item = TokenTree>) -> String {
    let mut words = Vec::new();
    add_words(&mut trees.into_iter(), &mut words);
    let mut text = words.first().map(|it| it.text.clone()).unwrap_or_default();
    for (word, next) in words.iter().zip(words.iter().skip(1)) {
        text += (word.written_gap(next).as_deref()).unwrap_or_else(|| word.plain_gap(next));
        text += &next.text;
    }
    text
}

fn add_words(trees: &mut dyn Iterator<Item = TokenTree>, words: &mut Vec<Word>) {
    while let Some(tree) = trees.next() {
        if let TokenTree::Group(group) = &tree {
            let brackets = match group.delimiter() {
                Delimiter::Parenthesis => Some(["(", ")"]),
                Delimiter::Bracket => Some(["[", "]"]),
                Delimiter::Brace => Some(["{", "}"]),
                Delimiter::None => None,
            };
            words.extend(brackets.map(|[open, _]| Word::new(open.into(), group.span_open())));
            add_words(&mut group.stream().into_iter(), words);
            words.extend(brackets.map(|[_, close]| Word::new(close.into(), group.span_close())));
        } else if let Some(comment) = doc_comment(&tree) {
            words.push(Word::new(comment, tree.span()));
            // The rest of the attribute that the comment was read as.
            while trees.next().is_some_and(|it| is_punct(&it, '!')) {}
        } else {
            words.push(Word {
                is_joint: matches!(&tree, TokenTree::Punct(it) if it.spacing() == Spacing::Joint),
                ..Word::new(tree.to_string(), tree.span())
            });
        }
    }
}

/// The doc comment that was read as an attribute, if `tree` is the `#` of one.
pub(crate) fn doc_comment(tree: &TokenTree) -> Option<String> {
    let text = is_punct(tree, '#').then(|| tree.span().source_text());
    text.flatten().filter(|it| it.starts_with('/'))
}

pub(crate) fn is_punct(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(it) if it.as_char() == mark)
}

pub(crate) fn is_group(tree: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(tree, TokenTree::Group(it) if it.delimiter() == delimiter)
}
