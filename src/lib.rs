//! The run time of lexgen.
#![no_std]
