//! The generator as a WebAssembly module. A request and its answer are JSON, in one buffer.
//!
//! The caller asks for `room`, writes the request there, calls `answer`, and reads that many bytes
//! from `buffer`.

mod session;

use std::cell::RefCell;

use session::Session;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Makes the buffer `len` bytes long.
#[unsafe(no_mangle)]
pub extern "C" fn room(len: usize) {
    BUFFER.set(vec![0; len]);
}

/// Where the buffer is now.
#[unsafe(no_mangle)]
pub extern "C" fn buffer() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// Replaces the request in the buffer by its answer, and gives the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    let request = serde_json::from_slice(&BUFFER.take()).map_err(|error| error.to_string());
    let answer = request.and_then(|request| SESSION.with_borrow_mut(|it| it.answer(request)));
    let answer = answer.unwrap_or_else(|failure| serde_json::json!({ "failure": failure }));
    BUFFER.set(answer.to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}
