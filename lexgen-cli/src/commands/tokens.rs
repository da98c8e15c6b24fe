//! `lexgen tokens`.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::ops::{ControlFlow, Range};
use std::sync::atomic::Ordering;

use lexgen::Position;
use lexgen_analysis::items::{self, Item, Kind, Options, Sink, Skips};
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::text::{self, Json, Quoted};
use lexgen_analysis::tokens::Totals;
use unicode_width::UnicodeWidthStr;

use crate::arguments::Tokens;
use crate::input::{self, Input};
use crate::outcome::{Outcome, Verdict};
use crate::progress::{self, Gauge};
use crate::selection::{self, Selection};
use crate::terminal::{Palette, Style};
use crate::{columns, console};

pub fn run(arguments: &Tokens) -> Outcome {
    let lexer = Selection::read(&arguments.rules.path, &arguments.rules.choice)?.only()?;
    let input = Input::open(&arguments.input)?;
    let options = Options {
        skips: if arguments.skips {
            Skips::Reported
        } else {
            Skips::Dropped
        },
        mode: lexer.mode_named(arguments.mode.as_deref())?,
        limit: (arguments.limit as usize).saturating_mul(1 << 20),
    };
    selection::note_callbacks(&lexer);

    let gauge = Gauge {
        total: input.size,
        ..Gauge::default()
    };
    let mut output = Output {
        lexer: &lexer,
        gauge: &gauge,
        rows: (!arguments.count).then(|| Rows::new(&lexer, arguments.json)),
        totals: Totals::new(&lexer),
    };
    // Rows that scroll past, or lines being typed, would be garbled by a line of progress.
    let is_busy = input.is_typed || !arguments.count && io::stdout().is_terminal();
    let lex = || items::lex(&lexer, input.reader, &options, &mut output);
    let lexed = if is_busy {
        lex()
    } else {
        progress::gauged("lexing", &gauge, lex)
    };
    let Output { rows, totals, .. } = output;
    rows.map_or(Ok(()), Rows::finish)?;
    lexed.map_err(|error| input::failure(&input.name, error))?;
    if arguments.count {
        console::print(render_totals(totals.by_kind(&lexer), arguments.json))?;
    }
    note_errors(&totals);
    Ok(Verdict::finding_if(totals.errors > 0))
}

struct Output<'a> {
    lexer: &'a Lexer,
    gauge: &'a Gauge,
    /// `None` if only the totals are wanted.
    rows: Option<Rows>,
    totals: Totals,
}

impl Sink for Output<'_> {
    #[inline]
    fn item(&mut self, mut item: Item) -> ControlFlow<()> {
        self.totals.add(&mut item);
        match &mut self.rows {
            Some(rows) => rows.attempt(|rows| rows.write(self.lexer, &mut item)),
            None => ControlFlow::Continue(()),
        }
    }

    fn pause(&mut self, offset: u64) -> ControlFlow<()> {
        self.gauge.done.store(offset, Ordering::Relaxed);
        match &mut self.rows {
            Some(rows) => rows.attempt(|rows| rows.out.flush()),
            None => ControlFlow::Continue(()),
        }
    }
}

fn render_totals(mut rows: Vec<(&str, u64)>, json: bool) -> String {
    if json {
        let row = |&(kind, count)| format!("{{\"kind\":{},\"count\":{count}}}\n", Json(kind));
        return rows.iter().map(row).collect();
    }
    let total: u64 = rows.iter().map(|(_, count)| count).sum();
    rows.push(("total", total));
    let width = total.to_string().len();
    let row = |&(kind, count): &(&str, u64)| [kind.to_owned(), format!("{count:>width$}")];
    columns::table("", &Vec::from_iter(rows.iter().map(row)))
}

fn note_errors(totals: &Totals) {
    if let Some((position, offset)) = totals.first_error {
        let errors = text::counted(totals.errors, "error");
        let which = if totals.errors > 1 { " the first" } else { "" };
        console::note(&format!(
            "{errors} in the input,{which} at {position} (byte {offset})"
        ));
    }
    if totals.has_stray_return {
        console::note(r"no rule matches `\r`; for CRLF line ends, allow it wherever `\n` is");
    }
}

/// Writes a line for each item.
struct Rows {
    out: BufWriter<StdoutLock<'static>>,
    json: bool,
    /// The column of the kind, padded and coloured: by rule, and then for an error and for the end.
    kinds: Vec<String>,
    /// What goes before and after a position, to colour it.
    faint: [String; 2],
    failure: Option<io::Error>,
}

impl Rows {
    fn new(lexer: &Lexer, json: bool) -> Self {
        let rules = lexer.rule_ids().map(|id| (lexer.kind(id), Style::NAME));
        let others = [
            (lexer.error_kind(), Style::BAD),
            (lexer.end_kind().unwrap_or_default(), Style::NAME),
        ];
        let kinds = Vec::from_iter(
            rules
                .chain(others)
                .map(|(kind, style)| (text::printable(kind), style)),
        );
        let width = kinds.iter().map(|it| it.0.width()).max().unwrap_or(0);
        let palette = Palette::for_results();
        let column = |(kind, style): &(String, Style)| {
            format!(
                "  {}  ",
                palette.paint(*style, columns::padded(kind, width))
            )
        };
        Self {
            out: BufWriter::with_capacity(64 << 10, io::stdout().lock()),
            json,
            kinds: kinds.iter().map(column).collect(),
            faint: palette.brackets(Style::FAINT),
            failure: None,
        }
    }

    fn attempt(&mut self, write: impl FnOnce(&mut Self) -> io::Result<()>) -> ControlFlow<()> {
        self.failure = write(self).err();
        match self.failure {
            Some(_) => ControlFlow::Break(()),
            None => ControlFlow::Continue(()),
        }
    }

    fn finish(mut self) -> Outcome<()> {
        console::written(self.failure.map_or_else(|| self.out.flush(), Err))
    }

    fn write(&mut self, lexer: &Lexer, item: &mut Item) -> io::Result<()> {
        if self.json {
            return self.write_json(lexer, item);
        }
        let Position { line, column } = item.position();
        let digits = (line.ilog10() + column.ilog10() + 2) as usize;
        let padding = &"      "[..6_usize.saturating_sub(digits)];
        let kind = match item.kind {
            Kind::Match(rule) => rule.0 as usize,
            Kind::Error(_) => self.kinds.len() - 2,
            Kind::End => self.kinds.len() - 1,
        };
        let [before, after] = &self.faint;
        let (mut for_line, mut for_column) = (itoa::Buffer::new(), itoa::Buffer::new());
        for part in [
            before,
            for_line.format(line),
            ":",
            for_column.format(column),
            padding,
            after,
            &self.kinds[kind],
        ] {
            self.out.write_all(part.as_bytes())?;
        }
        write!(self.out, "{}", Quoted(item.text()))?;
        if let Kind::Error(fault) = &item.kind {
            write!(self.out, "  {fault}")?;
        }
        for (name, text) in item.groups(lexer) {
            write!(self.out, "  {name}={}", Quoted(text))?;
        }
        self.out.write_all(b"\n")
    }

    fn write_json(&mut self, lexer: &Lexer, item: &Item) -> io::Result<()> {
        let (span, text) = (item.span(), String::from_utf8_lossy(item.text()));
        write!(
            self.out,
            r#"{{"kind":{},"start":{},"end":{},"text":{}"#,
            Json(item.kind.name(lexer)),
            span.start,
            span.end,
            Json(&text)
        )?;
        if text.as_bytes() != item.text() {
            let hex: String = item.text().iter().map(|it| format!("{it:02x}")).collect();
            write!(self.out, r#","hex":"{hex}""#)?;
        }
        if let Kind::Error(fault) = &item.kind {
            let (message, Range { start, end }) = (fault.to_string(), &fault.at);
            write!(
                self.out,
                r#","error":{},"at":[{start},{end}]"#,
                Json(&message)
            )?;
        }
        let member =
            |(name, text)| format!("{}:{}", Json(name), Json(&String::from_utf8_lossy(text)));
        let groups = Vec::from_iter(item.groups(lexer).map(member));
        if !groups.is_empty() {
            write!(self.out, r#","groups":{{{}}}"#, groups.join(","))?;
        }
        self.out.write_all(b"}\n")
    }
}
