//! Which engines race on which scenarios and inputs.

use std::cell::RefCell;
use std::collections::hash_map::{Entry, HashMap};
use std::ops::Range;
use std::rc::Rc;

use lexgen_bench_workloads::inputs::{HOSTILE, Input, corpora};
use lexgen_bench_workloads::{Contender, Language, Scenario};

use crate::measure::{Race, Row};
use crate::options::Options;

const SMALL_FILES: Range<usize> = 0..2000;

/// Every race that the options allow, in the order of the report.
pub fn races(options: &Options) -> Result<Vec<Race>, String> {
    let mut races = Vec::new();
    let mut loaded = HashMap::new();
    for &scenario in Scenario::ALL {
        for corpus in corpora(scenario) {
            let row = Row::new(scenario, corpus.name, corpus.language);
            let contenders = contenders(options, &row);
            if contenders.is_empty() {
                continue;
            }
            let input = match loaded.entry(corpus.name) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(shared(corpus.load()?)),
            };
            races.extend(race(row, contenders, input));
        }
    }
    races.extend((HOSTILE.iter()).filter_map(|&(name, size)| hostile_race(options, name, size)));
    Ok(races)
}

fn shared(input: Input) -> Rc<RefCell<Input>> {
    Rc::new(RefCell::new(input))
}

fn race(row: Row, contenders: Vec<Contender>, whole: &Rc<RefCell<Input>>) -> Option<Race> {
    let mut input = Rc::clone(whole);
    let mut checksum = None;
    match row.scenario {
        Scenario::Small => input = shared(whole.borrow().files_of_size(SMALL_FILES)),
        Scenario::Lines if whole.borrow().lines.len() == 1 => return None,
        // A stream has no peer to agree with.
        Scenario::Stream => {
            let in_memory = (lexgen_bench_lexers::CONTENDERS.iter())
                .find(|it| it.scenario == Scenario::Plain && it.language == row.language);
            checksum = in_memory.map(|it| ("the plain loop", (it.run)(&mut whole.borrow_mut())));
        }
        _ => {}
    }
    Some(Race {
        row,
        input,
        contenders,
        checksum,
    })
}

fn hostile_race(options: &Options, name: &'static str, size: usize) -> Option<Race> {
    let row = Row::new(Scenario::Hostile, name, Language::C);
    let mut contenders = contenders(options, &row);
    // The peers need minutes to hours for this input.
    contenders.retain(|it| it.engine.is_lexgen());
    if contenders.is_empty() {
        return None;
    }
    let (input, checksum) = Input::hostile(size);
    Some(Race {
        row,
        input: shared(input),
        contenders,
        checksum: Some(("the known answer", checksum)),
    })
}

fn contenders(options: &Options, row: &Row) -> Vec<Contender> {
    if !options.scenarios.allows(row.scenario.name()) || !options.inputs.allows(row.input) {
        return Vec::new();
    }
    (lexgen_bench_lexers::CONTENDERS.iter())
        .chain(lexgen_bench_peers::CONTENDERS)
        .filter(|it| it.scenario == row.scenario.timed_loop() && it.language == row.language)
        .filter(|it| options.engines.allows(it.engine.name()))
        .copied()
        .collect()
}
