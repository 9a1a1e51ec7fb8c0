#!/bin/sh
# Builds and runs the benchmark, and writes its report. README.md, beside this file, has the method.
set -eu

timed_suites='updates latency slices cliffs min-cut program audit routes spanner decisions'
# These are mostly about costs, or about times that are far apart. So a whole run ends with the two
# lists side by side.
left_suites='drift going-back backbones'
right_suites='plan python'
all_suites="$timed_suites $left_suites $right_suites"
# Seconds, several times what the longest suite needs. One that hangs must not hold up the others.
suite_limit=600

usage() {
    cat <<END
usage: tests/bench/run.sh [OPTION]... [SUITE]...

Runs the named suites, or all of them:
  $all_suites
A suite replaces only its own results. The name 'report' runs none, and only writes the report.

  --data DIR    the folder with data/ and cases/; without it, real networks are skipped
  --build DIR   where to build and keep the results (default: build-bench)
  --quick       small sizes, to try the benchmark out; its results are kept apart, and not judged
  --beside DIR  compare with the results of another build, such as ../old/build-bench/results
  --docs        also refresh the figures in README.md and docs/performance.md, from all results
END
}

fail() {
    echo "run.sh: $1" >&2
    exit 2
}

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
build=$root/build-bench
data='' beside='' quick='' docs='' suites=''
while [ $# -gt 0 ]; do
    case $1 in
    --data | --build | --beside)
        [ $# -gt 1 ] || fail "$1 needs a folder"
        [ "$1" = --build ] || [ -d "$2" ] || fail "$1 needs a folder, and '$2' is none"
        case $1 in
        --data) data=$(realpath "$2") ;;
        --build) build=$(realpath -m "$2") ;;
        --beside) beside=$(realpath "$2") ;;
        esac
        shift
        ;;
    --quick) quick=-quick ;;
    --docs) docs=yes ;;
    -h | --help) usage && exit ;;
    *)
        case " $all_suites report " in
        *" $1 "*) suites="$suites $1" ;;
        *) fail "no suite or option is named '$1'; try --help" ;;
        esac
        ;;
    esac
    shift
done
[ -z "$data" ] || [ -d "$data/data/large" ] || fail "$data has no folder data/large"
[ -z "$quick" ] || [ -z "$docs" ] || fail "a quick run is too rough for the docs"
[ -z "$docs" ] || [ -n "$data" ] || [ "$suites" = ' report' ] || fail "the docs need --data"

cd "$root"
. tests/packages.sh
need_test_packages
need_packages libcxxopts-dev libigraph-dev liblemon-dev
need_pypi_packages igraph matplotlib networkx
python=$venv/bin/python
programs=$build/tests/bench
results=$build/results$quick
mkdir -p "$results"

if [ "$suites" != ' report' ]; then
    echo "== building"
    CMAKE_GENERATOR=Ninja cmake -S . -B "$build" -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=ON \
        -DKECM_BUILD_EXAMPLES=ON -DKECM_BUILD_BENCHMARKS=ON >/dev/null
    cmake --build "$build" --parallel "$(getconf _NPROCESSORS_ONLN)" \
        --target kecm_bench kecm_repair_quality kecm_cli >"$build/log" || fail "$(cat "$build/log")"
    machine=$("$python" "$here/describe_machine.py" "$programs/toolchain.txt")
fi

limited() {
    timeout --foreground "$suite_limit" "$@"
}

# bench QUICK_SIZES [OPTION]...
bench() {
    quick_sizes=$1
    shift
    [ -z "$quick" ] || set -- "$@" --vertices "$quick_sizes" --budget 0.05 --passes 1 --updates 100
    limited "$programs/kecm_bench" "$suite" --data "$data" --out "$figures" "$@"
}

run_suite() {
    case $suite in
    updates) bench 300,1000 --budget 0.3 ;;
    cliffs | latency) bench 200,1000 ;;
    drift | going-back | slices) bench 200 ;;
    min-cut | audit | routes | plan) bench 1000 --budget 0.4 ;;
    decisions) bench 100,300 ;;
    spanner)
        bench 200,400 --problems "$problems" &&
            limited "$python" "$here/networkx_peer.py" spanner "$figures" "$problems"
        ;;
    backbones)
        limited "$programs/kecm_repair_quality" "$data" "$figures" "$problems" &&
            limited "$python" "$here/networkx_peer.py" augmentation "$figures" "$problems"
        ;;
    program)
        limited "$python" "$here/program.py" "$figures" "$build/src/cli/kecm" ${quick:+--quick}
        ;;
    python)
        (. tests/python/build.sh && build_python_package "$build/python" &&
            PYTHONPATH=$build/python/site limited "$python" "$here/python_package.py" \
                "$figures" "$build/python/replay" ${quick:+--quick})
        ;;
    esac
}

# run_each SUITE...: leaves in the results each one's figures, its status and what it ran on.
run_each() {
    for suite; do
        case $suite:$data in
        report:* | backbones:) continue ;;
        esac
        echo "== $suite"
        figures=$results/$suite.tsv
        problems=$results/$suite.problems
        rm -f "$results/$suite".*
        start=$(date +%s)
        verdict=finished
        if ! run_suite; then
            verdict=FAILED
            printf ' %s' "$suite" >>"$results/failed"
        fi
        echo "$machine" >"$results/$suite.machine"
        echo "$suite: $verdict after $(($(date +%s) - start)) s" | tee "$results/$suite.status"
    done
}

rm -f "$results/failed"
[ -n "$data" ] || [ "$suites" = ' report' ] ||
    echo "SKIPPED: the benchmark's real networks and its suite 'backbones', which need --data"
# shellcheck disable=SC2086 # one word for each suite
if [ -n "$suites" ]; then
    run_each $suites
else
    run_each $timed_suites
    run_each $left_suites >"$results/left.log" 2>&1 &
    run_each $right_suites
    wait
    cat "$results/left.log"
fi

status=0
PYTHONPATH=$here "$python" -m report "$results" ${quick:+--quick} ${docs:+--docs} \
    ${beside:+--beside "$beside"} || status=1
if [ -f "$results/failed" ]; then
    echo "run.sh: these suites failed:$(cat "$results/failed")" >&2
    status=1
fi
exit $status
