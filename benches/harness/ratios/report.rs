//! The Markdown tables: every speed with its ratios and bar, then the means.

use lexgen_bench_workloads::inputs::FILES;
use lexgen_bench_workloads::{Engine, Language, Scenario};

use crate::markdown::{self, table};
use crate::measure::Row;

pub fn markdown(rows: &[Row]) -> String {
    let mut text = "Speeds are in MB/s. Ratios and bars are for `auto`.\n\n".to_owned();
    text += &speeds(rows);
    if let Some(means) = means(rows) {
        text += &format!("\n{means}");
    }
    text
}

fn speeds(rows: &[Row]) -> String {
    let engines: Vec<Engine> = (Engine::ALL.iter().copied())
        .filter(|&engine| rows.iter().any(|row| row.speed(engine).is_some()))
        .collect();
    let mut head = vec!["scenario", "input"];
    head.extend(engines.iter().map(|engine| engine.name()));
    head.extend(["× logos", "× fastest peer", "bar", "met"]);
    let body = rows.iter().map(|row| {
        let mut cells = vec![row.scenario.name().to_owned(), row.input.to_owned()];
        cells.extend(engines.iter().map(|&engine| number(row.speed(engine), 0)));
        cells.extend([row.over_logos(), row.over_fastest_peer()].map(|ratio| number(ratio, 2)));
        cells.extend(row_bar(row, rows));
        cells
    });
    table(&head, body.collect())
}

/// The bar that a row must reach by itself, and whether it does.
fn row_bar(row: &Row, rows: &[Row]) -> [String; 2] {
    let floor = match (row.scenario, row.language) {
        (Scenario::Plain, Language::Json) => 1.3,
        (Scenario::Plain, _) => 2.0,
        (Scenario::Dispatch, _) => return Default::default(),
        (Scenario::Stream, _) => {
            let is_plain = |it: &&Row| it.scenario == Scenario::Plain && it.input == row.input;
            let in_memory = rows
                .iter()
                .find(is_plain)
                .and_then(|it| it.speed(Engine::Auto));
            let ratio = (row.speed(Engine::Auto).zip(in_memory)).map(|(ours, plain)| ours / plain);
            let measured = ratio.map(|it| format!(" (is {it:.2})")).unwrap_or_default();
            return [format!("0.8 × plain{measured}"), verdict(ratio, 0.8)];
        }
        (Scenario::Hostile, _) => {
            // Either is enough: 50 MB/s, or a tenth of the speed on real C.
            let on_c = rows
                .iter()
                .find(|it| it.scenario == Scenario::Plain && it.language == Language::C);
            let tenth = on_c
                .and_then(|it| it.speed(Engine::Auto))
                .map(|speed| speed / 10.0);
            let floor = tenth.map_or(50.0, |tenth| tenth.min(50.0));
            return [
                format!("{floor:.0} MB/s"),
                verdict(row.speed(Engine::Auto), floor),
            ];
        }
        _ => 1.0,
    };
    [
        format!("{floor:.1} × logos"),
        verdict(row.over_logos(), floor),
    ]
}

fn means(rows: &[Row]) -> Option<String> {
    type Ratio = fn(&Row) -> Option<f64>;
    let means: [(Scenario, &str, Ratio, Option<f64>); 3] = [
        (Scenario::Plain, "logos", Row::over_logos, None),
        (
            Scenario::Plain,
            "fastest peer",
            Row::over_fastest_peer,
            Some(1.5),
        ),
        (Scenario::Dispatch, "logos", Row::over_logos, Some(1.4)),
    ];
    let mut body = Vec::new();
    for (scenario, against, ratio, floor) in means {
        let of_scenario = rows.iter().filter(|row| row.scenario == scenario);
        let ratios: Vec<f64> = of_scenario.filter_map(ratio).collect();
        if ratios.len() < 2 {
            continue;
        }
        let mean = ratios
            .iter()
            .product::<f64>()
            .powf(1.0 / ratios.len() as f64);
        // A mean over only some of the inputs settles nothing.
        let complete = (ratios.len() == FILES.len()).then_some(mean);
        body.push(vec![
            scenario.name().to_owned(),
            against.to_owned(),
            ratios.len().to_string(),
            number(Some(mean), 2),
            number(floor, 1),
            floor
                .map(|floor| verdict(complete, floor))
                .unwrap_or_default(),
        ]);
    }
    let head = [
        "scenario",
        "against",
        "inputs",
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

fn verdict(value: Option<f64>, floor: f64) -> String {
    value
        .map(|value| markdown::verdict(value >= floor))
        .unwrap_or_default()
}
