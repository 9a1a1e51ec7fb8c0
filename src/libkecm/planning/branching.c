#include "planning/branching.h"

#include <float.h>

/* The duals are lowered by far more than the rounding in their sums could have added. */
#define ROUNDED_DOWN (1.0 - 0x1p-30)

typedef enum decision {
    OPEN,
    TAKEN,
    BANNED
} decision;

typedef struct branching {
    kecm_best_plan *best;
    const kecm_cover *cover;
    uint32_t *decisions;   /* for each column */
    double *reduced_costs; /* for each column, by the duals of the unmet rows */
    uint32_t *decided;     /* the columns that are not open, in the order of their decisions */
    uint32_t depth;        /* their number */
} branching;

/* Buys the taken columns, and bounds their branch. Writes its tightest unmet row, or NULL. */
static double find_bound(const branching *b, const kecm_row **tightest) {
    const kecm_cover *cover = b->cover;
    memcpy(b->reduced_costs, cover->costs, cover->column_count * sizeof *cover->costs);
    double bound = 0.0;
    uint32_t least_choice = KECM_NONE;
    *tightest = NULL;
    for (const kecm_row *row = cover->rows; row < cover->rows + cover->row_count; row++) {
        const uint32_t *columns = kecm_row_columns(cover, *row);
        uint32_t counts[BANNED + 1] = {0};
        for (uint32_t i = 0; i < row->length; i++) {
            counts[b->decisions[columns[i]]]++;
        }
        const uint32_t lack = row->demand - kecm_min(counts[TAKEN], row->demand);
        if (counts[OPEN] < lack) {
            return DBL_MAX;
        }
        if (lack > 0 && counts[OPEN] - lack < least_choice) {
            least_choice = counts[OPEN] - lack;
            *tightest = row;
        }
        bound += lack * row->dual * ROUNDED_DOWN;
        for (uint32_t i = 0; lack > 0 && i < row->length; i++) {
            b->reduced_costs[columns[i]] -= row->dual;
        }
    }
    for (uint32_t column = 0; column < cover->column_count; column++) {
        cover->bought[column] = b->decisions[column] == TAKEN;
        if (b->decisions[column] == OPEN && b->reduced_costs[column] < 0.0) {
            bound += b->reduced_costs[column];
        }
    }
    return kecm_cover_cost(cover) + bound;
}

static void decide(branching *b, uint32_t column, decision made) {
    b->decisions[column] = made;
    b->decided[b->depth++] = column;
}

/*
 * A column with a positive reduced cost would raise the bound by that much, so those that the best
 * plan leaves no room for are banned. If there are none, the row's best open column is taken.
 */
static void go_deeper(branching *b, kecm_row row, double bound) {
    const uint32_t depth = b->depth;
    for (uint32_t column = 0; column < b->cover->column_count; column++) {
        if (b->decisions[column] == OPEN &&
            !kecm_can_beat(b->best, bound + b->reduced_costs[column])) {
            decide(b, column, BANNED);
        }
    }
    const uint32_t *columns = kecm_row_columns(b->cover, row);
    uint32_t chosen = KECM_NONE;
    for (uint32_t i = 0; i < row.length; i++) {
        if (b->decisions[columns[i]] == OPEN &&
            (chosen == KECM_NONE || b->reduced_costs[columns[i]] < b->reduced_costs[chosen])) {
            chosen = columns[i];
        }
    }
    if (b->depth == depth) {
        decide(b, chosen, TAKEN);
    }
}

/* Bans the column that was taken last, and opens those after it. Returns false if none was. */
static bool backtrack(branching *b) {
    while (b->depth > 0 && b->decisions[b->decided[b->depth - 1]] == BANNED) {
        b->decisions[b->decided[--b->depth]] = OPEN;
    }
    if (b->depth > 0) {
        b->decisions[b->decided[b->depth - 1]] = BANNED;
    }
    return b->depth > 0;
}

bool kecm_branch(kecm_best_plan *best, uint64_t most_steps, bool *is_cheapest) {
    const kecm_cover *cover = &best->separation->search.master->cover;
    const kecm_host scope = KECM_SCOPE(cover->host);
    branching b = {.best = best, .cover = cover};
    bool ok = kecm_reserve_filled(&scope, &b.decisions, cover->column_count, OPEN) &&
              KECM_RESERVE(&scope, b.reduced_costs, cover->column_count) &&
              KECM_RESERVE(&scope, b.decided, cover->column_count);
    *is_cheapest = false;
    for (uint64_t steps = 0; ok && !*is_cheapest && steps < most_steps;) {
        const kecm_row *tightest = NULL;
        const double bound = find_bound(&b, &tightest);
        if (!kecm_can_beat(best, bound)) {
            *is_cheapest = !backtrack(&b);
        } else if (tightest != NULL) {
            go_deeper(&b, *tightest, bound);
        } else {
            ok = kecm_submit_plan(best);
        }
        steps += cover->entries.count + cover->column_count;
        ok = ok && kecm_count_work(&scope, cover->entries.count + cover->column_count);
    }
    return kecm_close_scope(&scope, ok);
}
