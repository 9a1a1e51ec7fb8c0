#include "planning/crossover.h"

#include "base/union_find.h"

typedef struct crossover {
    const kecm_cover *cover;
    const bool *plan;
    uint32_t *parts; /* for each column: a node of its part, or KECM_NONE where the plans agree */
    double *savings; /* for each part; those above 0 are taken */
} crossover;

static void find_parts(const crossover *c, const kecm_master *master, const bool *other,
                       kecm_sets sets) {
    const kecm_cover *cover = c->cover;
    for (uint32_t column = 0; column < cover->column_count; column++) {
        c->parts[column] = KECM_NONE;
        if (c->plan[column] != other[column]) {
            const kecm_edge ends = kecm_link_ends(master, column);
            kecm_sets_join(&sets, ends.u, ends.v);
            c->parts[column] = ends.u;
            c->savings[ends.u] = c->savings[ends.v] = 0.0;
        }
    }
    for (uint32_t column = 0; column < cover->column_count; column++) {
        if (c->parts[column] != KECM_NONE) {
            c->parts[column] = kecm_sets_find(&sets, c->parts[column]);
            const double cost = cover->costs[column];
            c->savings[c->parts[column]] += c->plan[column] ? cost : -cost;
        }
    }
}

static bool is_switched(const crossover *c, uint32_t column) {
    return c->parts[column] != KECM_NONE && c->savings[c->parts[column]] > 0.0;
}

/* If the row is short, gives up the part that saves least of those that take from it. */
static bool give_up_part(const crossover *c, kecm_row row) {
    const uint32_t *columns = kecm_row_columns(c->cover, row);
    uint32_t supply = 0;
    double *least = NULL;
    for (uint32_t i = 0; i < row.length; i++) {
        const bool switched = is_switched(c, columns[i]);
        supply += c->plan[columns[i]] != switched;
        if (switched && c->plan[columns[i]]) {
            double *saving = &c->savings[c->parts[columns[i]]];
            least = least == NULL || *saving < *least ? saving : least;
        }
    }
    if (supply >= row.demand || least == NULL) {
        return false;
    }
    *least = 0.0;
    return true;
}

/* Switches all parts that save, and then gives parts up until no row is short. */
bool kecm_cross_over(const kecm_master *master, const bool *plan, const bool *other) {
    const kecm_host scope = KECM_SCOPE(master->cover.host);
    const kecm_cover *cover = &master->cover;
    kecm_sets sets = {0};
    crossover c = {.cover = cover, .plan = plan};
    bool ok = KECM_RESERVE(&scope, c.parts, cover->column_count) &&
              KECM_RESERVE(&scope, c.savings, master->problem->node_count) &&
              kecm_sets_reset(&sets, &scope, master->problem->node_count);
    if (ok) {
        find_parts(&c, master, other, sets);
    }
    for (bool gave_up = true; ok && gave_up;) {
        gave_up = false;
        for (uint32_t row = 0; ok && row < cover->row_count; row++) {
            gave_up = give_up_part(&c, cover->rows[row]) || gave_up;
            ok = kecm_count_work(&scope, cover->rows[row].length);
        }
    }
    for (uint32_t column = 0; ok && column < cover->column_count; column++) {
        cover->bought[column] = plan[column] != is_switched(&c, column);
    }
    return kecm_close_scope(&scope, ok);
}
