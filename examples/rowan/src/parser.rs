//! A recursive-descent parser that puts every token in the tree, whatever is wrong with the text.

use std::iter::Peekable;

use lexgen::{Span, TokenList};
use rowan::GreenNodeBuilder;

use crate::syntax::{Kind, Node};

/// How deep lists and quotes may nest. A parser with a stack of its own would need this too, since
/// rowan drops a tree by recursion.
pub const MAX_DEPTH: usize = 200;

#[derive(Debug)]
pub struct Mistake {
    pub offset: usize,
    pub message: String,
}

/// The tree of `text`, which has these `tokens`, and its mistakes from first to last.
pub fn parse(text: &str, tokens: &TokenList<Kind>) -> (Node, Vec<Mistake>) {
    let errors = tokens.iter().filter_map(|(item, _)| item.err());
    let mistakes = errors.map(|error| {
        let diagnosis = Kind::lexer(text).diagnose(&error);
        let (offset, message) = (diagnosis.at().start, diagnosis.to_string());
        Mistake { offset, message }
    });
    let tokens = tokens
        .iter()
        .map(|(item, span)| (item.unwrap_or(Kind::Unknown), span));
    let mut parser = Parser {
        text,
        tokens: tokens.peekable(),
        builder: GreenNodeBuilder::new(),
        mistakes: mistakes.collect(),
    };
    parser.node(Kind::Root, |parser| {
        while parser.peek_past_trivia().is_some() {
            parser.expression(0);
        }
    });
    parser.mistakes.sort_by_key(|mistake| mistake.offset);
    (Node::new_root(parser.builder.finish()), parser.mistakes)
}

struct Parser<'s, I: Iterator> {
    text: &'s str,
    tokens: Peekable<I>,
    builder: GreenNodeBuilder<'static>,
    mistakes: Vec<Mistake>,
}

impl<I: Iterator<Item = (Kind, Span)>> Parser<'_, I> {
    /// Takes at least one token, if there is any. `depth` counts the lists and quotes around it.
    fn expression(&mut self, depth: usize) {
        let Some((kind, offset)) = self.peek_past_trivia() else {
            return;
        };
        match kind {
            Kind::Open | Kind::Quote if depth == MAX_DEPTH => {
                self.report(offset, "nested too deeply");
                self.node(Kind::Error, Self::flat_expression);
            }
            Kind::Open => self.node(Kind::List, |parser| parser.list(offset, depth + 1)),
            Kind::Quote => self.node(Kind::Quoted, |parser| parser.quoted(offset, depth + 1)),
            Kind::Close => {
                self.report(offset, "unmatched `)`");
                self.node(Kind::Error, Self::bump);
            }
            Kind::Unknown => self.node(Kind::Error, Self::bump),
            _ => self.bump(),
        }
    }

    fn list(&mut self, start: usize, depth: usize) {
        self.bump();
        loop {
            match self.peek_past_trivia() {
                Some((Kind::Close, _)) => return self.bump(),
                Some(_) => self.expression(depth),
                None => return self.report(start, "unclosed `(`"),
            }
        }
    }

    fn quoted(&mut self, start: usize, depth: usize) {
        self.bump();
        match self.peek_past_trivia() {
            Some((Kind::Close, _)) | None => self.report(start, "nothing to quote"),
            Some(_) => self.expression(depth),
        }
    }

    /// Takes the tokens of one expression and makes no nodes, so that what follows parses as usual.
    fn flat_expression(&mut self) {
        let mut open = 0_usize;
        while let Some((kind, _)) = self.peek_past_trivia() {
            match kind {
                Kind::Open => open += 1,
                Kind::Close if open == 0 => return,
                Kind::Close => open -= 1,
                _ => {}
            }
            self.bump();
            if open == 0 && kind != Kind::Quote {
                return;
            }
        }
    }

    fn report(&mut self, offset: usize, message: &str) {
        let message = message.to_owned();
        self.mistakes.push(Mistake { offset, message });
    }

    fn node(&mut self, kind: Kind, children: impl FnOnce(&mut Self)) {
        self.builder.start_node(kind.into());
        children(self);
        self.builder.finish_node();
    }

    /// Adds any trivia to the present node, and gives the kind and the start of the token after it.
    fn peek_past_trivia(&mut self) -> Option<(Kind, usize)> {
        while self.tokens.peek()?.0.is_trivia() {
            self.bump();
        }
        self.tokens.peek().map(|(kind, span)| (*kind, span.start))
    }

    /// Adds the next token to the present node.
    fn bump(&mut self) {
        if let Some((kind, span)) = self.tokens.next() {
            self.builder.token(kind.into(), &self.text[span]);
        }
    }
}
