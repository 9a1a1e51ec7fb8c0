#!/bin/sh
# Builds the kecm program, and shows its jobs: keep a live network, thin one, audit one, plan one.
set -eu
cd "$(dirname "$0")/.."
build=${KECM_BUILD_DIR:-build}

. tests/packages.sh
need_packages cmake gcc libc6-dev libexpat1-dev libjson-c-dev libutf8proc-dev make

echo "Building in $build" >&2
cmake -S . -B "$build" -DKECM_BUILD_EXAMPLES=ON >/dev/null
cmake --build "$build" --target kecm_cli --parallel "$(getconf _NPROCESSORS_ONLN)" >/dev/null
program=$build/src/cli/kecm

# show TITLE FIRST ARGUMENT... runs kecm, and prints from the line that matches FIRST to a gap.
show() {
    printf '\n# %s\n' "$1"
    first=$2
    shift 2
    echo "\$ kecm $*"
    output=$("$program" "$@")
    printf '%s\n' "$output" | sed -n "/$first/,/^\$/{/./p;}"
}

data=examples/data
show "Keep: a leased line stands in for what fails, and goes off again. (Start not shown.)" '^- ' \
    run $data/backbone.gml -k 2 --link-state --offers $data/leases.csv --events $data/outage.events
show "Thin: few radio links, on which paths stay short if any sensor dies. (Links not shown.)" \
    '^available' spanner $data/sensors.csv --radius 24 --stretch 3
show "Audit: who in a town loses water when a pipe, a junction or a trench fails?" . \
    audit $data/town.inp --sources declared --weight demand --risks $data/trenches.csv
show "Plan: the shortest new pipes with which three sites survive any such failure." . \
    repair $data/town.inp -k 2 --survive-sites --sources declared --risks $data/trenches.csv \
    --critical $data/critical.txt --cost distance

printf '\nTry your own network: %s --help\n' "$program"
