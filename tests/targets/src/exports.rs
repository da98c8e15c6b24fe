//! What `run.mjs` calls.

use std::vec::Vec;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn next_byte() -> u32;
    safe fn token(kind: u32, start: usize, end: usize);
}

/// Takes `length` bytes from the host, and gives it the tokens that lexer number `index` finds.
#[unsafe(no_mangle)]
extern "C" fn lex(index: usize, length: usize) {
    let bytes: Vec<u8> = (0..length).map(|_| next_byte() as u8).collect();
    let text = str::from_utf8(&bytes).expect("the host gives UTF-8");
    let lexer = [crate::auto, crate::table, crate::direct, crate::as_logos][index];
    lexer(text, &mut |kind, start, end| token(kind, start, end));
}
