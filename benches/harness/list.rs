//! `cargo bench --bench list`: a token list's edits, and its gain from threads.

mod command;
mod markdown;
mod wall_clock;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use lexgen::{Error, Lexable, Lexer, TokenList};
use lexgen_bench_lexers::{c, json, numbers, rust};
use lexgen_bench_workloads::Language;
use lexgen_bench_workloads::inputs::{Corpus, LARGE};

use wall_clock::seconds;

/// How many places are edited in a round.
const PLACES: usize = 100;
/// Smaller inputs are repeated up to this size, for the threads.
const THREADED_BYTES: usize = 4_000_000;
/// With this gain on independent work, a machine counts as having two cores.
const TWO_CORES: f64 = 1.85;
/// How many rounds are tried for each that is wanted with two cores.
const PATIENCE: usize = 20;

trait Token:
    for<'s> Lexable<'s, Source = str, Error = Error, Extras = ()> + Clone + PartialEq + Send
{
}

impl Token for c::Token {}
impl Token for json::Token {}
impl Token for numbers::Token {}
impl Token for rust::Token {}
impl Token for Owning {}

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
        "gain",
        "the machine's gain",
        "rounds with two cores",
        "gain in those",
        "serial share",
        "gain on 16 cores, by that",
        "1.6 met",
    ];
    println!("{}", markdown::table(&head, threads));
    let head = ["16 MB", "new (µs)", "parallel (µs)"];
    print!("{}", markdown::table(&head, time_long_tokens(rounds)));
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

/// The value that so many `tenths` of them are below.
fn tenth(values: &mut [f64], tenths: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() * tenths / 10]
}

/// At each of some random places, types a character that is drawn from the text, and deletes it.
/// Only the first is timed, since it warms the caches for the second.
fn time_edits<T: Token>(original: &str, rounds: usize) -> Result<Vec<String>, String> {
    let mut text = original.to_owned();
    let wholes = (0..rounds).map(|_| seconds(|| TokenList::<T, _>::new(&text)));
    let whole = wholes.fold(f64::INFINITY, f64::min);
    let mut list = TokenList::<T, _>::new(&text);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut boundary = || (rng.usize(..original.len())..).find(|&at| original.is_char_boundary(at));
    let mut times = Vec::new();
    for place in 0..rounds * PLACES {
        let [at, from] = [(); 2].map(|()| boundary().expect("the end is a boundary"));
        let typed = original[from..].chars().next().unwrap_or(' ');
        text.insert(at, typed);
        times.push(seconds(|| list.edit(&text, at..at, typed.len_utf8())));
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

/// What two threads gain on work that they need not share: each fills a list of its own.
fn machines_gain<T: Token>(text: &str) -> f64 {
    let fill = || drop(black_box(TokenList::<T, _>::new(text)));
    let twice = || {
        rayon_core::in_place_scope(|scope| {
            scope.spawn(|_| fill());
            fill();
        });
    };
    2.0 * seconds(fill) / seconds(twice)
}

/// What one thread has to do after 16 have lexed their shares, over the time of `new`.
fn serial_share<T: Token>(text: &str) -> f64 {
    let mut start = Instant::now();
    let _list = black_box(TokenList::<T, _>::__in_shares(text, 16, None, || {
        start = Instant::now()
    }));
    start.elapsed().as_secs_f64() / seconds(|| TokenList::<T, _>::new(text))
}

/// A virtual machine's two cores are at times one core of its host. So the machine's gain is measured
/// between the rounds, and the bar is for those rounds that had two whole cores before and after.
fn time_threads<T: Token>(text: &str, rounds: usize) -> Result<Vec<String>, String> {
    if TokenList::<T, _>::parallel(text) != TokenList::new(text) {
        return Err("`parallel` and `new` differ".to_owned());
    }
    let (mut all, mut machine, mut on_two_cores) = (Vec::new(), Vec::new(), Vec::new());
    let mut before = machines_gain::<T>(text);
    while on_two_cores.len() < rounds && all.len() < PATIENCE * rounds {
        let alone = seconds(|| TokenList::<T, _>::new(text));
        let gain = alone / seconds(|| TokenList::<T, _>::parallel(text));
        let after = machines_gain::<T>(text);
        if before.min(after) >= TWO_CORES {
            on_two_cores.push(gain);
        }
        all.push(gain);
        machine.push(after);
        before = after;
    }
    let mut row = [&mut all, &mut machine]
        .map(|it| format!("{:.2}", tenth(it, 5)))
        .to_vec();
    row.push(format!("{} of {}", on_two_cores.len(), all.len()));
    let gain = (!on_two_cores.is_empty()).then(|| tenth(&mut on_two_cores, 5));
    let share = tenth(
        &mut Vec::from_iter((0..rounds).map(|_| serial_share::<T>(text))),
        5,
    );
    row.extend([
        gain.map_or(String::new(), |gain| format!("{gain:.2}")),
        format!("{:.1}%", share * 100.0),
        format!("{:.1}", 1.0 / (share + (1.0 - share) / 16.0)),
        gain.map_or(String::new(), |gain| markdown::verdict(gain >= 1.6)),
    ]);
    Ok(row)
}

/// A thread that starts inside one of these strings makes words, which must then be freed.
#[derive(Lexer, Clone, PartialEq)]
#[lexer(skip r"[\s,]+")]
enum Owning {
    #[regex("[a-z]+")]
    Word(String),
    #[regex(r#""[^"]*""#)]
    Quoted,
}

/// Texts in which no thread can guess where a token starts.
fn time_long_tokens(rounds: usize) -> Rows {
    let strings = |unit: &str, len: usize| {
        format!("\"{}\",", unit.repeat(len / unit.len())).repeat(16_000_000 / len)
    };
    let json = |name, text: String| time_both::<json::Token>(name, &text, rounds);
    let words = strings("a b\n", 100_000);
    vec![
        json("one string", strings("QUJ1+w9/", 16_000_000)),
        json("strings of 1 MB", strings("QUJ1+w9/", 1_000_000)),
        json("strings of 10 kB", strings("QUJ1+w9/", 10_000)),
        json("spaces", " ".repeat(16_000_000)),
        time_both::<Owning>("strings of words, with `Word(String)`", &words, rounds),
    ]
}

fn time_both<T: Token>(name: &str, text: &str, rounds: usize) -> Vec<String> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        times[0].push(seconds(|| TokenList::<T, _>::new(text)));
        times[1].push(seconds(|| TokenList::<T, _>::parallel(text)));
    }
    let [new, parallel] = times.map(|mut it| format!("{:.0}", tenth(&mut it, 5) * 1e6));
    vec![name.to_owned(), new, parallel]
}
