# Tests of <kecm/spanner.h>. Histories take the small thresholds, so that progress is asked on them.
add_library(kecm_spanner_judges STATIC history.c model.c judge_paths.c judge_plan.c validator.c)
target_include_directories(kecm_spanner_judges PRIVATE "${PROJECT_SOURCE_DIR}/src/libkecm")
target_link_libraries(kecm_spanner_judges PUBLIC kecm_test_support)
kecm_strict(kecm_spanner_judges)
kecm_optimize(kecm_spanner_judges 2)

set(judges kecm_spanner_judges kecm_test_fixtures kecm_test_referee kecm_test_support)
kecm_add_test(spanner_contract SOURCES test_contract.c LIBRARIES ${judges} kecm)
kecm_add_test(spanner_shapes SOURCES test_shapes.c LIBRARIES ${judges} kecm)
kecm_add_test(spanner_histories SOURCES test_histories.c LIBRARIES ${judges} kecm_small_thresholds)
foreach(test IN ITEMS contract shapes histories)
    target_include_directories(spanner_${test} PRIVATE ../api)
endforeach()

# Run it as: fuzz_spanner -max_len=1024 -max_total_time=600
if(KECM_BUILD_FUZZERS)
    target_compile_options(kecm_spanner_judges PRIVATE -fno-sanitize=fuzzer-no-link)
    add_executable(fuzz_spanner fuzz_spanner.c)
    target_link_libraries(fuzz_spanner PRIVATE kecm_spanner_judges kecm_small_thresholds)
    target_link_options(fuzz_spanner PRIVATE -fsanitize=fuzzer)
    kecm_strict(fuzz_spanner)
endif()
