//! Generated lexers behind the oracle's [`Subject`] trait.

use lexgen::__private::Mode;
use lexgen::{Error, ErrorKind, Lexable, Lexer};
use lexgen_oracle::{Call, Fault, Item, ModeChange, Subject, View};

pub trait Input: lexgen::Source + 'static {
    fn from_bytes(bytes: &[u8]) -> &Self;
    fn first_len(&self) -> usize;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("text rules give text")
    }

    fn first_len(&self) -> usize {
        self.chars().next().map_or(0, char::len_utf8)
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn first_len(&self) -> usize {
        self.len().min(1)
    }
}

pub fn take_next<'s, T: Lexable<'s, Source: Input>>(lexer: &mut Lexer<'s, T>) {
    lexer.bump(lexer.remainder().first_len());
}

pub fn reject_odd<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.span().len().is_multiple_of(2)
}

/// A generated token enum.
pub trait Token<'s>: Lexable<'s, Source: Input, Extras = (), Error = Error> + Copy + 's {
    /// What it morphs into.
    type Partner: Token<'s, Source = Self::Source>;

    fn rule(self) -> usize;
}

pub type Start = for<'s> fn(input: &'s [u8], partial: bool) -> Box<dyn Subject<'s> + 's>;

pub fn start<T: for<'s> Token<'s>>(input: &[u8], partial: bool) -> Box<dyn Subject<'_> + '_> {
    let source = Input::from_bytes(input);
    Box::new(Driven::<T>(match partial {
        true => Lexer::new_partial(source),
        false => Lexer::new(source),
    }))
}

struct Driven<'s, T: Token<'s>>(Lexer<'s, T>);

impl<'s, T: Token<'s>> Driven<'s, T> {
    fn show(self: Box<Self>, item: Option<Item>) -> (Box<dyn Subject<'s> + 's>, View) {
        let view = View {
            item,
            span: self.0.span(),
            mode: self.0.mode().index() as usize,
            depth: self.0.mode_depth(),
        };
        (self, view)
    }
}

impl<'s, T: Token<'s>> Subject<'s> for Driven<'s, T> {
    fn call(mut self: Box<Self>, call: Call) -> (Box<dyn Subject<'s> + 's>, View) {
        let lexer = &mut self.0;
        let mode = |index: usize| T::Mode::from_index(index as u32);
        let (mut item, mut changed) = (None, Ok(()));
        match call {
            Call::Next => item = lexer.next(),
            Call::Peek => item = lexer.peek().cloned(),
            Call::PeekByClone => item = lexer.clone().next(),
            Call::Clone => *lexer = lexer.clone(),
            Call::Bump(bytes) => lexer.bump(bytes),
            Call::StartAt(offset) => self.0 = self.0.starting_at(offset),
            Call::Mode(ModeChange::Push(index)) => changed = lexer.push_mode(mode(index)),
            Call::Mode(ModeChange::Pop) => changed = lexer.pop_mode(),
            Call::Mode(ModeChange::Switch(index)) => lexer.switch_mode(mode(index)),
            Call::Morph => return Box::new(Driven(self.0.morph::<T::Partner>())).show(None),
        }
        self.show(match (item, changed) {
            (Some(Ok(token)), _) => Some(Item::Token(token.rule())),
            (Some(Err(error)), _) | (_, Err(error)) => Some(error_item(&error)),
            (None, Ok(())) => None,
        })
    }
}

pub fn error_item(error: &Error) -> Item {
    let fault = match error.kind() {
        ErrorKind::NoMatch => Fault::NoMatch,
        ErrorKind::Rejected => Fault::Rejected,
        ErrorKind::UnbalancedPop => Fault::UnbalancedPop,
        ErrorKind::TooDeep => Fault::TooDeep,
        ErrorKind::UnclosedMode => Fault::UnclosedMode,
        other => panic!("input in memory cannot give {other:?}"),
    };
    Item::Error(fault, error.span())
}
