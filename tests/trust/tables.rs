//! Made-up tables and arguments for the hidden module. They may panic or give nonsense, and no more.

use std::cell::Cell;

use fastrand::Rng;
use lexgen::__private::{
    Cells, Engine, KeywordFilter, Keywords, LaneCache, ModeChange, ModeRule, Outcome, Ranges, Run,
    Scanner, Tables, code, scan_by_table,
};
use lexgen::{Error, Lexable, Lexer};

use crate::fence::{Fence, Side};
use crate::{assert_sound, attempt};

/// A small number, or once `in_every` times one that is likely to be out of range.
fn mostly_below(limit: usize, in_every: usize, rng: &mut Rng) -> usize {
    match rng.usize(..in_every) {
        0 => limit + rng.choice([0, 1, 250, 65_000]).unwrap(),
        _ => rng.usize(..limit),
    }
}

/// Tables that are mostly in range, so that many get as far as the lanes.
fn made_up_tables(rng: &mut Rng) -> &'static Tables<'static> {
    let faults = rng.choice([30, 3000, usize::MAX, usize::MAX]).unwrap();
    let (rows, class_count, wide) = (rng.usize(2..40), rng.usize(1..12), rng.bool());
    let mut cells = Vec::new();
    for index in 0..rows {
        let mut number = |limit, zeros| match mostly_below(limit, faults, rng) {
            _ if rng.u8(..100) < zeros => 0,
            number => number,
        };
        let mut row: Vec<usize> = (0..class_count).map(|_| number(rows, 40)).collect();
        row.extend([number(12, 0), number(rows, 97), number(4, 0), index]);
        for cell in row {
            cells.extend(&cell.to_le_bytes()[..if wide { 4 } else { 2 }]);
        }
    }
    let claimed_classes = class_count + mostly_below(1, faults, rng);
    let classes = [(); 256].map(|()| mostly_below(class_count, faults, rng) as u8);
    let starts: Vec<_> = (0..5)
        .map(|_| mostly_below(rows, faults, rng) as u32)
        .collect();
    Box::leak(Box::new(Tables {
        classes: Box::leak(Box::new(classes)),
        header: claimed_classes,
        stride: class_count + 4,
        cells: Cells::new(cells.leak()),
        wide,
        starts: starts.leak(),
        memo_slots: rng.usize(..2 * rows),
        text: rng.bool(),
        skip_bom: rng.bool(),
        mark_codes: &[],
        placeholders: ['\x1A', '¤', '\u{FFFD}'],
        simulate: None,
        use_lanes: true,
        token_gain: 0,
        engine: Engine::TABLE,
        mode_rules: Vec::leak(
            (0..rng.usize(..3))
                .map(|_| ModeRule {
                    change: ModeChange::Pop,
                    expected: mostly_below(1, faults, rng) as u32,
                    skip: rng.bool(),
                })
                .collect(),
        ),
        mode_depth: 1,
        final_modes: &[],
        closers: &[],
        first_closer: 0,
        closer_data: &[],
        caches: Box::leak(Box::new([LaneCache::new()])),
    }))
}

fn text(rng: &mut Rng) -> String {
    let characters = ['a', 'b', '"', ' ', '\n', 'é', '語', '🦀'];
    (0..rng.usize(..4000))
        .map(|_| rng.choice(characters).unwrap())
        .collect()
}

thread_local!(static TABLES: Cell<Option<&'static Tables<'static>>> = const { Cell::new(None) });

/// Its tables can change from call to call, and its direct code lies about where tokens are.
struct Forged<const DIRECT: bool>;

impl<const DIRECT: bool> Lexable<'_> for Forged<DIRECT> {
    type Source = str;
    type Extras = ();
    type Error = Error;
    type Mode = ();
    type __Modes = ();
    type __Captures = ();
    type __Room = ([u32; 3], [usize; 1]);
    type __Running = [lexgen::__private::Running; 1];
    const __ENGINE: &'static Engine<'static> = &Engine::new(
        &[],
        match DIRECT {
            true => Some(|cursor, input| {
                let at = cursor.position();
                if at % 7 == 0 {
                    // An empty skip would never end.
                    return match scan_by_table(cursor, input, Self::__tables(), at + at % 3, at) {
                        code::SKIP => code::FIRST_RULE,
                        code => code,
                    };
                }
                cursor.finish(input, at + at % 3, at + 1 + at % 50, code::FIRST_RULE)
            }),
            false => None,
        },
        true,
        true,
    );

    fn name(&self) -> &'static str {
        "forged"
    }

    fn __tables() -> &'static Tables<'static> {
        TABLES.get().unwrap()
    }

    fn __plain(_: u32) -> Option<Self> {
        Some(Self)
    }

    fn __act(_: u32, _: &mut Lexer<'_, Self>) -> Outcome<Self, Error> {
        Outcome::Skip
    }

    fn __fail(error: Error, _: &mut Lexer<'_, Self>) -> Result<Self, Error> {
        Err(error)
    }

    fn __callback_error(error: Error, _: &mut Lexer<'_, Self>) -> Result<Self, Error> {
        Err(error)
    }
}

/// Lexes on through panics. Gives how far it got, and how many slices were refused.
fn lex<const DIRECT: bool>(text: &str, rng: &mut Rng) -> (usize, usize) {
    let (mut lexer, mut panics, mut refused) = (Lexer::<Forged<DIRECT>>::new(text), 0, 0);
    for _ in 0..text.len() {
        panics += usize::from(attempt(|| lexer.next()).is_none());
        if panics > 3 || lexer.span().end >= text.len() + 50 {
            break;
        }
        if rng.u16(..2000) == 0 {
            TABLES.set(Some(made_up_tables(rng)));
        }
        if rng.u8(..40) == 0 {
            match attempt(|| [lexer.slice(), lexer.remainder()]) {
                Some(slices) => slices.iter().for_each(|slice| assert_sound(slice, text)),
                None => refused += 1,
            }
        }
    }
    (lexer.span().end, refused)
}

#[test]
fn made_up_tables_never_give_a_bad_slice() {
    let (rng, mut fence) = (&mut Rng::with_seed(1), Fence::new(16_000));
    let (mut long_runs, mut refusals) = (0, 0);
    for round in 0..200 {
        let text = fence.place(&text(rng), [Side::Start, Side::End][round / 2 % 2]);
        TABLES.set(Some(made_up_tables(rng)));
        let (end, refused) = [lex::<false>, lex::<true>][round % 2](text, rng);
        long_runs += usize::from(end > 2000);
        refusals += refused;
    }
    assert!(long_runs > 50 && refusals > 500, "{long_runs}, {refusals}");
}

#[test]
fn a_scanner_survives_any_calls_on_changing_input() {
    let (rng, mut fence) = (&mut Rng::with_seed(2), Fence::new(16_000));
    let (mut matches, mut panics) = (0, 0);
    for _ in 0..100 {
        let whole = fence.place(&text(rng), Side::End).as_bytes();
        let (tables, mut scanner) = (made_up_tables(rng), Scanner::new(rng.bool()));
        for _ in 0..60 {
            // Every suffix ends at the unreadable page.
            let input = &whole[rng
                .choice([0, 0, 1, whole.len() / 2])
                .unwrap()
                .min(whole.len())..];
            let place = rng
                .choice([0, 600, input.len(), input.len() + 1, usize::MAX])
                .unwrap();
            let done = attempt(|| match rng.u8(..24) {
                0 => scanner.seek(place),
                1 => scanner.extend_to(place),
                2 => scanner.set_mode(rng.u32(..2)),
                3 | 4 => scanner.change_tables(),
                5 => scanner.set_partial(rng.bool()),
                #[cfg(feature = "alloc")]
                6 => scanner.shift_back(input, tables, place),
                7 => _ = tables.look_ahead(rng.u32(..50), input, place),
                _ => {
                    let codes =
                        (0..100).map(|_| scanner.scan(input, tables, Engine::TABLE, &mut [0; 4]));
                    matches += codes.filter(|&code| code >= code::FIRST_RULE).count();
                }
            });
            panics += usize::from(done.is_none());
        }
    }
    assert!(matches > 10_000 && panics > 100, "{matches}, {panics}");
}

#[test]
fn runs_and_keywords_check_their_offsets() {
    let mut fence = Fence::new(1);
    let slots = [&b"aa"[..], &[0; 13], &[2, 7, 0, 0, 0]].concat();
    let keywords = |shifts, slots| Keywords::new(false, [1, u64::MAX], shifts, slots);
    let filter = KeywordFilter([[1 << 2; 2]; 64]);
    let run = |range, inside| Run {
        ranges: Ranges([range], []),
        inside,
        table: &[1; 256],
        bit: 1,
    };
    for side in [Side::Start, Side::End] {
        for len in 0..36 {
            let input = fence.place(&"a".repeat(len), side).as_bytes();
            for at in (0..len + 18).chain([usize::MAX - 16, usize::MAX]) {
                let runs =
                    attempt(|| [run(*b"az", true), run(*b"bz", false)].map(|it| it.end(input, at)));
                let end = at.wrapping_add(2);
                let found = attempt(|| keywords(&[0, 0], &slots).find(input, at, end, 6));
                assert!(at > len || runs == Some([len; 2]));
                assert!(at.saturating_add(2) > len || found == Some(7));
                let admitted = attempt(|| filter.admits(input, at, end));
                assert_eq!(admitted == Some(true), at.saturating_add(2) <= len);
                attempt(|| keywords(&[0xFF; 6], &slots[1..]).find(input, at, end, 6));
            }
        }
    }
}
