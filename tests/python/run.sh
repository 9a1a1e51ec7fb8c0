#!/bin/sh
# Builds the Python package, and tests it with the current NetworkX, WNTR and pandapower from PyPI.
# Usage: tests/python/run.sh [PYTEST_ARGUMENT]...
set -eu
cd "$(dirname "$0")/../.."
. tests/packages.sh
. tests/python/build.sh

# The packages are installed uncompiled, and most are imported more than once.
unset PYTHONDONTWRITEBYTECODE
root=$(pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
need_packages git
# WNTR imports six without saying so.
build_python_package "$work/build" mypy networkx pandapower pytest ruff scipy six wntr
python=$venv/bin/python
cd "$work"

# runs_when_installed NAME PIP_ARGUMENT...: in a new environment, which has nothing else.
runs_when_installed() {
    environment=$work/$1
    shift
    "$python" -m venv --without-pip "$environment"
    "$python" -m pip --python "$environment" install --quiet --disable-pip-version-check "$@"
    "$environment/bin/python" -I "$root/tests/python/installed.py" "$root/include/kecm/kecm.h"
}

echo "== installing from the wheel"
runs_when_installed from-wheel --no-index "$work"/build/dist/*.whl
if [ -e "$root/.git" ]; then
    echo "== installing from the last commit"
    # Without optimisation it compiles in a fraction of the time.
    SKBUILD_CMAKE_BUILD_TYPE=None runs_when_installed from-git \
        "git+file://$root#subdirectory=src/python"
fi

export PYTHONPATH="$work/build/site" KECM_REPLAY="$work/build/replay"

echo "== style and types"
"$venv/bin/ruff" check --quiet --no-cache "$root/src/python" "$root/tests/python"
# NetworkX has no types of its own. The installed package must show its types to a user's program.
printf '[mypy]\nstrict = True\n[mypy-networkx.*]\nignore_missing_imports = True\n' >mypy.ini
"$python" -m mypy --package kecm
"$python" -m mypy "$root/src/python/header_version.py" "$root/tests/python/typed_use.py" \
    "$root/src/python/_kecm_backend_info" "$root/tests/bench/python_package.py"
"$python" -m mypy.stubtest --concise --mypy-config-file mypy.ini kecm._core

echo "== NetworkX's own tests, through the backend"
"$python" "$root/tests/python/networkx_suite.py"

echo "== the package's tests"
"$python" -m pytest --quiet -p no:cacheprovider "$root/tests/python" "$@"
