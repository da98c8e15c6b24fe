//! Anchors, as conditions on the bytes either side of a position.

use regex_syntax::hir;

pub use lexgen_abi::Side;

/// The bytes that are of another side than the byte below them.
pub(super) const SIDE_CHANGES: [u8; 12] = *b"\n\x0B\r\x0E0:A[_`a{";

/// What a message adds to an example input that needs this side behind it.
pub fn behind_phrase(side: Side) -> &'static str {
    match side {
        Side::Nothing => "",
        Side::LineFeed => r#" after "\n""#,
        Side::CarriageReturn => r#" after "\r""#,
        Side::Word => r#" after "a""#,
        Side::Other => r#" after " ""#,
    }
}

/// The pairs of sides, behind and ahead, between which an anchor holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look(pub(super) u32);

impl Look {
    pub fn new(holds: &dyn Fn(Side, Side) -> bool) -> Self {
        let mut pairs = 0;
        for behind in Side::ALL {
            for ahead in Side::ALL {
                pairs |= u32::from(holds(behind, ahead)) << Self::bit(behind, ahead);
            }
        }
        Self(pairs)
    }

    pub fn holds(self, behind: Side, ahead: Side) -> bool {
        self.0 >> Self::bit(behind, ahead) & 1 == 1
    }

    fn bit(behind: Side, ahead: Side) -> u32 {
        behind as u32 * 5 + ahead as u32
    }

    /// Word boundaries are read as ASCII: the Unicode ones are refused when a pattern is read.
    pub(super) fn from_hir(look: hir::Look) -> Self {
        use Side::{CarriageReturn, LineFeed, Nothing, Word};
        use hir::Look as Hir;
        Self::new(&|behind, ahead| {
            let inside_crlf = behind == CarriageReturn && ahead == LineFeed;
            match look {
                Hir::Start => behind == Nothing,
                Hir::End => ahead == Nothing,
                Hir::StartLF => matches!(behind, Nothing | LineFeed),
                Hir::EndLF => matches!(ahead, Nothing | LineFeed),
                Hir::StartCRLF => {
                    matches!(behind, Nothing | LineFeed | CarriageReturn) && !inside_crlf
                }
                Hir::EndCRLF => {
                    matches!(ahead, Nothing | LineFeed | CarriageReturn) && !inside_crlf
                }
                Hir::WordAscii | Hir::WordUnicode => (behind == Word) != (ahead == Word),
                Hir::WordAsciiNegate | Hir::WordUnicodeNegate => {
                    (behind == Word) == (ahead == Word)
                }
                Hir::WordStartAscii | Hir::WordStartUnicode => behind != Word && ahead == Word,
                Hir::WordEndAscii | Hir::WordEndUnicode => behind == Word && ahead != Word,
                Hir::WordStartHalfAscii | Hir::WordStartHalfUnicode => behind != Word,
                Hir::WordEndHalfAscii | Hir::WordEndHalfUnicode => ahead != Word,
            }
        })
    }
}
