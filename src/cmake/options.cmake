# The options of a top-level build. docs/building.md describes them.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
endif()

# An option that needs the CMake packages listed last. It is on by default where they are found.
# Asking for it without them is an error, so that nothing is left out in silence.
function(kecm_option_needing name help debian_packages)
    if(DEFINED ${name} AND NOT ${name})
        option(${name} "${help}" OFF)
        return()
    endif()
    foreach(package IN LISTS ARGN)
        find_package(${package} QUIET)
        if(${package}_FOUND)
            continue()
        endif()
        set(need "${package} (on Debian: apt-get install ${debian_packages})")
        if(${name})
            message(FATAL_ERROR "${name} needs ${need}. Install it, or pass -D${name}=OFF.")
        endif()
        # Not cached, so the next configure looks again.
        message(STATUS "kecm: ${name} is off, because it needs ${need}")
        return()
    endforeach()
    option(${name} "${help}" ON)
endfunction()

option(BUILD_SHARED_LIBS "Build a shared library instead of a static one" OFF)
kecm_option_needing(BUILD_TESTING "Build the tests" "libcmocka-dev python3-igraph" cmocka Python3)
kecm_option_needing(KECM_BUILD_EXAMPLES "Build the kecm program and the examples"
    libexpat1-dev EXPAT)
option(KECM_BUILD_LONG_TESTS "With the tests, build tests/long" OFF)
option(KECM_BUILD_BENCHMARKS "With the tests, build tests/bench" OFF)
option(KECM_BUILD_FUZZERS "With the tests, build the libFuzzer targets (needs clang)" OFF)
option(KECM_WERROR "Treat warnings as errors" OFF)
option(KECM_COVERAGE "Count lines and branches for gcov" OFF)
set(KECM_SANITIZE "" CACHE STRING "Sanitizers for every target, such as address,undefined")
set(KECM_DATA_DIR "" CACHE PATH "A folder with data/ and cases/, for the tests on real networks")

if(KECM_SANITIZE)
    add_compile_options(
        -fsanitize=${KECM_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g)
    add_link_options(-fsanitize=${KECM_SANITIZE})
endif()
if(KECM_BUILD_FUZZERS)
    add_compile_options(-fsanitize=fuzzer-no-link)
    add_link_options(-fsanitize=fuzzer-no-link)
endif()
if(KECM_DATA_DIR AND NOT IS_DIRECTORY "${KECM_DATA_DIR}/data")
    message(FATAL_ERROR "KECM_DATA_DIR is ${KECM_DATA_DIR}, which has no folder data/.")
endif()
