#!/bin/sh
# Builds the library for each platform with warnings as errors, and checks that one seeded run says
# the same on all. Then the Windows build, the header from C++, and ThreadSanitizer.
set -eu
cd "$(dirname "$0")/../.."
out=${KECM_BUILD_DIR:-build-portability}
here=tests/portability

. tests/packages.sh
need_packages binutils clang cmake g++ gcc gcc-i686-linux-gnu gcc-mingw-w64-x86-64-win32 \
    gcc-s390x-linux-gnu libc6-dev libc6-dev-i386-cross libc6-dev-s390x-cross libclang-rt-dev \
    libcmocka-dev make qemu-user

# build_library NAME COMPILER [CMAKE_ARGUMENT...]
build_library() {
    echo "== $1"
    folder=$out/$1 compiler=$2
    shift 2
    cmake -S . -B "$folder" -DCMAKE_C_COMPILER="$compiler" -DKECM_WERROR=ON -DBUILD_TESTING=OFF \
        -DKECM_BUILD_EXAMPLES=OFF "$@" >/dev/null
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" >/dev/null
}

# link_program OUTPUT ARGUMENT...: links a program to the library that was built last.
link_program() {
    program=$folder/$1
    shift
    "$compiler" -O1 -Iinclude "$@" -L"$folder" -lkecm -o "$program"
}

# replay [EMULATOR]: runs the workload on the library that was built last, and compares with gcc.
replay() {
    link_program replay -static $here/replay.c $here/workload.c
    "$@" "$program" >"$folder/log"
    cmp "$out/gcc/log" "$folder/log"
}

build_library gcc gcc
replay
echo "$(grep -c ^augment "$folder/log") edges added, $(grep -c ^discard "$folder/log") discarded"
grep -q ^augment "$folder/log"
grep -q ^discard "$folder/log"
# The run must leave out no call.
gcc -Iinclude -r $here/replay.c $here/workload.c -o "$folder/calls.o"
nm -u "$folder/calls.o" | grep -o 'kecm_.*' | tests/packaging/exports.sh

for compiler in g++ clang++; do
    for standard in c++11 c++20; do
        echo "== $compiler -std=$standard"
        link_program from_cxx -std=$standard -Wall -Wextra -Wpedantic -Wold-style-cast -Werror \
            $here/from_cxx.cpp
        "$program"
    done
done

build_library clang clang
replay
build_library 32-bit i686-linux-gnu-gcc -DCMAKE_SYSTEM_NAME=Linux
replay qemu-i386
build_library big-endian s390x-linux-gnu-gcc -DCMAKE_SYSTEM_NAME=Linux
replay qemu-s390x

# This one is never run, so it is not optimised.
build_library windows x86_64-w64-mingw32-gcc-win32 -DCMAKE_SYSTEM_NAME=Windows \
    -DBUILD_SHARED_LIBS=ON -DCMAKE_BUILD_TYPE=None
link_program replay.exe $here/replay.c $here/workload.c
x86_64-w64-mingw32-objdump -p "$folder/libkecm.dll" |
    awk '/Name Pointer\] Table/, /^$/ { if (/^\t\[/) print $NF }' | tests/packaging/exports.sh

build_library threads clang -DKECM_SANITIZE=thread -DCMAKE_BUILD_TYPE=Debug
link_program threads -g -fsanitize=thread -pthread $here/test_threads.c $here/workload.c -lcmocka
# ThreadSanitizer cannot start under the widest address randomisation of newer kernels.
if setarch -R true 2>/dev/null; then setarch -R "$program"; else "$program"; fi

echo "Every platform gave the same $(wc -l <"$out/gcc/log") lines."
