//! Time is linear: these tests count automaton steps, on input that makes a naive lexer quadratic.

use lexgen::{Lexable, Lexer};

use crate::count_steps;

/// Well above the cost of any input here, and well below the thousands that rescanning takes.
const MAX_STEPS_PER_BYTE: usize = 40;
/// Enough to reach the largest lane block.
const BYTES: usize = 24_000;

/// Checks that `lex` takes a bounded number of steps for each byte of `unit` repeated. It returns
/// how many items it found, which should be `items` a unit.
fn assert_linear(unit: &str, items: usize, lex: impl Fn(&str) -> usize) {
    let units = BYTES / unit.len();
    let text = unit.repeat(units);
    let steps = count_steps(|| assert_eq!(lex(&text), items * units, "items in {unit:?}"));
    assert!(
        (text.len()..MAX_STEPS_PER_BYTE * text.len()).contains(&steps),
        "{steps} steps for {BYTES} bytes of {unit:?}"
    );
}

trait Token: for<'s> Lexable<'s, Source = str, Extras = (), Error = lexgen::Error> + Clone {}

impl<T> Token for T where
    T: for<'s> Lexable<'s, Source = str, Extras = (), Error = lexgen::Error> + Clone
{
}

/// Counts the items, and calls `between` before each.
fn count<T: Token>(text: &str, between: impl Fn(Lexer<'_, T>) -> Lexer<'_, T>) -> usize {
    let mut lexer = Lexer::new(text);
    for items in 0.. {
        lexer = between(lexer);
        if lexer.next().is_none() {
            return items;
        }
    }
    unreachable!("input is finite")
}

/// Checks each way in which a parser may take tokens.
fn assert_linear_however_used<T: Token>(unit: &str, items: usize) {
    assert_linear(unit, items, |text| Lexer::<T>::new(text).count());
    assert_linear(unit, items, |text| count::<T>(text, |lexer| lexer.clone()));
    assert_linear(unit, items, |text| {
        count::<T>(text, |mut lexer| {
            lexer.peek();
            lexer
        })
    });
    assert_linear(unit, items, |text| {
        count::<T>(text, |lexer| {
            lexer.clone().next();
            lexer
        })
    });
}

macro_rules! linearity_tests {
    ($module:ident, $backend:literal) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Clone)]
            #[lexer(backend = $backend, skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip "//.*")]
            enum C {
                #[regex("[/*]=?")]
                Operator,
                #[regex("[A-Za-z_][A-Za-z0-9_]*")]
                Identifier,
                #[regex(r#""([^"\\\n]|\\.)*""#)]
                Text,
            }

            #[derive(Lexer, Clone)]
            #[lexer(backend = $backend)]
            enum Run {
                #[token("a")]
                Letter,
                #[regex("a+b")]
                Closed,
            }

            #[derive(Lexer, Clone)]
            #[lexer(backend = $backend)]
            enum Phases {
                #[regex("[ab]")]
                Letter,
                #[regex("(ab)+c")]
                Even,
                #[regex("(ba)+d")]
                Odd,
            }

            #[derive(Lexer, Clone)]
            #[lexer(backend = $backend, skip " ")]
            enum Context {
                #[regex("[ab]")]
                Letter,
                #[regex("a+", followed_by = "!", priority = 3)]
                Shout,
                #[regex("b+", followed_by = r" *\(", priority = 3)]
                Call,
                #[regex("(?s)<.*?>$")]
                Last,
                #[token("<")]
                Less,
            }

            #[derive(Lexer, Clone)]
            #[lexer(backend = $backend, modes(Outer, Inner))]
            enum Modal {
                #[token("a", push = Inner)]
                #[token("a", mode = Inner, pop)]
                Letter,
                #[regex("a+b")]
                #[regex("a+c", mode = Inner)]
                Closed,
            }

            #[test]
            fn unclosed_comments() {
                assert_linear_however_used::<C>("/* ", 2);
            }

            #[test]
            fn one_loop() {
                assert_linear_however_used::<Run>("a", 1);
            }

            #[test]
            fn two_loops_out_of_phase() {
                assert_linear_however_used::<Phases>("ab", 2);
            }

            #[test]
            fn errors_after_long_prefixes() {
                let unit = ["\"", &"a".repeat(500), "\n"].concat();
                assert_linear_however_used::<C>(&unit, 1);
            }

            #[test]
            fn look_ahead_and_anchors_that_never_hold() {
                assert_linear_however_used::<Context>("a", 1);
                assert_linear_however_used::<Context>("b", 1);
                assert_linear_however_used::<Context>("<", 1);
                let unit = ["b", &" ".repeat(500)].concat();
                assert_linear_however_used::<Context>(&unit, 1);
            }

            #[test]
            fn single_skips_up_to_the_end_of_partial_input() {
                assert_linear(" ", 0, |text| Lexer::<Context>::new_partial(text).count());
            }

            #[test]
            fn a_change_of_mode_at_each_token() {
                assert_linear_however_used::<Modal>("aa", 2);
            }

            #[test]
            fn a_bump_over_each_peeked_token() {
                fn peek_and_bump<T: Token>(mut lexer: Lexer<'_, T>) -> Lexer<'_, T> {
                    if lexer.peek().is_some() {
                        lexer.bump(1);
                    }
                    lexer
                }
                assert_linear("aa", 1, |text| count::<Run>(text, peek_and_bump));
                assert_linear("ab", 1, |text| count::<Phases>(text, peek_and_bump));
                assert_linear("a+", 1, |text| count::<C>(text, peek_and_bump));
            }

            #[test]
            fn a_move_forward_after_each_token() {
                fn step_on<T: Token>(lexer: Lexer<'_, T>) -> Lexer<'_, T> {
                    let end = lexer.span().end;
                    lexer.starting_at(end)
                }
                assert_linear("a", 1, |text| count::<Run>(text, step_on));
            }

            /// Without a heap there is room for the present lexer's doomed states alone.
            #[cfg(feature = "alloc")]
            #[test]
            fn morphing_to_and_fro() {
                assert_linear("aa", 1, |text| {
                    count::<Run>(text, |lexer| {
                        let mut other = lexer.morph::<Context>();
                        other.next();
                        other.morph()
                    })
                });
            }
        }
    };
}

linearity_tests!(auto, "auto");
linearity_tests!(table, "table");
linearity_tests!(direct, "match");

/// The memo's own cost, where many failed scans are alive at once.
mod counted_repeats {
    use super::*;

    /// Checks that `T` takes at most `most` steps for each byte of `text`, all of which are tokens.
    fn assert_steps<T: Token>(text: &str, most: usize) {
        let steps = count_steps(|| assert_eq!(Lexer::<T>::new(text).flatten().count(), text.len()));
        assert!(
            steps <= most * text.len(),
            "{} steps a byte",
            steps / text.len()
        );
    }

    macro_rules! cost_tests {
        ($($name:ident: $k:literal, $($long:literal),+;)*) => {$(
            #[test]
            fn $name() {
                #[derive(Lexer, Clone)]
                enum Token {
                    $(#[regex($long)])+
                    Long,
                    #[regex(".")]
                    Other,
                }
                for unit in [&"a".repeat(20 * $k), &"a".repeat(3 * $k), &"a".repeat($k - 1)] {
                    let text = [unit, "-"].concat().repeat(20 * $k / unit.len());
                    assert_steps::<Token>(&text, 4 * $k + 30);
                }
                // With no memo each scan would read to the end of the text, and no further.
                for len in [$k / 2, $k + 20, 2 * $k, 4 * $k] {
                    assert_steps::<Token>(&"a".repeat(len), 3 * len / 2 + 10);
                }
            }
        )*};
    }

    cost_tests! {
        at_least_20: 20, "[a-z]{20,}=";
        at_least_300: 300, "[a-z]{300,}=";
        multiples_of_100: 100, "(a{100})+=";
        a_count_and_then_its_multiples: 100, "a{50}(a{50})+=";
        two_counts: 100, "[a-z]{100,}=", "[a-f]{37,}!";
        a_count_beside_a_token_that_never_closes: 100, "[a-z]{100,}=", "a[^;]*;";
    }
}

/// A dropped peek leaves the memo ahead of the cursor.
mod long_peeks {
    use super::*;

    #[derive(Lexer, Clone)]
    #[lexer(modes(Long, Short), allow(unreachable_modes))]
    enum Token {
        #[regex("a{1,400}")]
        #[regex("<a*>")]
        #[regex("[a<>]", mode = Short)]
        Letters,
        #[regex("a[a<>]*b")]
        #[regex("[a<>]+c")]
        #[regex("a[a>]*d", mode = Short)]
        Closed,
    }

    fn steps_a_byte(text: &str, peeks: usize) -> usize {
        let steps = count_steps(|| {
            let mut lexer = Lexer::<Token>::new(text);
            for taken in 0..text.len() {
                if taken < peeks {
                    lexer.switch_mode(TokenMode::Long);
                    lexer.peek();
                }
                lexer.switch_mode(TokenMode::Short);
                assert!(matches!(lexer.next(), Some(Ok(Token::Letters))));
            }
        });
        steps / text.len()
    }

    #[test]
    fn one_at_each_token_costs_its_own_length() {
        let steps = steps_a_byte(&"a".repeat(12_000), usize::MAX);
        assert!(steps < 4 * 400, "{steps}");
    }

    #[test]
    fn one_over_half_the_input_is_paid_for_once() {
        let half = "a".repeat(BYTES / 2);
        let steps = steps_a_byte(&["<", &half, ">", &half].concat(), 1);
        assert!(steps < MAX_STEPS_PER_BYTE, "{steps}");
    }
}
