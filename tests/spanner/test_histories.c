/* Seeded histories against brute force. KECM_TEST_EFFORT=N tries N times as many. */
#include <inttypes.h>
#include <stdio.h>

#include "fixtures.h"
#include "history.h"
#include "script.h"

static void name_seed(const void *seed) {
    fprintf(stderr, "seed %" PRIu64 "\n", *(const uint64_t *)seed);
}

static tally play_seed(uint64_t seed, trouble *met) {
    uint8_t bytes[900];
    (void)script_random(bytes, sizeof bytes, seed);
    require_explain_with(name_seed, &seed);
    const tally seen = play_history(bytes, sizeof bytes, met);
    require_explain_with(NULL, NULL);
    return seen;
}

TEST(every_promise_holds_after_every_call) {
    tally total = {0};
    for (uint64_t seed = 0; seed < with_effort(800); seed++) {
        const tally seen = play_seed(seed, &(trouble){0});
        total.backups += seen.backups;
        total.outages_ended += seen.outages_ended;
        total.takeovers_of_backups += seen.takeovers_of_backups;
    }
    REQUIRE(total.backups > 1000 && total.outages_ended > 200 && total.takeovers_of_backups > 100);
}

TEST(a_failed_allocation_changes_no_later_event) {
    for (uint64_t seed = 0; seed < with_effort(3); seed++) {
        trouble none = {0};
        const uint64_t digest = play_seed(seed, &none).digest;
        REQUIRE(none.heap.requests > 20);
        for (uint64_t at = 1; at <= none.heap.requests; at++)
            REQUIRE_EQUAL(play_seed(seed, &(trouble){.heap.fail_at = at}).digest, digest);
    }
}

TEST(a_refused_set_of_changes_changes_no_later_event) {
    for (uint64_t seed = 0; seed < with_effort(100); seed++)
        REQUIRE_EQUAL(play_seed(seed, &(trouble){.rehearses = true}).digest,
                      play_seed(seed, &(trouble){0}).digest);
}

TEST(a_stop_changes_no_later_event) {
    uint32_t stops = 0;
    for (uint64_t seed = 0; seed < with_effort(3); seed++) {
        trouble none = {0};
        const uint64_t digest = play_seed(seed, &none).digest;
        for (uint32_t at = 1; at <= none.askings; at++, stops++)
            REQUIRE_EQUAL(play_seed(seed, &(trouble){.stop_at = at}).digest, digest);
    }
    REQUIRE(stops > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_promise_holds_after_every_call),
        cmocka_unit_test(a_failed_allocation_changes_no_later_event),
        cmocka_unit_test(a_refused_set_of_changes_changes_no_later_event),
        cmocka_unit_test(a_stop_changes_no_later_event),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
