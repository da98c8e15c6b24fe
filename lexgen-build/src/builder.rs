//! Collects a lexer's description.

use std::path::Path;

use lexgen_core::__private::source::SourceFile;

use crate::edit::{Edit, Origin, Target};
use crate::fragment::{self, Fragment, Pattern};
use crate::generate::{self, Base};
use crate::{Error, Output, Rule, Variant, cargo};

/// How the automaton is turned into code. The tokens are the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Chosen from the automaton.
    #[default]
    Auto,
    /// Tables.
    Table,
    /// Direct code.
    Match,
}

/// A limit that `#[lexer(limits(..))]` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// How deep a regex may nest.
    Nesting,
    /// How many states the NFA may have.
    NfaStates,
    /// How many states the DFA may have.
    DfaStates,
    /// How much work building the DFA may take.
    Work,
    /// How many modes may be pushed at once, at run time.
    ModeDepth,
    /// How many cells the table may have, which bounds the generated code.
    TableCells,
}

/// A lexer to generate.
///
/// Each method does what the attribute of the same name does. Types and code are given as source
/// text. No method fails: [`write`](Self::write) reports every mistake, at the call that made it.
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until `write` or `generate` is called"]
pub struct Builder {
    base: Base,
    edits: Vec<Edit>,
}

impl Builder {
    /// Starts from the enums in a Rust file that are annotated as for `#[derive(Lexer)]`.
    ///
    /// The output has the file's other items too. If the file has just one such enum, the other
    /// methods add to it.
    ///
    /// # Errors
    /// If the file cannot be read, or is not UTF-8.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = SourceFile::read(path.as_ref()).map_err(Error::new)?;
        Ok(Self {
            base: Base::File(file),
            edits: Vec::new(),
        })
    }

    /// Starts an empty `pub enum` that derives `Debug`, `Clone`, `Copy`, `PartialEq`, `Eq` and
    /// `Hash`. It declares the lifetimes that its fields use.
    #[track_caller]
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            base: Base::Name(name.into(), Origin::caller()),
            edits: Vec::new(),
        }
    }

    /// Drops what `regex` matches.
    #[track_caller]
    pub fn skip(self, regex: impl Into<Pattern>) -> Self {
        self.rule(Rule::skip(regex))
    }

    /// Makes what `regex` matches one error, whose diagnosis is `message`.
    #[track_caller]
    pub fn reject(self, regex: impl Into<Pattern>, message: &str) -> Self {
        self.rule(Rule::reject_with(regex, message))
    }

    /// Makes `variant` from exactly `text`. A variant may have several rules.
    #[track_caller]
    pub fn token(self, variant: impl Into<String>, text: impl Into<Pattern>) -> Self {
        self.rule(Rule::token(variant, text))
    }

    /// Makes `variant` from what `regex` matches.
    #[track_caller]
    pub fn regex(self, variant: impl Into<String>, regex: impl Into<Pattern>) -> Self {
        self.rule(Rule::regex(variant, regex))
    }

    /// Adds a rule that has arguments.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.edits.push(rule.into_edit());
        self
    }

    /// Adds a variant, or says more about one.
    pub fn variant(mut self, variant: Variant) -> Self {
        self.edits.push(variant.into_edit());
        self
    }

    /// Defines `(?&name)`.
    #[track_caller]
    pub fn subpattern(self, name: impl AsRef<str>, regex: impl Into<Pattern>) -> Self {
        let (name, regex) = (name.as_ref(), regex.into().literal);
        let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        self.add_option(if is_word && !name.is_empty() {
            fragment::arguments(&format!("subpattern {name} = {regex}"))
        } else {
            Err(format!(
                "{name:?} is not a valid subpattern name: use letters, digits and `_`"
            ))
        })
    }

    /// Declares the modes. The first is the start mode.
    #[track_caller]
    pub fn modes(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names = names.into_iter();
        let names = fragment::list(names.map(|it| fragment::identifier("mode", it.as_ref())));
        self.add_option(names.map(|names| format!("modes({names})")))
    }

    /// `allow(unreachable_modes)`: no warning for a mode that no rule leads to.
    #[track_caller]
    pub fn allow_unreachable_modes(self) -> Self {
        self.option("allow(unreachable_modes)")
    }

    /// The type of `Lexer::extras`.
    #[track_caller]
    pub fn extras(self, ty: impl AsRef<str>) -> Self {
        self.add_option(a_type(ty).map(|ty| format!("extras = {ty}")))
    }

    /// The type of errors.
    #[track_caller]
    pub fn error(self, ty: impl AsRef<str>) -> Self {
        self.add_option(a_type(ty).map(|ty| format!("error = {ty}")))
    }

    /// The type of errors, and the function or closure that makes one from the lexer.
    #[track_caller]
    pub fn error_with(self, ty: impl AsRef<str>, callback: impl AsRef<str>) -> Self {
        let callback = fragment::code::<syn::Expr>("a function or a closure", callback.as_ref());
        let arguments = fragment::list([a_type(ty), callback]);
        self.add_option(arguments.map(|arguments| format!("error({arguments})")))
    }

    /// With `false`, the input is `[u8]` and not `str`.
    #[track_caller]
    pub fn utf8(self, utf8: bool) -> Self {
        self.add_option(Ok(format!("utf8 = {utf8}")))
    }

    /// Says whether a leading byte-order mark that no rule spells out is skipped.
    #[track_caller]
    pub fn skip_bom(self, skip: bool) -> Self {
        self.add_option(Ok(format!("skip_bom = {skip}")))
    }

    /// Chooses the back end.
    #[track_caller]
    pub fn backend(self, backend: Backend) -> Self {
        let name = match backend {
            Backend::Auto => "auto",
            Backend::Table => "table",
            Backend::Match => "match",
        };
        self.add_option(Ok(format!("backend = {name:?}")))
    }

    /// Sets a limit.
    #[track_caller]
    pub fn limit(self, limit: Limit, value: usize) -> Self {
        let name = match limit {
            Limit::Nesting => "nesting",
            Limit::NfaStates => "nfa_states",
            Limit::DfaStates => "dfa_states",
            Limit::Work => "work",
            Limit::TableCells => "table_cells",
            Limit::ModeDepth => "mode_depth",
        };
        self.add_option(Ok(format!("limits({name} = {value})")))
    }

    /// Any argument of `#[lexer(..)]`, as it would be written there: `crate = my::lexgen`.
    #[track_caller]
    pub fn option(self, text: impl AsRef<str>) -> Self {
        self.add_option(fragment::arguments(text.as_ref()))
    }

    /// Replaces the list of derived traits, for fields that cannot derive them all.
    #[track_caller]
    pub fn derives(self, traits: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let path = |name: &str| fragment::code::<syn::Path>("the name of a trait", name);
        let paths = fragment::list(traits.into_iter().map(|it| path(it.as_ref())));
        self.edit(Target::Derives, paths.map(|it| format!("#[derive({it})]")))
    }

    /// Replaces the enum's visibility: `pub(crate)`, or the empty string for private.
    #[track_caller]
    pub fn visibility(self, visibility: impl AsRef<str>) -> Self {
        let text = fragment::code::<syn::Visibility>("a visibility", visibility.as_ref());
        self.edit(Target::Visibility, text)
    }

    /// Replaces the enum's generics: `<'s, T> where T: Default`.
    #[track_caller]
    pub fn generics(self, generics: impl AsRef<str>) -> Self {
        self.edit(Target::Generics, fragment::arguments(generics.as_ref()))
    }

    /// Adds to the enum's doc comment.
    #[track_caller]
    pub fn doc(self, text: impl AsRef<str>) -> Self {
        self.attribute(fragment::doc(text.as_ref()))
    }

    /// Adds any attribute to the enum, with its `#[..]`.
    #[track_caller]
    pub fn attribute(self, text: impl AsRef<str>) -> Self {
        self.edit(Target::Attributes, fragment::attributes(text.as_ref()))
    }

    /// Generates the code, and neither writes nor prints anything.
    ///
    /// # Errors
    /// With every mistake in the rules.
    pub fn generate(&self) -> Result<Output, Error> {
        generate::run(&self.base, &self.edits)
    }

    /// Generates the code into the file `name` under `OUT_DIR`, or at `name` if that is absolute.
    ///
    /// A file that already holds this code is left untouched. Cargo is told of the warnings, and
    /// to run the build script again when a file that the rules came from changes.
    ///
    /// # Errors
    /// With every mistake in the rules, or if the file cannot be written.
    pub fn write(&self, name: impl AsRef<Path>) -> Result<(), Error> {
        let mut inputs: Vec<&Path> = (self.edits.iter())
            .filter_map(|edit| match &edit.origin {
                Origin::Line(path, _) => Some(path.as_path()),
                Origin::Call(_) => None,
            })
            .collect();
        if let Base::File(file) = &self.base {
            inputs.push(file.path());
        }
        inputs.sort_unstable();
        inputs.dedup();
        inputs.iter().copied().for_each(cargo::watch);
        let output = self.generate()?;
        output.warnings.iter().for_each(cargo::warn);
        cargo::write(name.as_ref(), output.code(), &inputs).map_err(Error::new)
    }

    #[track_caller]
    fn add_option(self, argument: Fragment) -> Self {
        let attribute = argument.map(|argument| format!("#[lexer({argument})]"));
        self.edit(Target::Attributes, attribute)
    }

    #[track_caller]
    fn edit(mut self, target: Target, text: Fragment) -> Self {
        self.edits.push(Edit {
            target,
            text,
            origin: Origin::caller(),
        });
        self
    }
}

fn a_type(text: impl AsRef<str>) -> Fragment {
    fragment::code::<syn::Type>("a type", text.as_ref())
}
