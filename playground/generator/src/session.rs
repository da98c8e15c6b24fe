//! Answers the page's requests, from the last rules that it has sent.
//!
//! This only puts what lexgen-analysis finds into JSON. Offsets there count UTF-16 units, as the editors do.

use std::path::Path;

use lexgen_analysis::explain::{Explanation, explain_some};
use lexgen_analysis::graph::{self, Stage};
use lexgen_analysis::items::{Kind, LexError, Skips};
use lexgen_analysis::lexer::Lexer;
use lexgen_analysis::rules::{Built, Enums, FoundEnum, Report, SourceFile};
use lexgen_analysis::text::{Quoted, shortened};
use lexgen_analysis::tokens::tokens;
use lexgen_core::__private::{Dialect, Severity};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub enum Request {
    Build {
        rules: String,
    },
    Lex {
        text: String,
    },
    /// Of the item at `index`, skips included.
    Explain {
        text: String,
        index: usize,
    },
    Draw {
        text: String,
        index: usize,
        stage: StageName,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StageName {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Default)]
pub struct Session {
    lexer: Option<Lexer>,
}

impl Session {
    pub fn answer(&mut self, request: Request) -> Result<Value, String> {
        if let Request::Build { rules } = &request {
            return Ok(self.build(rules));
        }
        let lexer = self.lexer.as_ref().ok_or("the rules have errors")?;
        match request {
            Request::Build { .. } => unreachable!("it is answered above"),
            Request::Lex { text } => lex(lexer, text.as_bytes()),
            Request::Explain { text, index } => explain(lexer, text.as_bytes(), index),
            Request::Draw { text, index, stage } => draw(lexer, text.as_bytes(), index, stage),
        }
    }

    fn build(&mut self, rules: &str) -> Value {
        let file = SourceFile::new(Path::new("rules"), rules);
        let mut notes = Vec::new();
        let reports;
        (self.lexer, reports) = match Enums::find(&file, Vec::new()).map(|it| it.all) {
            Err(report) => (None, vec![report]),
            Ok(all) if all.is_empty() => (
                None,
                vec![Report::error(
                    file.path(),
                    "no enum has `#[derive(Lexer)]`".to_owned(),
                )],
            ),
            Ok(mut all) => {
                notes.extend(
                    (all.len() > 1)
                        .then(|| format!("Only the first lexer, {}, is run.", all[0].path())),
                );
                tighten_limits(&mut all[0]);
                let Built { lexer, reports, .. } = Built::new(&file, &all[0]);
                (lexer, reports)
            }
        };
        if self
            .lexer
            .as_ref()
            .is_some_and(|it| it.kinds_with_callbacks().next().is_some())
        {
            notes.push("Callbacks cannot run here, so every match is taken as it is.".to_owned());
        }
        let problems = Vec::from_iter(reports.iter().map(problem));
        json!({ "problems": problems, "notes": notes, "works": self.lexer.is_some() })
    }
}

/// A pattern that blows up then gets its message within a second or two. Limits that the user has
/// written are left to the page's watchdog.
fn tighten_limits(FoundEnum { input, dialect, .. }: &mut FoundEnum) {
    let name: syn::Ident = match dialect {
        Dialect::Lexgen => syn::parse_quote!(lexer),
        Dialect::Logos => syn::parse_quote!(logos),
    };
    let lists = input
        .attrs
        .iter()
        .filter_map(|it| it.meta.require_list().ok());
    if !lists
        .flat_map(|it| it.tokens.clone())
        .any(|it| it.to_string() == "limits")
    {
        input.attrs.push(syn::parse_quote! {
            #[#name(limits(dfa_states = 20_000, nfa_states = 200_000, work = 20_000_000, table_cells = 1_000_000))]
        });
    }
}

/// A place is a line, and a column in characters, both from 1.
fn problem(report: &Report) -> Value {
    let place = report
        .place
        .as_ref()
        .map(|it| [it.start, it.end].map(|at| [at.line, at.column]));
    let severity = match report.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    json!({ "severity": severity, "message": report.message, "place": place })
}

fn cannot_lex(error: LexError) -> String {
    format!("cannot lex the text: {error:?}")
}

fn lex(lexer: &Lexer, text: &[u8]) -> Result<Value, String> {
    let tokens = tokens(lexer, text, Skips::Reported, None).map_err(cannot_lex)?;
    let (mut bytes, mut units) = (0, 0);
    let mut offset = |up_to: usize| {
        let units_of = |&byte: &u8| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0);
        units += text[std::mem::replace(&mut bytes, up_to)..up_to]
            .iter()
            .map(units_of)
            .sum::<usize>();
        units
    };
    let items = tokens.iter().map(|token| {
        let (is_skip, error) = match &token.kind {
            &Kind::Match(rule) => (lexer.rule(rule).is_skip(), None),
            Kind::Error(fault) => (false, Some(fault.to_string())),
            Kind::End => (false, None),
        };
        json!({
            "kind": token.kind.name(lexer),
            "isSkip": is_skip,
            "error": error,
            "from": offset(token.span.start),
            "to": offset(token.span.end),
            "position": token.position.to_string(),
            "text": shortened(Quoted(&text[token.span.clone()]).to_string(), 60),
        })
    });
    Ok(json!({ "items": Vec::from_iter(items) }))
}

fn explanation(lexer: &Lexer, text: &[u8], index: usize) -> Result<Explanation, String> {
    let mut one =
        explain_some(lexer, text, None, index..index.saturating_add(1)).map_err(cannot_lex)?;
    one.pop().ok_or_else(|| "there is no such token".to_owned())
}

fn explain(lexer: &Lexer, text: &[u8], index: usize) -> Result<Value, String> {
    let explanation = explanation(lexer, text, index)?;
    let (rows, others) = explanation.rows(lexer, text);
    let mode = lexer.in_mode(explanation.token.mode);
    Ok(json!({ "mode": mode, "reason": explanation.reason(lexer), "rows": rows, "others": others }))
}

fn draw(lexer: &Lexer, text: &[u8], index: usize, stage: StageName) -> Result<Value, String> {
    let stage = match stage {
        StageName::Nfa => Stage::Nfa,
        StageName::Dfa => Stage::Dfa,
        StageName::Minimal => Stage::Minimal,
    };
    let explanation = explanation(lexer, text, index)?;
    let scan = graph::draw_scan(lexer, stage, text, &explanation.token, explanation.behind);
    let scan = scan.map_err(|error| error.to_string())?;
    let bytes_of = |&symbol: &u32| match char::from_u32(symbol) {
        Some(character) if !lexer.set().byte_input => character.to_string().into_bytes(),
        _ => vec![symbol as u8],
    };
    let (mut read, len) = (Vec::new(), explanation.token.span.len());
    let symbols = [Vec::new()]
        .into_iter()
        .chain(scan.symbols.iter().map(bytes_of));
    let steps = scan.path.iter().zip(symbols).map(|(step, symbol)| {
        read.extend(symbol);
        json!({
            "states": step.states,
            "arrows": step.arrows,
            "read": Quoted(&read).to_string(),
            "isPastToken": read.len() > len,
        })
    });
    Ok(json!({
        "dot": scan.diagram.to_dot(),
        "drawn": scan.diagram.state_count(),
        "total": scan.state_count,
        "extent": format!("{:?}", scan.extent),
        "steps": Vec::from_iter(steps),
    }))
}
