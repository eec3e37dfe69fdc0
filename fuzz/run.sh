#!/usr/bin/env bash
# Runs a fuzz campaign on stable Rust, after installing cargo-fuzz if it is missing.
#
# Usage: fuzz/run.sh SECONDS [TARGET...]
#
# Each target (by default, all) runs for SECONDS. JOBS says how many run at once (default: one per
# core), and SEED fixes libFuzzer's seed. Findings are saved in fuzz/artifacts.
set -euo pipefail
seconds=${1:?usage: fuzz/run.sh SECONDS [TARGET...]}
shift
cd "$(dirname "$0")"
cargo fuzz --version >/dev/null 2>&1 || cargo install --locked cargo-fuzz

if [ $# -eq 0 ]; then
    mapfile -t targets < <(cargo fuzz list)
    set -- "${targets[@]}"
fi
# Sanitizers need nightly Rust. Overflow checks and debug assertions are on without them.
for target in "$@"; do
    cargo fuzz build --sanitizer none --target-dir target "$target"
done
binaries=target/$(rustc -vV | sed -n 's/^host: //p')/release

campaign() {
    local target=$1 log=artifacts/$1.log words=()
    mkdir -p "corpus/$target" "artifacts/$target" "regressions/$target"
    [[ $target != read_* ]] || words=(-dict=words.dict)
    if "$binaries/$target" "${words[@]}" "corpus/$target" "regressions/$target" -artifact_prefix="artifacts/$target/" \
        -max_total_time="$seconds" -seed="${SEED:-0}" -max_len=1024 -len_control=20 -timeout=60 >"$log" 2>&1; then
        echo "$target: no finding. $(tail -n 1 "$log")"
    else
        echo "$target: FINDING"
        grep -v '^#[0-9]' "$log" | tail -n 100
        return 1
    fi
}
export -f campaign
export seconds binaries
printf '%s\n' "$@" | xargs -P "${JOBS:-$(getconf _NPROCESSORS_ONLN)}" -I{} bash -c 'campaign {}'
