/* Seeded small multigraphs against brute force. KECM_TEST_EFFORT=N tries N times as many. */
#include "fixtures.h"
#include "sample.h"

static trouble study_seed(uint64_t seed, trouble met) {
    rng random = {seed};
    uint8_t bytes[1024];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)rng_next(&random);
    study_bytes((byte_stream){bytes, sizeof bytes}, &met);
    return met;
}

TEST(every_answer_agrees_with_brute_force) {
    trouble met = {0};
    for (uint64_t seed = 0; seed < with_effort(4000); seed++)
        met = study_seed(seed, met);
    REQUIRE(met.purchases > 500 && met.poor_budgets <= met.purchases / 100);
    REQUIRE(met.proofs > 1000);
}

TEST(each_allocation_can_fail_and_the_call_be_made_again) {
    for (uint64_t seed = 0; seed < with_effort(6); seed++) {
        uint64_t at = 1;
        while (study_seed(seed, (trouble){.heap.fail_at = at}).heap.failures > 0)
            at++;
        REQUIRE(at > 50);
    }
}

TEST(each_asking_can_stop_the_call_and_it_be_made_again) {
    uint32_t stops = 0;
    for (uint64_t seed = 0; seed < with_effort(40); seed++)
        for (uint32_t at = 1; study_seed(seed, (trouble){.stop_at = at}).askings >= at; at++)
            stops++;
    REQUIRE(stops > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_answer_agrees_with_brute_force),
        cmocka_unit_test(each_allocation_can_fail_and_the_call_be_made_again),
        cmocka_unit_test(each_asking_can_stop_the_call_and_it_be_made_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
