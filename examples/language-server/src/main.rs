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
mod token;

use std::error::Error;
use std::process::ExitCode;

use lsp_server::{Connection, Message, Response};

use server::Server;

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
    let (connection, io_threads) = Connection::stdio();
    connection.initialize(server::capabilities())?;
    let mut server = Server::default();
    // The messages end after `exit`, or when the input is closed or is not JSON-RPC.
    for message in &connection.receiver {
        match message {
            Message::Request(request) => {
                let response = Response {
                    id: request.id,
                    response_result: server.answer(&request.method, request.params),
                };
                connection.sender.send(response.into())?;
            }
            Message::Notification(notification) => {
                // A notification gets no response, but editors log the standard error.
                if let Err(error) = server.notify(&notification.method, notification.params) {
                    eprintln!("ignored {}: {}", notification.method, error.message);
                }
            }
            Message::Response(_) => {}
        }
    }
    // The writing thread runs until the connection is gone.
    drop(connection);
    io_threads.join()?;
    match server.is_shut_down() {
        true => Ok(()),
        false => Err("the client left without a shutdown request".into()),
    }
}
