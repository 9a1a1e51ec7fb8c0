set(judges kecm_test_referee kecm_test_support)
kecm_add_test(fuzz_calls_seeded SOURCES fuzz_calls.c test_seeded.c LIBRARIES ${judges} kecm)

# The fuzzer's graphs are small, so it takes the small thresholds to reach all of the library.
if(KECM_BUILD_FUZZERS)
    add_executable(fuzz_calls fuzz_calls.c)
    target_link_libraries(fuzz_calls PRIVATE ${judges} kecm_small_thresholds)
    target_link_options(fuzz_calls PRIVATE -fsanitize=fuzzer)
    kecm_strict(fuzz_calls)
endif()
