//! What lexgen's generator and its run time must agree on. Neither can depend on the other, so
//! both depend on this crate, at an exact version. Nothing here is stable.
#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]

/// What a scan can find. These are numbers, and not an enum, because tables and vector registers
/// hold them.
pub mod code {
    /// In a table: nothing is accepted, or no token ends here.
    pub const NONE: u32 = 0;
    /// A match with no token and no action.
    pub const SKIP: u32 = 1;
    /// A fast engine met backing up, an error or a state that it lacks. The exact scanner takes
    /// this token.
    pub const UNSURE: u32 = 2;
    /// The input has ended.
    pub const END: u32 = 3;
    /// No rule matches the span.
    pub const ERROR: u32 = 4;
    /// The input is partial, and what follows could change the next token.
    pub const MORE: u32 = 5;
    /// The first code of a rule. Rules that change the mode come first, then the others that have
    /// a closer, then those with an action, then those that only make a token.
    pub const FIRST_RULE: u32 = 6;
}

/// The layout of a state's row in the table: a move for each byte class, and among them a *header*.
///
/// In text, the classes of continuation bytes come before the header, and the others after it. Most
/// states can meet only one kind, so their rows leave out the other, and the next row lies there.
pub mod row {
    /// The state in which nothing can match.
    pub const DEAD: u32 = 0;

    /// The cell of the code that the state accepts whatever follows.
    pub const ACCEPT: usize = 0;
    /// The cell of the look-ahead automaton that decides what the state accepts, or [`DEAD`].
    pub const LOOKAHEAD: usize = 1;
    /// The cell of the flags.
    pub const FLAGS: usize = 2;
    /// The cell of the row's place among the rows. A state's own number says where its row lies.
    pub const INDEX: usize = 3;
    /// How many cells the header has.
    pub const HEADER_CELLS: usize = 4;

    /// The flag of a state that has a move, so that more input could change the match. A state of
    /// a look-ahead automaton without it is a verdict.
    pub const OPEN: u32 = 1;
    /// The flag of a state from which a scan can run on without bound and never accept.
    pub const UNBOUNDED: u32 = 2;
    /// The flags of a row that leaves out the moves before its header, or those after it.
    pub const NO_MOVES_BEFORE: u32 = 4;
    /// See [`NO_MOVES_BEFORE`].
    pub const NO_MOVES_AFTER: u32 = 8;
}

/// The layout of a *flat* automaton: a small one that serves one rule, to find its closer or its groups.
///
/// It is 256 bytes that give each byte's class, and then little-endian words of four bytes: a header,
/// the rows, and any register operations. A *cell* is a word with a target state in its low bits, then
/// [`FLAG`](flat::FLAG), and an *action* in its high half. The action is due before the byte.
pub mod flat {
    /// The word that says how many a row has.
    pub const WIDTH: usize = 0;
    /// The words of the start states, by the [`Side`](crate::Side) behind.
    pub const STARTS: usize = 1;
    /// The word that says how many registers it uses.
    pub const REGISTERS: usize = 6;
    /// The word that says at which byte the operations begin. An action counts pairs of bytes from there.
    /// Each pair is a register and the one to copy into it, and a list ends with [`POSITION`] twice.
    pub const OPERATIONS: usize = 7;
    /// How many words the header has.
    pub const HEADER_WORDS: usize = 8;

    /// In a row: the cell for the end of the text. Its target is [`STOP`] if the state has no move, and
    /// its flag says that its action is due whatever follows. In a tagged automaton that action is the
    /// place of five others, each of two bytes, by the [`Side`](crate::Side) after the match.
    pub const AT_END: usize = 0;
    /// In a row: four ranges of bytes on which the state loops with no action. Each is its first byte
    /// sixteen times, and as often the distance to its last, ready for a vector register.
    pub const LOOP: usize = 1;
    /// In a row: the cells by class. A cell's flag says that its target has a [`LOOP`].
    pub const MOVES: usize = LOOP + 32;

    /// The state after which there is nothing to find.
    pub const STOP: u32 = 0;
    /// See [`AT_END`] and [`MOVES`]. All states are below it.
    pub const FLAG: u32 = 1 << 15;
    /// Where the action lies in a cell. 0 is no action.
    pub const ACTION_SHIFT: u32 = 16;
    /// The action of a search where what it seeks ends.
    pub const FOUND: u32 = 1;
    /// The action of a search where a nested opener ends.
    pub const OPENS: u32 = 2;
    /// Nearly all rules need no more registers than this, and only those get direct code.
    pub const FEW_REGISTERS: usize = 24;
    /// The register that holds the present position.
    pub const POSITION: u8 = 0;
}

/// The layout of a rule's NFA, which is simulated to find groups where a tagged automaton would be too large.
///
/// It is little-endian words of four bytes: a header, a record for each state, and the lists that those
/// point to.
pub mod nfa {
    /// The word of the start state.
    pub const START: usize = 0;
    /// The word that says how many states there are.
    pub const STATES: usize = 1;
    /// The word that says how many registers a thread has.
    pub const REGISTERS: usize = 2;
    /// The word that says how many threads can be alive at once.
    pub const THREADS: usize = 3;
    /// The word that says how many ε-moves and changes of registers can be pending at once.
    pub const DEPTH: usize = 4;
    /// How many words the header has.
    pub const HEADER_WORDS: usize = 5;

    /// In a record: where the state can be entered, with the bit `5 * behind + ahead` for each pair of
    /// [`Side`](crate::Side)s.
    pub const ANCHOR: usize = 0;
    /// In a record: the register that gets the position when the state is entered. No group has the first.
    pub const SETS: usize = 1;
    /// In a record: the word at which its ε-moves begin, the most preferred first. Each is a state.
    pub const EPSILONS: usize = 2;
    /// In a record: the word at which those end and its moves on bytes begin. Each is two words: the first
    /// and the last byte, and a state.
    pub const EDGES: usize = 3;
    /// In a record: the word at which those end.
    pub const END: usize = 4;
    /// How many words a record has.
    pub const RECORD_WORDS: usize = 5;
    /// The state that accepts.
    pub const ACCEPT: usize = 0;

    /// How many registers a thread carries where there is no heap. The match is read again for each so many.
    pub const CARRIED_ON_STACK: usize = 2;

    /// The sizes, in `usize`s, of what a simulation needs: two lists of threads that have `carried`
    /// registers each, all the registers, a stack, and a set of states. `word` reads the header.
    pub fn room(word: impl Fn(usize) -> usize, carried: usize) -> [usize; 5] {
        let list = word(THREADS) * (1 + carried);
        let set = word(STATES).div_ceil(SET_BITS);
        [list, list, word(REGISTERS), 2 * word(DEPTH), set]
    }

    /// How many states share a `usize` of that set. It has at least this many bits on any target.
    pub const SET_BITS: usize = 16;
}

/// What a diagnosis knows of a lexer besides its tables. `D` holds bytes.
///
/// Each list is of *records*, sorted by key. A record is four little-endian words: the key, and where in `texts`
/// a name, a closer and a detail start, or 0 for none. A text is UTF-8, and ends with a zero. A name or a closer
/// is as a message shows it, with no control character.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notes<D> {
    /// See above.
    pub texts: D,
    /// By index. The closer is the one token that pops the mode, and the detail the name that it was given, if any.
    pub modes: D,
    /// By code, of the rules whose match can fail. A `\k<name>` is a line feed in the closer. Only a `reject` has a
    /// detail: its message, which may be empty.
    pub rules: D,
    /// By state, of those in which a scan can get stuck though a true rule could still match. The name is that
    /// rule's, and the closer is how its shortest match ends. Where only a few exact tokens are left, the detail
    /// has one on each line.
    pub states: D,
}

impl<D> Notes<D> {
    /// The same, with `convert` of each part.
    pub fn map<'a, E>(&'a self, convert: impl Fn(&'a D) -> E) -> Notes<E> {
        Notes {
            texts: convert(&self.texts),
            modes: convert(&self.modes),
            rules: convert(&self.rules),
            states: convert(&self.states),
        }
    }
}

/// What fills the registers of a rule's groups. `D` is its data, or says where that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tagger<D> {
    /// No bound is in a register.
    None,
    /// A tagged automaton, in the [`flat`] layout.
    Dfa(D),
    /// The [`nfa`] to simulate.
    Nfa(D),
}

impl<D> Tagger<D> {
    /// The same kind, with `convert` of its data.
    #[inline]
    pub fn map<'a, E>(&'a self, convert: impl FnOnce(&'a D) -> E) -> Tagger<E> {
        match self {
            Self::None => Tagger::None,
            Self::Dfa(data) => Tagger::Dfa(convert(data)),
            Self::Nfa(data) => Tagger::Nfa(convert(data)),
        }
    }
}

/// Where in its match a group starts or ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// So many bytes after the match's start.
    FromStart(u32),
    /// So many bytes before its end.
    FromEnd(u32),
    /// Where the rule's [`Tagger`] says, in this register.
    Register(u32),
    /// The rule has no such group.
    Absent,
}

/// How the end of a rule with `until` or `nested` is found. Each automaton is named by its offset in
/// the lexer's `closer_data`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closer {
    /// Finds the closer, and any nested openers; or with an `echo`, the places where that may start.
    pub search: u32,
    /// The `\k<name>` in the closer.
    pub echo: Option<Echo>,
    /// Whether the rule is a skip with no callback.
    pub skip: bool,
}

/// The part of a closer that repeats a group of the opener.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Echo {
    /// The group's start and end.
    pub group: [Bound; 2],
    /// What finds those.
    pub tagger: Tagger<u32>,
    /// If case is ignored: the start and the end of a table, in order, of the characters beyond ASCII whose
    /// case is. An entry is such a character and the one that stands for all its cases, each in four bytes
    /// of UTF-8 padded with zeros.
    pub cases: Option<[u32; 2]>,
    /// Whether the group is always one byte, repeated.
    pub is_run: bool,
    /// Matches what comes after the echo.
    pub rest: u32,
}

/// The perfect hash of keywords. A key is a word padded with zeros to [`MAX_LEN`](keyword::MAX_LEN)
/// bytes, and then its length, read as a little-endian number.
pub mod keyword {
    /// The longest keyword that fits a key.
    pub const MAX_LEN: usize = 15;
    /// A slot holds a key, and then its little-endian code.
    pub const SLOT_SIZE: usize = MAX_LEN + 1 + 4;

    /// The key's bucket, and its slot before that bucket's shift. Both counts are powers of two.
    #[inline(always)]
    pub fn place(key: u128, seeds: [u64; 2], buckets: usize, slots: usize) -> (usize, usize) {
        let hash =
            (key as u64).wrapping_mul(seeds[0]) ^ ((key >> 64) as u64).wrapping_mul(seeds[1]);
        (top(hash, buckets), top(hash.wrapping_mul(seeds[0]), slots))
    }

    /// The high bits of `hash`, as a number below `count`.
    #[inline(always)]
    fn top(hash: u64, count: usize) -> usize {
        (((hash >> 32) * count as u64) >> 32) as usize
    }
}

/// What the mask engine cuts a window into. A *piece* is a guess at a token, made from the classes of its
/// bytes alone. Each ASCII byte has a bit for each class that it is in.
pub mod piece {
    /// Neighbours in this class are one piece. So are bytes beyond ASCII.
    pub const WORD: u8 = 1;
    /// Likewise. A piece that begins with these is trouble if a `WORD` or a `POINT` follows them.
    pub const DIGIT: u8 = 1 << 1;
    /// Likewise, or they are in no piece: each mode says which.
    pub const SPACE: u8 = 1 << 2;
    /// A byte of this class is one piece with a byte of `ENDS_PAIR` after it.
    pub const OPENS_PAIR: u8 = 1 << 3;
    /// See [`OPENS_PAIR`].
    pub const ENDS_PAIR: u8 = 1 << 4;
    /// Outside quotes, this makes trouble of its piece and of one just before it. So does a byte beyond ASCII.
    pub const TROUBLE: u8 = 1 << 5;
    /// Between quotes, this makes trouble of its piece. So does a byte beyond ASCII.
    pub const TROUBLE_IN_QUOTES: u8 = 1 << 6;
    /// This is trouble before a `DIGIT`, or after a piece of those.
    pub const POINT: u8 = 1 << 7;

    /// How many of a piece's bytes its *key* holds, as a little-endian number.
    pub const KEY_LEN: usize = 8;

    /// The bits that are set in the key of any piece of `len` bytes. They tell its length from all others
    /// up to [`KEY_LEN`], since a piece is ASCII.
    pub const fn padding(len: usize) -> u64 {
        match len {
            ..KEY_LEN => u64::MAX << (8 * len),
            KEY_LEN => 0,
            _ => 1 << 63,
        }
    }
}

/// States that only non-ASCII input reaches get direct code if there are no more of them than this.
pub const MAX_CODED_NON_ASCII: usize = 64;
/// The most states that the lanes' table holds, at up to 1 kB each.
pub const MAX_LANE_ROWS: usize = 2048;

/// What lies on one side of a position, as far as anchors can tell. Each mode has a start state for
/// each side behind the token.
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

    /// The side that `byte` is.
    pub const fn of(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::Word,
            _ => Self::Other,
        }
    }
}

/// A change to the mode stack, where `M` names a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<M> {
    /// Enters a mode, and remembers the present one.
    Push(M),
    /// Returns to the mode last remembered.
    Pop,
    /// The same, or stays if none is.
    OptionalPop,
    /// Replaces the present mode.
    Switch(M),
}

/// What a rule that changes the mode does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeRule {
    /// The change.
    pub change: ModeChange<u32>,
    /// The mode that it most likely leads to, in which the lanes read on.
    pub expected: u32,
    /// Whether that is all: the rule is a skip with no callback.
    pub skip: bool,
}
