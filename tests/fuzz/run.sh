#!/bin/sh
# Runs libFuzzer under the address and undefined-behaviour sanitizers, on one fuzzer for each core.
# Usage: tests/fuzz/run.sh [SECONDS [FUZZER...]]. The default is 600 seconds for each of them all.
# What they find is kept in the build folder, and the next run goes on from there.
set -eu
cd "$(dirname "$0")/../.."
. tests/packages.sh

build=${KECM_BUILD_DIR:-build-fuzz}
jobs=$(getconf _NPROCESSORS_ONLN)
readers=tests/fuzz/readers
known="calls study spanner $(cd $readers/seeds && echo *)"

refuse() {
    echo "run.sh: $1" >&2
    exit 2
}

seconds=${1:-600}
case $seconds in
*[!0-9]* | 0*) refuse "'$seconds' is not a positive number of seconds" ;;
esac
[ $# -eq 0 ] || shift
# shellcheck disable=SC2086 # one word for each fuzzer
[ $# -gt 0 ] || set -- $known
for name; do
    case " $known " in
    *" $name "*) ;;
    *) refuse "there is no fuzzer '$name'. The fuzzers are: $known" ;;
    esac
done

need_test_packages
need_packages clang libclang-rt-dev
# A build that has the fuzzers already, such as CI's, is used as it is.
if ! grep -qs '^KECM_BUILD_FUZZERS:BOOL=ON' "$build/CMakeCache.txt"; then
    CC=clang CXX=clang++ cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_C_FLAGS=-O1 -DBUILD_TESTING=ON -DKECM_BUILD_EXAMPLES=ON -DKECM_BUILD_FUZZERS=ON \
        -DKECM_SANITIZE=address,undefined >/dev/null
fi
# shellcheck disable=SC2046 # one word for each target
cmake --build "$build" --parallel "$jobs" --target $(printf 'fuzz_%s ' "$@") >"$build/fuzz.log" ||
    refuse "$(cat "$build/fuzz.log")"

fuzz() {
    name=$1
    corpus=$build/corpus/$name
    log=$build/fuzz-$name.log
    mkdir -p "$corpus"
    if [ -d "$readers/seeds/$name" ]; then
        set -- -max_len=4096 -dict=$readers/tokens.dict "$corpus" "$readers/seeds/$name"
    else
        # With no seeds, a short run would otherwise try only scripts of a few bytes.
        set -- -max_len=1024 -len_control=0 "$corpus"
    fi
    if "$(find "$build/tests" -type f -name "fuzz_$name")" -max_total_time="$seconds" -timeout=30 \
        -seed="${KECM_FUZZ_SEED:-0}" \
        -artifact_prefix="$build/$name-" "$@" >"$log" 2>&1; then
        echo "$name: $(tail -n 1 "$log")"
    else
        tail -n 60 "$log" >&2
        echo "$name" >>"$build/fuzz.failed"
    fi
}

rm -f "$build/fuzz.failed"
started=0
for name; do
    fuzz "$name" &
    started=$((started + 1))
    [ $((started % jobs)) -ne 0 ] || wait
done
wait
if [ -f "$build/fuzz.failed" ]; then
    echo "run.sh: these fuzzers failed: $(xargs <"$build/fuzz.failed")" >&2
    exit 1
fi
