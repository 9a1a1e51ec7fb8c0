#!/usr/bin/env bash
# Checks that the tests catch the deliberate faults in areas/. With --help it tells how to try fewer.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tests/packages.sh

need_test_packages
python3 -B tests/mutation/mutate.py "$@"
