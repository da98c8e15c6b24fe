//! A lexer's automata, as the command line tool gets them.

use lexgen_core::__private::inspect::{Stage, by_symbols, draw, state_counts, winnings};
use lexgen_core::__private::{
    Accept, Machine, ModeChange, ModeId, Pattern, Rule, RuleId, RuleKind, RuleSet, compile,
};
use lexgen_core::automata::{Alphabet, Dfa, Regex};

use crate::Outcome;
use crate::support::{self, seeds};

fn rule_set(rules: &[(&str, &str)]) -> RuleSet {
    let rule = |&(name, pattern): &(&str, &str)| {
        Rule::new(
            Some(name.into()),
            RuleKind::Regex,
            Pattern::Text(pattern.into()),
        )
    };
    RuleSet {
        rules: rules.iter().map(rule).collect(),
        ..RuleSet::default()
    }
}

fn machine(set: &RuleSet) -> Machine {
    let compiled = compile(set);
    (compiled.machine).unwrap_or_else(|| panic!("{:?}", compiled.diagnostics))
}

#[test]
fn a_rule_wins_what_no_higher_rule_matches() -> Outcome {
    for mut rng in seeds(60) {
        let patterns = [(); 3].map(|()| {
            let tail = support::pattern_of(&mut rng, &["a", "é", "😀", "[^a]"], 2);
            format!("[aé]{}", tail.replace("*?", "*"))
        });
        let mut set = rule_set(
            &patterns
                .each_ref()
                .map(|pattern| ("Rule", pattern.as_str())),
        );
        set.byte_input = rng.bool();
        for (rule, priority) in set.rules.iter_mut().zip([3, 2, 1]) {
            rule.priority = Some(priority);
        }
        let alphabet = if set.byte_input {
            Alphabet::bytes()
        } else {
            Alphabet::text()
        };
        let (machine, mut taken) = (machine(&set), Regex::over("[a&&b]", &alphabet)?.to_dfa()?);
        for (rule, pattern) in (0..).map(RuleId).zip(&patterns) {
            let own = Regex::over(pattern, &alphabet)?.to_dfa()?;
            assert_eq!(
                winnings(&set, &machine, &[rule], None)?,
                own.difference(&taken)?
            );
            taken = taken.union(&own)?;
        }
        assert_eq!(
            winnings(&set, &machine, &[0, 1, 2].map(RuleId), None)?,
            taken
        );
    }
    Ok(())
}

#[test]
fn each_stage_names_its_rules() -> Outcome {
    let set = rule_set(&[("If", "if"), ("Name", r"\p{XID_Start}+")]);
    let machine = machine(&set);
    let drawn = |stage| draw(&set, &machine, stage, None).map(|diagram| diagram.to_dot());
    let nfa = drawn(Stage::Nfa)?;
    assert!(
        nfa.contains(r#"\nIf""#) && nfa.contains(r#"\nName""#) && nfa.contains('ε'),
        "{nfa}"
    );
    assert!(drawn(Stage::Dfa)?.contains(r#"\nIf, Name""#));
    let minimal = drawn(Stage::Minimal)?;
    assert!(
        minimal.contains(r#"\nIf""#) && minimal.contains(r"[\\p{XID_Start}--[i]]"),
        "{minimal}"
    );

    let counts = state_counts(&set, &machine)?;
    assert!(counts.minimal > 100, "{counts:?}");
    let redundant = rule_set(&[("Pair", "ax|bx")]);
    let counts = state_counts(&redundant, &self::machine(&redundant))?;
    assert_eq!((counts.dfa, counts.minimal), (4, 3));

    let (dfa, states) = by_symbols(&set, &machine, machine.starts[0][0].unwrap())?;
    assert_eq!(dfa.state_count(), 4);
    let after_if = dfa
        .next(0, 'i')
        .and_then(|state| dfa.next(state, 'f'))
        .unwrap();
    assert_eq!(
        machine.accepts[states[after_if].0 as usize],
        Accept::Rule(RuleId(0))
    );
    Ok(())
}

#[test]
fn modes_anchors_and_look_ahead() -> Outcome {
    let mut set = rule_set(&[
        ("Call", "[a-z]+"),
        ("Name", "[a-z]+"),
        ("Hash", "(?m:^)#"),
        ("End", "#+"),
    ]);
    set.modes = vec!["Code".into(), "Directive".into()];
    set.rules[0].followed_by = Some(Pattern::Text(r" *\(".into()));
    set.rules[0].priority = Some(9);
    set.rules[2].mode_change = Some(ModeChange::Push(ModeId(1)));
    set.rules[3].modes = vec![ModeId(1)];
    set.rules[3].mode_change = Some(ModeChange::Pop);
    let machine = machine(&set);

    let won = |rule, mode| winnings(&set, &machine, &[RuleId(rule)], mode);
    assert_eq!(won(0, None)?, Dfa::new("[a-z]+")?);
    assert_eq!(won(1, None)?, Dfa::new("[a-z]+")?);
    assert_eq!(won(2, None)?, Dfa::new("#")?);
    assert_eq!(won(3, Some(ModeId(1)))?, Dfa::new("#+")?);
    assert!(won(3, Some(ModeId(0)))?.is_empty().holds());

    let dot = draw(&set, &machine, Stage::Minimal, None)?.to_dot();
    for label in [
        r"Code: at the start, after \\n",
        "Code: otherwise",
        "Directive",
        "Call or Name (by what follows)",
    ] {
        assert!(dot.contains(label), "{dot}");
    }
    assert_eq!(
        draw(&set, &machine, Stage::Minimal, Some(ModeId(1)))?.state_count(),
        2
    );
    assert!(
        draw(&set, &machine, Stage::Nfa, None)?
            .to_dot()
            .contains("anchor")
    );
    Ok(())
}
