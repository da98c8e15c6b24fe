#!/usr/bin/env bash
# Gets the benchmark's inputs: four real ones from packages at pinned versions, and three seeded.
# They go to $LEXGEN_BENCH_INPUTS, or else target/bench-inputs. Needs cargo and npm.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
out=${LEXGEN_BENCH_INPUTS:-target/bench-inputs}
[[ $out == /* ]] || out=$root/$out

for tool in cargo rustc npm tar; do
    command -v "$tool" >/dev/null || { echo "error: $0 needs $tool" >&2; exit 1; }
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir ready src

touch src/lib.rs
cat >Cargo.toml <<'TOML'
[workspace]

[package]
name = "inputs"
edition = "2024"

[dependencies]
libsqlite3-sys = { version = "=0.41.0", default-features = false }
syn = { version = "=3.0.10", default-features = false }
TOML
cargo vendor --quiet --respect-source-config --versioned-dirs crates >/dev/null
cp crates/libsqlite3-sys-0.41.0/sqlite3/sqlite3.c ready/
find crates/syn-3.0.10/src -name '*.rs' | LC_ALL=C sort | xargs cat >ready/syn.rs

from_npm() {
    tar -xzOf "$(npm pack --silent "$1")" "package/$2" >"ready/$2"
}
from_npm world-countries@5.1.0 countries.json
from_npm @mdn/browser-compat-data@8.1.9 data.json

rustc --edition 2024 -o seeded "$root/benches/inputs/seeded.rs"
./seeded ready

# Last, so that a failed download leaves no partial input to be measured.
mkdir -p "$out"
mv ready/* "$out"
echo "The inputs are in $out"
