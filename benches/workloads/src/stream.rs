//! The timed loop of the `stream` scenario, which only lexgen has.

/// Defines `stream`, which gives the checksum of `files`. Its reader copies from memory, so the
/// time has the stream's copies and UTF-8 check in it, and no system calls.
#[macro_export]
macro_rules! stream_loop {
    () => {
        $crate::timed_loop!(@define stream(input, sum) {
            for &file in &input.files {
                let mut lexer = lexgen::stream::ReadLexer::<Token, _>::new(file.as_bytes());
                while let Some(batch) = lexer.next_batch().expect("a slice reads without fail") {
                    for (item, span) in batch {
                        let span = span.start as usize..span.end as usize;
                        sum.token($crate::timed_loop!(@kind item), span);
                    }
                }
            }
        });
    };
}
