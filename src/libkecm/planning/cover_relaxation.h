/*
 * The linear relaxation of a covering problem, by the proximal method of multipliers.
 *
 * In the LP itself, a column jumps from 0 to 1 as its reduced cost passes 0. So each column's cost
 * gets a proximal term, (x - center)^2 / (2 step_size), which holds its LP value x near the last
 * one. Then x = center - step_size * reduced cost, held to [0, 1], and it rises steadily with the
 * duals. A pass sets each row's dual value in turn so that the row is just met (Hildreth), and then
 * moves the centers to the new LP values. These tend to an optimum of the LP, and the duals to one
 * of its dual.
 *
 * Say a row demands 1 of two columns that cost 4 and 5, with centers 0 and step sizes 1. The first
 * pass sets the dual to 5, for the values 1 and 0. Those are the next centers, and they stay.
 *
 * To reach whole columns, each center is pushed on past the LP value, away from a half. The duals
 * answer by moving other columns, so rounding one can rearrange a long line of others.
 */
#ifndef KECM_PLANNING_COVER_RELAXATION_H
#define KECM_PLANNING_COVER_RELAXATION_H

#include "planning/set_cover.h"

typedef struct kecm_push {
    double strength; /* 0 for the relaxation itself */
    double scatter;  /* the width of a random choice that takes the place of the half */
    uint64_t seed;   /* for that choice */
} kecm_push;

/* One pass. */
bool kecm_cover_relax(const kecm_cover *cover, kecm_push push);

/* The cost of the LP values. */
double kecm_cover_relaxed_cost(const kecm_cover *cover);

static inline double kecm_lp_value(double level) {
    const double capped = level < 1.0 ? level : 1.0;
    return capped > 0.0 ? capped : 0.0;
}

#endif
