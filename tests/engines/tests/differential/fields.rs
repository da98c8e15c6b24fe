//! Fields that are filled from the groups of random patterns.

use lexgen::Lexer;
use lexgen_oracle::{Item, Oracle, Rng, Rule, RuleSet, Sampler};

use crate::{SEED, rounds};

lexgen_test_enums::include_enums!("fields.rs");

#[test]
fn each_field_has_the_text_of_its_group() {
    let set = RuleSet {
        rules: PATTERNS.iter().copied().map(Rule::regex).collect(),
        ..RuleSet::default()
    };
    let (oracle, rng) = (Oracle::new(set).unwrap(), &mut Rng::with_seed(SEED));
    let sampler = Sampler::new(&oracle);
    let rules = (0..PATTERNS.len()).cycle().take(2000 * rounds());
    let input = Vec::from_iter(rules.flat_map(|rule| sampler.match_of(rng, rule, 1)));
    let text = str::from_utf8(&input).unwrap();
    let (mut named, mut single) = (Named::lexer(text), Single::lexer(text));
    for (item, span) in oracle.lex(&input) {
        let (Item::Token(rule), Some(Ok(Named::All { a, b, c })), Some(Ok(Single::B(alone)))) =
            (item, named.next(), single.next())
        else {
            panic!("there is no token at {span:?}");
        };
        let token = &text[span.clone()];
        // By address, since equal text may be from another part of the token.
        let place = |text: &str| text.as_bytes().as_ptr_range();
        let group =
            |name| Some(&token[oracle.groups(rule).find(&input, span.clone(), None, name)?]);
        let (found, expected) = ([a, b, c, alone], ["a", "b", "c", "b"].map(group));
        assert!(
            found.map(|it| it.map(place)) == expected.map(|it| it.map(place)),
            "{} on {token:?} gave {found:?} and not {expected:?}",
            PATTERNS[rule]
        );
    }
    assert_eq!((named.remainder(), single.remainder()), ("", ""));
}
