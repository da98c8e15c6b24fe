//! A language server that highlights a small C-like language, over standard input and output.
//!
//! ```text
//! cargo build -p language-server-example
//! ```
//!
//! An editor starts the program with no arguments. For the use of `lexgen::TokenList`, start at
//! `document.rs`.

mod document;
mod highlight;
mod position;
mod protocol;
mod server;
mod text;
mod token;
mod transport;

use std::error::Error;
use std::io;
use std::process::ExitCode;

use server::Server;
use transport::Message;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut input = transport::Receiver::new(io::stdin().lock());
    let mut output = io::stdout().lock();
    let mut server = Server::default();
    while let Some(message) = input.receive()? {
        match message {
            Message::Request { id, method, params } => {
                transport::respond(&mut output, id, server.answer(&method, &params))?;
            }
            Message::Notification { method, .. } if method == "exit" => break,
            Message::Notification { method, params } => {
                // A notification gets no response, but editors log the standard error.
                if let Err(error) = server.notify(&method, &params) {
                    eprintln!("ignored {method}: {}", error.message);
                }
            }
            Message::Response => {}
            Message::Broken { id, error } => transport::respond(&mut output, id, Err(error))?,
        }
    }
    match server.is_shut_down() {
        true => Ok(()),
        false => Err("the client left without a shutdown request".into()),
    }
}
