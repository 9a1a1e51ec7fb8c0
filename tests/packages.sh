# shellcheck shell=sh
# Sourced by the project's commands, to get what they need on a fresh machine.

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Without dpkg, a package is known by what it provides. Fails for those that it cannot look for.
is_provided() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    g++) command -v "${CXX:-c++}" ;;
    libc6-dev) has_header stdio.h ;;
    libcmocka-dev) has_header cmocka.h || pkg-config --exists cmocka ;;
    libexpat1-dev) has_header expat.h || pkg-config --exists expat ;;
    libigraph-dev) pkg-config --exists igraph ;;
    libjson-c-dev) has_header json-c/json.h || pkg-config --exists json-c ;;
    liblemon-dev) has_header lemon/config.h ;;
    libutf8proc-dev) has_header utf8proc.h || pkg-config --exists libutf8proc ;;
    libcxxopts-dev) has_header cxxopts.hpp ;;
    binutils) command -v nm ;;
    graphviz) command -v dot ;;
    ninja-build) command -v ninja ;;
    python3-*) python3 -c "import ${1#python3-}" ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

has_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${CC:-cc}" -E -
}

has_apt() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 "$@" >&2
}

# need_packages PACKAGE...
# Installs those of the Debian packages that are missing, and says so. Where it cannot, it lists
# them and fails.
need_packages() {
    missing=
    if has_apt; then is_present=is_installed; else is_present=is_provided; fi
    for package; do
        "$is_present" "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0

    if ! has_apt; then
        echo "Please install what these Debian packages provide, then run this again:$missing" >&2
        return 1
    fi
    if [ "$(id -u)" -eq 0 ] || command -v sudo >/dev/null; then
        echo "Installing missing packages:$missing" >&2
        # One unreachable source fails the update, though the others may have all that is needed.
        apt_get update || true
        # shellcheck disable=SC2086 # one word for each package
        apt_get install --no-install-recommends $missing && return 0
    fi
    echo "Packages are missing. As root, run: apt-get install$missing" >&2
    return 1
}

# All that building and running the tests needs.
test_packages='binutils cmake g++ gcc git graphviz libc6-dev libcmocka-dev libexpat1-dev
    libjson-c-dev libutf8proc-dev make ninja-build pkg-config python3 python3-igraph
    python3-networkx python3-pandas python3-scipy'

need_test_packages() {
    # shellcheck disable=SC2086 # one word for each package
    need_packages $test_packages
}

# The newest Python on the PATH or in pyenv, as current releases of some packages refuse Debian's.
newest_python() {
    pyenv=${PYENV_ROOT:-${HOME-}/.pyenv}
    for minor in $(seq 20 -1 12); do
        for candidate in "python3.$minor" "$pyenv/versions/3.$minor".*/bin/python3; do
            "$candidate" -c 'import ensurepip, sys; print(sys.executable)' 2>/dev/null && return
        done
    done
    need_packages python3-dev python3-venv && echo python3
}

# need_pypi_packages REQUIREMENT...
# Installs them in the one virtual environment that all commands share, and sets $venv to its
# folder. Call it from the project's top folder. From then on pip takes the releases of
# tests/pypi/pins.txt, also to build a package, unless KECM_UNPINNED is set.
need_pypi_packages() {
    venv=${KECM_VENV:-build-venv}
    mkdir -p "$venv"
    venv=$(cd "$venv" && pwd)
    unset PYTHONDONTWRITEBYTECODE # Only what is imported gets compiled, and that just once.
    (
        flock 9
        [ -x "$venv/bin/pip" ] || "$(newest_python)" -m venv "$venv"
    ) 9>"$venv/lock"
    if "$venv/bin/python" -c 'import sys; sys.exit(sys.version_info >= (3, 12))'; then
        echo "SKIPPED: the pins of PyPI's releases, which need Python 3.12" >&2
    elif [ -z "${KECM_UNPINNED-}" ]; then
        PIP_CONSTRAINT=$("$venv/bin/python" -c \
            'import pathlib; print(pathlib.Path("tests/pypi/pins.txt").resolve().as_uri())')
        export PIP_CONSTRAINT PIP_BUILD_CONSTRAINT="$PIP_CONSTRAINT"
    fi
    flock "$venv/lock" "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile \
        "$@" >&2
}
