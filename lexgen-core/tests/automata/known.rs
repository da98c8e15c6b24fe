//! Answers that are known from the textbook, or worked out on paper.

use lexgen_core::automata::{Alphabet, Dfa, Grammar, Nfa, Regex, Verdict};

use crate::Outcome;

#[test]
fn two_regexes_for_an_odd_number_of_ones() -> Outcome {
    let (one, other) = (Dfa::new("0*1(0|10*1)*")?, Dfa::new("(0|10*1)*10*")?);
    assert_eq!(one.is_equivalent_to(&other)?, Verdict::Yes);
    assert_eq!(one, other);
    assert_eq!(one.state_count(), 2);
    Ok(())
}

#[test]
fn reversal() -> Outcome {
    assert_eq!(
        Nfa::new("(1|01)*0?")?.reverse()?.to_dfa()?,
        Dfa::new("0?(1|10)*")?
    );
    assert_eq!(Nfa::new("é€😀")?.reverse()?.to_dfa()?, Dfa::new("😀€é")?);
    let bytes = Regex::over("é", &Alphabet::bytes())?.to_nfa()?;
    assert!(bytes.reverse()?.accepts(b"\xA9\xC3")?);
    Ok(())
}

#[test]
fn grammar_of_words_with_aba() -> Outcome {
    let grammar = Grammar::new("S -> a S | c S | aba X; X -> a X | c X | ε")?;
    assert_eq!(grammar.to_nfa().to_dfa()?, Dfa::new("(a|c)*aba(a|c)*")?);
    assert_eq!(grammar.to_regex()?.as_str(), "[ac]*aba[ac]*");
    Ok(())
}

#[test]
fn myhill_nerode_classes() -> Outcome {
    let classes = |pattern, symbols| {
        Regex::over(pattern, &Alphabet::of(symbols))?
            .to_dfa()?
            .classes()
    };
    assert_eq!(classes("11(0|1)*", "01")?, ["", "1", "11", "0"]);
    assert_eq!(classes("a*ba*", "ab")?, ["", "b", "bb"]);
    assert_eq!(classes("(a|b)*", "ab")?, [""]);
    assert_eq!(classes("(a|b)*", "abc")?, ["", "c"]);
    assert_eq!(classes("c", "ab")?, [""]);
    assert_eq!(classes("a*", "")?, [""]);
    assert_eq!(classes("(a|b)*a(a|b){5}", "ab")?.len(), 64);
    Ok(())
}

#[test]
fn sizes_of_the_classic_constructions() -> Outcome {
    let regex = Regex::new("(ab|b)*ba")?;
    assert_eq!(regex.glushkov()?.state_count(), 6);
    assert_eq!(regex.antimirov()?.state_count(), 4);
    assert_eq!(Regex::new("(a|b)*abb")?.brzozowski()?.state_count(), 4);
    assert_eq!(Dfa::new(r"\w{1,16}")?.state_count(), 17);
    Ok(())
}

#[test]
fn derivatives() -> Outcome {
    let regex = Regex::new("(ab)*c|é{2,5}")?;
    for (prefix, rest) in [
        ("a", "b(ab)*c"),
        ("abc", "()"),
        ("b", r"[^\s\S]"),
        ("éé", "é{0,3}"),
    ] {
        assert_eq!(regex.derivative(prefix)?.as_str(), rest);
    }
    assert_eq!(regex.derivative(b"\xC3")?.as_str(), r"[^\s\S]");
    Ok(())
}

#[test]
fn complement_stays_within_the_alphabet() -> Outcome {
    let text = Dfa::new("a")?.complement()?;
    assert!(text.accepts("") && text.accepts("é\u{10FFFF}") && !text.accepts("a"));
    for invalid in [&b"\xFF"[..], b"\xC3", b"\xED\xA0\x80", b"\xC0\x80"] {
        assert!(!text.accepts(invalid));
    }
    let bytes = Regex::over("a", &Alphabet::bytes())?.to_dfa()?;
    assert!(bytes.complement()?.accepts(b"\xFF"));
    let binary = Dfa::new("0*")?.over(&Alphabet::of("01"))?.complement()?;
    assert_eq!(binary.to_regex()?.as_str(), "0*1[01]*");
    Ok(())
}

#[test]
fn tidy_regexes_come_back_as_they_were() -> Outcome {
    for pattern in [
        "()",
        ".",
        "(?s:.)*",
        r"[^\s\S]",
        "(ab)+",
        "a{0,300}",
        "a{7}b{2,}",
        "ca(ll|n)|i(f|nt?)",
        "[ab]*a[ab]{6}",
        r#""([^"\\]|\\.)*""#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"[0-9]+(\.[0-9]*)?([Ee][+\-]?[0-9]+)?",
        r"\p{XID_Start}\p{XID_Continue}*",
        r"[\p{XID_Start}_]\d",
        r"\s|[\w--[x]]+",
        r"[^\w]\x00\u{200B}é",
    ] {
        assert_eq!(Dfa::new(pattern)?.to_regex()?.as_str(), pattern);
    }
    let bytes = Regex::over(r"é|(?-u)\xFF.", &Alphabet::bytes())?.to_dfa()?;
    assert_eq!(bytes.to_regex()?.as_str(), r"(?-u)\xC3\xA9|\xFF.");
    Ok(())
}

#[test]
fn homomorphisms_and_substitution() -> Outcome {
    let images = [('0', "ab"), ('1', "")];
    let image = Nfa::new("1*0(01)*2")?.homomorphism(&images)?;
    assert_eq!(image.to_dfa()?, Dfa::new("(ab)+2")?);

    let inverse = Nfa::new("(00|1)*")?.inverse_homomorphism(&[('a', "01"), ('b', "10")])?;
    let ab = Alphabet::of("ab");
    assert_eq!(inverse.over(&ab)?.to_dfa()?, Dfa::new("(ba)*")?.over(&ab)?);

    let sum = Nfa::new(r"n(\+n)*")?.substitute(&[('n', &Nfa::new("[0-9]+")?)])?;
    assert_eq!(sum.to_dfa()?, Dfa::new(r"[0-9]+(\+[0-9]+)*")?);
    Ok(())
}

#[test]
fn faulty_arguments_are_explained() -> Outcome {
    let (text, bytes) = (
        Nfa::new("a")?,
        Regex::over("a", &Alphabet::bytes())?.to_nfa()?,
    );
    for (error, cause) in [
        (text.union(&bytes).err(), "the other of bytes"),
        (
            text.to_dfa()?.compare(&bytes.to_dfa()?).err(),
            "the other of bytes",
        ),
        (
            text.substitute(&[('a', &bytes)]).err(),
            "the other of bytes",
        ),
        (text.over(&Alphabet::bytes()).err(), "the other of bytes"),
        (
            text.homomorphism(&[('a', "x"), ('a', "y")]).err(),
            "'a' is given two images",
        ),
        (
            text.homomorphism(&[('a', b"\xFF")]).err(),
            r#""\xFF" is not UTF-8"#,
        ),
        (
            bytes.inverse_homomorphism(&[('€', "a")]).err(),
            "'€' is not a byte",
        ),
        (Regex::new(r"(?-u)\xFF").err(), "not UTF-8"),
        (Regex::new(r"(a)\1").err(), "backreferences"),
    ] {
        let message = error.expect(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(Regex::new("ab(c").unwrap_err().span(), Some(2..3));
    Ok(())
}
