//! Times the engines on one scenario and input, and checks that they agree.

use std::cell::RefCell;
use std::rc::Rc;

use lexgen_bench_workloads::inputs::Input;
use lexgen_bench_workloads::{Contender, Engine, Language, Scenario};

use crate::speed;

/// Each engine's best speed on one scenario and input.
pub struct Row {
    pub scenario: Scenario,
    pub input: &'static str,
    pub language: Language,
    speeds: [Option<f64>; Engine::ALL.len()],
}

impl Row {
    pub fn new(scenario: Scenario, input: &'static str, language: Language) -> Self {
        Self {
            scenario,
            input,
            language,
            speeds: [None; _],
        }
    }

    /// In MB/s.
    pub fn speed(&self, engine: Engine) -> Option<f64> {
        self.speeds[engine as usize]
    }

    pub fn over_logos(&self) -> Option<f64> {
        Some(self.speed(Engine::Auto)? / self.speed(Engine::Logos)?)
    }

    pub fn over_fastest_peer(&self) -> Option<f64> {
        let peers = Engine::ALL.iter().filter(|engine| !engine.is_lexgen());
        let fastest = peers
            .filter_map(|&peer| self.speed(peer))
            .reduce(f64::max)?;
        Some(self.speed(Engine::Auto)? / fastest)
    }
}

/// A row while it is measured.
pub struct Race {
    pub row: Row,
    /// Races share the large inputs.
    pub input: Rc<RefCell<Input>>,
    pub contenders: Vec<Contender>,
    /// What every run must give, and who gave it first.
    pub checksum: Option<(&'static str, u64)>,
}

impl Race {
    /// Runs each contender once.
    pub fn run_round(&mut self) -> Result<(), String> {
        for contender in &self.contenders {
            let (speed, checksum) = speed::of(contender.run, &mut self.input.borrow_mut());
            let engine = contender.engine.name();
            let (first, expected) = *self.checksum.get_or_insert((engine, checksum));
            if checksum != expected {
                return Err(format!(
                    "{} on {}: the checksum of {engine} is {checksum:016x}, \
                     but that of {first} is {expected:016x}",
                    self.row.scenario.name(),
                    self.row.input,
                ));
            }
            let best = &mut self.row.speeds[contender.engine as usize];
            *best = Some(best.map_or(speed, |best| best.max(speed)));
        }
        // Whoever runs first finds the input out of the cache, so they take turns.
        self.contenders.rotate_left(1);
        Ok(())
    }
}
