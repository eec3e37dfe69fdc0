"""Runs small files that readers can get wrong, and compares what the program prints or says.

Usage: known_files.py CASES.toml MPPG

Each table has a file's `text` and the program's `args`. `prints` is the right standard output, and `says` is a
word that a warning or an error must hold.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import tomllib


def fault(case: dict[str, str], mppg: str, file: Path) -> str | None:
    file.write_bytes(case["text"].encode())
    command = [mppg, *case["args"].split(), str(file), "--format", "plain"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
    if "prints" in case and (done.returncode, done.stdout.strip()) != (0, case["prints"]):
        return f"it exits with {done.returncode} and prints {done.stdout!r}: {done.stderr.strip()}"
    if case.get("says", "") not in done.stderr:
        return f"it does not say {case['says']!r}: {done.stderr.strip()}"
    return None


def main(path: str, mppg: str) -> int:
    cases = tomllib.loads(Path(path).read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as scratch:
        faults = {name: found for name, case in cases.items() if (found := fault(case, mppg, Path(scratch, "game")))}
    for name, found in faults.items():
        print(f"{name}: {found}")
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
