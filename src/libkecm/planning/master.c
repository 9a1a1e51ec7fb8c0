#include "planning/master.h"

#include <assert.h>

#include "planning/cover_relaxation.h"
#include "planning/requirements.h"

/*
 * A reduced cost of this part of a column's scale takes its LP value from 0 to 1 in one pass. Less
 * would move the LP values faster, and the duals more slowly.
 */
#define PROXIMAL_WEIGHT 0.1

/* The relaxation takes no cost as more than this times the typical one, so no level overflows. */
#define WIDEST_RANGE 0x1p100

/* Costs below this count as nothing, so that dividing by a proximal weight cannot overflow. */
#define LEAST_COST 0x1p-900

/* A row with this much more than its demand is unlikely to matter again. */
#define AMPLE_SURPLUS 0.5

bool kecm_master_add_column(kecm_master *master, uint32_t candidate, double dual_sum) {
    assert(master->problem->states[candidate] <= KECM_IN_MASTER);
    const double cost = kecm_candidate_cost(master->problem, candidate);
    const bool in_range = cost / WIDEST_RANGE < master->typical_cost;
    const double held = in_range ? cost : master->typical_cost * WIDEST_RANGE;
    /* The duals are as large as typical costs, so a cheap column's own would make wild steps. */
    const double scale = held + master->typical_cost;

    const double step_size = 1.0 / (PROXIMAL_WEIGHT * scale);
    const kecm_lp_column lp = {(dual_sum - held) * step_size, step_size, 0.0};
    master->problem->states[candidate] = KECM_IN_MASTER;
    return kecm_push_id(master->cover.host, &master->columns, candidate) &&
           kecm_cover_add_column(&master->cover, cost, lp);
}

/* The columns, and then the edges. */
static uint32_t link_at(const kecm_master *master, size_t index) {
    return (uint32_t)(index < master->columns.count
                          ? index
                          : KECM_FIRST_EDGE + index - master->columns.count);
}

static bool list_arcs(kecm_master *master) {
    const kecm_host *host = master->cover.host;
    const uint32_t n = master->problem->node_count;
    const size_t count = master->columns.count + master->problem->edges.count;
    bool ok = count < KECM_FIRST_EDGE && KECM_RESERVE(host, master->arcs, 2 * count) &&
              KECM_RESERVE(host, master->boundary.items, count) &&
              kecm_reserve_filled(host, &master->arc_starts, (size_t)n + 1, 0);
    uint32_t *starts = master->arc_starts;
    for (size_t i = 0; ok && i < count; i++) {
        const kecm_edge ends = kecm_link_ends(master, link_at(master, i));
        starts[ends.u]++;
        starts[ends.v] += master->has_back_arcs;
        ok = kecm_count_turn(host, i);
    }
    for (uint32_t node = 0; ok && node < n; node++) {
        starts[node + 1] += starts[node];
    }
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t link = link_at(master, i);
        const kecm_edge ends = kecm_link_ends(master, link);
        master->arcs[--starts[ends.u]] = (kecm_link_arc){ends.v, link};
        if (master->has_back_arcs) {
            master->arcs[--starts[ends.v]] = (kecm_link_arc){ends.u, link};
        }
        ok = kecm_count_turn(host, i);
    }
    return ok;
}

void kecm_start_nest(kecm_master *master) {
    master->nest_first = master->members.count;
    master->boundary.count = 0;
    if (master->side_size > 0) {
        kecm_marks_clear(&master->inside, 1);
    }
    master->side_size = 0;
}

bool kecm_extend_nest(kecm_master *master, const uint32_t *side, uint32_t size) {
    assert(size >= master->side_size && size <= master->problem->node_count);
    kecm_id_list *boundary = &master->boundary;
    if (!KECM_RESERVE(master->cover.host, master->members.items, master->nest_first + size) ||
        !kecm_count_work(master->cover.host, boundary->count + size - master->side_size)) {
        return false;
    }
    uint32_t *members = master->members.items + master->nest_first;
    for (uint32_t i = master->side_size; i < size; i++) {
        members[i] = side[i];
        kecm_mark(&master->inside, members[i], 0);
    }
    size_t kept = 0;
    for (size_t i = 0; i < boundary->count; i++) {
        if (!kecm_marked(&master->inside, master->arcs[boundary->items[i]].head)) {
            boundary->items[kept++] = boundary->items[i];
        }
    }
    for (uint32_t i = master->side_size; i < size; i++) {
        const uint32_t *starts = master->arc_starts + members[i];
        for (uint32_t arc = starts[0]; arc < starts[1]; arc++) {
            if (!kecm_marked(&master->inside, master->arcs[arc].head)) {
                boundary->items[kept++] = arc;
            }
        }
    }
    boundary->count = kept;
    master->side_size = size;
    return true;
}

static bool add_row(kecm_master *master, uint32_t links, uint32_t failure, double dual) {
    kecm_cover *cover = &master->cover;
    const size_t first = cover->entries.count;
    if (!KECM_RESERVE(cover->host, cover->entries.items, first + master->boundary.count) ||
        !KECM_RESERVE(cover->host, master->cuts, cover->row_count + 1)) {
        return false;
    }
    uint32_t demand = links;
    for (size_t i = 0; i < master->boundary.count; i++) {
        const kecm_link_arc arc = master->arcs[master->boundary.items[i]];
        if (!kecm_is_usable(master, arc, failure)) {
            continue;
        }
        if (arc.link >= KECM_FIRST_EDGE) {
            demand--;
        } else {
            cover->entries.items[cover->entries.count++] = arc.link;
        }
    }
    master->members.count = master->nest_first + master->side_size;
    master->cuts[cover->row_count] =
        (kecm_weak_cut){master->nest_first, master->side_size, links, failure};
    return kecm_cover_add_row(cover, first, demand, dual);
}

bool kecm_add_weak_cut(kecm_master *master, uint32_t links, uint32_t failure) {
    return add_row(master, links, failure, 0.0);
}

/* The rows round single nodes are always kept, since they are short and are sure to come back. */
static bool is_slack(const kecm_master *master, uint32_t index) {
    const kecm_cover *cover = &master->cover;
    const kecm_row row = cover->rows[index];
    if (row.dual > 0.0 || master->cuts[index].size == 1) {
        return false;
    }
    double supply = 0.0;
    for (uint32_t i = 0; i < row.length; i++) {
        supply += kecm_lp_value(cover->lp[kecm_row_columns(cover, row)[i]].level);
    }
    return supply >= row.demand + AMPLE_SURPLUS;
}

/*
 * Each kept row is made again from its side. The rows and the members are written over themselves,
 * never ahead of where they are read.
 */
bool kecm_master_rebuild(kecm_master *master) {
    kecm_cover *cover = &master->cover;
    uint32_t kept = 0;
    bool ok = list_arcs(master);
    for (uint32_t i = 0; ok && i < cover->row_count; i++) {
        ok = kecm_count_work(cover->host, cover->rows[i].length);
        if (!is_slack(master, i)) {
            cover->rows[kept] = cover->rows[i];
            master->cuts[kept++] = master->cuts[i];
        }
    }
    cover->row_count = 0;
    cover->entries.count = 0;
    master->members.count = 0;
    size_t old_nest = SIZE_MAX;
    for (uint32_t i = 0; ok && i < kept; i++) {
        const kecm_weak_cut cut = master->cuts[i];
        if (cut.first != old_nest) {
            old_nest = cut.first;
            kecm_start_nest(master);
        }
        ok = kecm_extend_nest(master, master->members.items + cut.first, cut.size) &&
             add_row(master, cut.links, cut.failure, cover->rows[i].dual);
    }
    return ok;
}

/* The median cost of candidates in rising order, leaving out those that cost nothing. */
static double typical_cost(const kecm_problem *problem, kecm_ranking list) {
    size_t first = 0;
    while (first < list.count && kecm_candidate_cost(problem, list.items[first].id) < LEAST_COST) {
        first++;
    }
    return first < list.count
               ? kecm_candidate_cost(problem, list.items[(first + list.count) / 2].id)
               : LEAST_COST;
}

/* Numbers the columns of each node together, since the row round that node reads them together. */
static bool add_first_columns(kecm_master *master) {
    const kecm_problem *problem = master->problem;
    kecm_ranking list = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < problem->candidates.count; i++) {
        const kecm_edge ends = problem->ends[i];
        const uint32_t node = problem->is_one_way ? ends.u : kecm_min(ends.u, ends.v);
        ok = kecm_count_turn(problem->host, i);
        if (ok && problem->states[i] == KECM_IN_MASTER) {
            ok = kecm_push_ranked(problem->host, &list, (kecm_ranked){node, {.id = i}});
        }
    }
    master->typical_cost = typical_cost(problem, list);
    ok = ok && kecm_sort(problem->host, &list);
    for (size_t i = 0; ok && i < list.count; i++) {
        ok = kecm_master_add_column(master, list.items[i].id, 0.0) &&
             kecm_count_turn(problem->host, i);
    }
    kecm_release(problem->host, list.items);
    return ok && list_arcs(master);
}

bool kecm_master_open(kecm_master *master, const kecm_host *host, kecm_problem *problem) {
    *master = (kecm_master){.problem = problem, .cover = {.host = host}};
    master->has_back_arcs = !problem->is_one_way || kecm_has_failures(problem);
    return kecm_marks_fit(&master->inside, host, problem->node_count) && add_first_columns(master);
}

bool kecm_add_degree_rows(kecm_master *master) {
    bool ok = true;
    for (uint32_t node = master->problem->source_count; ok && node < master->problem->node_count;
         node++) {
        const uint32_t links = master->problem->requirements[node].paths;
        uint32_t edges = 0;
        for (uint32_t i = master->arc_starts[node]; i < master->arc_starts[node + 1]; i++) {
            edges += master->arcs[i].link >= KECM_FIRST_EDGE;
        }
        kecm_start_nest(master);
        if (edges < links) {
            ok = kecm_extend_nest(master, &node, 1) && kecm_add_weak_cut(master, links, KECM_NONE);
        }
    }
    return ok;
}

#ifdef KECM_SMALL_THRESHOLDS
/* The sums of the columns' numbers tell two lists apart. */
bool kecm_row_is_valid(kecm_master *master, uint32_t index) {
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

#endif
