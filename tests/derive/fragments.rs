//! What `macro_rules!` passes into an attribute means what it would in the macro's own code.

use lexgen::Lexer;

use crate::tokens;

/// Checks that `$body` gives the same as a callback and as ordinary code, for these fragments.
macro_rules! same_in_a_callback {
    ($ty:ty, ($($matcher:tt)*) = ($($fragments:tt)*), $($body:tt)*) => {{
        macro_rules! check {
            ($($matcher)*) => {{
                #[derive(Lexer, Debug, PartialEq)]
                enum Token {
                    #[token("k", |_| $($body)*)]
                    Value($ty),
                }
                let expected: $ty = $($body)*;
                assert_eq!(tokens(Token::lexer("k")), [Token::Value(expected)]);
            }};
        }
        check!($($fragments)*);
    }};
}

#[test]
fn an_expression_keeps_its_grouping() {
    same_in_a_callback!(i32, ($e:expr) = (1 + 2), $e * 10);
    same_in_a_callback!(i32, ($e:expr) = (1 + 2), 10 - $e);
    same_in_a_callback!(i32, ($e:expr) = (1 + 2), -$e);
    same_in_a_callback!(i32, ($e:expr) = (1_i32 + 2_i32), $e.pow(2));
    same_in_a_callback!(i32, ($e:expr) = (3 + 2), [$e * 2, $e][0]);
    same_in_a_callback!(i32, ($e:expr) = (|x: i32| x + 1), $e(2) * 2);
    same_in_a_callback!(i32, ($e:expr) = (1..4), $e.sum::<i32>());
    same_in_a_callback!(f32, ($e:expr) = (7_u8 / 2_u8), { #[allow(clippy::cast_lossless)] let x = $e as f32; x });
    same_in_a_callback!(bool, ($e:expr) = (1 > 2 || 2 > 1), (1 > 2) == $e);
    same_in_a_callback!(String, ($e:expr) = (1 + 2), format!("{}", $e * 10));
    same_in_a_callback!(&'static str, ($e:expr) = (1 + 2), stringify!($e));
    same_in_a_callback!(usize, ($e:expr) = (1 + 2), size_of::<[u8; $e * 2]>());
}

#[test]
fn a_negative_literal_is_one_operand() {
    same_in_a_callback!(i32, ($l:literal) = (-2_i32), $l.pow(2));
    same_in_a_callback!(bool, ($l:literal) = (-2), matches!(-1, $l..=0));
}

#[test]
fn types_paths_and_patterns_stay_whole() {
    same_in_a_callback!(usize, ($t:ty) = (dyn Send + Sync), size_of::<&$t>());
    same_in_a_callback!(usize, ($t:ty) = (&'static str), size_of::<Option<$t>>());
    same_in_a_callback!(usize, ($p:path) = (size_of<u32>), $p() + 1);
    same_in_a_callback!(i32, ($p:pat) = (1 | 3), match 3 { n @ $p => n, _ => 0 });
    same_in_a_callback!(&'static str, ($a:lifetime) = ('static), { let it: &$a str = "a"; it });
}

#[test]
fn statements_and_items_get_no_parentheses() {
    same_in_a_callback!(i32, ($s:stmt, $n:ident) = (let n = 2, n), { $s -$n });
    same_in_a_callback!(i32, ($i:item) = (fn f() -> i32 { 2 }), { $i -f() });
    same_in_a_callback!(i32, ($b:block) = ({ 1 + 2 }), if 1 < 2 $b else { 0 });
}

#[test]
fn options_and_fields_keep_their_grouping() {
    macro_rules! lexer {
        ($sum:expr, $object:ty) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = (&$object, [u8; $sum * 2]), error(usize, |_| $sum * 10_usize))]
            enum Token {
                #[token("k", |lex| lex.extras.1)]
                Bytes([u8; $sum * 2]),
            }
        };
    }
    lexer!(1 + 2, dyn Send + Sync);
    let items: Vec<_> = Token::lexer_with_extras("k?", (&(), [7; 6])).collect();
    assert_eq!(items, [Ok(Token::Bytes([7; 6])), Err(30)]);
}
