#include "planning/cover_relaxation.h"

#include <float.h>

#include "base/numbers.h"
#include "base/progress.h"

enum {
    /* For one dual. Most need one step, and the next pass goes on where this one stops. */
    MOST_STEPS = 8
};

/* A row that is off by less than this much of a column is left alone. */
#define TOLERANCE 1e-3

/* One step nearly closes a gap below this, so the row is not read again to see. */
#define SMALL_GAP 0.3

/* How a row stands after a change of its dual value. */
typedef struct balance {
    double gap;   /* what it lacks; below 0 if it has too much */
    double slope; /* how fast the sum of its LP values grows with the dual */
} balance;

static balance balance_after(const kecm_cover *cover, kecm_row row, double change) {
    const uint32_t *columns = kecm_row_columns(cover, row);
    balance result = {row.demand, 0.0};
    for (uint32_t i = 0; i < row.length; i++) {
        const kecm_lp_column *lp = &cover->lp[columns[i]];
        const double level = lp->level + change * lp->step_size;
        const double value = kecm_lp_value(level);
        result.gap -= value;
        result.slope += (double)(value == level) * lp->step_size;
    }
    return result;
}

/*
 * Newton's step has no slope to go by when all the row's LP values are held at 0 or 1. This gives
 * the least further change of the dual at which one column alone would close the gap.
 */
static double leap(const kecm_cover *cover, kecm_row row, double change, double gap) {
    const uint32_t *columns = kecm_row_columns(cover, row);
    double least = DBL_MAX;
    for (uint32_t i = 0; i < row.length; i++) {
        const kecm_lp_column *lp = &cover->lp[columns[i]];
        const double level = lp->level + change * lp->step_size;
        const double size = (gap > 0.0 ? gap - level : level - 1.0 - gap) / lp->step_size;
        least = (gap > 0.0) == (level < 0.0) && size < least ? size : least;
    }
    return gap > 0.0 ? least : -least;
}

/*
 * Finds the change at which the row is just met, or else the one that takes its dual to 0. The gap
 * is piecewise linear in the dual, so this is Newton's method, with bisection where a step would
 * leave the bracket.
 */
static double change_of_dual(const kecm_cover *cover, kecm_row row) {
    double low = -DBL_MAX;
    double high = DBL_MAX;
    double change = 0.0;
    for (uint32_t step = 0; step < MOST_STEPS; step++) {
        const balance now = balance_after(cover, row, change);
        const bool lacks = now.gap > 0.0;
        const double size = lacks ? now.gap : -now.gap;
        if (size < TOLERANCE || (!lacks && change == -row.dual)) {
            break;
        }
        low = lacks ? change : low;
        high = lacks ? high : change;
        change += now.slope > 0.0 ? now.gap / now.slope : leap(cover, row, change, now.gap);
        change = change > -row.dual ? change : -row.dual;
        if (lacks ? change >= high : change <= low) {
            change = 0.5 * (low + high);
        } else if (size < SMALL_GAP) {
            break;
        }
    }
    return change;
}

static void set_dual(const kecm_cover *cover, kecm_row *row) {
    const double change = change_of_dual(cover, *row);
    const uint32_t *columns = kecm_row_columns(cover, *row);
    row->dual += change;
    for (uint32_t i = 0; change != 0.0 && i < row->length; i++) {
        kecm_lp_column *lp = &cover->lp[columns[i]];
        lp->level += change * lp->step_size;
    }
}

bool kecm_cover_relax(const kecm_cover *cover, kecm_push push) {
    bool ok = kecm_count_work(cover->host, cover->column_count);
    for (uint32_t row = 0; ok && row < cover->row_count; row++) {
        set_dual(cover, &cover->rows[row]);
        ok = kecm_count_work(cover->host, cover->rows[row].length);
    }
    for (kecm_lp_column *lp = cover->lp; ok && lp < cover->lp + cover->column_count; lp++) {
        const double value = kecm_lp_value(lp->level);
        const double middle = 0.5 + push.scatter * (kecm_random_fraction(&push.seed) - 0.5);
        const double center = value + push.strength * (value - middle);
        lp->level += center - lp->center;
        lp->center = center;
    }
    return ok;
}

double kecm_cover_relaxed_cost(const kecm_cover *cover) {
    double cost = 0.0;
    for (uint32_t column = 0; column < cover->column_count; column++) {
        cost += kecm_lp_value(cover->lp[column].level) * cover->costs[column];
    }
    return cost;
}
