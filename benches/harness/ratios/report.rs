//! The Markdown tables: the uses on real files, the large inputs, then the means.

use lexgen_bench_workloads::Engine;

use crate::bars::{self, Bar};
use crate::markdown::{self, table};
use crate::measure::Row;

pub fn markdown(rows: &[Row]) -> String {
    let mut text = format!(
        "Speeds are in MB/s. Ratios are for `auto`, and bars for a run {} AVX-512.\n",
        if bars::has_avx512() {
            "with"
        } else {
            "without"
        }
    );
    let (uses, large): (Vec<_>, Vec<_>) =
        (rows.iter()).partition(|row| bars::is_real_use(row.scenario));
    let tables = [speeds(&uses, rows), speeds(&large, rows), means(rows)];
    for table in tables.into_iter().flatten() {
        text += &format!("\n{table}");
    }
    text
}

fn speeds(shown: &[&Row], all: &[Row]) -> Option<String> {
    let engines: Vec<Engine> = (Engine::ALL.iter().copied())
        .filter(|&engine| shown.iter().any(|row| row.speed(engine).is_some()))
        .collect();
    let mut head = vec!["scenario", "input"];
    head.extend(engines.iter().map(|engine| engine.name()));
    head.extend(["× logos", "× fastest peer", "bar", "met"]);
    let body = shown.iter().map(|row| {
        let mut cells = vec![row.scenario.name().to_owned(), row.input.to_owned()];
        cells.extend(engines.iter().map(|&engine| number(row.speed(engine), 0)));
        cells.extend([row.over_logos(), row.over_fastest_peer()].map(|ratio| number(ratio, 2)));
        cells.extend(bar_cells(bars::of_row(row, all)));
        cells
    });
    (!shown.is_empty()).then(|| table(&head, body.collect()))
}

fn means(rows: &[Row]) -> Option<String> {
    let body = bars::means(rows).into_iter().map(|mean| {
        let mut cells = vec![
            mean.of.to_owned(),
            mean.against.to_owned(),
            mean.count.to_string(),
            number(Some(mean.value), 2),
        ];
        cells.extend(bar_cells(mean.bar));
        cells
    });
    let body: Vec<_> = body.collect();
    let head = [
        "scenario",
        "against",
        "rows",
        "geometric mean",
        "bar",
        "met",
    ];
    (!body.is_empty()).then(|| table(&head, body))
}

fn number(value: Option<f64>, decimals: usize) -> String {
    value
        .map(|value| format!("{value:.decimals$}"))
        .unwrap_or_default()
}

fn bar_cells(bar: Option<Bar>) -> [String; 2] {
    bar.map(|bar| {
        [
            bar.label,
            bar.met.map(markdown::verdict).unwrap_or_default(),
        ]
    })
    .unwrap_or_default()
}
