#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| lexgen_fuzz::pattern::check(data));
