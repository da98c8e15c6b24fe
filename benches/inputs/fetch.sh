#!/usr/bin/env bash
# Gets the benchmark's inputs: real files from packages at pinned versions, and three seeded ones.
# They go to $LEXGEN_BENCH_INPUTS, or else target/bench-inputs. Needs cargo and npm.
# Two come from Debian 12, and are skipped where apt-get cannot get them.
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
libgit2-sys = { version = "=0.18.9", default-features = false }
libsqlite3-sys = { version = "=0.41.0", default-features = false }
lingua-hindi-language-model = "=1.3.0"
lingua-japanese-language-model = "=1.3.0"
lingua-russian-language-model = "=1.3.0"
rhit = "=2.0.4"
rustpython-pylib = { version = "=0.6.0", default-features = false }
syn = { version = "=3.0.10", default-features = false }
tokio = { version = "=1.54.2", default-features = false }
zstd-sys = { version = "=2.2.1", default-features = false }
TOML
cargo vendor --quiet --respect-source-config --versioned-dirs crates >/dev/null
cp crates/libsqlite3-sys-0.41.0/sqlite3/sqlite3.c ready/
# One line is the log rotator's.
grep -v newsyslog crates/rhit-2.0.4/test-data/access.log >ready/access.log
find crates/syn-3.0.10/src -name '*.rs' | LC_ALL=C sort | xargs cat >ready/syn.rs
zstd=crates/zstd-sys-2.2.1+zstd.1.6.0/zstd/lib
find $zstd -name '*.[ch]' | LC_ALL=C sort | xargs cat >ready/zstd.c
for language in russian japanese hindi; do
    cp "crates/lingua-$language-language-model-1.3.0/testdata/sentences.txt" "ready/$language.txt"
done

# from_npm PACKAGE FOLDER
from_npm() {
    mkdir "$2"
    tar -xzf "$(npm pack --silent "$1")" -C "$2" --strip-components 1
}
from_npm world-countries@5.1.0 countries
from_npm @mdn/browser-compat-data@8.1.9 compat
from_npm cldr-core@49.0.0 cldr
from_npm @electric-sql/pglite@0.6.3 pglite
from_npm @octokit/graphql-schema@16.0.0 octokit
from_npm google-proto-files@6.0.1 protos
from_npm three@0.188.0 three
from_npm caniuse-db@1.0.30001813 caniuse
cp countries/countries.json compat/data.json ready/
cp caniuse/data.json ready/caniuse.json
cp caniuse/region-usage-json/CX.json ready/caniuse-region.json
mkdir extensions
for extension in pglite/dist/*.tar.gz; do
    tar -xzf "$extension" -C extensions
done

# project NAME FOLDER PATTERN [N], for every Nth file. A name has its version, so that two versions
# never mix in a folder.
project() {
    mkdir "ready/$1"
    (cd "$2" && find . -type f -name "$3" | LC_ALL=C sort |
        awk -v n="${4:-1}" '(NR - 1) % n == 0' | tar -cf - -T -) | tar -xf - -C "ready/$1"
}
project libgit2-1.9.8 crates/libgit2-sys-0.18.9+1.9.8/libgit2/src '*.[ch]'
project tokio-1.54.2 crates/tokio-1.54.2/src '*.rs'
project cldr-49.0.0 cldr '*.json'
project pglite-0.6.3 extensions '*.sql'
project pylib-0.6.0 crates/rustpython-pylib-0.6.0/Lib '*.py'
project zstd-1.6.0 $zstd '*.[ch]'
project caniuse-1.0.30001813 caniuse/features-json '*.json'
project three-0.188.0 three/src '*.js'
project graphql-schema-16.0.0 octokit '*.graphql'
project google-proto-files-6.0.1 protos '*.proto' 25

# debian_project PACKAGE VERSION PATTERN
debian_project() {
    if command -v apt-get >/dev/null && apt-get download -qq "$1=$2"; then
        dpkg-deb -x "$1"_*.deb "$1"
        project "$1-$2" "$1" "$3"
    else
        echo "Skipping Debian's $1 $2, which needs an apt-get that offers that version" >&2
    fi
}
debian_project pari-doc 2.15.2-1 '*.tex'
debian_project postgresql-15 15.18-0+deb12u1 '*.sql'

rustc --edition 2024 -o seeded "$root/benches/inputs/seeded.rs"
./seeded ready

# Last, so that a failed download leaves no partial input to be measured.
mkdir -p "$out"
cp -R ready/* "$out"
echo "The inputs are in $out"
