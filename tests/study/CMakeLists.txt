# Tests of <kecm/study.h>. Samples take the small thresholds, so that progress is asked on them.
add_library(kecm_study_judges STATIC
    judge_budget.c judge_cuts.c judge_failures.c judge_plan.c judge_routes.c questions.c sample.c)
target_link_libraries(kecm_study_judges PUBLIC kecm_test_support)
kecm_strict(kecm_study_judges)

find_package(Threads REQUIRED)
set(judges kecm_study_judges kecm_test_fixtures kecm_test_referee kecm_test_support)
kecm_add_test(study_contract SOURCES test_contract.c LIBRARIES ${judges} kecm Threads::Threads)
kecm_add_test(study_samples SOURCES test_samples.c LIBRARIES ${judges} kecm_small_thresholds)
target_include_directories(study_contract PRIVATE ../api)
target_include_directories(study_samples PRIVATE ../api)

# Without the data it is still configured, so that the linter can read it.
if(TARGET kecm_test_igraph)
    kecm_add_test(study_known SOURCES test_known.c LIBRARIES kecm_test_igraph ${judges} kecm m)
    target_include_directories(study_known SYSTEM PRIVATE "${KECM_IGRAPH_INCLUDE_DIR}")
    target_include_directories(study_known PRIVATE ../api)
    target_compile_definitions(study_known PRIVATE DATA_DIR="${KECM_DATA_DIR}")
    if(NOT KECM_DATA_DIR)
        set_target_properties(study_known PROPERTIES EXCLUDE_FROM_ALL TRUE)
        set_tests_properties(study_known PROPERTIES DISABLED TRUE)
    endif()
endif()

if(KECM_BUILD_FUZZERS)
    target_compile_options(kecm_study_judges PRIVATE -fno-sanitize=fuzzer-no-link)
    add_executable(fuzz_study fuzz_study.c)
    target_link_libraries(fuzz_study PRIVATE kecm_study_judges kecm_small_thresholds)
    target_link_options(fuzz_study PRIVATE -fsanitize=fuzzer)
    kecm_strict(fuzz_study)
endif()
