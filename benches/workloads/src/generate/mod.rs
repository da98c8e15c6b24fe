//! Writes each engine's source from the one statement of a rule set in `rules/`.

pub mod c;
pub mod rules;
pub mod rust;

use crate::{Engine, Language, Scenario};

/// Rust source for a build script to write: modules of timed loops, and a list of them.
#[derive(Default)]
pub struct Modules {
    source: String,
    contenders: String,
}

impl Modules {
    /// Adds a module whose `body` defines a timed loop for each of `scenarios`.
    pub fn add(&mut self, language: Language, engine: Engine, scenarios: &[Scenario], body: &str) {
        let module = module_name(language, engine, scenarios);
        self.source += &format!("mod {module} {{\n{body}}}\n\n");
        for scenario in scenarios {
            self.contenders += &format!(
                "    Contender {{ engine: Engine::{engine:?}, scenario: Scenario::{scenario:?}, \
                 language: Language::{language:?}, run: {module}::{} }},\n",
                scenario.name()
            );
        }
    }

    /// The modules, and a constant `CONTENDERS`.
    pub fn finish(self) -> String {
        format!(
            "use lexgen_bench_workloads::{{Contender, Engine, Language, Scenario}};\n\n{}\
             /// Every timed loop of this crate.\npub const CONTENDERS: &[Contender] = &[\n{}];\n",
            self.source, self.contenders
        )
    }
}

/// Names a lexer by its language, its engine and its first scenario, as in `c_auto_plain`.
pub fn module_name(language: Language, engine: Engine, scenarios: &[Scenario]) -> String {
    let parts = [language.name(), engine.name(), scenarios[0].name()];
    parts.join("_").replace('-', "_")
}

/// Whether `LEXGEN_BENCH_ONLY` lets a build script write the module of this name.
pub fn is_wanted(module: &str) -> bool {
    let only = std::env::var("LEXGEN_BENCH_ONLY").unwrap_or_default();
    only.split(',').any(|word| module.contains(word))
}

/// The number that stands for a named rule in checksums.
pub(crate) fn kind(language: Language, name: &str) -> u64 {
    let rules = rules::load(language, Scenario::Plain);
    let token = rules
        .iter()
        .filter_map(|rule| rule.token.as_ref())
        .find(|token| token.name == name);
    token.expect("the rule set has this rule").kind
}
