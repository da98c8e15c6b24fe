use lexgen::Lexer;

#[derive(Lexer)]
enum Quadratic {
    #[token("a", until = r"end(\s*;)?")]
    Overruns,
    #[regex("b(?<tag>[a-z]+):", until = r"\k<tag>")]
    Overlaps,
    #[regex("c(?<tag>[a-z]+):", until = r"\n\k<tag>[^;]*;")]
    RestOverlaps,
    #[regex("d(?<tag>[a-z]*):", until = r"\n *\k<tag>")]
    NoPlace,
    #[regex("<[^:]*:", nested = ">")]
    LongOpener,
}

#[derive(Lexer)]
enum Slips {
    #[regex("a(?<tag>a)", until = r"\k<tga>")]
    Unknown,
    #[regex("b(?<tag>b)", until = r"x|\k<tag>")]
    InChoice,
    #[regex("c(?<tag>c)", until = r"[\k<tag>]")]
    InClass,
    #[token("d", until = ".*")]
    AtOnce,
    #[token("e", until = "^end")]
    Never,
    #[token("f", until = "*/")]
    NotARegex,
    #[token("g", nested = "")]
    Empty,
    #[token("h", nested = ("h"))]
    NotAPair,
    #[token("i", until = "j", nested = "j")]
    Both,
}

#[derive(Lexer)]
enum Spellings {
    #[regex("a(a)", until = r"\1")]
    Numbered,
    #[token("b", until = "`(?!`)")]
    LookAhead,
    #[regex("c(?:'(?<tag>c)'|(?<tag>c))", until = r"\k<tag>")]
    Twice,
    #[token("d", until = "(?<body>.*?)>")]
    InCloser { body: String },
    #[token("e", until = "e", body)]
    LateCallback,
}

#[derive(Lexer)]
enum Warnings {
    #[token("$$", until = "$$")]
    Dollars,
    #[token("(*", nested = r"\*\)")]
    Escaped,
    #[token(r"\(", nested = r"\)")]
    Tex,
    #[token("__END__", until = r"\z")]
    Data,
}

fn main() {}
