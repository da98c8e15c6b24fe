// The program that times the published lexers and prints the table. Its argument is the number of
// rounds. `RACES` and the modules `markdown` and `speed` follow.

use lexgen_bench_workloads::inputs::Input;

/// A crate, its input, and the loops of its copies on lexgen-logos and on logos.
type Race = (&'static str, &'static str, [[fn(&mut Input) -> u64; 2]; 2]);

fn main() {
    let rounds: u32 = std::env::args().nth(1).unwrap().parse().unwrap();
    let mut rows = Vec::new();
    for &(name, files, sides) in RACES {
        let mut input = Input::load(files).unwrap();
        for (index, way) in ["iterating", "collecting"].into_iter().enumerate() {
            let mut best = [0.0_f64; 2];
            for _ in 0..rounds {
                let runs = sides.map(|loops| speed::of(loops[index], &mut input));
                assert_eq!(runs[0].1, runs[1].1, "the tokens of {name} differ, {way}");
                best = [0, 1].map(|side| best[side].max(runs[side].0));
            }
            rows.push(vec![
                name.to_owned(),
                way.to_owned(),
                input.files.len().to_string(),
                format!("{:.1}", input.text.len() as f64 / 1e6),
                format!("{:.0}", best[0]),
                format!("{:.0}", best[1]),
                format!("{:.2}", best[0] / best[1]),
            ]);
        }
    }
    let head = [
        "lexer",
        "use",
        "files",
        "MB",
        "lexgen (MB/s)",
        "logos (MB/s)",
        "× logos",
    ];
    print!("{}", markdown::table(&head, rows));
}
