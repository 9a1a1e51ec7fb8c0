#!/bin/sh
# abi.sh [--refresh] [LIBRARY]
# Fails unless the interface has only grown since each release, and kecm.abi records all of it.
# --refresh records what was added, after the same checks, so it cannot hide a break.
# LIBRARY is the absolute path of a shared library with debug information. By default one is built.
# shellcheck source=tests/packaging/common.sh
. "$(dirname "$0")/common.sh"
here=$root/tests/packaging

. "$root/tests/packages.sh"
need_packages abigail-tools binutils cmake gcc libc6-dev make python3

refresh=false
if [ "${1-}" = --refresh ]; then
    refresh=true
    shift
fi
case $#:${1-} in
0:)
    build "$root" build -DCMAKE_C_COMPILER=gcc -DCMAKE_BUILD_TYPE=Debug -DBUILD_SHARED_LIBS=ON \
        -DCMAKE_C_FLAGS="-ffile-prefix-map=$root/=" -DBUILD_TESTING=OFF \
        -DKECM_BUILD_EXAMPLES=OFF >/dev/null
    library=build/libkecm.so
    ;;
1:/*) library=$1 ;;
*) fail "usage: $0 [--refresh] [LIBRARY]" ;;
esac

nm -D --defined-only "$library" | awk '{ print $3 }' | "$here/exports.sh"

# Types that the headers do not define are left opaque, so the internals are free to change.
abidw --headers-dir "$root/include" --drop-private-types --exported-interfaces-only \
    --drop-undefined-syms --no-architecture --no-corpus-path --no-comp-dir-path --no-elf-needed \
    --no-show-locs --type-id-style hash --out-file current.abi "$library"
python3 "$here/abi_facts.py" current.abi >current

# Values that no function's type mentions are held by hand, and a new one must join them.
gcc -std=c11 -fsyntax-only -I"$root/include" "$here/frozen_constants.c" ||
    fail "a constant has changed or gone"
{
    printf '%s\n' KECM_API KECM_BUILDING KECM_STATIC
    grep -how 'KECM_[A-Z]*_H' "$root"/include/kecm/*.h
    grep -how 'KECM_[A-Z0-9_]*' current "$here/frozen_constants.c"
} >held
if grep -how 'KECM_[A-Z0-9_]*[A-Z0-9]' "$root"/include/kecm/*.h | grep -vxFf held; then
    fail "add the constants above to frozen_constants.c"
fi

for baseline in "$here"/kecm-*.abi "$here/kecm.abi"; do
    python3 "$here/abi_facts.py" "$baseline" >recorded
    if grep -vxFf current recorded; then
        fail "${baseline##*/} promises the lines above. Only additions are allowed"
    fi
done

if $refresh; then
    cp current.abi "$here/kecm.abi"
elif grep -vxFf recorded current; then
    fail "the lines above are new. To keep them for good, run tests/packaging/abi.sh --refresh"
fi
echo "The interface is as recorded, and has only grown since each release."
