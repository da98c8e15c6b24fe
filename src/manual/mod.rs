//! The guides. Start with the [`tutorial`]; the one on streaming is the page of [`stream`](crate::stream).
//!
//! # In the repository
//!
//! The examples that the guides name are in `examples/`, and the playground is in `playground/`. `docs/` has
//! the drawings, and three more pages: `benchmarks.md`, `architecture.md` and `automata.md`.

// The pages link to files by reference. The first definition of a label counts, so `links.md` turns
// those into links within rustdoc.
macro_rules! pages {
    ($($(#[$condition:meta])? $module:ident: $file:literal, $summary:literal;)*) => {$(
        $(#[$condition])?
        #[doc = $summary]
        #[doc = ""]
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", $file))]
        pub mod $module {}
    )*};
}

pages! {
    cookbook: "cookbook.md", "Recipes for the hard tokens of real languages.";
    attributes: "attributes.md", "Every attribute and callback.";
    matching: "matching.md", "Which rule wins, and what the diagnostics mean.";
    errors: "errors.md", "Messages for bad input, and rules for known mistakes.";
    captures: "captures.md", "Fields from named groups.";
    delimiters: "delimiters.md", "Raw strings, heredocs and nested comments.";
    parsers: "parsers.md", "Looking ahead, positions, names, and parser libraries.";
    token_list: "token-list.md", "A whole file at once, edits and threads.";
    guarantees: "guarantees.md", "What always holds, and the limits.";
    // The code in these is tested with the crate or the example that it is about.
    #[cfg(not(doctest))] tutorial: "tutorial.md", "From an empty crate to a small language with good errors.";
    #[cfg(not(doctest))] build_rs: "build-rs.md", "Lexers from a build script.";
    #[cfg(not(doctest))] logos: "logos.md", "Switching from logos.";
    #[cfg(not(doctest))] cli: "cli.md", "The `lexgen` command.";
    #[cfg(not(doctest))] dynamic: "dynamic.md", "Lexers from rules known only at run time.";
}
