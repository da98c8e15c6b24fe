//! Generated lexers behind the oracle's [`Subject`] trait.

use lexgen::__private::Mode;
use lexgen::{Error, ErrorKind, Lexable, Lexer, Span};
use lexgen_oracle::{Call, ExtraCall, Fault, History, Item, ModeChange, Subject, View};

use super::callbacks::RUNS;

pub trait Input: lexgen::Source + 'static {
    fn from_bytes(bytes: &[u8]) -> &Self;
    fn first_len(&self) -> usize;
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "its one user is left out")
    )]
    fn last_len(&self) -> usize;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("text rules give text")
    }

    fn first_len(&self) -> usize {
        self.chars().next().map_or(0, char::len_utf8)
    }

    fn last_len(&self) -> usize {
        self.chars().next_back().map_or(0, char::len_utf8)
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn first_len(&self) -> usize {
        self.len().min(1)
    }

    fn last_len(&self) -> usize {
        self.first_len()
    }
}

/// A generated token enum.
pub trait Token<'s>:
    Lexable<'s, Source: Input, Extras = (), Error = Error> + Copy + PartialEq + Send + 'static
{
    /// What it morphs into.
    type Partner: Token<'s, Source = Self::Source>;
    /// The variants that have a rule.
    #[cfg(feature = "alloc")]
    const TOKENS: &'static [Self];

    fn rule(self) -> usize;
}

/// Implements [`Token`] for each enum, with the partner that follows it.
macro_rules! partners {
    ($($token:ident $partner:ident),*) => {$(
        impl Token<'_> for $token {
            type Partner = $partner;
            #[cfg(feature = "alloc")]
            const TOKENS: &'static [Self] = Self::VARIANTS;

            fn rule(self) -> usize {
                self as usize
            }
        }
    )*};
}

/// Makes a [`ModeChange`] on a lexer or a batch, which have these methods but no trait in common.
macro_rules! apply {
    ($lexer:expr, $change:expr) => {{
        let mode = |index: usize| lexgen::__private::Mode::from_index(index as u32);
        match $change {
            ModeChange::Push(index) => $lexer.push_mode(mode(index)),
            ModeChange::Pop => $lexer.pop_mode(),
            ModeChange::OptionalPop => panic!("only a rule can ask for that"),
            ModeChange::Switch(index) => {
                $lexer.switch_mode(mode(index));
                Ok(())
            }
        }
    }};
}

pub(crate) use {apply, partners};

pub type Start = for<'s> fn(input: &'s [u8], partial: bool) -> Box<dyn Subject<'s> + 's>;

pub fn start<T: for<'s> Token<'s>>(input: &[u8], partial: bool) -> Box<dyn Subject<'_> + '_> {
    RUNS.set(0);
    let source = Input::from_bytes(input);
    let lexer = match partial {
        true => Lexer::new_partial(source),
        false => Lexer::new(source),
    };
    Box::new(Driven::<T> {
        lexer,
        input,
        mark: None,
    })
}

struct Driven<'s, T: Token<'s>> {
    lexer: Lexer<'s, T>,
    input: &'s [u8],
    mark: Option<lexgen::Checkpoint<'s, T>>,
}

impl<'s, T: Token<'s>> Driven<'s, T> {
    fn view(&self, item: Option<Result<T, Error>>) -> View {
        let (lexer, span) = (&self.lexer, self.lexer.span());
        let texts = [lexer.source(), lexer.slice(), lexer.remainder()];
        check_texts(texts.map(AsRef::as_ref), self.input, span.clone());
        View {
            item: item.map(|item| item_of(item.map(T::rule))),
            span,
            mode: lexer.mode().index() as usize,
            depth: lexer.mode_depth(),
        }
    }
}

/// Checks that the source, the slice and the remainder are the very bytes that `span` says.
fn check_texts(texts: [&[u8]; 3], input: &[u8], span: Span) {
    let expected = [input, &input[span.clone()], &input[span.end..]];
    for index in 0..3 {
        assert!(
            std::ptr::eq(texts[index], expected[index]),
            "`{}` is wrong at {span:?}",
            ["source", "slice", "remainder"][index]
        );
    }
}

impl<'s, T: Token<'s>> Subject<'s> for Driven<'s, T> {
    fn call(mut self: Box<Self>, call: Call) -> (Box<dyn Subject<'s> + 's>, View) {
        let lexer = &mut self.lexer;
        let mut item = None;
        match call {
            Call::Next => item = lexer.next(),
            Call::Peek => item = lexer.peek().cloned(),
            Call::PeekByClone => item = lexer.clone().next(),
            Call::Clone => *lexer = lexer.clone(),
            Call::Bump(bytes) => lexer.bump(bytes),
            Call::StartAt(offset) => self.lexer = self.lexer.starting_at(offset),
            Call::Mode(change) => item = apply!(lexer, change).err().map(Err),
            Call::Morph => {
                let (lexer, input) = (self.lexer.morph::<T::Partner>(), self.input);
                let morphed = Box::new(Driven {
                    lexer,
                    input,
                    mark: None,
                });
                let view = morphed.view(None);
                return (morphed, view);
            }
        }
        let view = self.view(item);
        (self, view)
    }

    fn extra_call(&mut self, call: ExtraCall) -> View {
        let lexer = &mut self.lexer;
        let (mut item, mut span) = (None, None);
        match call {
            #[cfg(feature = "alloc")]
            ExtraCall::Queue(rule) => lexer.queue(token_of(rule)),
            #[cfg(feature = "alloc")]
            ExtraCall::QueueAt(rule, [start, end]) => lexer.queue_at(token_of(rule), start..end),
            #[cfg(feature = "alloc")]
            ExtraCall::PeekNth(count) => item = lexer.peek_nth(count).cloned(),
            #[cfg(not(feature = "alloc"))]
            ExtraCall::Queue(_) | ExtraCall::QueueAt(..) | ExtraCall::PeekNth(_) => {
                panic!("{call:?} needs the feature `alloc`")
            }
            ExtraCall::Checkpoint => self.mark = Some(lexer.checkpoint()),
            ExtraCall::Rewind => lexer.rewind(self.mark.as_ref().expect("there is one")),
            ExtraCall::Unbump(bytes) => lexer.unbump(bytes),
            ExtraCall::PeekSpan => {
                (span, item) = (lexer.peek_span(), lexer.peek().cloned());
                assert_eq!(span.is_some(), item.is_some(), "`peek_span` gave {span:?}");
            }
            ExtraCall::NextSpanned => {
                let mut spanned = Lexer::new(lexer.source()).spanned();
                std::mem::swap(lexer, &mut spanned);
                (item, span) = spanned.next().unzip();
                std::mem::swap(lexer, &mut spanned);
            }
            ExtraCall::TripleByClone => match lexer.clone().triples().next() {
                Some(Ok((start, token, end))) => (item, span) = (Some(Ok(token)), Some(start..end)),
                Some(Err(it)) => (item, span) = (Some(Err(it.error)), Some(it.span)),
                None => {}
            },
        }
        let mut view = self.view(item);
        view.span = span.unwrap_or(view.span);
        view
    }

    fn history(&self) -> Option<History> {
        Some(history(self.lexer.last_error()))
    }
}

#[cfg(feature = "alloc")]
fn token_of<'s, T: Token<'s>>(rule: usize) -> T {
    let token = T::TOKENS.iter().find(|token| token.rule() == rule);
    *token.expect("the rule is no skip")
}

pub fn history(last_error: Option<&Error>) -> History {
    History {
        last_error: last_error.map(error_item),
        callbacks: RUNS.get(),
    }
}

pub fn item_of(item: Result<usize, Error>) -> Item {
    item.map_or_else(|error| error_item(&error), Item::Token)
}

fn error_item(error: &Error) -> Item {
    let fault = match error.kind() {
        ErrorKind::NoMatch => Fault::NoMatch,
        ErrorKind::Rejected => Fault::Rejected,
        ErrorKind::UnbalancedPop => Fault::UnbalancedPop,
        ErrorKind::TooDeep => Fault::TooDeep,
        ErrorKind::UnclosedMode => Fault::UnclosedMode,
        ErrorKind::UnclosedDelimiter => Fault::UnclosedDelimiter,
        ErrorKind::InvalidUtf8 => Fault::InvalidUtf8,
        other => panic!("the oracle knows no {other:?}"),
    };
    Item::Error(fault, error.span())
}
