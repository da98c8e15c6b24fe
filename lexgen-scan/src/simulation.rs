//! Finds the groups of a match by simulating its rule's NFA, as in Pike's virtual machine.
//!
//! This serves the rules whose tagged automaton would be too large. A *thread* is a state with its
//! registers. Threads are kept in order of preference, and only the first to reach a state goes on, so
//! each byte costs at most one visit to each state.

use lexgen_abi::{Side, nfa};

use crate::groups::{Match, UNSET};
use crate::trace::{Event, record};

/// Gives a closure the registers for a match of the NFA in some bytes.
pub type Simulate = fn(&[u8], Match, &mut dyn FnMut(&[usize]));

/// A [`Simulate`]. Without a heap it takes `ROOM` words of the stack, which must be what the NFA needs.
pub fn simulate<const ROOM: usize>(bytes: &[u8], matched: Match, done: &mut dyn FnMut(&[usize])) {
    let nfa = Nfa(bytes.as_chunks().0);
    // Room for all registers in all threads grows as the square of the pattern, too fast for a stack.
    let carried = match cfg!(feature = "alloc") {
        true => nfa.word(nfa::REGISTERS),
        false => nfa::CARRIED_ON_STACK,
    };
    let sizes = nfa::room(|index| nfa.word(index), carried);
    #[cfg(feature = "alloc")]
    let mut room = &mut alloc::vec![0; sizes.iter().sum()][..];
    #[cfg(not(feature = "alloc"))]
    let mut room = &mut [0; ROOM][..];
    let [threads, next, registers, stack, seen] =
        sizes.map(|len| room.split_off_mut(..len).expect("it fits"));
    for (first, some) in (1..)
        .step_by(carried)
        .zip(registers[1..].chunks_mut(carried))
    {
        run(
            nfa,
            first,
            [threads, next, some, stack, seen],
            matched.clone(),
        );
    }
    done(registers);
}

#[derive(Clone, Copy)]
struct Nfa<'t>(&'t [[u8; 4]]);

impl<'t> Nfa<'t> {
    #[inline]
    fn word(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }

    #[inline]
    fn field(self, state: usize, field: usize) -> u32 {
        u32::from_le_bytes(self.0[nfa::HEADER_WORDS + state * nfa::RECORD_WORDS + field])
    }

    /// The words between two fields of a record.
    #[inline]
    fn list(self, state: usize, start: usize, end: usize) -> &'t [[u8; 4]] {
        &self.0[self.field(state, start) as usize..self.field(state, end) as usize]
    }

    #[inline]
    fn step(self, state: usize, byte: u8) -> Option<usize> {
        let edges = self.list(state, nfa::EDGES, nfa::END).as_chunks().0;
        let takes = |[[first, last, ..], _]: &&[[u8; 4]; 2]| (*first..=*last).contains(&byte);
        let [_, target] = edges.iter().find(takes)?;
        Some(u32::from_le_bytes(*target) as usize)
    }
}

/// Fills `registers`, which are those from the `first` on.
fn run(
    nfa: Nfa,
    first: usize,
    [mut threads, mut next, registers, stack, seen]: [&mut [usize]; 5],
    Match {
        input,
        span,
        behind,
    }: Match,
) {
    // An entry of the stack is a register and the value to put back in it; or `VISIT` and a state.
    const VISIT: usize = usize::MAX;
    let (width, stack) = (1 + registers.len(), stack.as_chunks_mut().0);
    threads[..width].fill(UNSET);
    threads[0] = nfa.word(nfa::START);
    let (mut count, mut behind) = (1, behind);
    for at in span.start..=span.end {
        let ahead = input.get(at).copied().map_or(Side::Nothing, Side::of) as usize;
        let mut survivors = next.chunks_exact_mut(width);
        let capacity = survivors.len();
        seen.fill(0);
        for thread in threads.chunks_exact(width).take(count) {
            registers.copy_from_slice(&thread[1..]);
            stack[0] = [VISIT, thread[0]];
            let mut depth = 1;
            while depth > 0 {
                depth -= 1;
                let [register, state] = stack[depth];
                if register != VISIT {
                    registers[register] = state;
                    continue;
                }
                record(Event::Steps(1));
                let (word, bit) = (
                    &mut seen[state / nfa::SET_BITS],
                    1 << (state % nfa::SET_BITS),
                );
                let holds = nfa.field(state, nfa::ANCHOR) >> (5 * behind + ahead) & 1 == 1;
                if *word & bit != 0 || !holds {
                    continue;
                }
                *word |= bit;
                let register = (nfa.field(state, nfa::SETS) as usize).wrapping_sub(first);
                if register < registers.len() {
                    stack[depth] = [register, core::mem::replace(&mut registers[register], at)];
                    depth += 1;
                }
                if at == span.end && state == nfa::ACCEPT {
                    return;
                }
                if at < span.end
                    && let Some(target) = nfa.step(state, input[at])
                {
                    let survivor = survivors.next().expect("the generator has counted them");
                    survivor[0] = target;
                    survivor[1..].copy_from_slice(registers);
                }
                for target in nfa.list(state, nfa::EPSILONS, nfa::EDGES).iter().rev() {
                    stack[depth] = [VISIT, u32::from_le_bytes(*target) as usize];
                    depth += 1;
                }
            }
        }
        (count, behind) = (capacity - survivors.len(), ahead);
        core::mem::swap(&mut threads, &mut next);
    }
    registers.fill(UNSET);
}
