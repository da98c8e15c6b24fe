//! One lexer, from lexgen-build and from the derive. Here `::core` names nothing.
#![deny(warnings)]
#![allow(anonymous_parameters)]

extern crate lexgen;

pub mod built {
    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

pub mod derived {
    include!("rules.rs");
}
