enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph)

# Most of the time to compile a file goes to the C++ library's headers, so several are compiled as
# one. Not for a compilation database, whose readers look each file up.
if(NOT CMAKE_EXPORT_COMPILE_COMMANDS)
    set(CMAKE_UNITY_BUILD ON)
    set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)
endif()

add_library(kecm_bench_common STATIC checks.cpp common/results.cpp
    common/timing.cpp graphs/real.cpp graphs/repair_problems.cpp peers/two_ended.cpp)
target_include_directories(kecm_bench_common PUBLIC .)
target_link_libraries(kecm_bench_common PUBLIC kecm PkgConfig::igraph)
kecm_strict(kecm_bench_common)

add_executable(kecm_repair_quality repair_quality.cpp)
target_link_libraries(kecm_repair_quality PRIVATE kecm_bench_common)
kecm_strict(kecm_repair_quality)
if(KECM_DATA_DIR)
    add_test(NAME repair_quality COMMAND kecm_repair_quality "${KECM_DATA_DIR}")
endif()

if(KECM_BUILD_BENCHMARKS)
    pkg_check_modules(lemon REQUIRED IMPORTED_TARGET lemon)
    find_package(cxxopts REQUIRED)
    file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
    get_target_property(common kecm_bench_common SOURCES)
    list(TRANSFORM common PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
    list(REMOVE_ITEM sources ${common})
    add_executable(kecm_bench main.cpp ${sources})
    target_compile_definitions(kecm_bench PRIVATE CXXOPTS_NO_REGEX)
    target_link_libraries(kecm_bench PRIVATE kecm_bench_common PkgConfig::lemon cxxopts::cxxopts)
    kecm_strict(kecm_bench)

    string(STRIP "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_RELEASE}" flags)
    file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/toolchain.txt"
        "${CMAKE_C_COMPILER_ID} C ${CMAKE_C_COMPILER_VERSION} with `${flags}`, "
        "LEMON ${lemon_VERSION}, igraph ${igraph_VERSION}\n")
endif()
