/* What the header says of arguments, refusals, callbacks and the plainest networks. */
#include <kecm/spanner.h>
#include <math.h>
#include <string.h>

#include "fixtures.h"

/* The ring 0-1-2-3, and its two chords, which are dearer. */
static const kecm_link SQUARE[] = {{{0, 1}, 1, 1, 0}, {{2, 1}, 1, 1, 0}, {{2, 3}, 1, 1, 0},
                                   {{3, 0}, 1, 1, 0}, {{0, 2}, 3, 1, 0}, {{1, 3}, 4, 1, 0}};

static kecm_spanner *open_square(const kecm_spanner_options *options) {
    kecm_spanner *spanner = NULL;
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, 4, SQUARE, COUNT_OF(SQUARE), options), KECM_OK);
    return spanner;
}

/* Bit i is set if link i is on. */
static uint32_t links_on(const kecm_spanner *spanner) {
    uint32_t set = 0;
    for (uint32_t i = 0; i < kecm_spanner_link_count(spanner); i++)
        set |= (uint32_t)kecm_spanner_is_on(spanner, i) << i;
    return set;
}

static void require_refusal(kecm_spanner_refusal refusal, const char *field, size_t index) {
    assert_string_equal(refusal.field, field);
    REQUIRE(refusal.index == index);
}

static void require_refused(uint32_t site_count, const kecm_link *links, size_t link_count,
                            kecm_spanner_options options, kecm_status status, const char *field,
                            size_t index) {
    kecm_spanner_refusal refusal = {NULL, 0};
    kecm_spanner *spanner = (kecm_spanner *)&refusal;
    options.refusal = &refusal;
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, site_count, links, link_count, &options), status);
    REQUIRE(spanner == NULL);
    require_refusal(refusal, field, index);
}

TEST(a_ring_is_kept_and_backed_up) {
    kecm_spanner *spanner = open_square(NULL);
    REQUIRE_EQUAL(links_on(spanner), 0x0F);
    REQUIRE_EQUAL(kecm_spanner_link_down(spanner, 0), KECM_OK);
    REQUIRE_EQUAL(links_on(spanner), 0x3E);
    REQUIRE_EQUAL(kecm_spanner_link(spanner, 4).flags, KECM_SPANNER_BACKUP);
    REQUIRE_EQUAL(kecm_spanner_link(spanner, 0).flags, KECM_SPANNER_PLANNED | KECM_SPANNER_DOWN);
    REQUIRE_EQUAL(kecm_spanner_link_up(spanner, 0), KECM_OK);
    REQUIRE_EQUAL(links_on(spanner), 0x0F);
    kecm_spanner_destroy(spanner);
}

TEST(a_cheaper_link_takes_the_place_of_a_dearer) {
    kecm_spanner *spanner = open_square(NULL);
    uint32_t twin = 0;
    REQUIRE_EQUAL(kecm_spanner_add_link(spanner, &(kecm_link){{1, 0}, 0.5, 1, 0}, &twin), KECM_OK);
    REQUIRE_EQUAL(twin, 6);
    REQUIRE_EQUAL(links_on(spanner), 0x4E);
    REQUIRE_EQUAL(kecm_spanner_reprice_link(spanner, twin, 2, 1), KECM_OK);
    REQUIRE_EQUAL(links_on(spanner), 0x0F);
    kecm_spanner_destroy(spanner);
}

TEST(bad_settings_are_named) {
    const kecm_spanner_options good = KECM_SPANNER_OPTIONS_INIT;
    kecm_spanner_options bad = good;
    bad.k = 0;
    require_refused(4, SQUARE, 6, bad, KECM_ERR_ARGUMENT, "k", SIZE_MAX);
    bad.k = KECM_MAX_K + 1;
    require_refused(4, SQUARE, 6, bad, KECM_ERR_LIMIT, "k", SIZE_MAX);
    const double stretches[] = {0.999, -1, (double)NAN, (double)INFINITY};
    for (size_t i = 0; i < COUNT_OF(stretches); i++) {
        bad = good;
        bad.stretch = stretches[i];
        require_refused(4, SQUARE, 6, bad, KECM_ERR_ARGUMENT, "stretch", SIZE_MAX);
    }
    require_refused(KECM_MAX_VERTICES + 1, SQUARE, 6, good, KECM_ERR_LIMIT, "site_count", SIZE_MAX);
    require_refused(4, SQUARE, (size_t)KECM_MAX_EDGES + 1, good, KECM_ERR_LIMIT, "link_count",
                    SIZE_MAX);
    require_refused(4, NULL, 6, good, KECM_ERR_ARGUMENT, "links", SIZE_MAX);
    bad = good;
    bad.site_flags = (const uint32_t[]){0, 0, KECM_SPANNER_PLANNED, 0};
    require_refused(4, SQUARE, 6, bad, KECM_ERR_ARGUMENT, "site_flags", 2);
    bad.site_flags = (const uint32_t[]){0, 0, KECM_SPANNER_REMOVED, 0};
    require_refused(4, SQUARE, 6, bad, KECM_ERR_VERTEX, "ends", 1);
    REQUIRE_EQUAL(kecm_spanner_create(NULL, 4, SQUARE, 6, NULL), KECM_ERR_ARGUMENT);
}

TEST(options_from_a_later_release_must_be_zero_where_they_are_new) {
    struct {
        kecm_spanner_options known;
        uint64_t later;
    } newer = {KECM_SPANNER_OPTIONS_INIT, 0};
    newer.known.size = sizeof newer;
    kecm_spanner_destroy(open_square(&newer.known));
    kecm_spanner *spanner = NULL;
    newer.later = 1;
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, 4, SQUARE, 6, &newer.known), KECM_ERR_ARGUMENT);
    newer.known.size = sizeof(size_t);
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, 4, SQUARE, 6, &newer.known), KECM_ERR_ARGUMENT);
}

TEST(a_bad_link_is_named_at_the_start_and_in_a_set_of_changes) {
    static const struct {
        kecm_link link;
        kecm_status status;
        const char *field;
    } CASES[] = {{{{0, 4}, 1, 1, 0}, KECM_ERR_VERTEX, "ends"},
                 {{{2, 2}, 1, 1, 0}, KECM_ERR_SELF_LOOP, "ends"},
                 {{{0, 1}, -1, 1, 0}, KECM_ERR_ARGUMENT, "cost"},
                 {{{0, 1}, (double)NAN, 1, 0}, KECM_ERR_ARGUMENT, "cost"},
                 {{{0, 1}, 1, 2 * KECM_MAX_AMOUNT, 0}, KECM_ERR_ARGUMENT, "length"},
                 {{{0, 1}, 1, 1, 32}, KECM_ERR_ARGUMENT, "flags"}};
    kecm_spanner *spanner = open_square(NULL);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const kecm_link links[] = {SQUARE[0], CASES[i].link};
        require_refused(4, links, 2, (kecm_spanner_options)KECM_SPANNER_OPTIONS_INIT,
                        CASES[i].status, CASES[i].field, 1);
        const kecm_spanner_change changes[] = {{.kind = KECM_SPANNER_REMOVE_LINK, .index = 2},
                                               {KECM_SPANNER_ADD_LINK, 0, CASES[i].link}};
        kecm_spanner_refusal refusal = {NULL, 0};
        REQUIRE_EQUAL(kecm_spanner_apply_changes(spanner, changes, 2, NULL, &refusal),
                      CASES[i].status);
        require_refusal(refusal, CASES[i].field, 1);
        REQUIRE_EQUAL(links_on(spanner), 0x0F);
    }
    kecm_spanner_destroy(spanner);
}

TEST(bad_changes_are_named) {
    kecm_spanner *spanner = open_square(NULL);
    kecm_spanner_refusal refusal = {NULL, 0};
    kecm_spanner_change change = {.kind = KECM_SPANNER_LINK_UP, .index = 6};
    REQUIRE_EQUAL(kecm_spanner_apply_changes(spanner, &change, 1, NULL, &refusal),
                  KECM_ERR_NOT_FOUND);
    require_refusal(refusal, "index", 0);
    memset(&change.kind, 1, sizeof change.kind);
    REQUIRE_EQUAL(kecm_spanner_apply_changes(spanner, &change, 1, NULL, &refusal),
                  KECM_ERR_ARGUMENT);
    require_refusal(refusal, "kind", 0);
    REQUIRE_EQUAL(kecm_spanner_apply_changes(spanner, NULL, 1, NULL, &refusal), KECM_ERR_ARGUMENT);
    require_refusal(refusal, "changes", SIZE_MAX);
    REQUIRE_EQUAL(kecm_spanner_apply_changes(spanner, NULL, 0, NULL, &refusal), KECM_OK);
    require_refusal(refusal, "", SIZE_MAX);
    const kecm_link planned = {{0, 1}, 1, 1, KECM_SPANNER_PLANNED};
    REQUIRE_EQUAL(kecm_spanner_add_link(spanner, &planned, NULL), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_spanner_add_link(spanner, NULL, NULL), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_spanner_measure_stretch(spanner, NULL), KECM_ERR_ARGUMENT);
    kecm_spanner_destroy(spanner);
}

TEST(null_is_an_empty_spanner_that_cannot_change) {
    double stretch = 0;
    REQUIRE_EQUAL(kecm_spanner_link_down(NULL, 0), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_spanner_replan(NULL), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_spanner_measure_stretch(NULL, &stretch), KECM_ERR_ARGUMENT);
    REQUIRE(!kecm_spanner_is_on(NULL, 0) && kecm_spanner_cost(NULL) == 0);
    REQUIRE_EQUAL(kecm_spanner_site_count(NULL) + kecm_spanner_link_count(NULL), 0);
    REQUIRE_EQUAL(kecm_spanner_link(NULL, 0).flags, KECM_SPANNER_REMOVED);
    REQUIRE_EQUAL(kecm_spanner_site_flags(NULL, 0), KECM_SPANNER_REMOVED);
    kecm_spanner_destroy(NULL);
}

static void meddle(void *user, uint32_t link, bool on) {
    kecm_spanner *spanner = *(kecm_spanner **)user;
    double stretch = 0;
    REQUIRE_EQUAL(kecm_spanner_replan(spanner), KECM_ERR_BUSY);
    REQUIRE_EQUAL(kecm_spanner_measure_stretch(spanner, &stretch), KECM_ERR_BUSY);
    kecm_spanner_destroy(spanner);
    REQUIRE_EQUAL(kecm_spanner_is_on(spanner, link), on);
}

TEST(a_callback_can_read_but_not_change_or_destroy) {
    kecm_spanner *spanner = NULL;
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.on_switch = meddle;
    options.user = (void *)&spanner;
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, 4, SQUARE, 6, &options), KECM_OK);
    REQUIRE_EQUAL(kecm_spanner_link_down(spanner, 1), KECM_OK);
    REQUIRE_EQUAL(kecm_spanner_on_count(spanner), 5);
    kecm_spanner_destroy(spanner);
}

/* 0.1 + 0.2 is more than 0.3 in binary. The largest amounts must not overflow a limit either. */
TEST(rounding_and_extremes_do_not_keep_a_needless_link) {
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = 1;
    for (int extreme = 0; extreme < 2; extreme++) {
        const double unit = extreme ? KECM_MAX_AMOUNT : 1;
        const kecm_link links[] = {
            {{0, 1}, 1, 0.1 * unit, 0}, {{1, 2}, 1, 0.2 * unit, 0}, {{0, 2}, unit, 0.3 * unit, 0}};
        options.stretch = extreme ? 1e300 : 1;
        kecm_spanner *spanner = NULL;
        REQUIRE_EQUAL(kecm_spanner_create(&spanner, 3, links, 3, &options), KECM_OK);
        REQUIRE_EQUAL(links_on(spanner), 3);
        kecm_spanner_destroy(spanner);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_is_kept_and_backed_up),
        cmocka_unit_test(a_cheaper_link_takes_the_place_of_a_dearer),
        cmocka_unit_test(bad_settings_are_named),
        cmocka_unit_test(options_from_a_later_release_must_be_zero_where_they_are_new),
        cmocka_unit_test(a_bad_link_is_named_at_the_start_and_in_a_set_of_changes),
        cmocka_unit_test(bad_changes_are_named),
        cmocka_unit_test(null_is_an_empty_spanner_that_cannot_change),
        cmocka_unit_test(a_callback_can_read_but_not_change_or_destroy),
        cmocka_unit_test(rounding_and_extremes_do_not_keep_a_needless_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
