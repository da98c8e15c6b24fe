use lexgen::Lexer;

const WIDE: bool = true;

/// syn parses few of these expressions without its feature `full`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = [u8; if WIDE { 2 } else { 1 }])]
#[repr(u8)]
enum Token<'s, const N: usize = { [1, 2].len() }> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str) = if WIDE { 1 } else { 2 },
    #[token("a!", |lex| lex.extras)]
    Choice([u8; if WIDE { 2 } else { 1 }]) = match WIDE {
        true => 3,
        false => 4,
    },
    #[token("b!", |_| [[0; 1]; 2])]
    Block(
        [[u8; {
            let n = 1;
            n
        }]; [1, 2].len()],
    ) = [5, 6][0],
    #[token("c!", |_| Some::<[u8; if WIDE { 1 } else { 0 }]>([0]))]
    Constant(
        [u8; match WIDE {
            true => 1,
            false => 0,
        }],
    ) = {
        let n = 7;
        n
    },
    #[token("d!")]
    Last = const { 8 } + (1, 2).0,
}

pub fn check() {
    let expected: [Token; 5] = [
        Token::Name("é"),
        Token::Choice([0; 2]),
        Token::Block([[0]; 2]),
        Token::Constant([0]),
        Token::Last,
    ];
    assert!(Token::lexer("é a! b! c! d!").eq(expected.map(Ok)));
}
