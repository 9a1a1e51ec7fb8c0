/*
 * Weighted set multicover: buy cheap columns so that each row has as many as it demands. In a plan
 * the columns are candidates and the rows are weak cuts.
 *
 * This is the table, and the greedy steps on whole columns. They are guided by the linear
 * relaxation (cover_relaxation.h), which gives each column an LP value from 0 to 1, and each row a
 * dual value. A column's dual sum is that of its rows, and its cost less that is its reduced cost.
 */
#ifndef KECM_PLANNING_SET_COVER_H
#define KECM_PLANNING_SET_COVER_H

#include "base/lists.h"

/* A column in the relaxation. */
typedef struct kecm_lp_column {
    double level;     /* center - step_size * reduced cost; held to [0, 1], it is the LP value */
    double step_size; /* the inverse of the proximal term's weight; above 0 */
    double center;    /* of the proximal term */
} kecm_lp_column;

typedef struct kecm_row {
    size_t first; /* among the entries */
    uint32_t length;
    uint32_t demand; /* from 1 to the length */
    double dual;     /* its dual value; never below 0 */
} kecm_row;

/* Starts zeroed but for `host`. */
typedef struct kecm_cover {
    const kecm_host *host;
    double *costs; /* these four are for each column */
    kecm_lp_column *lp;
    bool *bought; /* in the plan that is being made */
    bool *best;   /* in the cheapest complete plan so far */
    uint32_t column_count;
    kecm_row *rows;
    uint32_t row_count;
    kecm_id_list entries; /* the columns of each row in turn */
} kecm_cover;

bool kecm_cover_add_column(kecm_cover *cover, double cost, kecm_lp_column lp);

/* Makes a row of the entries from `first` on. Their levels must include the dual already. */
bool kecm_cover_add_row(kecm_cover *cover, size_t first, uint32_t demand, double dual);

/* Buys just the columns with an LP value of a half or more, and then what each row still lacks. */
bool kecm_cover_round(const kecm_cover *cover);

/* Gives back every column that no row needs, dearest first. All rows must be met. */
bool kecm_cover_drop_spare(const kecm_cover *cover);

/* Of the columns that are bought. */
double kecm_cover_cost(const kecm_cover *cover);

/* By how much the column's dual sum would have to rise to make its LP value 1. */
static inline double kecm_missing_dual(const kecm_cover *cover, uint32_t column) {
    const kecm_lp_column *lp = &cover->lp[column];
    return lp->level < 1.0 ? (1.0 - lp->level) / lp->step_size : 0.0;
}

static inline const uint32_t *kecm_row_columns(const kecm_cover *cover, kecm_row row) {
    return cover->entries.items + row.first;
}

#endif
