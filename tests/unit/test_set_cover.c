#include "planning/cover_relaxation.h"
#include "workbench.h"

enum {
    COLUMNS = 12,
    ROWS = 8
};

/* The cost of a choice of columns, or -1 if some row is short. */
static double cost_of(const kecm_cover *cover, uint32_t choice) {
    for (uint32_t row = 0; row < cover->row_count; row++) {
        uint32_t supply = 0;
        for (uint32_t i = 0; i < cover->rows[row].length; i++) {
            supply += choice >> cover->entries.items[cover->rows[row].first + i] & 1U;
        }
        if (supply < cover->rows[row].demand) {
            return -1;
        }
    }
    double cost = 0;
    for (uint32_t column = 0; column < COLUMNS; column++) {
        cost += (choice >> column & 1U) * cover->costs[column];
    }
    return cost;
}

static void fill(kecm_cover *cover, rng *random) {
    for (uint32_t column = 0; column < COLUMNS; column++) {
        const double cost = rng_below(random, 50);
        const double step_size = 10 / (cost + 25);
        const kecm_lp_column lp = {-cost * step_size, step_size, 0};
        REQUIRE(kecm_cover_add_column(cover, cost, lp));
    }
    for (uint32_t row = 0; row < ROWS; row++) {
        const size_t first = cover->entries.count;
        for (uint32_t column = 0; column < COLUMNS; column++) {
            if (column == row || rng_chance(random, 30)) {
                REQUIRE(kecm_push_id(cover->host, &cover->entries, column));
            }
        }
        const uint32_t length = (uint32_t)(cover->entries.count - first);
        REQUIRE(kecm_cover_add_row(cover, first, kecm_min(length, 1 + rng_below(random, 2)), 0));
    }
}

static void relax(const kecm_cover *cover, uint32_t passes, double last_push) {
    for (uint32_t pass = 1; pass <= passes; pass++) {

        REQUIRE(kecm_cover_relax(cover, (kecm_push){.strength = last_push * pass / passes}));
    }
}

static void solve(const kecm_cover *cover) {
    relax(cover, 50, 0);
    relax(cover, 50, 4);
    REQUIRE(kecm_cover_round(cover));
    REQUIRE(kecm_cover_drop_spare(cover));
}

/* No LP values that meet the rows cost less than this. */
static double dual_value(const kecm_cover *cover) {
    double dual_sum[COLUMNS] = {0};
    double value = 0;
    for (uint32_t i = 0; i < cover->row_count; i++) {
        const kecm_row row = cover->rows[i];
        REQUIRE(row.dual >= 0);
        value += row.dual * row.demand;
        for (uint32_t j = 0; j < row.length; j++) {
            dual_sum[kecm_row_columns(cover, row)[j]] += row.dual;
        }
    }
    for (uint32_t column = 0; column < COLUMNS; column++) {
        value -=
            dual_sum[column] > cover->costs[column] ? dual_sum[column] - cover->costs[column] : 0;
    }
    return value;
}

static void the_relaxation_meets_its_dual(void **state) {
    (void)state;
    rng random = {11};
    for (uint32_t round = 0; round < 200; round++) {
        kecm_cover cover = {.host = &SYSTEM_MEMORY};
        fill(&cover, &random);
        relax(&cover, 500, 0);
        const double gap = kecm_cover_relaxed_cost(&cover) - dual_value(&cover);
        REQUIRE(gap > -0.5 && gap < 0.5);
    }
}

static void covers_are_minimal_and_close_to_the_cheapest(void **state) {
    (void)state;
    rng random = {10};
    double total = 0;
    double least_total = 0;
    for (uint32_t round = 0; round < 200; round++) {
        kecm_cover cover = {.host = &SYSTEM_MEMORY};
        fill(&cover, &random);
        solve(&cover);
        uint32_t choice = 0;
        for (uint32_t column = 0; column < COLUMNS; column++) {
            choice |= (uint32_t)cover.bought[column] << column;
        }
        double least = cost_of(&cover, choice);
        REQUIRE(least >= 0);
        REQUIRE(least == kecm_cover_cost(&cover));
        total += least;
        for (uint32_t other = 0; other < 1U << COLUMNS; other++) {
            const double cost = cost_of(&cover, other);
            REQUIRE(cost < 0 || other == choice || (other & choice) != other);
            least = cost >= 0 && cost < least ? cost : least;
        }
        least_total += least;
    }
    REQUIRE(total <= 1.01 * least_total);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_relaxation_meets_its_dual),
        cmocka_unit_test(covers_are_minimal_and_close_to_the_cheapest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
