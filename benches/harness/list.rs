//! `cargo bench --bench list`: a token list's edits, and its gain from threads.

mod command;
mod markdown;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use cpu_time::ThreadTime;
use lexgen::{Error, Lexable, TokenList};
use lexgen_bench_lexers::{c, json, numbers, rust};
use lexgen_bench_workloads::Language;
use lexgen_bench_workloads::inputs::{Corpus, LARGE};

/// How many places are edited in a round.
const PLACES: usize = 100;
/// Smaller inputs are repeated up to this size, for the threads.
const THREADED_BYTES: usize = 4_000_000;

trait Token:
    for<'s> Lexable<'s, Source = str, Error = Error, Extras = ()> + Clone + PartialEq + Send
{
}

impl Token for c::Token {}
impl Token for json::Token {}
impl Token for numbers::Token {}
impl Token for rust::Token {}

fn main() -> ExitCode {
    let command = command::new("list", "21").about("Measures a token list's edits and threads");
    command::exit(report(command::rounds(&command.get_matches()) as usize))
}

fn report(rounds: usize) -> Result<(), String> {
    let (mut edits, mut threads) = (Vec::new(), Vec::new());
    for corpus in &LARGE {
        let measure = match corpus.language {
            Language::C => measure::<c::Token>,
            Language::Rust => measure::<rust::Token>,
            Language::Json => measure::<json::Token>,
            _ => measure::<numbers::Token>,
        };
        measure(corpus, rounds, &mut edits, &mut threads)?;
    }
    let head = [
        "input",
        "MB",
        "whole lex (µs)",
        "median edit (µs)",
        "9 in 10 (µs)",
        "whole ÷ median",
    ];
    println!("{}", markdown::table(&head, edits));
    let head = [
        "input",
        "MB",
        "new (MB/s)",
        "parallel (MB/s)",
        "gain",
        "the machine's gain",
        "serial share",
        "gain on 16 cores, at most",
        "1.6 met",
    ];
    print!("{}", markdown::table(&head, threads));
    Ok(())
}

type Rows = Vec<Vec<String>>;

fn measure<T: Token>(
    corpus: &Corpus,
    rounds: usize,
    edits: &mut Rows,
    threads: &mut Rows,
) -> Result<(), String> {
    let text = corpus.load()?.text;
    let row = |text: &str, cells: Vec<String>| {
        let size = format!("{:.1}", text.len() as f64 / 1e6);
        [vec![corpus.name.to_owned(), size], cells].concat()
    };
    edits.push(row(text, time_edits::<T>(text, rounds)?));
    if corpus.language == Language::C {
        let tenfold = text.repeat(10);
        edits.push(row(&tenfold, time_edits::<T>(&tenfold, rounds)?));
    }
    let long = text.repeat(THREADED_BYTES.div_ceil(text.len()));
    threads.push(row(&long, time_threads::<T>(&long, rounds)?));
    Ok(())
}

/// The seconds that `run` takes on the wall clock and on this thread, without dropping its result.
fn seconds<R>(run: impl FnOnce() -> R) -> [f64; 2] {
    let (on_thread, start) = (ThreadTime::now(), Instant::now());
    let _result = black_box(run());
    [start.elapsed(), on_thread.elapsed()].map(|time| time.as_secs_f64())
}

/// The value that so many `tenths` of them are below.
fn tenth(values: &mut [f64], tenths: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() * tenths / 10]
}

/// At each of some random places, types a character that is drawn from the text, and deletes it.
/// Only the first is timed, since it warms the caches for the second.
fn time_edits<T: Token>(original: &str, rounds: usize) -> Result<Vec<String>, String> {
    let mut text = original.to_owned();
    let wholes = (0..rounds).map(|_| seconds(|| TokenList::<T, _>::new(&text))[0]);
    let whole = wholes.fold(f64::INFINITY, f64::min);
    let mut list = TokenList::<T, _>::new(&text);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut boundary = || (rng.usize(..original.len())..).find(|&at| original.is_char_boundary(at));
    let mut times = Vec::new();
    for place in 0..rounds * PLACES {
        let [at, from] = [(); 2].map(|()| boundary().expect("the end is a boundary"));
        let typed = original[from..].chars().next().unwrap_or(' ');
        text.insert(at, typed);
        times.push(seconds(|| list.edit(&text, at..at, typed.len_utf8()))[0]);
        if place % PLACES == 0 && list != TokenList::<T, _>::new(&text) {
            return Err(format!("after typing {typed:?} at {at}, the list is wrong"));
        }
        text.remove(at);
        list.edit(&text, at..at + typed.len_utf8(), 0);
    }
    let [median, slow] = [5, 9].map(|tenths| tenth(&mut times, tenths));
    Ok(vec![
        format!("{:.0}", whole * 1e6),
        format!("{:.1}", median * 1e6),
        format!("{:.1}", slow * 1e6),
        format!("{:.0}", whole / median),
    ])
}

/// The calling thread sleeps while the pool works, so its own time is what is serial. Two threads that
/// each fill a list of their own show what this machine's cores can gain at all.
fn time_threads<T: Token>(text: &str, rounds: usize) -> Result<Vec<String>, String> {
    if TokenList::<T, _>::parallel(text) != TokenList::new(text) {
        return Err("`parallel` and `new` differ".to_owned());
    }
    // The host's load changes from moment to moment, so each ratio is of times from one round.
    let mut figures = [const { Vec::new() }; 5];
    for _ in 0..rounds {
        let fill = || black_box(TokenList::<T, _>::new(text));
        let [alone, _] = seconds(fill);
        let [together, serial] = seconds(|| TokenList::<T, _>::parallel(text));
        let [twice, _] = seconds(|| rayon_core::join(fill, fill));
        let round = [
            alone,
            together,
            alone / together,
            2.0 * alone / twice,
            serial / alone,
        ];
        figures
            .iter_mut()
            .zip(round)
            .for_each(|(all, one)| all.push(one));
    }
    let [alone, together, gain, machine, share] = figures.map(|mut all| tenth(&mut all, 5));
    let speed = |time| text.len() as f64 / 1e6 / time;
    Ok(vec![
        format!("{:.0}", speed(alone)),
        format!("{:.0}", speed(together)),
        format!("{gain:.2}"),
        format!("{machine:.2}"),
        format!("{:.1}%", share * 100.0),
        format!("{:.1}", 1.0 / (share + (1.0 - share) / 16.0)),
        markdown::verdict(gain >= 1.6),
    ])
}
