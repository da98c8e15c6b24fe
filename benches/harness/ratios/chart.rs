//! A bar chart of the plain scenario: a group for each input, a bar for each generator.

use lexgen_bench_workloads::{Engine, Scenario};

use crate::measure::Row;

const SERIES: [(Engine, &str, &str); 6] = [
    (Engine::Auto, "lexgen", "#d55e00"),
    (Engine::Logos, "logos", "#0072b2"),
    (Engine::LogosStateMachine, "logos, state machine", "#56b4e9"),
    (Engine::Re2c, "re2c", "#009e73"),
    (Engine::Re2cGotos, "re2c, computed gotos", "#66c5ab"),
    (Engine::Flex, "flex", "#999999"),
];

const WIDTH: usize = 760;
const LEFT: usize = 240;
const LONGEST_BAR: f64 = 470.0;
const BAR_PITCH: usize = 14;

/// `None` if no row has anything to draw.
pub fn svg(rows: &[Row]) -> Option<String> {
    let plain = || rows.iter().filter(|row| row.scenario == Scenario::Plain);
    let speeds = plain().flat_map(|row| SERIES.iter().filter_map(|series| row.speed(series.0)));
    let scale = LONGEST_BAR / speeds.reduce(f64::max)?;

    let mut body = heading(22, "Throughput in MB/s (longer is faster)");
    let mut y = 40;
    for row in plain() {
        body += &heading(y + 10, row.input);
        for (engine, label, colour) in SERIES {
            let Some(speed) = row.speed(engine) else {
                continue;
            };
            let length = (speed * scale).round() as usize;
            let (baseline, label_end, value_start) = (y + 10, LEFT - 6, LEFT + length + 4);
            body += &format!(
                r#"<text x="{label_end}" y="{baseline}" text-anchor="end">{label}</text>
<rect x="{LEFT}" y="{y}" width="{length}" height="12" fill="{colour}"/>
<text x="{value_start}" y="{baseline}">{speed:.0}</text>
"#
            );
            y += BAR_PITCH;
        }
        y += BAR_PITCH;
    }
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" font-family="sans-serif" font-size="11" role="img">
<title>Throughput of lexgen and its peers on each input</title>
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
    ))
}

fn heading(baseline: usize, text: &str) -> String {
    format!("<text x=\"12\" y=\"{baseline}\" font-size=\"13\" font-weight=\"bold\">{text}</text>\n")
}
