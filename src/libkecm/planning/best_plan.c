#include "planning/best_plan.h"

#include <string.h>

#include "planning/crossover.h"

enum {
    MOST_FREE_TURNS = 3, /* each leaves fewer spare columns */
    MOST_CROSSOVERS = 4  /* of two plans; each learns cuts that the last one broke */
};

void kecm_best_plan_free(kecm_best_plan *best, const kecm_host *host) {
    kecm_release(host, best->columns);
    kecm_release(host, best->other);
}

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
    for (uint32_t i = 0; ok && known != cover->row_count && i < MOST_FREE_TURNS; i++) {
        known = cover->row_count;
        ok = kecm_cover_drop_spare(cover) && kecm_separate(best->separation);
    }
    return ok;
}

/* Gives the kept plans a flag for each column that has joined. */
static bool extend_plans(kecm_best_plan *best) {
    const kecm_cover *cover = cover_of(best);
    if (!KECM_RESERVE(cover->host, best->columns, cover->column_count) ||
        !KECM_RESERVE(cover->host, best->other, cover->column_count)) {
        return false;
    }
    while (best->length < cover->column_count) {
        best->columns[best->length++] = false;
    }
    return true;
}

static void keep_if_best(kecm_best_plan *best) {
    const double cost = kecm_cover_cost(cover_of(best));
    if (!best->exists || cost < best->cost) {
        best->exists = true;
        best->cost = cost;
        memcpy(best->columns, cover_of(best)->bought, best->length * sizeof *best->columns);
    }
}

/* Crosses the cheaper of the bought plan and the best one with the dearer. */
static bool cross_with_best(kecm_best_plan *best) {
    const kecm_cover *cover = cover_of(best);
    const size_t size = best->length * sizeof *best->columns;
    memcpy(best->other, kecm_cover_cost(cover) < best->cost ? best->columns : cover->bought, size);
    keep_if_best(best);
    for (uint32_t i = 0; i < MOST_CROSSOVERS; i++) {
        if (!kecm_cross_over(best->separation->search.master, best->columns, best->other)) {
            return false;
        }
        if (memcmp(cover->bought, best->columns, size) == 0) {
            break;
        }
        if (!finish(best)) {
            return false;
        }
        keep_if_best(best);
    }
    return true;
}

bool kecm_submit_plan(kecm_best_plan *best) {
    if (!finish(best) || !extend_plans(best)) {
        return false;
    }
    if (best->exists) {
        return cross_with_best(best);
    }
    keep_if_best(best);
    return true;
}

/*
 * With failures a one-way plan has rings, where a link may be needed only because another leads the
 * wrong way. So its links and rows are first made two-way. Then each turn drops a column for good,
 * or proves one more needed, so the loop ends.
 */
bool kecm_drop_all_spare(kecm_best_plan *best) {
    kecm_master *master = best->separation->search.master;
    const kecm_cover *cover = &master->cover;
    if (!extend_plans(best)) {
        return false;
    }
    memcpy(cover->bought, best->columns, best->length * sizeof *best->columns);
    bool ok = true;
    if (master->problem->is_one_way && master->has_back_arcs) {
        master->problem->is_one_way = false;
        ok = kecm_master_rebuild(master);
    }
    for (uint32_t known = KECM_NONE; ok && known != cover->row_count;) {
        known = cover->row_count;
        ok = kecm_cover_drop_spare(cover) && kecm_buy_back(best->separation, best->columns);
        memcpy(best->columns, cover->bought, best->length * sizeof *best->columns);
    }
    return ok;
}
