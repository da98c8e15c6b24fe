//! Anchors, as conditions on the bytes either side of a position.

use regex_syntax::hir;

/// What lies on one side of a position, as far as anchors can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The start or the end of the input.
    Nothing,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    Word,
    /// Any other byte.
    Other,
}

impl Side {
    /// In the order of their discriminants, which index arrays.
    pub const ALL: [Self; 5] = [
        Self::Nothing,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::Word,
        Self::Other,
    ];

    /// The bytes that are of another side than the byte below them.
    pub(super) const CHANGES: [u8; 12] = *b"\n\x0B\r\x0E0:A[_`a{";

    /// The side that `byte` is.
    pub fn of(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::Word,
            _ => Self::Other,
        }
    }

    /// What a message adds to an example input that needs this side behind it.
    pub fn after(self) -> &'static str {
        match self {
            Self::Nothing => "",
            Self::LineFeed => r#" after "\n""#,
            Self::CarriageReturn => r#" after "\r""#,
            Self::Word => r#" after "a""#,
            Self::Other => r#" after " ""#,
        }
    }
}

/// The pairs of sides, behind and ahead, between which an anchor holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look(u32);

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
