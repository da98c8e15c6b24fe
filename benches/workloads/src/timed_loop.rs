//! The loops that are timed.

/// Defines the timed loop of a scenario, for the `Token` in scope. lexgen and logos get the same
/// source text, except that logos changes mode with `morph`, has a `Vec` for a list, and looks ahead
/// with `Peekable`.
#[macro_export]
macro_rules! timed_loop {
    (@define $name:ident($input:ident, $sum:ident) $body:block) => {
        #[inline(never)]
        pub fn $name($input: &mut $crate::inputs::Input) -> u64 {
            let mut $sum = $crate::checksum::Checksum::default();
            $body
            $sum.0
        }
    };
    (@kind $item:expr) => {
        $item.map_or($crate::checksum::ERROR, |token| token.kind())
    };
    (@iterate $text:expr, $sum:ident) => {
        let mut lexer = Token::lexer($text);
        while let Some(item) = lexer.next() {
            $sum.token($crate::timed_loop!(@kind item), lexer.span());
        }
    };
    (files) => {
        $crate::timed_loop!(@define files(input, sum) {
            for &file in &input.files {
                $crate::timed_loop!(@iterate file, sum);
            }
        });
    };
    (collect) => {
        $crate::timed_loop!(@define collect(input, sum) {
            for &file in &input.files {
                let tokens: Vec<_> = Token::lexer(file).spanned().collect();
                for (item, span) in std::hint::black_box(tokens) {
                    sum.token($crate::timed_loop!(@kind item), span);
                }
            }
        });
    };
    (list) => {
        $crate::timed_loop!(@list |file| lexgen::TokenList::<Token>::new(file), |list, index| list.get(index));
    };
    (list by collect) => {
        $crate::timed_loop!(@list |file| Vec::from_iter(Token::lexer(file).spanned()), |list, index| list.get(index).cloned());
    };
    // Reading every item would be timed too, so the sum has only the count and a few of them.
    (@list |$file:ident| $fill:expr, |$list:ident, $index:ident| $get:expr) => {
        $crate::timed_loop!(@define list(input, sum) {
            for &$file in &input.files {
                let $list = std::hint::black_box($fill);
                sum.add($list.len() as u64);
                for $index in [$list.len() / 2, $list.len().saturating_sub(1)] {
                    if let Some((item, span)) = $get {
                        sum.token($crate::timed_loop!(@kind item), span);
                    }
                }
            }
        });
    };
    (read_list) => {
        $crate::timed_loop!(@define read_list(input, sum) {
            for &file in &input.files {
                for (item, span) in lexgen::TokenList::<Token>::new(file).iter() {
                    sum.token($crate::timed_loop!(@kind item), span);
                }
            }
        });
    };
    (parse) => {
        $crate::parse_loop!();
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
    (lookahead) => {
        $crate::timed_loop!(@define lookahead(input, sum) {
            let mut lexer = Token::lexer(input.text);
            while let Some(ahead) = lexer.peek() {
                sum.add($crate::timed_loop!(@kind ahead.as_ref()));
                let Some(item) = lexer.next() else { break };
                sum.token($crate::timed_loop!(@kind item), lexer.span());
            }
        });
    };
    (lookahead by peekable) => {
        $crate::timed_loop!(@define lookahead(input, sum) {
            let mut lexer = Token::lexer(input.text).spanned().peekable();
            while let Some((ahead, _)) = lexer.peek() {
                sum.add($crate::timed_loop!(@kind ahead.as_ref()));
                let Some((item, span)) = lexer.next() else { break };
                sum.token($crate::timed_loop!(@kind item), span);
            }
        });
    };
    (peeking) => {
        $crate::timed_loop!(@define peeking(input, sum) {
            let mut lexer = Token::lexer(input.text);
            fn eat(lexer: &mut lexgen::Lexer<Token>, kind: u64) -> bool {
                let next = lexer.peek().map(|item| $crate::timed_loop!(@kind item.as_ref()));
                next == Some(kind) && lexer.next().is_some()
            }
            loop {
                if eat(&mut lexer, 1) {
                    sum.add(1);
                } else if eat(&mut lexer, 2) || eat(&mut lexer, 3) {
                    sum.add(2);
                } else if let Some(item) = lexer.next() {
                    sum.token($crate::timed_loop!(@kind item), lexer.span());
                } else {
                    break;
                }
            }
        });
    };
    (peekable) => {
        $crate::timed_loop!(peekable by peekable);
    };
    ($name:ident by peekable) => {
        $crate::timed_loop!(@define $name(input, sum) {
            let mut tokens = Token::lexer(input.text).spanned().peekable();
            fn eat<E, S>(
                tokens: &mut std::iter::Peekable<impl Iterator<Item = (Result<Token, E>, S)>>,
                kind: u64,
            ) -> bool {
                let next = tokens.peek().map(|(item, _)| $crate::timed_loop!(@kind item.as_ref()));
                next == Some(kind) && tokens.next().is_some()
            }
            loop {
                if eat(&mut tokens, 1) {
                    sum.add(1);
                } else if eat(&mut tokens, 2) || eat(&mut tokens, 3) {
                    sum.add(2);
                } else if let Some((item, span)) = tokens.next() {
                    sum.token($crate::timed_loop!(@kind item), span);
                } else {
                    break;
                }
            }
        });
    };
    ($name:ident by morph) => {
        $crate::timed_loop!(@define $name(input, sum) {
            let mut lexer = Token::lexer(input.text);
            while let Some(item) = lexer.next() {
                let opens = matches!(item, Ok(Token::Open));
                sum.token($crate::timed_loop!(@kind item), lexer.span());
                if opens {
                    let mut inner = lexer.morph::<InString>();
                    while let Some(item) = inner.next() {
                        let closes = matches!(item, Ok(InString::Close));
                        sum.token($crate::timed_loop!(@kind item), inner.span());
                        if closes {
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
