find_package(cmocka REQUIRED)
if(TARGET cmocka::cmocka)
    set(CMOCKA_LIBRARIES cmocka::cmocka)
endif()

# Optimises a target for the least time to build and run it, whatever the build type but Debug.
# The tests themselves run for less time than it takes to optimise them, and their judges for more.
function(kecm_optimize target level)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
        target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O${level}>)
    endif()
endfunction()

# The library's own objects, as an archive with its internal headers in view.
add_library(kecm_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:kecm>)
add_dependencies(kecm_internal kecm)
set_target_properties(kecm_internal PROPERTIES LINKER_LANGUAGE C)
target_include_directories(kecm_internal
    INTERFACE "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/src/libkecm")
target_compile_definitions(kecm_internal INTERFACE KECM_STATIC)
target_link_options(kecm_internal INTERFACE $<TARGET_PROPERTY:kecm,INTERFACE_LINK_OPTIONS>)

# The library with the small values of base/tuning.h, so that graphs small enough for brute force
# take the paths meant for large ones. It keeps its assertions, except where branches are counted.
kecm_add_library(kecm_small_thresholds STATIC EXCLUDE_FROM_ALL)
target_compile_definitions(kecm_small_thresholds PRIVATE KECM_SMALL_THRESHOLDS)
if(NOT KECM_COVERAGE)
    target_compile_options(kecm_small_thresholds PRIVATE -UNDEBUG)
    kecm_optimize(kecm_small_thresholds 1)
endif()

# kecm_add_test(name SOURCES file... [LIBRARIES target...]) builds and registers a cmocka test.
function(kecm_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${test_SOURCES})
    target_include_directories(${name} SYSTEM PRIVATE ${CMOCKA_INCLUDE_DIR})
    target_link_libraries(${name} PRIVATE ${test_LIBRARIES} ${CMOCKA_LIBRARIES})
    kecm_strict(${name})
    kecm_optimize(${name} 0)
    add_test(NAME ${name} COMMAND ${name})
endfunction()

foreach(folder support unit api study spanner fuzz/calls docs mutation packaging portability)
    add_subdirectory(${folder})
endforeach()
kecm_optimize(kecm_test_support 2)
kecm_optimize(kecm_test_referee 1)
if(KECM_BUILD_EXAMPLES)
    add_subdirectory(program)
    add_subdirectory(fuzz/readers)
endif()
if(KECM_BUILD_LONG_TESTS)
    add_subdirectory(long)
endif()
if(KECM_BUILD_BENCHMARKS OR KECM_DATA_DIR)
    add_subdirectory(bench)
endif()
if(KECM_BUILD_BENCHMARKS)
    add_subdirectory(python)
endif()
