//! DOT and Mermaid.

use lexgen_core::automata::{Alphabet, Builder, Dfa, Regex};

use crate::Outcome;

#[test]
fn a_small_automaton_in_full() -> Outcome {
    let mut moves = Builder::new(&Alphabet::text());
    moves.on_range(0, 'a'..='z', 1).on(0, 'é', 1).epsilon(1, 2);
    let diagram = moves.accept(1).accept(2).nfa()?.diagram().name(2, "Name");
    let dot = diagram.to_dot();
    let body: Vec<_> = dot
        .lines()
        .skip_while(|line| !line.contains("start"))
        .collect();
    assert_eq!(
        body,
        [
            "  start0 [shape=point]",
            "  start0 -> 0",
            "  0",
            "  1 [shape=doublecircle]",
            r#"  2 [shape=box, style=rounded, peripheries=2, label="2\nName"]"#,
            r#"  0 -> 1 [label="[a-zé]"]"#,
            r#"  1 -> 2 [label="ε", style=dashed]"#,
            "}",
        ]
    );
    assert_eq!(
        Vec::from_iter(diagram.to_mermaid().lines()),
        [
            "flowchart LR",
            r#"  start0[" "] --> s0"#,
            "  style start0 fill:none,stroke:none",
            r#"  s0(("0"))"#,
            r#"  s1((("1")))"#,
            r#"  s2((("2<br>Name")))"#,
            r##"  s0 -->|"#91;a#45;zé#93;"| s1"##,
            r#"  s1 -.->|"ε"| s2"#,
        ]
    );
    Ok(())
}

#[test]
fn labels_are_readable() -> Outcome {
    let (text, bytes) = (Alphabet::text(), Alphabet::bytes());
    for (pattern, alphabet, label) in [
        (r"\+", &text, "+"),
        (" ", &text, "' '"),
        ("ε", &text, "'ε'"),
        (r"\n", &text, r"\\n"),
        (r"\u{202E}", &text, r"\\u{202E}"),
        ("[α-ω]", &text, "[α-ω]"),
        (r#"[^"\\]"#, &text, r#"[^\"\\\\]"#),
        ("(?s:.)", &text, "any"),
        (r"[\p{XID_Continue}--f]", &text, r"[\\p{XID_Continue}--[f]]"),
        (r"(?-u)[\x80-\xBF]", &bytes, r"[\\x80-\\xBF]"),
        (r"(?-u)[^a]", &bytes, "[^a]"),
    ] {
        let dot = Regex::over(pattern, alphabet)?.to_dfa()?.diagram().to_dot();
        assert!(
            dot.contains(&format!("0 -> 1 [label=\"{label}\"]")),
            "{dot}"
        );
    }
    let dot = Dfa::new(r"\p{Ps}")?.diagram().to_dot();
    assert!(
        dot.contains("…]") && dot.lines().all(|line| line.chars().count() < 100),
        "{dot}"
    );
    Ok(())
}

#[test]
fn names_and_titles_are_escaped() -> Outcome {
    let text = "\"]; \\N &lt; <b>`x`</b> #1;\n\u{1B}é";
    let diagram = Dfa::new("a")?
        .diagram()
        .title(text)
        .name(1, text)
        .name(7, text);
    let in_dot = r#"\"]; \\N &amp;lt; <b>`x`</b> #1;\\n\\x1Bé""#;
    assert_eq!(diagram.to_dot().matches(in_dot).count(), 2);
    let in_mermaid = "#34;#93;#59; #92;N #38;lt#59; #60;b#62;#96;x#96;#60;#47;b#62; \
                      #35;1#59;#92;n#92;x1Bé";
    assert_eq!(diagram.to_mermaid().matches(in_mermaid).count(), 2);
    Ok(())
}

/// Mermaid 11 shows each of these texts as it was given.
#[test]
fn words_that_mermaid_acts_on_stay_text() -> Outcome {
    for (text, separator, escaped) in [
        ("direction TB", "<br>", "direction#32;TB"),
        ("a direction  LR", "<br>", "a direction#32; LR"),
        ("ﬂ°°60¶ß", "<br>", "ﬂ#8288;°°60¶#8288;ß"),
        ("a\nb", " ", "a#92;nb"),
        ("$$x$$", " ", "#36;#36;x#36;#36;"),
        ("fa:fa-car", " ", "fa#58;fa#45;car"),
    ] {
        let diagram = Dfa::new("a")?.diagram().title(text).name(1, text);
        let chart = diagram.to_mermaid();
        let title = format!("subgraph all[\"{escaped} \"]");
        let state = format!("s1(((\"1{separator}{escaped}\")))");
        assert!(chart.contains(&title) && chart.contains(&state), "{chart}");
    }
    Ok(())
}
