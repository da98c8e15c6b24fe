//! What is done with the tokens: the timed loops, and the callbacks and consumers that they use.

use std::ops::Range;

/// The kind that stands for an error item.
pub const ERROR: u64 = 255;

/// Depends on every token's kind, span and place, and is cheap so as not to hide the lexer's cost.
/// `generate::c` has the same sum in C.
#[derive(Default)]
pub struct Checksum(pub u64);

impl Checksum {
    #[inline(always)]
    pub fn token(&mut self, kind: u64, span: Range<usize>) {
        self.add(kind + ((span.start as u64) << 8) + ((span.end as u64) << 32));
    }

    #[inline(always)]
    pub fn add(&mut self, value: u64) {
        self.0 = self.0.rotate_left(5).wrapping_add(value);
    }
}

/// Does different work for each role that a token can have, so that the caller has to branch.
#[derive(Default)]
pub struct Parser {
    sum: Checksum,
    open: Vec<usize>,
    items: u64,
    names: u64,
    text_bytes: usize,
    numbers: [u64; 3],
    last_keyword: usize,
}

impl Parser {
    #[inline]
    pub fn open(&mut self, span: Range<usize>) {
        self.open.push(span.start);
    }

    #[inline]
    pub fn close(&mut self, span: Range<usize>) {
        if let Some(start) = self.open.pop() {
            self.sum.add((span.end - start) as u64);
        }
    }

    #[inline]
    pub fn separator(&mut self, _: Range<usize>) {
        self.items += 1;
    }

    #[inline]
    pub fn keyword(&mut self, span: Range<usize>) {
        self.last_keyword = span.end;
    }

    #[inline]
    pub fn name(&mut self, span: Range<usize>) {
        self.names = self.names.wrapping_mul(31) ^ (span.end - self.last_keyword) as u64;
    }

    #[inline]
    pub fn text(&mut self, span: Range<usize>) {
        self.text_bytes += span.len();
    }

    #[inline]
    pub fn integer(&mut self, span: Range<usize>) {
        self.numbers[0] += span.len() as u64;
    }

    #[inline]
    pub fn bits(&mut self, span: Range<usize>) {
        self.numbers[1] ^= span.start as u64;
    }

    #[inline]
    pub fn float(&mut self, span: Range<usize>) {
        self.numbers[2] = self.numbers[2].rotate_left(1) ^ span.end as u64;
    }

    /// Operators and errors.
    #[inline]
    pub fn other(&mut self, span: Range<usize>) {
        self.sum.token(0, span);
    }

    pub fn finish(mut self) -> u64 {
        let counts = [
            self.items,
            self.names,
            self.text_bytes as u64,
            self.last_keyword as u64,
        ];
        for value in counts.into_iter().chain(self.numbers) {
            self.sum.add(value);
        }
        self.sum.0
    }
}

/// The callback on numbers: the value of the leading decimal digits, modulo 2³².
#[inline]
pub fn leading_value(number: &str) -> u32 {
    let digits = number.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0, |value, digit| {
        value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'))
    })
}

/// The length of the rest of a `/*` comment.
pub fn block_comment_rest(rest: &str) -> usize {
    let rest = rest.as_bytes();
    let slash = memchr::memchr_iter(b'/', rest).find(|&at| rest[..at].ends_with(b"*"));
    slash.map_or(rest.len(), |at| at + 1)
}

/// The length of the rest of a `//` comment.
pub fn line_comment_rest(rest: &str) -> usize {
    memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())
}

/// Defines the timed loop of a scenario, for the `Token` in scope. lexgen and logos get the same
/// source text, except that logos changes mode with `morph`.
#[macro_export]
macro_rules! timed_loop {
    (@define $name:ident($input:ident, $sum:ident) $body:block) => {
        #[inline(never)]
        pub fn $name($input: &mut $crate::inputs::Input) -> u64 {
            let mut $sum = $crate::consume::Checksum::default();
            $body
            $sum.0
        }
    };
    (@kind $item:expr) => {
        $item.map_or($crate::consume::ERROR, |token| token.kind())
    };
    (@iterate $text:expr, $sum:ident) => {
        let mut lexer = Token::lexer($text);
        while let Some(item) = lexer.next() {
            $sum.token($crate::timed_loop!(@kind item), lexer.span());
        }
    };
    (dispatch) => {
        $crate::timed_loop!(@define dispatch(input, sum) {
            let mut parser = $crate::consume::Parser::default();
            let mut lexer = Token::lexer(input.text);
            while let Some(item) = lexer.next() {
                match item {
                    Ok(token) => token.dispatch(&mut parser, lexer.span()),
                    Err(_) => parser.other(lexer.span()),
                }
            }
            sum.add(parser.finish());
        });
    };
    (lines) => {
        $crate::timed_loop!(@define lines(input, sum) {
            for &line in &input.lines {
                $crate::timed_loop!(@iterate line, sum);
            }
        });
    };
    (peek) => {
        $crate::timed_loop!(@define peek(input, sum) {
            let mut lexer = Token::lexer(input.text);
            while let Some(ahead) = lexer.clone().next() {
                sum.add($crate::timed_loop!(@kind ahead));
                let Some(item) = lexer.next() else { break };
                sum.token($crate::timed_loop!(@kind item), lexer.span());
            }
        });
    };
    (modes by morph) => {
        $crate::timed_loop!(@define modes(input, sum) {
            let mut lexer = Token::lexer(input.text);
            while let Some(item) = lexer.next() {
                sum.token($crate::timed_loop!(@kind item), lexer.span());
                if let Ok(Token::Open) = item {
                    let mut inner = lexer.morph::<InString>();
                    while let Some(item) = inner.next() {
                        sum.token($crate::timed_loop!(@kind item), inner.span());
                        if let Ok(InString::Close) = item {
                            break;
                        }
                    }
                    lexer = inner.morph();
                }
            }
        });
    };
    (stream) => {
        $crate::stream_loop!();
    };
    // In the other scenarios it is the rules that differ, not the loop.
    ($name:ident) => {
        $crate::timed_loop!(@define $name(input, sum) {
            $crate::timed_loop!(@iterate input.text, sum);
        });
    };
}
