// The rest of a timed program, after its `Token` and its module `checksum`. It lexes the files on
// standard input, which NULs separate, and prints the nanoseconds that took and the checksum.

use std::hint::black_box;
use std::time::Instant;

fn main() {
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    let files: Vec<&str> = input.split('\0').collect();
    let mut sum = checksum::Checksum::default();
    // The clock's own first use is slow.
    black_box(Instant::now().elapsed());

    let start = Instant::now();
    for file in black_box(&files) {
        let mut lexer = Token::lexer(file);
        while let Some(item) = lexer.next() {
            let kind = match item {
                Ok(token) => token.kind(),
                Err(_) => checksum::ERROR,
            };
            sum.token(kind, lexer.span());
        }
    }
    let sum = black_box(sum.0);
    let time = start.elapsed();
    println!("{} {sum}", time.as_nanos());
}
