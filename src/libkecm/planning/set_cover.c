#include "planning/set_cover.h"

#include <assert.h>

#include "base/numbers.h"
#include "base/progress.h"

bool kecm_cover_add_column(kecm_cover *cover, double cost, kecm_lp_column lp) {
    const uint32_t column = cover->column_count;
    if (!KECM_RESERVE(cover->host, cover->costs, column + 1) ||
        !KECM_RESERVE(cover->host, cover->lp, column + 1) ||
        !KECM_RESERVE(cover->host, cover->bought, column + 1) ||
        !KECM_RESERVE(cover->host, cover->best, column + 1)) {
        return false;
    }
    cover->costs[column] = cost;
    cover->lp[column] = lp;
    cover->bought[column] = cover->best[column] = false;
    cover->column_count++;
    return true;
}

bool kecm_cover_add_row(kecm_cover *cover, size_t first, uint32_t demand, double dual) {
    assert(demand > 0 && demand <= cover->entries.count - first);
    if (!KECM_RESERVE(cover->host, cover->rows, cover->row_count + 1)) {
        return false;
    }
    cover->rows[cover->row_count++] =
        (kecm_row){first, (uint32_t)(cover->entries.count - first), demand, dual};
    return true;
}

/* The row's unbought column that the relaxation favours most. There must be one. */
static uint32_t best_column(const kecm_cover *cover, kecm_row row) {
    const uint32_t *columns = kecm_row_columns(cover, row);
    uint32_t best = KECM_NONE;
    double best_gain = 0.0;
    for (uint32_t i = 0; i < row.length; i++) {
        const kecm_lp_column *lp = &cover->lp[columns[i]];
        /* In the unit of costs, so that columns of different step sizes compare fairly. */
        const double gain = lp->level / lp->step_size;
        if (!cover->bought[columns[i]] && (best == KECM_NONE || gain > best_gain)) {
            best = columns[i];
            best_gain = gain;
        }
    }
    assert(best != KECM_NONE);
    return best;
}

static uint32_t count_bought(const kecm_cover *cover, kecm_row row) {
    const uint32_t *columns = kecm_row_columns(cover, row);
    uint32_t count = 0;
    for (uint32_t i = 0; i < row.length; i++) {
        count += cover->bought[columns[i]];
    }
    return count;
}

bool kecm_cover_round(const kecm_cover *cover) {
    for (uint32_t column = 0; column < cover->column_count; column++) {
        cover->bought[column] = cover->lp[column].level >= 0.5;
    }
    bool ok = kecm_count_work(cover->host, cover->column_count);
    for (uint32_t i = 0; ok && i < cover->row_count; i++) {
        const kecm_row row = cover->rows[i];
        for (uint32_t count = count_bought(cover, row); count < row.demand; count++) {
            cover->bought[best_column(cover, row)] = true;
        }
        ok = kecm_count_work(cover->host, row.length);
    }
    return ok;
}

/* `surplus` has, for each row, its bought columns beyond the demand. */
static bool is_spare(kecm_id_table rows_of, const uint32_t *surplus, uint32_t column) {
    uint32_t i = rows_of.first[column];
    while (i < rows_of.first[column + 1] && surplus[rows_of.items[i]] > 0) {
        i++;
    }
    return i == rows_of.first[column + 1];
}

bool kecm_cover_drop_spare(const kecm_cover *cover) {
    const kecm_host scope = KECM_SCOPE(cover->host);
    kecm_edge_list uses = {0}; /* pairs of a bought column and a row */
    kecm_id_table rows_of = {0};
    uint32_t *surplus = NULL;
    kecm_ranking spare = {0};
    bool ok = KECM_RESERVE(&scope, surplus, cover->row_count);
    for (uint32_t i = 0; ok && i < cover->row_count; i++) {
        const kecm_row row = cover->rows[i];
        const uint32_t *columns = kecm_row_columns(cover, row);
        surplus[i] = count_bought(cover, row) - row.demand;
        assert(surplus[i] < row.length); /* a row that is not met would wrap round */
        ok = kecm_count_work(&scope, row.length);
        for (uint32_t j = 0; ok && j < row.length; j++) {
            if (cover->bought[columns[j]]) {
                ok = kecm_push_edge(&scope, &uses, (kecm_edge){columns[j], i});
            }
        }
    }
    ok = ok && kecm_tabulate(&scope, uses, false, cover->column_count, &rows_of);
    for (uint32_t column = 0; ok && column < cover->column_count; column++) {
        const kecm_ranked dearest_first = {.key = -cover->costs[column], .id = column};
        ok = kecm_count_work(&scope, 1);
        if (ok && cover->bought[column] && is_spare(rows_of, surplus, column)) {
            ok = kecm_push_ranked(&scope, &spare, dearest_first);
        }
    }
    ok = ok && kecm_sort(&scope, &spare);
    for (size_t i = 0; ok && i < spare.count; i++) {
        const uint32_t column = spare.items[i].id;
        if (is_spare(rows_of, surplus, column)) {
            cover->bought[column] = false;
            for (uint32_t j = rows_of.first[column]; j < rows_of.first[column + 1]; j++) {
                surplus[rows_of.items[j]]--;
            }
        }
    }
    return kecm_close_scope(&scope, ok);
}

double kecm_cover_cost(const kecm_cover *cover) {
    double cost = 0.0;
    for (uint32_t column = 0; column < cover->column_count; column++) {
        cost += cover->bought[column] ? cover->costs[column] : 0.0;
    }
    return cost;
}
