#!/bin/sh
# Tests abi.sh: edits a copy of the headers, and sees whether a refresh and the check let that pass.
# shellcheck source=tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

failures=0

start_afresh() {
    rm -rf copy
    mkdir -p copy/tests
    cp -R "$root/include" copy
    cp -R "$root/tests/packaging" "$root/tests/packages.sh" copy/tests
}

# Applies a sed script to the headers, and builds a library whose functions have empty bodies.
edit() {
    cat copy/include/kecm/*.h >before
    sed -i -z "$1" copy/include/kecm/*.h
    if cat copy/include/kecm/*.h | cmp -s before; then
        fail "'$1' does not apply to the headers"
    fi
    {
        printf '#include "%s"\n' "$PWD"/copy/include/kecm/*.h
        sed -n '/^KECM_API/ { :more; /;$/! { N; b more; }; s/;$/ {}/p; }' copy/include/kecm/*.h
    } >empty.c
    gcc -w -std=c11 -g -shared -fPIC -Wl,-soname,libkecm.so.1 -I"$PWD/copy/include" empty.c -o empty.so
}

abi() {
    copy/tests/packaging/abi.sh "$@" "$PWD/empty.so" >log 2>&1
}

# expect VERDICT WHAT SED_SCRIPT: the verdict is that of the check, after a refresh was tried.
expect() {
    edit "$3"
    abi --refresh || true
    if abi; then verdict=allowed; else verdict=refused; fi
    echo "$verdict: $2"
    if [ $verdict != "$1" ]; then
        cat log
        failures=$((failures + 1))
    fi
}

allowed() {
    start_afresh
    expect allowed "$@"
}

refused() {
    start_afresh
    expect refused "$@"
}

new_function='s/KECM_API void kecm_destroy/KECM_API int kecm_new(void);\n&/'
new_option='s/} kecm_options;/int extra;\n&/'

allowed "a new comment" 's/@file/A comment. &/'
allowed "a new function" "$new_function"
expect refused "removing that function again" 's/KECM_API int kecm_new(void);//'
allowed "a new option at the end" "$new_option"
expect refused "changing that option" 's/int extra;/float extra;/'
allowed "a new status" 's/KECM_ERR_BUSY = -9/&, KECM_ERR_NEW = -100/'
expect refused "renumbering that status" 's/KECM_ERR_NEW = -100/KECM_ERR_NEW = -101/'
refused "a new flag that nothing holds" 's/KECM_KEEP_STANDBY = 8/&, KECM_NEW = 16/'
echo 'static_assert(KECM_NEW == 16, "");' >>copy/tests/packaging/frozen_constants.c
expect allowed "that flag, once it is held" 's/@file/A comment. &/'
allowed "a longer answer" 's/} kecm_audit;/double extra;\n&/'
allowed "a higher limit" 's/KECM_MAX_K 4095U/KECM_MAX_K 8191U/'

refused "removing a function of 1.0" 's/KECM_API kecm_status kecm_prune([^;]*;//'
sed -i 's/kecm_prune/kecm_repair/g' copy/tests/packaging/kecm.abi
expect refused "and from the record too" 's/@file/A comment. &/'
refused "removing a function of 1.1" 's/KECM_API kecm_status kecm_cut_tree([^;]*;//'
sed -i 's/kecm_cut_tree/kecm_repair/g' copy/tests/packaging/kecm.abi
expect refused "and from the record too" 's/@file/A comment. &/'
refused "removing a function of 1.2" 's/KECM_API kecm_status kecm_study_audit([^;]*;//'
sed -i 's/kecm_study_audit/kecm_repair/g' copy/tests/packaging/kecm.abi
expect refused "and from the record too" 's/@file/A comment. &/'
refused "a longer finding" 's/} kecm_finding;/double extra;\n&/'
refused "a new constant of the study" 's/#define KECM_ALL_ROUTES/#define KECM_NEW 1\n&/'
refused "another parameter" 's/kecm_prune(kecm_graph \*graph/&, int more/'
refused "another type of parameter" 's/\(kecm_offer_edge([^;]*\)double/\1float/'
refused "another type of result" 's/uint32_t kecm_k(/uint64_t kecm_k(/'
refused "a handle that is no longer const" 's/kecm_k(const /kecm_k(/'
refused "another type of callback" 's/bool (\*kecm_filter_fn)/int (*kecm_filter_fn)/'
refused "a renamed type" 's/kecm_path_fn/kecm_route_fn/g'
refused "a renumbered status" 's/KECM_ERR_BUSY = -9/KECM_ERR_BUSY = -100/'
refused "a renamed status" 's/KECM_ERR_BUSY/KECM_ERR_IN_USE/g'
refused "a renumbered flag" 's/KECM_KEEP_STANDBY = 8/KECM_KEEP_STANDBY = 16/'
refused "a lower limit" 's/KECM_MAX_K 4095U/KECM_MAX_K 255U/'
refused "a removed constant" 's/#define KECM_VERSION_PATCH/#define KECM_PATCH/'
refused "a longer edge" 's/} kecm_edge;/int extra;\n&/'
refused "a renamed field" 's/size_t edge_index;/size_t index;/'
refused "another type of field" 's/uint32_t flags;/int32_t flags;/'
refused "an option in the middle" 's/void \*user; /int extra;\n&/'
refused "a removed option" 's/kecm_refusal \*refusal;//'
refused "swapped options behind a new one" \
    "$new_option; s/on_discard;/swapped;/; s/on_augment;/on_discard;/; s/swapped;/on_augment;/"
refused "another callback behind a new option" \
    "$new_option; s/bool (\*kecm_filter_fn)/int (*kecm_filter_fn)/"

[ $failures -eq 0 ] || fail "$failures changes got the wrong verdict"
