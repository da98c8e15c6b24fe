//! The kinds of tokens and nodes, for both lexgen and rowan.

use lexgen::Lexer;

/// There is no `skip`, and an error goes into the tree as `Unknown`, so no text is lost.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(skip_bom = false)]
pub enum Kind {
    /// Only at the start. Elsewhere the mark is `Unknown`.
    #[regex(r"\A\u{FEFF}")] ByteOrderMark,
    #[regex(r"\s+")] Whitespace,
    #[regex(r";[^\r\n]*")] Comment,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("'")] Quote,
    #[regex(r"-?[0-9]+(\.[0-9]+)?", priority = 3)] Number,
    #[regex(r"[\p{XID_Continue}+\-*/<=>!?.]+")] Symbol,
    #[regex(r#""([^"\\]|\\(?s:.))*""#)] String,
    Unknown,

    // Nodes. They have no rules, so the lexer never gives them.
    List,
    Quoted,
    Error,
    Root,
}

impl Kind {
    /// In the order of declaration, so that a kind's number is its index.
    const ALL: [Self; Self::Root as usize + 1] = [
        Self::ByteOrderMark,
        Self::Whitespace,
        Self::Comment,
        Self::Open,
        Self::Close,
        Self::Quote,
        Self::Number,
        Self::Symbol,
        Self::String,
        Self::Unknown,
        Self::List,
        Self::Quoted,
        Self::Error,
        Self::Root,
    ];

    pub fn is_trivia(self) -> bool {
        matches!(self, Self::ByteOrderMark | Self::Whitespace | Self::Comment)
    }
}

const _: () = {
    let mut index = 0;
    while index < Kind::ALL.len() {
        assert!(Kind::ALL[index] as usize == index, "`ALL` is out of order");
        index += 1;
    }
};

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lisp {}

impl rowan::Language for Lisp {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type Node = rowan::SyntaxNode<Lisp>;
