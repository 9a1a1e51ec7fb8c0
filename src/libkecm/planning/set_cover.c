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

uint32_t kecm_best_column(const kecm_cover *cover, kecm_row row) {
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
            cover->bought[kecm_best_column(cover, row)] = true;
        }
        ok = kecm_count_work(cover->host, row.length);
    }
    return ok;
}

/* One of the rows of a bought column. */
typedef struct use {
    uint32_t row;
    uint32_t next; /* the column's next use; use 0 ends every list */
} use;

typedef struct column_index {
    uint32_t *first_use; /* for each column */
    use *uses;
    uint32_t *surplus; /* for each row: its bought columns beyond the demand */
} column_index;

/* A row with no surplus needs all its columns, whose lists then give way to KECM_NONE. */
static bool build_index(const kecm_cover *cover, const kecm_host *scope, column_index *index) {
    bool ok = kecm_reserve_filled(scope, &index->first_use, cover->column_count, 0) &&
              KECM_RESERVE(scope, index->surplus, cover->row_count);
    for (uint32_t i = 0, count = 1; ok && i < cover->row_count; i++) {
        const kecm_row row = cover->rows[i];
        const uint32_t *columns = kecm_row_columns(cover, row);
        index->surplus[i] = count_bought(cover, row) - row.demand;
        assert(index->surplus[i] < row.length); /* a row that is not met would wrap round */
        ok = row.length < KECM_NONE - count &&
             KECM_RESERVE(scope, index->uses, count + row.length) &&
             kecm_count_work(scope, row.length);
        for (uint32_t j = 0; ok && j < row.length; j++) {
            uint32_t *first = &index->first_use[columns[j]];
            if (cover->bought[columns[j]] && *first != KECM_NONE) {
                index->uses[count] = (use){i, *first};
                *first = index->surplus[i] > 0 ? count++ : KECM_NONE;
            }
        }
    }
    return ok;
}

static bool is_spare(const column_index *index, uint32_t column) {
    uint32_t i = index->first_use[column];
    while (i > 0 && i != KECM_NONE && index->surplus[index->uses[i].row] > 0) {
        i = index->uses[i].next;
    }
    return i == 0;
}

bool kecm_cover_drop_spare(const kecm_cover *cover) {
    const kecm_host scope = KECM_SCOPE(cover->host);
    column_index index = {0};
    kecm_ranking spare = {0};
    bool ok = build_index(cover, &scope, &index);
    for (uint32_t column = 0; ok && column < cover->column_count; column++) {
        const kecm_ranked dearest_first = {.key = -cover->costs[column], .id = column};
        ok = kecm_count_work(&scope, 1);
        if (ok && cover->bought[column] && is_spare(&index, column)) {
            ok = kecm_push_ranked(&scope, &spare, dearest_first);
        }
    }
    ok = ok && kecm_sort(&scope, &spare);
    for (size_t i = 0; ok && i < spare.count; i++) {
        const uint32_t column = spare.items[i].id;
        if (is_spare(&index, column)) {
            cover->bought[column] = false;
            for (uint32_t j = index.first_use[column]; j > 0; j = index.uses[j].next) {
                index.surplus[index.uses[j].row]--;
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
