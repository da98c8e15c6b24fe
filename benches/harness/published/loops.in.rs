// The end of a published crate's root, once its expression for a lexer is filled in.

/// The timed loops.
#[allow(warnings)]
pub mod timed {
    use std::hint::black_box;

    use lexgen_bench_workloads::checksum::Checksum;
    use lexgen_bench_workloads::inputs::Input;
    use logos::Logos;

    use super::*;

    pub const LOOPS: [fn(&mut Input) -> u64; 2] = [iterate, collect];

    /// Sums each span, and whether its item is an error.
    fn iterate(input: &mut Input) -> u64 {
        let mut sum = Checksum::default();
        for &text in &input.files {
            for (item, span) in LEXER.spanned() {
                sum.token(black_box(&item).is_err().into(), span);
            }
        }
        sum.0
    }

    /// Reading the items would be timed too, so this sum has only their count.
    fn collect(input: &mut Input) -> u64 {
        let mut sum = Checksum::default();
        for &text in &input.files {
            let items: Vec<_> = LEXER.spanned().collect();
            sum.add(black_box(&items).len() as u64);
        }
        sum.0
    }
}
