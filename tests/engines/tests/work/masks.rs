//! The masks that the generator derives, against the exact scanner, on more rule sets than could be compiled.
//!
//! `LEXGEN_ROUNDS=20` tries twenty times as many.

use std::cell::Cell;

use lexgen::__private::{
    Cells, Cursor, Engine, Event, LaneCache, MaskRules, OBSERVER, Scanner, Tables, chunks, code,
    scan_by_table, supported_kernels,
};
use lexgen_core::__private::{Dialect, MaskData, Plan, generate};
use lexgen_oracle::{Hazards, Oracle, Rng, Sampler, random::odd_language};

thread_local! {
    static TABLES: Cell<Option<&'static Tables<'static>>> = const { Cell::new(None) };
    static PIECES: Cell<usize> = const { Cell::new(0) };
}

/// Stands in for generated code.
fn direct(cursor: &mut Cursor, input: &[u8]) -> u32 {
    match cursor.position() {
        // A byte-order mark may be here.
        0 => cursor.give_up(0, 0),
        at => scan_by_table(cursor, input, TABLES.get().unwrap(), at, at),
    }
}

fn tables(plan: &Plan, masks: MaskData) -> &'static Tables<'static> {
    let (data, masks) = (
        Box::leak(Box::new(plan.tables())),
        Box::leak(Box::new(masks)),
    );
    let rules = MaskRules {
        classes: &masks.classes,
        quote: masks.quote,
        keeps_space: masks.keeps_space,
        caseless: masks.caseless,
        seed: masks.seed,
        shifts: chunks(&masks.shifts),
        keys: chunks(&masks.keys),
        codes: chunks(&masks.codes),
    };
    let engine = Engine::new(vec![Some(rules)].leak(), Some(direct), false, true);
    Box::leak(Box::new(Tables {
        classes: &data.classes,
        header: data.header,
        stride: data.stride,
        cells: Cells::new(&data.cells),
        wide: data.wide,
        starts: &data.starts,
        memo_slots: data.memo_slots,
        text: data.text,
        skip_bom: data.skip_bom,
        mark_codes: &data.mark_codes,
        placeholders: data.placeholders,
        engine: Box::leak(Box::new(engine)),
        use_lanes: false,
        token_gain: 0,
        mode_rules: &[],
        mode_depth: 0,
        final_modes: &[],
        closers: &[],
        first_closer: 0,
        closer_data: &[],
        simulate: None,
        caches: vec![LaneCache::new()].leak(),
    }))
}

fn matches(input: &[u8], tables: &Tables, engine: &Engine) -> Vec<(u32, lexgen::Span)> {
    let mut scanner = Scanner::new(false);
    let all =
        std::iter::repeat_with(|| (scanner.scan(input, tables, engine, &mut []), scanner.span()));
    let all = all.take_while(|(code, _)| *code != code::END);
    all.filter(|(code, _)| *code != code::SKIP).collect()
}

#[test]
fn each_piece_is_what_the_automaton_matches() {
    OBSERVER.set(|event| PIECES.set(PIECES.get() + usize::from(event == Event::MaskMatch)));
    let count = 60 * std::env::var("LEXGEN_ROUNDS").map_or(1, |it| it.parse().unwrap());
    let (mut served, mut total) = (0, 0);
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let set = odd_language(rng.fork());
        let source = set.to_enum("Token", "auto");
        let plan = generate(&syn::parse_str(&source).unwrap(), Dialect::Lexgen).plan;
        let plan = plan.unwrap_or_else(|| panic!("{source}"));
        let Some(masks) = MaskData::of(&plan).pop().flatten() else {
            continue;
        };
        let (tables, oracle) = (tables(&plan, masks), Oracle::new(set).unwrap());
        TABLES.set(Some(tables));
        let mut input = Sampler::new(&oracle).input(
            rng,
            3000,
            Hazards {
                one_in: 12,
                at: &[],
            },
        );
        // The second half has neighbours that no rule would put together.
        for at in input.len() / 2..input.len() {
            if input[at].is_ascii() && rng.u8(..6) == 0 {
                input[at] = rng
                    .choice([b'a', b'Z', b'1', b' ', b'"', b'.', rng.clone().u8(..0x80)])
                    .unwrap();
            }
        }
        let expected = matches(&input, tables, &Engine::new(&[], None, false, true));
        let found = matches(&input, tables, tables.engine);
        if let Some(at) = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at)) {
            let rest = String::from_utf8_lossy(&input[expected[at.saturating_sub(1)].1.start..]);
            panic!(
                "{source}\ngave {:?} for {:?}, in {rest:.60?}",
                found.get(at),
                expected.get(at)
            );
        }
        (served, total) = (served + 1, total + expected.len());
    }
    println!(
        "{served} rule sets, {total} matches, {} pieces",
        PIECES.get()
    );
    assert!(served > count / 2);
    if supported_kernels().any(|it| ["avx2", "neon"].contains(&it)) {
        assert!(PIECES.get() > total / 5);
    }
}
