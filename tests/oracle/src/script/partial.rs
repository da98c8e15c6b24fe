//! Where a partial lexer may stop.

use super::{Call, Subject, mismatch, view};
use crate::{Callback, Fault, Item, Oracle, Reference};

/// Checks `subject`, a partial lexer on the first `cut` bytes of `input`. It must give the items of
/// the whole input, and stop only at a match that the rest could change.
pub fn check_partial<'s>(
    oracle: &Oracle,
    input: &[u8],
    cut: usize,
    mut subject: Box<dyn Subject<'s> + 's>,
) -> Result<(), String> {
    let mut lexer = Reference::new(oracle);
    let stop = loop {
        let found;
        (subject, found) = subject.call(Call::Next);
        if found.item.is_none() {
            break found;
        }
        let item = lexer.next(input);
        // A callback cannot bump past the cut.
        if found.span.end == cut
            && matches!(item, Some(Item::Token(rule)) if takes_next(oracle, rule))
        {
            lexer.span.end = cut;
        }
        let expected = view(&lexer, item);
        if found != expected || matches!(found.item, Some(Item::Error(Fault::UnclosedMode, _))) {
            return Err(mismatch(input, &expected, &found));
        }
    };
    while lexer.span.end < stop.span.end {
        if let (item @ Some(_), _) = lexer.step(input) {
            return Err(mismatch(input, &view(&lexer, item), &stop));
        }
    }
    lexer.span.start = lexer.span.end;
    let expected = view(&lexer, None);
    if stop != expected || subject.call(Call::Next).1 != expected {
        return Err(mismatch(input, &expected, &stop));
    }
    // The first bytes of a byte-order mark are undecided too.
    if stop.span.end < cut && cut >= 3 {
        let (item, horizon) = lexer.step(&input[..cut]);
        if horizon < cut {
            return Err(mismatch(input, &view(&lexer, item), &stop));
        }
    }
    Ok(())
}

fn takes_next(oracle: &Oracle, rule: usize) -> bool {
    oracle.set().rules[rule].callback == Some(Callback::TakeNext)
}
