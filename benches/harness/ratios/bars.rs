//! The floors that lexgen's speed is held to.

use lexgen_bench_workloads::inputs::corpora;
use lexgen_bench_workloads::{Engine, Language, Scenario};

use crate::measure::Row;

/// The kinds of use on real files. Each weighs the same in their mean.
const USES: [&[Scenario]; 5] = [
    &[Scenario::Files],
    &[Scenario::Collect, Scenario::Small],
    &[Scenario::Parse],
    &[Scenario::Keywords],
    &[Scenario::Words],
];

pub fn is_real_use(scenario: Scenario) -> bool {
    USES.iter().any(|scenarios| scenarios.contains(&scenario))
}

/// Whether lexgen may use AVX-512 here. The floors for large inputs are lower where it may not.
pub fn has_avx512() -> bool {
    #[cfg(target_arch = "x86_64")]
    let detected = is_x86_feature_detected!("avx512vbmi2");
    #[cfg(not(target_arch = "x86_64"))]
    let detected = false;
    let narrowed = cfg!(any(
        lexgen_kernel = "portable",
        lexgen_kernel = "sse2",
        lexgen_kernel = "avx2"
    ));
    detected && !narrowed
}

/// A floor in words, and whether it is reached, where the run has the figures to tell.
pub struct Bar {
    pub label: String,
    pub met: Option<bool>,
}

/// The bar that a row must reach by itself.
pub fn of_row(row: &Row, rows: &[Row]) -> Option<Bar> {
    let plain_speed = |is_wanted: &dyn Fn(&Row) -> bool| {
        let mut plain = rows.iter().filter(|it| it.scenario == Scenario::Plain);
        plain.find(|it| is_wanted(it))?.speed(Engine::Auto)
    };
    let ours = row.speed(Engine::Auto);
    let floor = match (row.scenario, row.language) {
        (scenario, _) if is_real_use(scenario) => 1.1,
        (Scenario::Plain, _) if !has_avx512() => 1.1,
        (Scenario::Plain, Language::Json) => 1.3,
        (Scenario::Plain, _) => 2.0,
        (Scenario::Dispatch | Scenario::List, _) => return None,
        (Scenario::Lists, _) => 2.2,
        (Scenario::Stream, _) => {
            let in_memory = plain_speed(&|it| it.input == row.input);
            let ratio = ours.zip(in_memory).map(|(ours, plain)| ours / plain);
            let measured = ratio.map(|it| format!(" (is {it:.2})")).unwrap_or_default();
            return Some(Bar {
                label: format!("0.8 × plain{measured}"),
                met: ratio.map(|ratio| ratio >= 0.8),
            });
        }
        (Scenario::Hostile, _) => {
            // Either is enough: 50 MB/s, or a tenth of the speed on real C.
            let on_c = plain_speed(&|it| it.language == Language::C);
            let floor = on_c.map_or(50.0, |speed| (speed / 10.0).min(50.0));
            return Some(Bar {
                label: format!("{floor:.0} MB/s"),
                met: ours.map(|speed| speed >= floor),
            });
        }
        _ => 1.0,
    };
    Some(Bar {
        label: format!("{floor:.1} × logos"),
        met: row.over_logos().map(|ratio| ratio >= floor),
    })
}

/// A geometric mean of ratios.
pub struct Mean {
    pub of: &'static str,
    pub against: &'static str,
    /// How many rows went into it.
    pub count: usize,
    pub value: f64,
    pub bar: Option<Bar>,
}

/// The means for which the run has more than one row.
pub fn means(rows: &[Row]) -> Vec<Mean> {
    type Ratio = (&'static str, fn(&Row) -> Option<f64>);
    let logos: Ratio = ("logos", Row::over_logos);
    let fastest: Ratio = ("fastest peer", Row::over_fastest_peer);
    let mean = |of, groups: &[&[Scenario]], (against, ratio): Ratio, floor: Option<f64>| {
        let ratios = groups.iter().map(|group| -> Vec<f64> {
            let rows = rows.iter().filter(|row| group.contains(&row.scenario));
            rows.filter_map(ratio).collect()
        });
        let ratios: Vec<_> = ratios.filter(|group| !group.is_empty()).collect();
        let count = ratios.iter().map(Vec::len).sum();
        let value = geometric_mean(&Vec::from_iter(ratios.iter().map(|it| geometric_mean(it))));
        // A mean over only some of the inputs settles nothing.
        let all: usize = groups.concat().iter().map(|&it| corpora(it).len()).sum();
        (count > 1).then(|| Mean {
            of,
            against,
            count,
            value,
            bar: floor.map(|floor| Bar {
                label: format!("{floor:.1}"),
                met: (count == all).then_some(value >= floor),
            }),
        })
    };
    let over_peers = if has_avx512() { 1.7 } else { 1.2 };
    let means = [
        mean("the five uses", &USES, logos, Some(1.6)),
        mean("plain", &[&[Scenario::Plain]], logos, None),
        mean("plain", &[&[Scenario::Plain]], fastest, Some(over_peers)),
        mean("dispatch", &[&[Scenario::Dispatch]], logos, Some(1.4)),
        mean("list", &[&[Scenario::List]], logos, Some(3.5)),
    ];
    means.into_iter().flatten().collect()
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().product::<f64>()).powf(1.0 / values.len() as f64)
}
