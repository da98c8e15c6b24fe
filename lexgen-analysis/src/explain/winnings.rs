//! The texts that some rules win, once their rivals are taken away.

use lexgen_core::__private::{ModeId, RuleId, inspect};
use lexgen_core::automata::{Error, Regex};

use crate::lexer::Lexer;

pub struct Winnings {
    pub regex: Regex,
    /// Whether the lexer has anchors or look-ahead. Each text is then won in some surroundings.
    pub depends_on_surroundings: bool,
    /// Whether it puts together what is won in several modes.
    pub spans_modes: bool,
}

/// What `rules` win, in one mode or in any; `None` if they win nothing.
pub fn winnings(
    lexer: &Lexer,
    rules: &[RuleId],
    mode: Option<ModeId>,
) -> Result<Option<Winnings>, Error> {
    let machine = &lexer.machine;
    let won = inspect::winnings(lexer.set(), machine, rules, mode)?;
    if won.is_empty().holds() {
        return Ok(None);
    }
    let is_anchored = |starts: &[_; 5]| starts.iter().any(|start| *start != starts[0]);
    let modes = |id| Vec::from_iter(lexer.mode_ids().filter(|&mode| lexer.applies(id, mode)));
    let has_other_modes = |&id: &RuleId| modes(id).len() > 1 || modes(id) != modes(rules[0]);
    Ok(Some(Winnings {
        regex: won.to_regex()?,
        depends_on_surroundings: !machine.probes.is_empty()
            || machine.starts.iter().any(is_anchored),
        spans_modes: mode.is_none() && rules.iter().any(has_other_modes),
    }))
}
