//! Changes a few places in source text, and leaves every other byte as it is.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::spell::{is_group, is_punct, spell};

/// A text, and what is to replace some of its ranges.
pub(crate) struct Patch<'t> {
    text: &'t str,
    changes: Vec<(Range<usize>, String)>,
}

impl<'t> Patch<'t> {
    pub fn new(text: &'t str) -> Self {
        let changes = Vec::new();
        Self { text, changes }
    }

    pub fn replace(&mut self, range: Range<usize>, with: impl Into<String>) {
        self.changes.push((range, with.into()));
    }

    /// Removes `range`, and the white space after it.
    pub fn remove(&mut self, range: Range<usize>) {
        let end = self.text.len() - self.text[range.end..].trim_start().len();
        self.replace(range.start..end, "");
    }

    /// The part `within` of the text, changed.
    pub fn apply(mut self, within: Range<usize>) -> String {
        self.changes.sort_by_key(|(it, _)| (it.start, it.end));
        let (mut changed, mut done) = (String::new(), within.start);
        for (range, with) in self.changes {
            changed += &self.text[done..range.start.max(done)];
            changed += &with;
            done = done.max(range.end);
        }
        changed + &self.text[done..within.end]
    }

    /// Turns the tokens `old` of the text into `new`, which has those that stay with their spans.
    pub fn rewrite(&mut self, old: TokenStream, new: TokenStream) {
        self.rewrite_within(None, &Vec::from_iter(old), new);
    }

    fn rewrite_within(&mut self, around: Option<&Group>, old: &[TokenTree], new: TokenStream) {
        let identity = |tree: &TokenTree| {
            let text = (!matches!(tree, TokenTree::Group(_))).then(|| tree.to_string());
            (tree.span().byte_range(), text)
        };
        let indices: HashMap<_, _> = old.iter().map(identity).zip(0..).collect();
        // Spans join only if they are of one text.
        let is_here = |span| old.first().is_some_and(|it| it.span().join(span).is_some());
        let (mut added, mut next) = (Vec::new(), 0);
        for tree in new {
            let index = is_here(tree.span()).then(|| indices.get(&identity(&tree)));
            let Some(&index) = index.flatten().filter(|&&index| index >= next) else {
                added.push(tree);
                continue;
            };
            self.remove_all(&old[next..index]);
            let neighbours = [old[..next].last(), old.get(index)];
            self.insert(&std::mem::take(&mut added), neighbours, around);
            if let (TokenTree::Group(old), TokenTree::Group(new)) = (&old[index], tree) {
                self.rewrite_within(Some(old), &Vec::from_iter(old.stream()), new.stream());
            }
            next = index + 1;
        }
        self.remove_all(&old[next..]);
        self.insert(&added, [old[..next].last(), None], around);
    }

    /// Comments between the `trees` stay.
    fn remove_all(&mut self, trees: &[TokenTree]) {
        for tree in trees {
            self.remove(tree.span().byte_range());
        }
    }

    /// Puts `trees` between two that stay. A line ends after each attribute and each variant.
    fn insert(
        &mut self,
        trees: &[TokenTree],
        [before, after]: [Option<&TokenTree>; 2],
        around: Option<&Group>,
    ) {
        let (Some(first), Some(last)) = (trees.first(), trees.last()) else {
            return;
        };
        let in_braces = around.is_some_and(|it| it.delimiter() == Delimiter::Brace);
        let ends_line =
            |it: &TokenTree| is_group(it, Delimiter::Bracket) || in_braces && is_punct(it, ',');
        let opening = around.map(Group::span_open);
        let line = opening.or(after.map(TokenTree::span));
        let outer = line.map_or("", |it| indentation(self.text, it.byte_range().start));
        let new_line = format!("\n{outer}{}", if in_braces { "    " } else { "" });
        let lines = trees.split_inclusive(ends_line);
        let text = Vec::from_iter(lines.map(|it| spell(it.to_vec()))).join(&new_line);
        let gap = |is_line: bool| if is_line { new_line.as_str() } else { " " };
        let end = |span: Option<Span>| span.map_or(0, |it| it.byte_range().end);
        let follows_at_once =
            is_punct(first, '<') || is_punct(first, ',') || is_group(first, Delimiter::Parenthesis);
        let (at, text) = match (before.map(TokenTree::span), after) {
            (before @ Some(_), _) if follows_at_once => (end(before), text),
            (_, Some(after)) => (after.span().byte_range().start, text + gap(ends_line(last))),
            (None, None) if in_braces => (end(opening), format!("{new_line}{text}\n{outer}")),
            (None, None) => (end(opening), text),
            (before, None) => (end(before), format!("{}{text}", gap(in_braces))),
        };
        self.replace(at..at, text);
    }
}

/// The spaces and tabs that begin the line of `offset`.
pub(crate) fn indentation(text: &str, offset: usize) -> &str {
    let line = &text[text[..offset].rfind('\n').map_or(0, |it| it + 1)..offset];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// From the first of `trees` to the last, in the text that they were read from.
pub(crate) fn extent(trees: &[TokenTree]) -> Range<usize> {
    let range = |tree: Option<&TokenTree>| tree.map_or(0..0, |it| it.span().byte_range());
    range(trees.first()).start..range(trees.last()).end
}
