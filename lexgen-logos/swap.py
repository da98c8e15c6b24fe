#!/usr/bin/env python3
"""Runs the tests of published crates with their `logos` dependency swapped for lexgen-logos.

    swap.py                        every crate in CRATES
    swap.py lelwel wasm-wave       some of them
    swap.py NAME@VERSION -- ARGS   any other crate, with `cargo test ARGS`

A crate passes if every test that passes under logos passes after the swap. With `--quick`, a crate
in CRATES is held to its recorded count and not run under logos. Copies, builds and logs go to
target/swap. Needs network access, so it is no part of `cargo test`.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORK = HERE.parent / "target" / "swap"

# The arguments of `cargo test`, and how many tests pass under logos.
CRATES = {
    "protox-parse@0.10.0": ("--lib lex::", 27),
    "wasm-wave@0.264.0": ("", 47),
    "lelwel@0.10.4": ("--test frontend", 33),
    "cynic-parser@0.11.2": ("--features pretty,report --lib --test sdl --test executables", 91),
    "cynic-parser@0.2.0": ("--features print,report --lib --test sdl --test executables", 67),
    "mitex-lexer@0.2.4": ("--tests", 8),
    "xee-xpath-lexer@0.1.4": ("--lib --tests", 75),
    "bluejay-parser@0.5.0": ("--tests", 33),
    "dcbor-parse@0.11.1": ("", 47),
    "wdl-grammar@0.27.1": ("--lib", 20),
    "yara-x-parser@1.25.0": ("--lib", 50),
}


def download(crate):
    """The folder in which cargo has unpacked `crate`."""
    name, version = crate.split("@")
    probe = WORK / "download" / crate
    probe.mkdir(parents=True, exist_ok=True)
    (probe / "lib.rs").touch()
    (probe / "Cargo.toml").write_text(
        f'[workspace]\n[package]\nname = "download"\nedition = "2024"\n[lib]\npath = "lib.rs"\n'
        f'[dependencies]\n{name} = {{ version = "={version}", default-features = false }}\n'
    )
    command = ["cargo", "metadata", "--quiet", "--format-version=1"]
    packages = json.loads(subprocess.check_output(command, cwd=probe))["packages"]
    found = next(it for it in packages if (it["name"], it["version"]) == (name, version))
    return Path(found["manifest_path"]).parent


def swap(manifest):
    """Points `logos` at this package. In a published manifest each dependency is a table."""
    swapped, count = re.subn(
        r'(^\[.*dependencies\.logos\]\n)version = ".*"',
        lambda table: f'{table[1]}package = "lexgen-logos"\npath = {json.dumps(str(HERE))}',
        manifest,
        flags=re.MULTILINE,
    )
    if count == 0:
        raise ValueError("it does not depend on logos")
    return swapped


def run_tests(crate, original, arguments, swapped):
    """The names of the tests that pass, and the log."""
    manifest = (original / "Cargo.toml").read_text()
    manifest = swap(manifest) if swapped else manifest
    copy = WORK / crate.replace("@", "-")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(original, copy)
    (copy / "Cargo.toml").write_text(manifest + "\n[workspace]\n")
    log = WORK / f"{copy.name}.{'lexgen' if swapped else 'logos'}.log"
    settings = {"CARGO_TARGET_DIR": str(WORK / "target"), "CARGO_PROFILE_DEV_DEBUG": "false"}
    with log.open("w") as output:
        command = ["cargo", "test", "--no-fail-fast", *arguments]
        subprocess.run(command, cwd=copy, env=os.environ | settings, stdout=output, stderr=output)
    text = log.read_text(errors="replace")
    return Counter(re.findall(r"^test (.*?) +\.\.\. ok$", text, re.MULTILINE)), log


def check(crate, arguments, recorded):
    """Prints a line about `crate`, and says whether it passed."""
    try:
        original = download(crate)
        ours, log = run_tests(crate, original, arguments, swapped=True)
    except (subprocess.CalledProcessError, ValueError) as error:
        print(f"{crate}: FAILED: {error}", flush=True)
        return False
    if recorded is None:
        theirs, _ = run_tests(crate, original, arguments, swapped=False)
        expected, lost = theirs.total(), sorted(theirs - ours)
    else:
        expected, lost = recorded, []
    passed = not lost and ours.total() >= expected > 0
    verdict = "ok" if passed else f"FAILED, see {log}"
    print(f"{crate}: {ours.total()} pass, {expected} under logos: {verdict}", flush=True)
    for name in lost[:10]:
        print(f"    {name}")
    return passed


def main():
    own, cargo_arguments = sys.argv[1:], None
    if "--" in own:
        own, cargo_arguments = own[: own.index("--")], own[own.index("--") + 1 :]
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("crates", nargs="*", metavar="CRATE")
    parser.add_argument("--quick", action="store_true", help="trust the recorded counts")
    options = parser.parse_args(own)

    crates = []
    for wanted in options.crates or CRATES:
        listed = [crate for crate in CRATES if crate.split("@")[0] == wanted]
        if not listed and wanted.count("@") != 1:
            parser.error(f"`{wanted}` is not listed; write {wanted}@VERSION")
        crates += listed or [wanted]
    results = []
    for crate in crates:
        arguments, recorded = CRATES.get(crate, ("", None))
        if cargo_arguments is None:
            results.append(check(crate, arguments.split(), recorded if options.quick else None))
        else:
            results.append(check(crate, cargo_arguments, None))
    print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
