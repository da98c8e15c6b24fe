//! Finds what rustc's `unused` lints are sure to report in a callback.
//!
//! A file of generated code allows those lints, but only where they would fire: a needless `allow`
//! is an error under the user's `forbid`. So whatever is in doubt counts as used.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::trees::{follows_separator, is_one_of, is_punct, is_word};
use crate::collect::Collect;

/// The names of the lints that `callback` is sure to break.
pub(crate) fn unused_lints(callback: &TokenStream) -> Vec<&'static str> {
    let trees: Vec<TokenTree> = callback.clone().collect_vec();
    let mut names = Vec::new();
    variables(&trees, &mut names);
    let has_unused_variable = names.iter().any(|name| occurrences(&trees, name) == 1);
    let lints = [
        (has_unused_variable, "unused_variables"),
        (has_needless_mut(&trees), "unused_mut"),
        (has_body_in_parentheses(&trees), "unused_parens"),
    ];
    let broken = lints.into_iter().filter(|(fires, _)| *fires);
    broken.map(|(_, lint)| lint).collect_vec()
}

/// Adds the variables that `|x|`, `let x`, `for x in` and `Some(x) =>` declare.
fn variables(trees: &[TokenTree], names: &mut Vec<Ident>) {
    for (index, tree) in trees.iter().enumerate() {
        let (before, after) = (&trees[..index], &trees[index + 1..]);
        let declared = match tree {
            // A macro may do anything with its input.
            TokenTree::Group(_) if is_punct(before.last(), '!') => None,
            TokenTree::Group(group) => {
                let inside: Vec<TokenTree> = group.stream().collect_vec();
                variables(&inside, names);
                // After `if`, a function's argument can stand there too.
                let is_variant = matches!(before.last(), Some(TokenTree::Ident(it)) if it.to_string().starts_with(char::is_uppercase));
                let is_pattern =
                    is_variant && is_punct(after.first(), '=') && is_punct(after.get(1), '>');
                inside
                    .first()
                    .filter(|_| is_pattern && inside.len() == 1)
                    .cloned()
            }
            TokenTree::Ident(_) if begins_binding(before) => {
                let ends_binding = is_one_of(after.first(), "|=;,") || is_word(after.first(), "in");
                let has_type = is_punct(after.first(), ':') && !is_punct(after.get(1), ':');
                (ends_binding || has_type).then(|| tree.clone())
            }
            _ => None,
        };
        if let Some(TokenTree::Ident(name)) = declared
            && name.to_string().starts_with(char::is_lowercase)
            && name != "true"
            && name != "false"
        {
            names.push(name);
        }
    }
}

/// Whether a pattern comes after `before`.
fn begins_binding(before: &[TokenTree]) -> bool {
    match before {
        [rest @ .., last] if is_word(Some(last), "mut") => begins_binding(rest),
        [rest @ .., last] if is_punct(Some(last), '|') => {
            rest.is_empty() || is_one_of(rest.last(), ",=") || is_word(rest.last(), "move")
        }
        _ => is_word(before.last(), "let") || is_word(before.last(), "for"),
    }
}

/// How often `trees` may name the variable `name`, in a format string too.
fn occurrences(trees: &[TokenTree], name: &Ident) -> usize {
    let count = |(index, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(group) => occurrences(&group.stream().collect_vec(), name),
        TokenTree::Ident(it) => usize::from(it == name && !follows_separator(&trees[..index])),
        TokenTree::Literal(it) => {
            let text = it.to_string();
            usize::from(text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$")))
        }
        TokenTree::Punct(_) => 0,
    };
    trees.iter().enumerate().map(count).sum()
}

/// In `|mut lex| ..`, the lexer is a reference already. Only a use without a `.` can need the `mut`.
fn has_needless_mut(closure: &[TokenTree]) -> bool {
    fn only_members(trees: &[TokenTree], name: &Ident) -> bool {
        trees.iter().enumerate().all(|(index, tree)| match tree {
            TokenTree::Group(group) => only_members(&group.stream().collect_vec(), name),
            TokenTree::Ident(it) => it != name || is_punct(trees.get(index + 1), '.'),
            _ => true,
        })
    }
    matches!(closure, [bar, word, TokenTree::Ident(name), rest @ ..]
        if is_punct(Some(bar), '|') && is_word(Some(word), "mut") && only_members(rest, name))
}

/// `|lex| (value)`, where the parentheses make no tuple.
fn has_body_in_parentheses(closure: &[TokenTree]) -> bool {
    let [open, _, close, TokenTree::Group(body)] = closure else {
        return false;
    };
    let inside = body.stream().collect_vec();
    is_punct(Some(open), '|')
        && is_punct(Some(close), '|')
        && body.delimiter() == Delimiter::Parenthesis
        && !inside.is_empty()
        && !inside.iter().any(|it| is_punct(Some(it), ','))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_is_sure_is_reported() {
        for (callback, expected) in [
            ("|lex| 1", &["unused_variables"][..]),
            ("|lex: &mut Lexer<T>| other.lex", &["unused_variables"]),
            ("|_| { let n = 1; 2 }", &["unused_variables"]),
            (
                "|_| match f() { Err(e) => 1, _ => 2 }",
                &["unused_variables"],
            ),
            ("|mut lex| lex.bump(1)", &["unused_mut"]),
            ("|_| (1)", &["unused_parens"]),
            ("|_lex| (1, 2)", &[]),
            ("|lex| lex.extras.a | b | c", &[]),
            ("|lex| 0..lex.extras", &[]),
            ("|lex| (|| f)() || g || h(lex)", &[]),
            (r#"|lex| format!("{lex:?}")"#, &[]),
            ("|mut lex| f(&mut lex)", &[]),
            ("|_| match f() { Some(true) => 1, _ if g(x) => 2 }", &[]),
            ("|_| { impl A for b where b: C {} }", &[]),
        ] {
            let found = super::unused_lints(&callback.parse().unwrap());
            assert_eq!(found, expected, "{callback}");
        }
    }
}
