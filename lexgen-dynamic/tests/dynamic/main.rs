//! Lexers built at run time, against generated code and against an oracle.

mod building;
mod closers;
mod diagnosis;
mod generated;
mod groups;
mod modes_and_streams;
mod openers;
mod oracle;
mod random;

/// `count` pieces, drawn at random.
fn text_of(pieces: &[&str], count: usize, random: &mut fastrand::Rng) -> String {
    let piece = |_| pieces[random.usize(..pieces.len())];
    (0..count).map(piece).collect()
}
