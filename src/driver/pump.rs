//! Moves bytes from a reader into a stream's input.

use alloc::{vec, vec::Vec};
use std::io::{self, Read};

use super::input::Input;
use super::status::Status;
use super::step::Driver;
use crate::source::Source;
use lexgen_scan::Tables;

/// Reads jump from the first size to the second once one comes back full. A short input then
/// costs little, and on a long one the ends of windows, where lanes do not fit, hardly count.
const SMALLEST_READ: usize = 8 << 10;
/// A whole number of the lanes' largest blocks, after the token that the last read cut short. Much
/// more would cost each new stream fresh pages of memory.
const LARGEST_READ: usize = (80 << 10) + 128;

/// A reader, and room for one read.
pub struct Pump<R> {
    /// Where the bytes come from.
    pub reader: R,
    chunk: Vec<u8>,
}

impl<R: Read> Pump<R> {
    /// Reads nothing yet.
    pub fn new(reader: R) -> Self {
        let chunk = vec![0; SMALLEST_READ];
        Self { reader, chunk }
    }

    /// Reads until `input` may have items for `driver`, and says so; or until the end. Before each
    /// read it drops the text that has been passed, if it `may_drop`.
    ///
    /// # Errors
    /// The stream's; or the reader's, other than `Interrupted`, by which nothing is lost.
    pub fn until_ready<S: Source + ?Sized, M, L>(
        &mut self,
        input: &mut Input<S>,
        driver: &mut Driver<M, L>,
        tables: &Tables,
        may_drop: bool,
    ) -> io::Result<bool> {
        loop {
            match input.status(&driver.scanner)? {
                Status::Ready => return Ok(true),
                Status::End => return Ok(false),
                Status::NeedMore if may_drop => input.make_room(driver, tables),
                Status::NeedMore => {}
            }
            self.read_once(input)?;
        }
    }

    /// Pushes what one read gives, or finishes `input`.
    fn read_once<S: Source + ?Sized>(&mut self, input: &mut Input<S>) -> io::Result<()> {
        let len = loop {
            match self.reader.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if len == 0 {
            input.finish();
        } else {
            input.push(&self.chunk[..len]);
        }
        if len == self.chunk.len() {
            self.chunk.resize(LARGEST_READ, 0);
        }
        Ok(())
    }
}
