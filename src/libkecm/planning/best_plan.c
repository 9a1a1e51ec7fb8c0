#include "planning/best_plan.h"

#include <float.h>
#include <string.h>

#include "planning/crossover.h"

enum {
    MOST_TURNS = 3 /* each leaves fewer spare columns */
};

static kecm_cover *cover_of(const kecm_best_plan *best) {
    return &best->separation->search.master->cover;
}

/*
 * Drops the columns that no row needs, and separates. Separation may mend with other columns, which
 * are often cheaper but can make yet others spare, so this is repeated a few times.
 */
static bool finish(const kecm_best_plan *best) {
    const kecm_cover *cover = cover_of(best);
    uint32_t known = KECM_NONE;
    bool ok = true;
    for (uint32_t i = 0; ok && known != cover->row_count && i < MOST_TURNS; i++) {
        known = cover->row_count;
        ok = kecm_cover_drop_spare(cover) && kecm_separate(best->separation);
    }
    return ok;
}

static void keep_if_best(kecm_best_plan *best) {
    const kecm_cover *cover = cover_of(best);
    const double cost = kecm_cover_cost(cover);
    if (cost < best->cost) {
        best->cost = cost;
        memcpy(cover->best, cover->bought, cover->column_count * sizeof *cover->best);
    }
}

/* Crosses the cheaper of the bought plan and the best one with the dearer. */
static bool cross_with_best(kecm_best_plan *best) {
    const kecm_cover *cover = cover_of(best);
    const size_t size = cover->column_count * sizeof *cover->best;
    bool *other = NULL;
    const bool *dearer = kecm_cover_cost(cover) < best->cost ? cover->best : cover->bought;
    bool ok = KECM_COPY(cover->host, other, dearer, cover->column_count);
    keep_if_best(best);
    ok = ok && kecm_cross_over(best->separation->search.master, cover->best, other);
    if (ok && memcmp(cover->bought, cover->best, size) != 0) {
        ok = finish(best);
    }
    kecm_release(cover->host, other);
    return ok;
}

bool kecm_submit_plan(kecm_best_plan *best) {
    bool ok = finish(best);
    if (ok && best->cost < DBL_MAX) {
        ok = cross_with_best(best);
    }
    keep_if_best(best);
    return ok;
}

/*
 * With failures a one-way plan has rings, where a link may be needed only because another leads the
 * wrong way. So its links and rows are first made two-way. Then each turn drops a column for good,
 * or proves one more needed, so the loop ends.
 */
bool kecm_drop_all_spare(const kecm_best_plan *best) {
    kecm_master *master = best->separation->search.master;
    const kecm_cover *cover = &master->cover;
    memcpy(cover->bought, cover->best, cover->column_count * sizeof *cover->best);
    bool ok = true;
    if (master->problem->is_one_way && master->has_back_arcs) {
        master->problem->is_one_way = false;
        ok = kecm_master_rebuild(master);
    }
    for (uint32_t known = KECM_NONE; ok && known != cover->row_count;) {
        known = cover->row_count;
        ok = kecm_buy_back(best->separation);
    }
    return ok;
}
