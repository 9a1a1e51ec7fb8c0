#include "planning/validator.h"

#ifdef KECM_SMALL_THRESHOLDS

/* Each column is a candidate that is marked as one, and no other candidate is. */
static bool columns_are_valid(const kecm_master *master) {
    const kecm_problem *problem = master->problem;
    size_t marked = 0;
    for (size_t i = 0; i < problem->candidates.count; i++) {
        marked += problem->states[i] == KECM_IN_MASTER;
    }
    bool is_valid = marked == master->columns.count && marked == master->cover.column_count;
    for (size_t column = 0; is_valid && column < marked; column++) {
        const uint32_t candidate = master->columns.items[column];
        is_valid = problem->states[candidate] == KECM_IN_MASTER &&
                   master->cover.costs[column] == kecm_candidate_cost(problem, candidate);
    }
    return is_valid;
}

/* Recounts the row from its side. The sums of the columns' numbers tell two lists apart. */
static bool row_is_valid(kecm_master *master, uint32_t index) {
    const kecm_row row = master->cover.rows[index];
    const kecm_weak_cut cut = master->cuts[index];
    const uint32_t *side = master->members.items + cut.first;
    uint32_t edges = 0;
    uint64_t checksum = 0;
    kecm_marks_clear(&master->inside, 1);
    for (uint32_t i = 0; i < cut.size; i++) {
        kecm_mark(&master->inside, side[i], 0);
    }
    for (uint32_t i = 0; i < cut.size; i++) {
        for (uint32_t j = master->arc_starts[side[i]]; j < master->arc_starts[side[i] + 1]; j++) {
            const kecm_link_arc arc = master->arcs[j];
            if (!kecm_marked(&master->inside, arc.head) &&
                kecm_is_usable(master, arc, cut.failure)) {
                edges += arc.link >= KECM_FIRST_EDGE;
                checksum += arc.link < KECM_FIRST_EDGE ? arc.link + 1 : 0;
            }
        }
    }
    for (uint32_t i = 0; i < row.length; i++) {
        checksum -= kecm_row_columns(&master->cover, row)[i] + 1;
    }
    return checksum == 0 && row.demand + edges == cut.links && row.demand > 0 && row.dual >= 0.0;
}

const char *kecm_find_master_fault(kecm_master *master) {
    const char *fault = columns_are_valid(master) ? NULL : "columns";
    for (uint32_t row = 0; fault == NULL && row < master->cover.row_count; row++) {
        fault = row_is_valid(master, row) ? NULL : "rows";
    }
    kecm_marks_clear(&master->inside, 1);
    kecm_start_nest(master);
    return fault;
}

#endif
