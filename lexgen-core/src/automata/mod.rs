//! Finite automata over bytes.
